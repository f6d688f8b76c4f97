#include "report/sections.h"

#include "base/field_table.h"
#include "geometry/anisotropy.h"
#include "support/files.h"

namespace isolith {
namespace {

/// The pixels of one colour on a map, from its lower left corner, with y up.
std::vector<Point> pixels_coloured(const Picture& picture, Colour colour) {
  std::vector<Point> found;
  const Rect& map = picture.map;
  for (int y = map.top; y < map.bottom; ++y) {
    for (int x = map.left; x < map.right; ++x) {
      if (picture.canvas.at(x, y) == colour) found.push_back({x + 0.5 - map.left, map.bottom - y - 0.5, 0});
    }
  }
  return found;
}

/// Degrees anticlockwise from the right to the long axis of some pixels.
double slope_of_pixels(const std::vector<Point>& pixels) {
  const Point centre = bounding_box(pixels).centre();
  double difference = 0, product = 0;
  for (const Point& p : pixels) {
    const Point h = p - centre;
    difference += h.x * h.x - h.y * h.y;
    product += 2 * h.x * h.y;
  }
  return std::atan2(product, difference) / radians(2);
}

/// The colour drawn at shares of a map's width and height, from its lower left corner.
Colour colour_on_map(const Picture& picture, double across, double up) {
  return picture.canvas.at(picture.map.left + static_cast<int>(across * picture.map.width()),
                           picture.map.bottom - 1 - static_cast<int>(up * picture.map.height()));
}

TEST(Sections, DrawAFaultAtItsDipOnlyWhereTheyCutIt) {
  // It strikes north and dips at 60 degrees to the east, in the western third of a rotated grid.
  Grid grid{{61, 61, 21}, {}, {2, 2, 2}, 90};
  grid.origin = Point{500000, 7000000, 0} + grid.offset({-30, -30, -10});
  const double run = 20 / std::tan(radians(60));
  Solid fault{"F1", {{}, {{0, 1, 2}, {0, 2, 3}}}};
  for (const Point& corner : {Point{run, -70, -20}, {run, 70, -20}, {-run, 70, 20}, {-run, -70, 20}})
    fault.mesh.vertices.push_back(corner + Point{500000 - 35, 7000000, 0});
  const std::vector<int> rock(grid.size());
  const Samples legend{.category_names = {"host"}};
  const auto plain = draw_sections(grid, rock, legend, ""),
             faulted = draw_sections(grid, rock, legend, "", {&fault, 1});

  std::vector<Point> line = pixels_coloured(faulted[1], colours::ink);
  const double label_level = 0.8 * faulted[1].map.height();
  std::erase_if(line, [&](const Point& p) { return p.y > label_level; });
  EXPECT_NEAR(slope_of_pixels(line), -60, 1);
  EXPECT_NEAR(bounding_box(line).high.x / faulted[1].map.width(), (61 - 35 + run) / 122, 0.005);
  EXPECT_EQ(pixels_coloured(faulted[2], colours::ink), pixels_coloured(plain[2], colours::ink));
}

TEST(Sections, DrawABodyAtAzimuth30AndDip20ThatWayOnPlainAndRotatedGrids) {
  // A rod, whose cut by a plane lies along its own shadow on that plane.
  const Point axis{0.4698, 0.8138, 0.3420};
  for (const double rotation : {0.0, 110.0}) {
    Grid grid{{61, 61, 41}, {}, {2, 2, 2}, rotation};
    grid.origin = grid.offset({-30, -30, -20});
    std::vector<int> rock(grid.size());
    for (std::size_t i = 0; i < rock.size(); ++i) {
      const Point p = grid.centre(i);
      const double along = dot(p, axis);
      rock[i] = along * along / (100 * 100) + (squared_norm(p) - along * along) / (20 * 20) < 1 ? 1 : 0;
    }
    const auto pictures = draw_sections(grid, rock, {.category_names = {"host", "ore"}}, "Rod");
    ASSERT_EQ(pictures.size(), 3U);
    const auto slope = [&](int k) {
      return slope_of_pixels(pixels_coloured(pictures[k], category_colour(1)));
    };
    EXPECT_NEAR(slope(0), 90 - 30, 1);
    // The rotated grid's rows run at azimuths 110 and 20.
    const Grid turned{.rotation = rotation == 0 ? 0.0 : 20.0};
    const Point along = turned.position(axis);
    EXPECT_NEAR(slope(2), std::atan2(along.z, along.y) / radians(1), 1.5);
    // The other cut is too stubby for blocks to show its exact slope, so it is held to the blocks themselves.
    std::vector<Point> cut;
    for (std::size_t i = 0; i < rock.size(); ++i) {
      const Point p = turned.position(grid.centre(i));
      if (rock[i] == 1 && std::abs(p.y) < 1) cut.push_back({p.x, p.z, 0});
    }
    EXPECT_NEAR(slope(1), slope_of_pixels(cut), 0.5);
  }
}

TEST(Sections, Of2dDataAreOnePlanWithNorthUpEastRightAndMaskedBlocksBare) {
  const Grid grid{{3, 2, 1}, {}, {10, 10, 1}};
  const Targets targets(grid, {true, false, true, true, true, true});
  const auto pictures = draw_sections(targets, std::vector{0, 1, 2, no_category, 3}, {}, "Map");
  ASSERT_EQ(pictures.size(), 1U);
  const Picture& plan = pictures[0];
  EXPECT_EQ(plan.map.width() * 2, plan.map.height() * 3);
  EXPECT_EQ(colour_on_map(plan, 0.32, 0.49), category_colour(0));
  EXPECT_EQ(colour_on_map(plan, 0.34, 0.49), colours::paper);
  EXPECT_EQ(colour_on_map(plan, 0.9, 0.1), category_colour(1));
  EXPECT_EQ(colour_on_map(plan, 0.32, 0.51), category_colour(2));
  EXPECT_EQ(colour_on_map(plan, 0.5, 0.9), colours::blank);
  EXPECT_EQ(colour_on_map(plan, 0.9, 0.9), category_colour(3));
}

/// A block of 100 x 100 x 50 with two holes at northing 70, which log rock 1 down to 20 and rock 2 from
/// there, with a gap from 30 to 40; and a short hole of rock 3 at northing 20.
std::vector<Picture> drilled_block(const Point& shift) {
  const Grid grid{{25, 25, 10}, Point{2, 2, 2.5} + shift, {4, 4, 5}};
  Samples samples{.category_names = {"host", "cap", "ore", "dyke"}, .hole_names = {"DH1", "DH2", "DH3"}};
  const auto log = [&](int hole, double x, double y, double from, double to, int rock) {
    samples.points.push_back(Point{x, y, 50 - (from + to) / 2} + shift);
    samples.holes.push_back(hole);
    samples.depths.push_back((from + to) / 2);
    samples.lengths.push_back(to - from);
    samples.categories.push_back(rock);
  };
  for (const int hole : {0, 1}) {
    log(hole, 20.3 + 60 * hole, 70.1, 0, 20, 1);
    log(hole, 20.3 + 60 * hole, 70.1, 20, 30, 2);
    log(hole, 20.3 + 60 * hole, 70.1, 40, 45, 2);
  }
  log(2, 50, 20, 0, 5, 3);
  log(2, 50, 20, 5, 10, 3);
  return draw_sections(grid, std::vector<int>(grid.size()), samples, "Holes");
}

TEST(Sections, PassThroughTheHolesAndKeepContactsAndGapsWhereTheyWereLogged) {
  const Picture section = drilled_block({})[1];
  EXPECT_EQ(section.name, "section-east-west");
  const auto at_depth = [&](double depth) { return colour_on_map(section, 0.203, 1 - depth / 50); };
  EXPECT_EQ(at_depth(19.85), category_colour(1));
  EXPECT_EQ(at_depth(20.15), category_colour(2));
  EXPECT_EQ(at_depth(35), category_colour(0));
  EXPECT_EQ(at_depth(44), category_colour(2));
  EXPECT_TRUE(pixels_coloured(section, category_colour(3)).empty());
}

TEST(Sections, AreTheSameInUtmApartFromTheLabels) {
  const auto local = drilled_block({}), utm = drilled_block({500000.37, 7500000.11, 1234.5});
  for (std::size_t k = 0; k < 3; ++k) {
    const Rect map = local[k].map;
    ASSERT_EQ(utm[k].map, map);
    ASSERT_EQ(utm[k].canvas.width(), local[k].canvas.width());
    const auto same = [&](int y) {
      return std::ranges::equal(local[k].canvas.row(y).subspan(3 * map.left),
                                utm[k].canvas.row(y).subspan(3 * map.left));
    };
    for (int y = map.top; y < map.bottom; ++y) ASSERT_TRUE(same(y)) << local[k].name << ", row " << y;
    EXPECT_FALSE(same(map.bottom + 17));
  }
}

TEST(Sections, OfAThinDepositAreExaggeratedByARoundFactor) {
  const Grid grid{{10, 10, 4}, {}, {100, 100, 5}};
  const Rect map = draw_sections(grid, std::vector<int>(grid.size()), {}, "Seam")[1].map;
  EXPECT_NEAR(1.0 * map.height() / map.width(), 10 * 20 / 1000.0, 1e-3);
}

TEST(Sections, DrawLoosePointsAsDotsOnTheColourScale) {
  const Targets targets(std::vector<Point>{{0, 0, 0}, {100, 50, 0}, {100, 0, 0}});
  const Picture plan = draw_sections(targets, std::vector{2.0, 8.0, no_data}, {}, "Grade").at(0);
  const auto middle = [&](Colour colour) { return bounding_box(pixels_coloured(plan, colour)).centre(); };
  const Point step = middle(scale_colour(1)) - middle(scale_colour(0));
  EXPECT_NEAR(step.x, plan.map.width() * 100 / 104.0, 1.5);
  EXPECT_NEAR(step.y, step.x / 2, 1.5);
}

TEST(Sections, CopeWithOneTargetNoValuesOrNoTargets) {
  EXPECT_EQ(draw_sections(Targets(std::vector<Point>(1)), std::vector{no_data}, {}, "").size(), 1U);
  EXPECT_EQ(draw_sections(Grid{{1, 1, 900}}, std::vector<double>(900, 7), {}, "").size(), 3U);
  EXPECT_TRUE(draw_sections(Targets(std::vector<Point>{}), std::vector<int>{}, {}, "").empty());
  EXPECT_THAT(test::input_error([] {
                static_cast<void>(draw_sections(Grid{}, std::vector{1, 2}, {}, ""));
              }),
              testing::HasSubstr("2 values to draw, but 1 blocks or points"));
}

}  // namespace
}  // namespace isolith

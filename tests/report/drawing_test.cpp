#include <stb_image.h>

#include <array>
#include <numbers>

#include "base/field_table.h"
#include "geometry/point.h"
#include "report/axis.h"
#include "report/lettering.h"
#include "report/plot.h"
#include "support/files.h"

namespace isolith {
namespace {

/// The area covered by black on a white canvas.
double inked_area(const Canvas& canvas) {
  double area = 0;
  for (int y = 0; y < canvas.height(); ++y) {
    for (int x = 0; x < canvas.width(); ++x) area += 1 - canvas.at(x, y).red / 255.0;
  }
  return area;
}

TEST(Canvas, LinesAndDiscsCoverTheirTrueArea) {
  Canvas disc(60, 60), line(60, 60), strip(60, 60);
  disc.disc({30.3, 29.6}, 12, {});
  line.line({10.2, 8}, {40.2, 48}, 4, {});
  strip.strip({40.2, 8}, {10.2, 48}, 4, {});
  EXPECT_NEAR(inked_area(disc), std::numbers::pi * 144, 2);
  EXPECT_NEAR(inked_area(line), 200 + std::numbers::pi * 4, 2);
  EXPECT_NEAR(inked_area(strip), 200, 3);
}

TEST(Canvas, DrawsNothingOutsideTheClipOrAtNoData) {
  Canvas canvas(40, 40);
  canvas.line({no_data, 0}, {9, 9}, 3, {});
  canvas.disc({1e300, -1e300}, 3, {});
  canvas.clip({10, 10, 20, 30});
  canvas.line({-1e9, 20}, {1e9, 20}, 100, {});
  canvas.fill({-5, -5, 50, 50}, {});
  draw_text(canvas, {0, 8}, "Wide text", {.size = 30, .colour = {}});
  EXPECT_EQ(inked_area(canvas), 200);
}

TEST(Png, IsReadBackExactlyByAnotherDecoder) {
  Canvas canvas(301, 203);
  for (int x = 0; x < 301; ++x) canvas.line({1.0 * x, 0}, {300.0 - x, 150}, 1, category_colour(x));
  const test::ScratchFolder folder;
  write_png(folder.path() / "a.png", canvas);
  int width = 0, height = 0;
  const std::unique_ptr<stbi_uc, decltype(&stbi_image_free)> read(
      stbi_load((folder.path() / "a.png").string().c_str(), &width, &height, nullptr, 3), stbi_image_free);
  ASSERT_EQ(std::pair(width, height), std::pair(301, 203));
  for (int y = 0; y < height; ++y)
    ASSERT_TRUE(std::ranges::equal(canvas.row(y), std::span(read.get() + y * 903, 903)));
}

TEST(Lettering, ReadsUtf8AndSurvivesWhatIsNot) {
  EXPECT_EQ(text_width("Calcário"), text_width("Calcario"));
  EXPECT_EQ(text_width("a\xe9 b\xf0\x9f"), text_width("a\xef\xbf\xbd b\xef\xbf\xbd"));
  Canvas plain(30, 30), accented(30, 30);
  draw_text(plain, {5, 15}, "a");
  draw_text(accented, {5, 15}, "á");
  EXPECT_GT(inked_area(accented), inked_area(plain) + 1);
}

TEST(Lettering, KeepsLongTextWithinItsRoom) {
  Canvas canvas(300, 20);
  draw_text(canvas, {0, 10}, std::string(200, 'W'), {.room = 100});
  EXPECT_GT(inked_area(canvas), 100);
  canvas.fill({0, 0, 101, 20}, colours::paper);
  EXPECT_EQ(inked_area(canvas), 0);
}

TEST(Ticks, AreRoundAndGiveUtmInFull) {
  const auto labels = [](const Scale& scale) {
    std::string text;
    for (const auto& tick : round_ticks(scale, 4)) text += tick.label + ' ';
    return text;
  };
  EXPECT_EQ(labels({7499870, 7501400}), "7500000 7500500 7501000 ");
  EXPECT_EQ(labels({-0.1, 0.3}), "−0.1 0 0.1 0.2 0.3 ");
  EXPECT_EQ(labels({0, 1.6e12}), "0 5.0e+11 1.0e+12 1.5e+12 ");
  EXPECT_EQ(labels({1, 1}), "");
}

/// Oklab, as seen through a matrix on linear RGB.
Point colour_as_seen(Colour colour, const std::array<Point, 3>& eye) {
  const auto linear = [](double v) {
    return v < 10.31 ? v / 255 / 12.92 : std::pow((v / 255 + 0.055) / 1.055, 2.4);
  };
  const Point given{linear(colour.red), linear(colour.green), linear(colour.blue)};
  Point rgb;
  for (std::size_t k = 0; k < 3; ++k) rgb[k] = std::clamp(dot(eye[k], given), 0.0, 1.0);
  const Point lms{std::cbrt(dot(rgb, {0.4122, 0.5363, 0.0514})),
                  std::cbrt(dot(rgb, {0.2119, 0.6807, 0.1074})),
                  std::cbrt(dot(rgb, {0.0883, 0.2817, 0.6300}))};
  return {dot(lms, {0.2105, 0.7936, -0.0041}), dot(lms, {1.9780, -2.4286, 0.4506}),
          dot(lms, {0.0259, 0.7828, -0.8087})};
}
constexpr std::array<Point, 3> normal_eye{{{1, 0, 0}, {0, 1, 0}, {0, 0, 1}}};

TEST(Colours, OfFortyCategoriesAreTwiceTheNoticeableDifferenceApartForTheColourBlind) {
  // Machado, Oliveira and Fernandes (2009): protanopia and deuteranopia. Oklab's least difference is 0.02.
  const std::array<Point, 3> protan{
      {{0.1523, 1.0526, -0.2049}, {0.1145, 0.7863, 0.0992}, {-0.0039, -0.0481, 1.0520}}};
  const std::array<Point, 3> deutan{
      {{0.3673, 0.8606, -0.2280}, {0.2801, 0.6725, 0.0474}, {-0.0118, 0.0429, 0.9689}}};
  for (const auto& eye : {normal_eye, protan, deutan}) {
    for (int a = 0; a < 40; ++a) {
      for (int b = no_category; b < a; ++b) {
        EXPECT_GT(norm(colour_as_seen(category_colour(a), eye) - colour_as_seen(category_colour(b), eye)),
                  0.04)
            << a << ' ' << b;
      }
    }
  }
}

TEST(Colours, OfTheScaleLightenEvenly) {
  const auto lightness = [](double share) { return colour_as_seen(scale_colour(share), normal_eye).x; };
  for (int k = 1; k < 20; ++k)
    EXPECT_NEAR(lightness(k / 20.0), std::lerp(lightness(0), lightness(1), k / 20.0), 0.02);
}

TEST(Plot, PutsEachMarkAtItsValuesOnItsOwnAxis) {
  const Colour bar = category_colour(0), dot = category_colour(1), line = category_colour(2),
               band = category_colour(4);
  const std::vector<Plot> plots{
      {.x = {"x", 0, 10},
       .y = {"y", 0, 10},
       .right = {"right", 0, 1000},
       .series = {{Mark::bars, {1, 3}, {5, no_data}, bar},
                  {Mark::points, {4}, {2.5}, dot},
                  {.mark = Mark::line, .x = {5, 7}, .y = {750, 750}, .colour = line, .on_right = true},
                  {.mark = Mark::band, .x = {8, 10}, .y = {10, 10}, .colour = band, .lower = {5, 5}}}}};
  const Canvas canvas = draw_plots(plots, "Marks");
  const auto box_of = [&](Colour colour) {
    Box box;
    for (int y = 0; y < canvas.height(); ++y) {
      for (int x = 0; x < canvas.width(); ++x) {
        if (canvas.at(x, y) == colour) box.add({x + 0.5, y + 0.5, 0});
      }
    }
    return box;
  };
  // The bar covers 0 to 2 by 0 to 5, which gives the scales.
  const Box unit = box_of(bar);
  const auto expect_at = [&](Colour colour, double x, double y) {
    const Point p = box_of(colour).centre();
    EXPECT_NEAR(2 * (p.x - unit.low.x) / unit.size().x, x, 0.15);
    EXPECT_NEAR(5 * (unit.high.y - p.y) / unit.size().y, y, 0.1);
  };
  expect_at(dot, 4, 2.5);
  expect_at(line, 6, 7.5);
  expect_at(mix(colours::paper, band, 0.3), 9, 7.5);
}

}  // namespace
}  // namespace isolith

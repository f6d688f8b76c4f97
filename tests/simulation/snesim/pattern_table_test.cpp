#include "simulation/snesim/pattern_table.h"

#include <numeric>

#include "images.h"
#include "simulation/snesim/search_template.h"
#include "simulation/snesim/sure_centres.h"
#include "support/files.h"
#include "support/scatter.h"

namespace isolith::snesim_detail {
namespace {

using testing::ElementsAre;
using testing::ElementsAreArray;

/// A category, or no_category, for each node of a template.
using DataEvent = std::vector<int>;

int category_beside(const TrainingImage& image, std::size_t cell, const Offset& offset) {
  auto at = image.grid.ijk(cell);
  for (std::size_t axis = 0; axis < 3; ++axis) {
    at[axis] += offset[axis];
    if (at[axis] >= image.grid.counts[axis]) return no_category;
  }
  return image.categories[image.grid.index(at[0], at[1], at[2])];
}

/// The method as published: keep the places that match one datum after another, while enough remain.
std::pair<std::size_t, std::vector<std::uint32_t>> plain_scan(const TrainingImage& image,
                                                              const std::vector<Offset>& offsets,
                                                              const DataEvent& event, std::size_t minimum) {
  std::vector<std::size_t> places;
  for (std::size_t cell = 0; cell < image.grid.size(); ++cell) {
    if (image.is_centre(cell)) places.push_back(cell);
  }
  std::size_t used = 0;
  for (std::size_t node = 0; node < event.size(); ++node) {
    if (event[node] < 0) continue;
    auto kept = places;
    std::erase_if(kept,
                  [&](auto cell) { return category_beside(image, cell, offsets[node]) != event[node]; });
    if (kept.size() < minimum) break;
    places = kept;
    ++used;
  }
  std::vector<std::uint32_t> counts(image.category_names.size());
  for (const auto cell : places) ++counts[image.categories[cell]];
  return {used, counts};
}

/// A pattern of the image, with some nodes uninformed and a few changed.
DataEvent some_event(const TrainingImage& image, const std::vector<Offset>& offsets, std::uint32_t trial) {
  const Random random(1, trial, Purpose::demo);
  const std::size_t cell = random.bits(1000)[0] % image.grid.size();
  DataEvent event;
  for (std::size_t node = 0; node < offsets.size(); ++node) {
    const auto bits = random.bits(node);
    const int category = bits[0] % 16 == 0 ? static_cast<int>(bits[1] % image.category_names.size())
                                           : category_beside(image, cell, offsets[node]);
    event.push_back(bits[2] % 8 < trial % 9 ? category : no_category);
  }
  return event;
}

void expect_plain_counts(const TrainingImage& image, const std::vector<Offset>& offsets,
                         std::uint32_t trials) {
  const PatternTable table(MarkedImage(image, offsets));
  ReplicateCounter counter;
  for (std::uint32_t trial = trials; trial > 0; --trial) {
    const auto event = some_event(image, offsets, trial + 4);
    std::vector<std::uint32_t> conditions;
    for (std::size_t node = 0; node < event.size(); ++node) {
      if (event[node] >= 0) conditions.push_back(node * table.categories + event[node]);
    }
    const std::uint32_t minimum = std::array{1, 1, 3, 40}[trial % 4];
    const auto expected = plain_scan(image, offsets, event, minimum);
    test::for_each_instruction_set([&] {
      const auto found = counter.count(table, conditions, minimum);
      EXPECT_EQ(found.data_used, expected.first) << "trial " << trial;
      EXPECT_THAT(std::vector(found.counts.begin(), found.counts.end()), ElementsAreArray(expected.second));
    });
  }
}

std::vector<Offset> nearest(std::size_t nodes, int reach_in_z = 0) {
  return search_template({}, {}, nodes, {9, 9, reach_in_z});
}

TEST(PatternTable, CountsEqualAPlainScanWithEveryInstructionSet) {
  expect_plain_counts(test::band_image(), nearest(60), 72);
  expect_plain_counts(test::noise_image({17, 13, 11}, 5), nearest(40, 9), 72);
  expect_plain_counts(test::noise_image({40, 40, 1}, 2), {{8, 0, 0}, {0, -8, 0}, {-16, 8, 0}}, 36);
}

TEST(PatternTable, CountsEqualAPlainScanWithHolesAndARegion) {
  auto image = test::noise_image({50, 40, 1}, 3);
  for (std::size_t cell = 0; cell < image.grid.size(); ++cell) {
    if (cell % 7 == 0) image.categories[cell] = no_category;
    image.region.push_back(cell % 50 > 20);
  }
  expect_plain_counts(image, nearest(20), 72);
}

TEST(PatternTable, CountsEqualAPlainScanWhenTheIndexHasSeveralLines) {
  const auto image = test::noise_image({530, 520, 1}, 3);
  ASSERT_GT(PatternTable(MarkedImage(image, nearest(20))).index_lines, 1U);
  expect_plain_counts(image, nearest(20), 4);
}

TEST(SureCentres, NameOnlyWhatAPlainScanLeavesPossible) {
  const auto image = test::band_image();
  const auto offsets = nearest(24);
  std::vector<std::ptrdiff_t> steps(offsets.size());
  std::iota(steps.begin(), steps.end(), 0);
  for (const std::uint32_t minimum : {1, 300}) {
    const SureCentres sure(MarkedImage(image, offsets), minimum);
    int shortened = 0;
    for (std::uint32_t trial = 0; trial < 90; ++trial) {
      const auto event = some_event(image, offsets, trial);
      std::vector<Mark> marks;
      for (const int category : event) marks.push_back(category + 1);
      const Mark mark = sure.at(marks.data(), steps);
      if (mark == 0) continue;
      ++shortened;
      EXPECT_EQ(plain_scan(image, offsets, event, minimum).second[2 - mark], 0U);
    }
    EXPECT_GT(shortened, 10);
  }
}

TEST(SearchTemplate, IsNearestFirstWithOppositesTogether) {
  EXPECT_THAT(nearest(6), ElementsAre(Offset{0, 1, 0}, Offset{0, -1, 0}, Offset{1, 0, 0}, Offset{-1, 0, 0},
                                      Offset{1, -1, 0}, Offset{-1, 1, 0}));
  EXPECT_EQ(search_template({}, Anisotropy::sphere(4.3), 1000, {99, 99, 0}).size(), 60U);
  EXPECT_EQ(search_template({}, Anisotropy::sphere(1e9), 60, {9999, 9999, 9999}), nearest(60, 9));
}

TEST(SearchTemplate, LongAxisFollowsAzimuthAndDip) {
  const auto offsets = search_template({}, Anisotropy{{100, 20, 5}, {30, 20, 0}}, 1000, {99, 99, 99});
  Point axis{1, 1, 1};
  for (int round = 0; round < 20; ++round) {  // the principal axis, by power iteration
    Point next;
    for (const auto& offset : offsets) {
      const Point h{1.0 * offset[0], 1.0 * offset[1], 1.0 * offset[2]};
      next = next + h * dot(h, axis);
    }
    axis = next * (1 / norm(next));
  }
  EXPECT_LT(norm(axis - Point{0.4698, 0.8138, 0.3420}), 0.01);
}

TEST(SearchTemplate, EqualsBruteForceInWorldUnitsOnUnequalRotatedCells) {
  const Anisotropy ellipsoid{{100, 40, 10}, {30, 20, 10}};
  for (const double rotation : {0.0, 25.0}) {
    const Grid grid{{41, 41, 41}, {500000, 7500000, 0}, {10, 5, 2}, rotation};
    const Point middle = grid.centre(grid.index(20, 20, 20));
    const Metric metric = ellipsoid.metric();
    std::vector<double> distances(grid.size());
    for (std::size_t cell = 0; cell < grid.size(); ++cell) {
      distances[cell] = norm(metric(grid.centre(cell) - middle));
    }
    auto sorted = distances;
    std::partial_sort(sorted.begin(), sorted.begin() + 81, sorted.end());
    const auto offsets = search_template(grid, ellipsoid, 80, {20, 20, 20});
    ASSERT_EQ(offsets.size(), 80U);
    for (std::size_t i = 0; i < offsets.size(); ++i) {
      const auto& h = offsets[i];
      EXPECT_NEAR(distances[grid.index(20 + h[0], 20 + h[1], 20 + h[2])], sorted[i + 1], 1e-8);
    }
  }
}

}  // namespace
}  // namespace isolith::snesim_detail

#include "geology/frames/unfolding.h"

#include "data/logged_contacts.h"
#include "geology/rock_model.h"
#include "interpolation/potential/coordinate_search.h"
#include "support/files.h"
#include "support/scatter.h"

namespace isolith {
namespace {

constexpr Point fold_box{800, 600, 400};
constexpr Anisotropy fold_axes{{1, 1, 1}, {25, -8, 10}};

/// Height in the series of a plunging, inclined fold that dies away along its axis.
double fold_height(const Point& place) {
  const Point p = fold_axes.metric()(place - fold_box * 0.5);
  return p.z - (70 + 0.05 * p.x) * std::sin(p.y / 85);
}

Point fold_pole(const Point& p) {
  const auto rise = [&](const Point& h) { return fold_height(p + h) - fold_height(p - h); };
  return unit_vector({rise({0.1, 0, 0}), rise({0, 0.1, 0}), rise({0, 0, 0.1})});
}

int fold_rock(const Point& place) {
  const double height = fold_height(place);
  return (height > -70) + (height > -20) + (height > 10) + (height > 70);
}

struct FoldCase {
  Samples samples = test::logged(test::drill(20, 25, fold_box), fold_rock);
  Targets targets{test::scatter(1500, fold_box, 7)};

  /// Every model has the same kernel, so that only the anisotropy differs.
  [[nodiscard]] double wrong(const Anisotropy& shape, const GeologicalControl& control = {},
                             bool infer = false) const {
    ModelOptions options{.distances = {shape}, .softmax = {50}, .unfolding = {infer}};
    options.fields.interpolation.interpolator = Interpolator::global;
    options.fields.interpolation.variogram = Variogram::parse("lin(" + shape.text() + ")");
    Progress progress;
    const RockModel model = model_rocks(samples, targets, options, progress, control);
    double count = 0;
    for (std::size_t i = 0; i < targets.size(); ++i) count += model.categories[i] != fold_rock(targets[i]);
    return count / targets.size();
  }

  /// Searched from the fold's own axes, with the truth in view.
  [[nodiscard]] double best_single_anisotropy() const {
    Anisotropy shape{{1, 0.4, 0.4}, fold_axes.angles};
    const std::vector<TunedSetting> tuned_settings{{&shape.ranges[1], {0.05, 0.1, 0.2, 1}},
                                                   {&shape.ranges[2], {0.05, 0.1, 0.2, 1}},
                                                   {&shape.angles[2], {-60, -30, 0, 30, 60}},
                                                   {&shape.angles[0], {15, 35}},
                                                   {&shape.angles[1], {-14, -2}}};
    double best = 1;
    const auto cost = [&] {
      const double found = wrong(shape);
      best = std::min(best, found);
      return found;
    };
    Progress progress;
    coordinate_search(tuned_settings, cost, "", progress);
    return best;
  }
};

GeologicalControl fold_guide() {
  GeologicalControl control{test::scatter(150, fold_box, 5)};
  for (Point& p : control.guide) p = p - fold_axes.axes()[2] * (fold_height(p) - 100);
  return control;
}

TEST(Unfolding, BeatsTheBestSingleAnisotropyOnAFoldInEachOfThreeWays) {
  const FoldCase fold;
  GeologicalControl measured;
  for (const Point& p : test::scatter(40, fold_box, 4)) measured.dips.push_back({p, fold_pole(p)});
  const double single = fold.best_single_anisotropy();
  EXPECT_LT(single, fold.wrong({}));
  EXPECT_LT(fold.wrong({}, measured), single);
  EXPECT_LT(fold.wrong({}, fold_guide()), single);
  EXPECT_LT(fold.wrong({}, {}, true), single);
}

TEST(Unfolding, OfLevelLayersIsAVerticalStretch) {
  const Samples samples =
      test::logged(test::drill(6, 10, fold_box), [](const Point& p) { return p.z > 190; });
  Geology geology{.folding = {.flattening = 5}};
  Progress progress;
  const GeologicalControl control{.dips = {{{10, 20, 30}, {0, 0, 1}}}};
  const Targets unfolded = unfold(samples, bounding_box(samples.points), control, geology, progress)
                               ->restore(Targets(samples.points), progress);
  for (std::size_t i = 0; i < samples.size(); ++i) {
    const Point h = samples.points[i] - samples.points[0];
    EXPECT_LT(norm(unfolded[i] - unfolded[0] - Point{h.x, h.y, 5 * h.z}), 1e-6);
  }
}

TEST(Unfolding, LeavesRocksThatAreNotLayeredAsTheyLie) {
  const Samples samples =
      test::logged(test::drill(12, 10, fold_box), [](const Point& p) { return p.x > 1e9; });
  Geology geology{.folding = {.from_logs = true}};
  Progress progress;
  EXPECT_FALSE(unfold(samples, bounding_box(samples.points), {}, geology, progress));
  EXPECT_THAT(progress.warnings(), testing::Contains(testing::HasSubstr("nothing is unfolded")));
}

TEST(LoggedContacts, TellTheTopOfABedFromItsBaseAndFromItsRepeat) {
  const auto beds = [](const Point& p) { return static_cast<int>(p.z / 80) % 2; };
  const Samples interfaces =
      interfaces_along({0, 0, 1}, mapped_contacts(test::logged(test::drill(4, 20, fold_box), beds)), 10);
  ASSERT_EQ(interfaces.category_names.size(), 4);
  ASSERT_EQ(interfaces.size(), 16);
  for (std::size_t i = 0; i < 16; ++i) {
    EXPECT_NEAR(interfaces.points[i].z, interfaces.points[i / 4 * 4].z, 1e-9);
    EXPECT_NEAR(std::remainder(interfaces.points[i].z, 80), 0, 1e-9);
  }
}

}  // namespace
}  // namespace isolith

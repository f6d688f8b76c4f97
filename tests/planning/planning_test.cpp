#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>
#include <set>

#include "base/random.h"
#include "planning/hole_choice.h"
#include "planning/redrilling.h"
#include "planning/spacing_study.h"
#include "support/drilling.h"

namespace isolith {
namespace {

std::vector<double> normal_figure(std::uint32_t number) {
  std::vector<double> figure(600);
  for (std::size_t r = 0; r < figure.size(); ++r) figure[r] = 5 + Random(1, number, Purpose::demo).normal(r);
  return figure;
}

TEST(ExplainedShare, IsTheSquaredCorrelationHoweverManyFiguresTellNothing) {
  std::vector<std::vector<double>> others{normal_figure(0), normal_figure(0), std::vector(600, 3.0)};
  std::vector<double> figure = normal_figure(1);
  for (std::size_t r = 0; r < figure.size(); ++r) figure[r] += 2 * others[0][r];
  EXPECT_NEAR(explained_share(figure, others), 0.8, 0.03);
  for (std::uint32_t k = 2; k < 200; ++k) others.push_back(normal_figure(k));
  EXPECT_NEAR(explained_share(figure, others), 0.8, 0.03);
  EXPECT_LT(explained_share(figure, std::span(others).subspan(3)), 0.08);
}

/// Each hole passes ten of some cells, one every 10 m, and gains the value of those that no hole has passed.
class CoveredCells : public HoleWorth {
 public:
  [[nodiscard]] std::vector<Offer> offers(std::size_t hole) const override {
    std::vector<Offer> found(10);
    for (std::size_t k = 0; k < 10; ++k)
      found[k] = {10.0 * static_cast<double>(k + 1), values_[hole + k] + (k > 0 ? found[k - 1].gain : 0)};
    return found;
  }
  double drill(std::size_t hole, double length) override {
    const auto cells = static_cast<std::size_t>(length / 10);
    const double gain = offers(hole)[cells - 1].gain;
    std::fill_n(&values_[hole], cells, 0);
    return gain;
  }
  [[nodiscard]] std::vector<double> open() const override { return values_; }
  [[nodiscard]] bool has_falling_gains() const override { return true; }

 private:
  std::vector<double> values_ = normal_figure(7);
};

TEST(ChooseHoles, TakesWhatTryingEveryHoleEachTimeWouldAndKeepsToTheBudget) {
  CoveredCells worth, tried;
  Progress progress;
  const std::vector<Choice> chosen = choose_holes(worth, std::vector(200, 100.0), 0,
                                                  {.holes = 50, .length = 1130, .setting_up = 20}, progress);
  double left = 1130;
  std::set<std::size_t> taken;
  for (const Choice& each : chosen) {
    double best = 0;
    for (std::size_t hole = 0; hole < 200; ++hole) {
      for (const auto& offer : tried.offers(hole)) {
        if (offer.length <= left && !taken.contains(hole))
          best = std::max(best, offer.gain / (offer.length + 20));
      }
    }
    EXPECT_DOUBLE_EQ(tried.drill(each.hole, each.length) / (each.length + 20), best);
    left -= each.length;
    taken.insert(each.hole);
  }
  EXPECT_EQ(left, 0);
}

TEST(WithHoles, HasTheContactsThatDrillingThemGives) {
  const auto rock_at = [](const Point& p) { return p.z < -40 ? 1 : 0; };
  const Drillholes before = test::drill(test::hole_pattern({}, 2, 2, 50), rock_at, {"upper", "lower"});
  const PlannedHole hole{"", {20, 20, 0}, 90, 30, 100};
  std::vector<int> log(100);
  for (int i = 0; i < 100; ++i) log[i] = rock_at(hole.at(i + 0.5));
  const Drillholes after = with_holes(before, {&hole, 1}, {&log, 1});
  ASSERT_EQ(after.holes.size(), 5);
  const Drillhole& added = after.holes.back();
  ASSERT_EQ(added.contacts.size(), 1);
  EXPECT_NEAR(norm(added.contacts[0].place - Point{20 + 40 * std::sqrt(3), 20, -40}), 0, 1e-9);
  for (const SampleDepth& each : added.samples) {
    EXPECT_NEAR(norm(after.samples.points.at(each.sample) - hole.at(each.depth)), 0, 1e-9);
    EXPECT_EQ(after.samples.categories.at(each.sample), rock_at(hole.at(each.depth)));
    EXPECT_EQ(after.hole_of.at(each.sample), added.number);
  }
}

TEST(SpacingStudy, FindsTheSpacingAtWhichTheWorseFigureIsFifteenPercent) {
  SpacingStudy study{{{.tonnes = 0.4}, {100, 0, 0, 0.1, 0.3}, {50, 0, 0, 0.05, 0.2}, {30, 0, 0, 0.02, 0.1}}};
  EXPECT_EQ(study.enough(), 40);
  study.patterns.pop_back();
  EXPECT_FALSE(study.enough());
  study.patterns[0].tonnes = 0.1;
  EXPECT_EQ(study.enough(), Box::far);
}

}  // namespace
}  // namespace isolith

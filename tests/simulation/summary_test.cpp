#include <hwy/targets.h>

#include <algorithm>
#include <cmath>
#include <numeric>

#include "base/random.h"
#include "simulation/summaries/category_summary.h"
#include "simulation/summaries/grade_tonnage.h"
#include "simulation/summaries/target_quantiles.h"
#include "simulation/summaries/value_summary.h"
#include "support/files.h"

namespace isolith {
namespace {

using testing::DoubleEq;
using testing::ElementsAre;
using testing::IsNan;

constexpr float missing_value = std::numeric_limits<float>::quiet_NaN();

TEST(ValueSummary, LeavesNoDataOutOfMeanVarianceAndProbability) {
  ValueSummary summary(3, std::vector{0.7});
  summary.add(std::vector<float>{0, missing_value, missing_value});
  summary.add(std::vector<float>{3, 0.7F, missing_value});
  summary.add(std::vector<float>{6, 0.7F, missing_value});
  EXPECT_THAT(summary.etype(), ElementsAre(3, 0.7F, IsNan()));
  EXPECT_THAT(summary.variance(), ElementsAre(6, 0, IsNan()));
  EXPECT_THAT(summary.probability_above(0), ElementsAre(DoubleEq(2.0 / 3), 1, IsNan()));
}

TEST(ValueSummary, KeepsASmallVarianceBesideALargeMean) {
  ValueSummary summary(1);
  std::vector<float> values;
  values.reserve(40000);
  for (int i = 0; i < 40000; ++i) values.push_back(1.6e7F + static_cast<float>(i % 2));
  for (const float& value : values) summary.add({&value, 1});
  EXPECT_DOUBLE_EQ(summary.variance()[0], 0.25);
  EXPECT_DOUBLE_EQ(moments_of(values).variance, 0.25);
  EXPECT_DOUBLE_EQ(moments_of(values).mean, 1.6e7 + 0.5);
}

TEST(Percentiles, InterpolatesBetweenOrderStatisticsAsNumpyDoes) {
  const Percentiles figure = percentiles_of({40, no_data, 10, 20, 130});
  EXPECT_THAT((std::array{figure.mean, figure.p10, figure.p50, figure.p90}),
              ElementsAre(50, DoubleEq(13), 30, testing::DoubleNear(103, 1e-12)));
}

TEST(TargetQuantiles, EqualThoseOfAPlainSortForAnyNumberOfRealizationsAndSlabs) {
  const std::vector<double> probabilities{0, 0.1, 0.5, 0.77, 1};
  const auto value = [](std::size_t realization, std::size_t target) {
    const double u = Random(5, realization, Purpose::demo).uniform(target);
    return target == 3 || u < 0.1 ? missing_value : static_cast<float>(std::round(u * 50));
  };
  const auto read = [&](std::size_t realization, std::size_t first, std::span<float> out) {
    for (std::size_t i = 0; i < out.size(); ++i) out[i] = value(realization, first + i);
  };
  for (const std::size_t count : {1, 2, 3, 7, 16, 33, 100}) {
    Progress progress;
    const auto quantiles = target_quantiles({count, 150, read}, probabilities, progress, 1000);
    for (std::size_t target = 0; target < 150; ++target) {
      std::vector<double> values;
      for (std::size_t r = 0; r < count; ++r) values.push_back(value(r, target));
      values = sorted_values(values);
      for (std::size_t k = 0; k < probabilities.size(); ++k) {
        ASSERT_THAT(quantiles(target, k),
                    testing::NanSensitiveDoubleNear(sorted_quantile(values, probabilities[k]), 1e-9));
      }
    }
  }
}

TEST(GradeTonnage, CountsWhatIsAtOrAboveEachCutoffInEachRealization) {
  GradeTonnage curves({2, 9, 0, 2, 5});
  curves.add(std::vector<float>{1, 2, 3, missing_value});
  curves.add(std::vector<float>{-1, 4, 6, 8});
  const auto rows = curves.rows();
  ASSERT_EQ(rows.size(), 4);
  EXPECT_DOUBLE_EQ(rows[0].metal.mean, (6 + 18) / 2.0);
  EXPECT_DOUBLE_EQ(rows[1].amount.p10, 2.1);
  EXPECT_DOUBLE_EQ(rows[1].grade.p50, (2.5 + 6) / 2);
  EXPECT_DOUBLE_EQ(rows[2].grade.p10, 7) << "a realization without ore has no grade";
  EXPECT_EQ(rows[3].amount.p90, 0);
  EXPECT_THAT(rows[3].grade.mean, IsNan());
}

TEST(GradeTonnage, ChoosesRoundCutoffsOnlyForGrades) {
  std::vector<double> grades(101);
  for (std::size_t i = 0; i < grades.size(); ++i) grades[i] = 0.23 + i * 0.007;
  EXPECT_THAT(round_cutoffs(grades), testing::IsSupersetOf({0.2, 0.35, 0.9}));
  EXPECT_THAT(round_cutoffs(std::vector{-1.0, 0.0, 1.0}), testing::IsEmpty());
  EXPECT_THAT(round_cutoffs(std::vector{1.0, 1.0}), testing::IsEmpty());
}

TEST(ValueSummary, EveryInstructionSetAgreesWithPlainSums) {
  std::vector<float> first(70003);
  std::vector<float> second(first.size());
  Ore ore;
  for (std::size_t i = 0; i < first.size(); ++i) {
    first[i] = i % 7 == 0 ? missing_value : static_cast<float>(i % 11);
    second[i] = static_cast<float>(i % 13);
    if (first[i] >= 4) ore = {ore.amount + 1, ore.metal + first[i]};
  }
  for (const auto target : hwy::SupportedAndGeneratedTargets()) {
    hwy::SetSupportedTargetsForTest(target);
    ValueSummary summary(first.size(), std::vector{4.0});
    summary.add(first);
    summary.add(second);
    const auto etype = summary.etype();
    const auto variance = summary.variance();
    const auto above = summary.probability_above(0);
    for (std::size_t i = 3; i < first.size(); i += i < 69900 ? 101 : 1) {
      const double a = i % 7 == 0 ? second[i] : first[i];
      const double b = second[i];
      ASSERT_THAT((std::array{etype[i], variance[i], above[i]}),
                  ElementsAre((a + b) / 2, (a - b) * (a - b) / 4, (a >= 4 ? 0.5 : 0) + (b >= 4 ? 0.5 : 0)));
    }
    GradeTonnage curves({4});
    curves.add(first);
    EXPECT_EQ(curves.rows()[0].amount.mean, ore.amount);
    EXPECT_EQ(curves.rows()[0].metal.mean, ore.metal);
  }
  hwy::SetSupportedTargetsForTest(0);
}

TEST(CategorySummary, GivesFrequenciesTheLikeliestAndEntropy) {
  CategorySummary summary(3, 3);
  summary.add(std::vector<CategoryIndex>{2, 1, -1});
  summary.add(std::vector<CategoryIndex>{0, -1, -1});
  EXPECT_THAT(summary.frequencies().column(2), ElementsAre(0.5, 0, IsNan()));
  EXPECT_THAT(summary.most_likely(), ElementsAre(0, 1, no_category));
  EXPECT_THAT(summary.entropy(), ElementsAre(DoubleEq(std::log(2.0)), 0, IsNan()));
  EXPECT_THAT(test::input_error([&] {
                summary.add(std::vector<CategoryIndex>{0, 3, 0});
              }),
              testing::HasSubstr("category number 3"));
}

}  // namespace
}  // namespace isolith

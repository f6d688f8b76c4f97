#include "interpolation/fast_summation/grid_sum.h"
#include "interpolation/fast_summation/point_sum.h"
#include "support/files.h"
#include "support/scatter.h"

namespace isolith {
namespace {

constexpr Point extent{900, 700, 300};

class FastSum : public testing::TestWithParam<const char*> {
 protected:
  FastSum() {
    // Each field's weights sum to 0, as a linear structure needs.
    for (std::size_t i = 0; i < points.size(); ++i) {
      for (std::size_t k = 0; k < weights.columns(); ++k) {
        const double weight = std::sin(1.0 * i * i + k);
        weights(i, k) += weight;
        weights((i + 1 + 100 * k) % points.size(), k) -= weight;
      }
    }
  }

  /// Compares some rows with the variogram's own formula, pair by pair.
  void expect_plain_sums(const Targets& targets, const FieldTable& sums) const {
    const double allowed = 1e-5 * tree.kernel().variation(tree.clusters()[0].radius);
    for (std::size_t target = 0; target < targets.size(); target += targets.size() / 23) {
      std::vector<double> plain(weights.columns());
      for (std::size_t i = 0; i < points.size(); ++i) {
        const double value = covariance.between(points[i] - targets[target]);
        for (std::size_t k = 0; k < plain.size(); ++k) plain[k] += value * weights(i, k);
      }
      for (std::size_t k = 0; k < plain.size(); ++k)
        ASSERT_NEAR(sums(target, k), plain[k], allowed) << target;
    }
  }

  static constexpr double accuracy = 1e-8;
  Progress progress;
  std::vector<Point> points = test::drill(12, 200, extent).points;
  FieldTable weights{points.size(), 2, 0};
  Covariance covariance{Variogram::parse(GetParam())};
  SkeletonTree tree{SumKernel(covariance.terms[0]), points, accuracy, progress};
};

TEST_P(FastSum, AmongTheSamplesIsThePlainSumOnEveryInstructionSet) {
  test::for_each_instruction_set([&] {
    const SkeletonTree own(tree.kernel(), points, accuracy, progress);
    FieldTable sums(points.size(), weights.columns(), 0);
    PointSum(own, own).add(weights, sums, progress);
    expect_plain_sums(Targets(points), sums);
  });
}

TEST_P(FastSum, AtLoosePointsIsThePlainSum) {
  const auto places = test::scatter(1500, extent * 1.5);
  const SkeletonTree receivers(tree.kernel(), places, accuracy, progress);
  FieldTable sums(places.size(), weights.columns(), 0);
  PointSum(tree, receivers).add(weights, sums, progress);
  expect_plain_sums(Targets(places), sums);
}

TEST_P(FastSum, OnRotatedFlatAndMaskedGridsIsThePlainSum) {
  const Grid solid{{31, 26, 17}, {300, 200, 50}, {8, 8, 5}, 25},
      flat{{90, 70, 1}, {-200, 0, 150}, {15, 15, 1}};
  std::vector<bool> mask(flat.size());
  for (std::size_t cell = 0; cell < mask.size(); ++cell) mask[cell] = cell % 5 != 0;
  for (const Targets& targets : {Targets(solid), Targets(flat, mask)}) {
    FieldTable sums(targets.size(), weights.columns(), 0);
    add_grid_sums(tree, weights, targets, targets.grid().value().origin, accuracy, sums, progress);
    expect_plain_sums(targets, sums);
  }
}

INSTANTIATE_TEST_SUITE_P(EveryShape, FastSum,
                         testing::Values("lin(9,4,1; 70,30,0)", "exp(300)", "sph(600,500,300; 10,20,30)",
                                         "cub(700)", "gau(250)", "mat52(900)"));

TEST(SkeletonTree, AStretchOfOneHoleNeedsFewPoints) {
  Progress progress;
  const SkeletonTree tree(SumKernel(Covariance(Variogram::parse("lin")).terms[0]),
                          test::drill(1, 4000, extent).points, 1e-7, progress);
  const std::size_t eighth = 7;
  EXPECT_NEAR(tree.clusters()[eighth].members.size(), 500, 5);
  EXPECT_THAT(tree.skeleton(eighth).slots.size(), testing::AllOf(testing::Gt(2U), testing::Le(16U)));
}

}  // namespace
}  // namespace isolith

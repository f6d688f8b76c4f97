#include <numbers>

#include "simulation/plurigaussian/facies_truth.h"
#include "simulation/plurigaussian/hidden_variogram.h"
#include "simulation/plurigaussian/pair_curve.h"
#include "support/files.h"

namespace isolith {
namespace {

using testing::AllOf;
using testing::HasSubstr;

TruncationRule rule_of_four(const std::string& text) {
  return TruncationRule::parse(text, {"A", "B", "C", "D"});
}

TEST(TruncationRule, ReadsWhatItWrites) {
  for (const char* text : {"A, B, C, D", "D, (A, C, B)", "(A, B), (C, D)", "A, (B, (C, D))",
                           "G1(G2(A, B), G2(C, D))", "G1(A, G2(B, G1(C, D)))"})
    EXPECT_EQ(rule_of_four(text).text(), text);
  EXPECT_EQ(rule_of_four(" ( a,((b) , c),d ) ").text(), "A, (B, C), D");
  EXPECT_EQ(rule_of_four("(A, B), (C, D)").fields(), 3);
  EXPECT_EQ(rule_of_four("G2(A, B), G2(C, D)").fields(), 2);
  const std::string awkward = "Sand, (Sand, silty, Tuff (welded))";
  EXPECT_EQ(TruncationRule::parse(awkward, {"Sand", "Sand, silty", "Tuff (welded)"}).text(), awkward);
}

TEST(TruncationRule, NamesWhatIsWrong) {
  const auto error = [](const char* text) { return test::input_error([&] { (void)rule_of_four(text); }); };
  EXPECT_THAT(error("A, C"), HasSubstr("omits \"B\", \"D\""));
  EXPECT_THAT(error("A, B, C, D, B"), HasSubstr("\"B\" twice"));
  EXPECT_THAT(error("A, B, C, E"), AllOf(HasSubstr("\"E\" is not one"), HasSubstr("A, B, C, D")));
  EXPECT_THAT(error("A, (B, C, D"), HasSubstr("not closed"));
  EXPECT_THAT(error("A, B), C, D"), HasSubstr("follows the end"));
  EXPECT_THAT(error("A (B, C, D)"), HasSubstr("without a comma"));
  EXPECT_THAT(error("A, B,, C, D"), HasSubstr("a rock is missing"));
  EXPECT_THAT(error("A, G3(B, C, D)"), HasSubstr("no G2"));
}

TEST(TruncationRule, GivesEachRockItsProportion) {
  const std::vector proportions{0.1, 0.2, 0.3, 0.4};
  for (const char* text : {"D, B, A, C", "A, (B, (C, D))", "G2(A, B), G2(C, D)", "A, G2(B, G1(C, D))"}) {
    const TruncationRule rule = rule_of_four(text);
    for (int rock = 0; rock < 4; ++rock) {
      double volume = 1;
      for (std::size_t f = 0; f < rule.fields(); ++f)
        volume *= rule.slice_of(rock, f, rule.limits(proportions)).width();
      EXPECT_NEAR(volume, proportions[rock], 1e-12) << text;
    }
  }
}

TEST(PairCurve, FollowsSheppardsFormula) {
  const std::vector limits{0.0, 0.5, 1.0};
  const PairCurve curve = PairCurve::slices_differ(limits, limits);
  for (const double gamma : {1e-4, 0.01, 0.3, 0.9}) {
    const double expected = std::acos(1 - gamma) / std::numbers::pi;
    EXPECT_NEAR(curve.at(gamma), expected, 2e-4);
    EXPECT_NEAR(curve.gamma_of(expected), gamma, 0.003 * gamma);
  }
  EXPECT_NEAR(PairCurve::both_within({0.1, 0.3}, {0.6, 0.95}).at(1), 0.2 * 0.35, 2e-4);
}

PlurigaussianOptions layered_truth(const std::string& rule) {
  return {.rule = rule,
          .variogram = Variogram::parse("1 cub(120,120,12)"),
          .proportions = {0.3, 0.2, 0.25, 0.25}};
}

TEST(InferRule, RecoversTheRuleFromHoles) {
  for (const char* rule :
       {"A, C, B, D", "A, (B, D, C)", "(A, C), (B, D)", "A, (B, (C, D))", "B, (A, D), C"}) {
    // Rules in which the same rocks touch differ only in how often, so the fields need different ranges.
    PlurigaussianOptions truth = layered_truth(rule);
    truth.variogram_for = {"G1=1 cub(120,120,30)"};
    if (rule_of_four(rule).fields() == 3) truth.variogram_for.emplace_back("G3=1 cub(120,120,6)");
    Progress progress;
    EXPECT_EQ(infer_rule(test::holes_through(truth, 6, 100, 100, 1).samples, progress).text(), rule);
  }
}

TEST(SeparatedRocks, TouchInCoarseSamplesAsOftenAsExpected) {
  const PlurigaussianOptions truth = layered_truth("A, B, C, D");
  FieldTable proportions(1, 4);
  std::ranges::copy(truth.proportions, proportions.row(0).begin());
  const Samples samples = test::holes_through(truth, 8, 150, 100, 3).samples;
  const auto found = separated_rocks(rule_of_four(truth.rule), samples, proportions);
  ASSERT_EQ(found.size(), 3);
  for (const SeparatedRocks& each : found) {
    EXPECT_NEAR(static_cast<double>(each.contacts), each.expected,
                3 * std::sqrt(each.expected) + 0.1 * each.expected);
    EXPECT_FALSE(each.contradicts_rule());
  }
  EXPECT_GT(found[0].contacts, 100);
}

TEST(SeparatedRocks, ThatTouchInTheLogsAreNamed) {
  PlurigaussianOptions options = layered_truth("A, C, B, D");
  const PlurigaussianData data = test::holes_through(options, 4, 100, 100, 0.5);
  const auto warnings = [&] {
    Progress progress;
    const Plurigaussian prepared(data, Grid(), options, progress);
    return progress.warnings();
  };
  EXPECT_THAT(warnings(), testing::IsEmpty());
  options.rule = "A, B, C, D";
  EXPECT_THAT(warnings(), testing::ElementsAre(HasSubstr("keeps \"A\" and \"C\" apart"),
                                               HasSubstr("keeps \"B\" and \"D\" apart")));
}

TEST(HiddenVariogram, IsCalledAGuessWhereHolesAreTooFarApart) {
  const auto warnings = [](double spacing) {
    Progress progress;
    const auto data = test::holes_through(layered_truth("A, B, C, D"), 5, spacing, 40, 1);
    const Plurigaussian prepared(data, Grid(), {.rule = "A, B, C, D"}, progress);
    return progress.warnings();
  };
  EXPECT_THAT(warnings(40), testing::IsEmpty());
  EXPECT_THAT(warnings(400), testing::ElementsAre(HasSubstr("G1 shows no continuity")));
}

TEST(HiddenVariogram, IsRecoveredFromHoles) {
  PlurigaussianOptions truth = layered_truth("A, (B, C, D)");
  const std::vector models{Variogram::parse("1 cub(240,100,12; 30,0,0)"),
                           Variogram::parse("1 sph(150,150,20; 90,25,0)")};
  truth.variogram_for = {"G1=" + models[0].text(), "G2=" + models[1].text()};
  const Samples samples = test::holes_through(truth, 12, 40, 50, 2).samples;
  FieldTable proportions(1, 4);
  std::ranges::copy(truth.proportions, proportions.row(0).begin());
  for (std::size_t f = 0; f < 2; ++f) {
    Progress progress;
    const Variogram fitted = fit_hidden_variogram(rule_of_four(truth.rule), f, samples, proportions, progress)
                                 .value_or(Variogram());
    const Anisotropy& shape = models[f].structures[0].anisotropy;
    for (std::size_t axis = 0; axis < 3; ++axis) {
      for (const double share : {0.2, 0.4, 0.8}) {
        const Point h = shape.axes()[axis] * (share * shape.ranges[axis]);
        EXPECT_NEAR(fitted.gamma(h), models[f].gamma(h), 0.12) << fitted.text();
      }
    }
  }
}

}  // namespace
}  // namespace isolith

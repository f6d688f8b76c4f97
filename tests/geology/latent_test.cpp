#include <random>

#include "geology/fields/latent_system.h"
#include "geology/fields/latent_values.h"
#include "geology/fields/latent_windows.h"
#include "geology/inference/candidates.h"
#include "geology/rock_model.h"
#include "support/files.h"
#include "support/scatter.h"

namespace isolith {
namespace {

int lobes(const Point& p) { return std::sin(p.x / 40) + std::cos(p.y / 55) + (p.z - 50) / 25 > 0 ? 1 : 0; }

/// Every sample as a site of category 0's field.
std::vector<LatentSite> all_sites(const Samples& samples) {
  std::vector<LatentSite> sites;
  sites.reserve(samples.size());
  for (std::size_t i = 0; i < samples.size(); ++i)
    sites.push_back({samples.points[i], samples.holes[i], samples.categories[i] == 0 ? -1.0 : 1.0});
  return sites;
}

RockModel latently(const Samples& samples, const Targets& targets, ModelOptions options = {}) {
  Progress progress;
  options.assignment = {true};
  return model_rocks(samples, targets, options, progress);
}

TEST(LatentSystem, ExpectsTheMeanOfTheRandomWalksThatHaveTheSigns) {
  constexpr int length = 20;
  std::vector<LatentSite> sites, places;
  for (const auto& [x, sign] : {std::pair{0, -1}, {5, -1}, {8, 1}, {15, 1}, {length, 1}})
    sites.push_back({{1.0 * x, 0, 0}, x, 1.0 * sign});
  for (int x = 0; x <= length; ++x) places.push_back({{1.0 * x, 0, 0}});

  // A walk about the mean of its ends has the covariance length/2 - h, and a shift raises that to the
  // system's.
  std::mt19937 engine(length);
  std::normal_distribution<double> normal;
  std::vector<double> walk(length + 1), mean(length + 1);
  constexpr int wanted = 20'000;
  for (int kept = 0; kept < wanted;) {
    for (int x = 1; x <= length; ++x) walk[x] = walk[x - 1] + std::numbers::sqrt2 * normal(engine);
    const double shift = std::sqrt(length) * normal(engine) - walk.back() / 2;
    const auto agrees = [&](const LatentSite& site) { return site.sign * (walk[site.hole] + shift) > 0; };
    if (!std::ranges::all_of(sites, agrees)) continue;
    ++kept;
    for (int x = 0; x <= length; ++x) mean[x] += (walk[x] + shift) / wanted;
  }
  EXPECT_THAT(LatentSystem(sites, {}).at(places), testing::Pointwise(testing::DoubleNear(0.1), mean));
}

TEST(LatentSystem, LeavesAHoleOutMuchAsASystemWithoutItDoes) {
  const auto sites = all_sites(test::logged(test::drill(20, 8, {200, 200, 100}), lobes));
  const LatentSystem whole(sites, {});
  double left_out = 0, kept = 0;
  for (int hole = 0; hole < 20; ++hole) {
    std::vector<LatentSite> own, others;
    for (const LatentSite& site : sites) (site.hole == hole ? own : others).push_back(site);
    const auto anew = LatentSystem(others, {}).at(own), without = whole.at(own, hole), with = whole.at(own);
    for (std::size_t i = 0; i < own.size(); ++i) {
      left_out += std::abs(without[i] - anew[i]);
      kept += std::abs(with[i] - anew[i]);
    }
  }
  EXPECT_LT(left_out, kept / 4);
}

TEST(LatentWindows, HoldEachSampleOnceWithItsOwnSitesAndABoundedMargin) {
  const std::vector<Point> points = test::scatter(9000, {900, 500, 100});
  std::vector<std::size_t> sites;
  for (std::size_t i = 0; i < points.size(); i += 3) sites.push_back(i);
  std::vector<int> times(points.size());
  for (const LatentWindow& window : latent_windows(points, sites)) {
    EXPECT_LT(window.sites.size(), 1000);
    ASSERT_TRUE(std::ranges::is_sorted(window.sites));
    for (const std::size_t i : window.samples) {
      ++times[i];
      EXPECT_EQ(std::ranges::binary_search(window.sites, i), i % 3 == 0);
    }
  }
  EXPECT_THAT(times, testing::Each(1));
}

TEST(LatentValues, AreInWindowsMuchWhatOneSystemGives) {
  const Samples samples = test::logged(test::drill(240, 5, {400, 400, 100}), lobes);
  Progress progress;
  const auto found = latent_values(samples, {0, {false, false}}, OwnHole::kept, progress).expected;
  const auto sites = all_sites(samples);
  const auto expected = LatentSystem(sites, {}).at(sites);
  double missed = 0, size = 0;
  for (std::size_t i = 0; i < sites.size(); ++i) {
    missed += std::abs(found[i] - expected[i]);
    size += std::abs(expected[i]);
  }
  EXPECT_GT(missed, 0) << "one window held them all";
  EXPECT_LT(missed, 0.05 * size);
}

TEST(LatentValues, RiseAwayFromABodyThatIsClosed) {
  const auto ball = [](const Point& p) { return norm(p - Point{100, 100, 50}) < 55 ? 0 : 1; };
  const Samples samples = test::logged(test::drill(30, 10, {200, 200, 100}), ball);
  const Targets below(std::vector<Point>{{100, 100, -200}, {100, 100, -2000}});
  const auto rise = [&](const std::string& reach) {
    const auto found =
        latently(samples, below, {.blends = {{"A=1 latent(1)", "B=1 latent(1)"}, {}, {reach}}}).distances;
    return found(1, 0) / found(0, 0);
  };
  // Far out, a linear kernel levels off and a cone grows with the distance.
  EXPECT_LT(rise("A=open"), 1.5);
  EXPECT_GT(rise("A=1e9"), 3);
}

TEST(LatentValues, OfALeftOutHoleGainNothingFromWhereItsBodyLies) {
  const auto pod = [](const Point& p) { return norm(p - Point{100, 100, 50}) < 55 ? 0 : 1; };
  const Samples samples = test::logged(test::drill(14, 10, {200, 200, 100}), pod);
  Progress progress;
  const auto left_out = [&](bool closed) {
    return latent_values(samples, {.ignored = {false, false}, .closed = closed}, OwnHole::left_out, progress)
        .expected;
  };
  EXPECT_EQ(left_out(true), left_out(false));
}

TEST(LatentMember, KeepsContactsMidwayAndHonoursTwinsThatDisagree) {
  Samples samples = test::logged(test::drill(15, 40, {200, 200, 100}), lobes);
  for (std::size_t i = 0; i < 40; ++i) {
    samples.points.push_back(samples.points[i] + Point{0.3, 0, 0});
    samples.categories.push_back(i == 7 || i == 30 ? 1 - samples.categories[i] : samples.categories[i]);
    samples.holes.push_back(15);
  }
  samples.hole_names.emplace_back("twin");
  samples.depths.clear();
  samples.lengths.clear();
  const ModelOptions options{.blends = {{"A=1 latent(1)", "B=1 latent(1)"}}};
  EXPECT_EQ(latently(samples, Targets(samples.points), options).categories, samples.categories);

  std::vector<Point> places;
  std::vector<int> rocks;
  for (std::size_t i = 41; i < 600; ++i) {
    if (samples.holes[i] != samples.holes[i - 1] || samples.categories[i] == samples.categories[i - 1])
      continue;
    for (const auto& [near, far] : {std::pair{i - 1, i}, {i, i - 1}}) {
      places.push_back(samples.points[near] * 0.52 + samples.points[far] * 0.48);
      rocks.push_back(samples.categories[near]);
    }
  }
  ASSERT_GT(places.size(), 20);
  EXPECT_EQ(latently(samples, Targets(places), options).categories, rocks);
}

TEST(LatentMember, IsChosenAndRepeatedByItsTextButNotAddedToAGivenBlend) {
  const Samples samples = test::logged(test::drill(25, 20, {200, 200, 100}), [](const Point& p) {
    return lobes({p.x * 2.5, p.y * 2.5, p.z});
  });
  const Targets places(test::scatter(200, {200, 200, 100}));
  const RockModel model = latently(samples, places, {.blends = {.cover = "none"}});
  EXPECT_THAT(model.chosen.blends.blend_for, testing::Each(testing::HasSubstr("latent(")));
  EXPECT_THAT(latently(samples, places, model.chosen).distances.values(),
              testing::ElementsAreArray(model.distances.values()));
  EXPECT_THAT(latently(samples, places, {.blends = {{"A=2 lin(1)"}}}).chosen.blends.blend_for,
              testing::ElementsAre("A=2 lin(1)", testing::HasSubstr("latent(")));
}

TEST(Blend, ReadsLatentTermsAmongTheOthers) {
  const std::vector<std::string> names{"ore"};
  const Blend blend = read_blends({{"ore=2e+0*LATENT(1,1,0.5; 30,0,45) + 0.5 lin + latent"}}, names)[0];
  EXPECT_EQ(blend.members_text(), "0.5 lin(1) + 2 latent(1,1,0.5; 30,0,45) + 1 latent(1)");
}

TEST(MeanKernel, OfTwoCrossedSheetsIsARodAlongTheirMeeting) {
  const auto sheets = Variogram::parse("lin(1,1,0.25) + lin(1,1,0.25; 0,0,90)").structures;
  EXPECT_EQ(mean_kernel(sheets).anisotropy, Anisotropy::parse("1,0.5,0.5"));
}

}  // namespace
}  // namespace isolith

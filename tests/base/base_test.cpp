#include <numeric>

#include "base/error.h"
#include "base/parallel.h"
#include "base/parameter.h"
#include "base/progress.h"
#include "base/random.h"
#include "support/files.h"

namespace isolith {
namespace {

TEST(Parameter, HoldsValuesToTheirLimitsAndNamesItself) {
  int count = 4;
  const Parameter bound = parameter("max-samples", count, {.limits = {1, 512}});
  bound.set(" 40 ");
  EXPECT_EQ(count, 40);
  EXPECT_EQ(test::input_error([&] { bound.set("0"); }),
            "--max-samples: must be at least 1 and at most 512, not 0.");
  EXPECT_EQ(test::input_error([&] { bound.set("2.5"); }), "--max-samples: 2.5 is not a whole number.");
  EXPECT_EQ(test::input_error([&] { bound.set("nan"); }), "--max-samples: \"nan\" is not a number.");
  EXPECT_EQ(count, 40);
}

TEST(Progress, CancellingStopsParallelWork) {
  Progress progress({.on_advance = [](const std::string&, double done) { return done < 0.01; }});
  std::atomic<std::size_t> visited = 0;
  progress.start("Counting", 1'000'000);
  const auto count = [&](std::size_t, std::size_t) {
    ++visited;
    progress.advance();
  };
  EXPECT_THROW(with_threads(1, [&] { parallel_for(1'000'000, 1, count); }), Cancelled);
  EXPECT_EQ(visited, 10'000U);
}

TEST(Random, IsPhiloxAsPublished) {
  const std::array<std::uint32_t, 4> known{0x6627e8d5, 0xe169c58d, 0xbc57ac4c, 0x9b00dbd8};
  EXPECT_EQ(Random(0, 0, Purpose{}).bits(0), known);
}

TEST(Random, NormalsHaveUnitVarianceAndPathsVisitEachNodeOnce) {
  const Random random(7, 3, Purpose::demo);
  double sum = 0, squares = 0;
  constexpr int draws = 100'000;
  for (int i = 0; i < draws; ++i) {
    sum += random.normal(i);
    squares += random.normal(i) * random.normal(i);
  }
  EXPECT_NEAR(sum / draws, 0, 0.015);
  EXPECT_NEAR(squares / draws, 1, 0.02);
  std::vector<std::uint32_t> nodes(100);
  std::iota(nodes.begin(), nodes.end(), 0U);
  EXPECT_NE(random.permutation(100), nodes);
  EXPECT_TRUE(std::ranges::is_permutation(random.permutation(100), nodes));
}

}  // namespace
}  // namespace isolith

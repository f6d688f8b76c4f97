#include "support/scatter.h"

#include <fmt/core.h>
#include <gtest/gtest.h>
#include <hwy/targets.h>

#include "base/random.h"

namespace isolith::test {

std::vector<Point> scatter(std::size_t count, const Point& size, std::uint64_t seed) {
  const Random random(seed, 0, Purpose::demo);
  std::vector<Point> points(count);
  for (std::size_t i = 0; i < 3 * count; ++i) points[i / 3][i % 3] = size[i % 3] * random.uniform(i);
  return points;
}

Samples drill(std::size_t holes, std::size_t each, const Point& size, std::uint64_t seed) {
  const auto ends = scatter(2 * holes, size, seed);
  Samples samples;
  for (std::size_t hole = 0; hole < holes; ++hole) {
    const Point top{ends[hole].x, ends[hole].y, size.z};
    const Point run{0.1 * (ends[holes + hole].x - top.x), 0.1 * (ends[holes + hole].y - top.y), -size.z};
    samples.hole_names.push_back(fmt::format("H{:04}", hole));
    for (std::size_t i = 0; i < each; ++i) {
      samples.points.push_back(top + run * ((i + 0.5) / each));
      samples.holes.push_back(static_cast<int>(hole));
    }
  }
  return samples;
}

Samples logged(Samples samples, const std::function<int(const Point&)>& rock) {
  for (const auto& place : samples.points) samples.categories.push_back(rock(place));
  for (int k = 0; k <= std::ranges::max(samples.categories); ++k)
    samples.category_names.emplace_back(1, static_cast<char>('A' + k));
  return samples;
}

void for_each_instruction_set(const std::function<void()>& test) {
  for (const auto target : hwy::SupportedAndGeneratedTargets()) {
    SCOPED_TRACE(hwy::TargetName(target));
    hwy::SetSupportedTargetsForTest(target);
    test();
  }
  hwy::SetSupportedTargetsForTest(0);
}

}  // namespace isolith::test

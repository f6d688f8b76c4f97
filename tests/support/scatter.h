#pragma once

#include <cstdint>
#include <functional>
#include <vector>

#include "data/samples.h"

namespace isolith::test {

/// Points scattered evenly at random through the box from the origin to `size`.
[[nodiscard]] std::vector<Point> scatter(std::size_t count, const Point& size, std::uint64_t seed = 1);

/// Steep, straight holes through that box, with `each` samples in a hole and no category or value.
[[nodiscard]] Samples drill(std::size_t holes, std::size_t each, const Point& size, std::uint64_t seed = 1);

/// The samples with the category that `rock` gives each. Category k is named by the k-th capital letter.
[[nodiscard]] Samples logged(Samples samples, const std::function<int(const Point&)>& rock);

/// Runs `test` once for each instruction set that this build and this processor have.
void for_each_instruction_set(const std::function<void()>& test);

}  // namespace isolith::test

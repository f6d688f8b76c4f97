#pragma once

#include <cstdint>

#include "base/field_table.h"
#include "simulation/plurigaussian/hidden_system.h"

namespace isolith {

/// A row for each sample, and a column for each of `count` realizations from number `first` on. Each is a
/// chain of its own, which starts from a sequential simulation and makes every move `sweeps` times.
[[nodiscard]] FieldTable draw_hidden_values(const HiddenSystem& system, int sweeps, std::uint64_t seed,
                                            int first, int count, Progress& progress);

}  // namespace isolith

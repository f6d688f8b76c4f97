#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <vector>

#include "base/field_table.h"
#include "base/parameter.h"
#include "geometry/mesh.h"
#include "geometry/targets.h"

namespace isolith {

struct SubBlockOptions {
  std::vector<double> sub_blocks{4, 4, 4};

  /// Along each of the grid's axes. Throws ParameterError.
  [[nodiscard]] std::array<std::size_t, 3> parts() const;
};

[[nodiscard]] Parameters parameters_of(SubBlockOptions& options);

/// A box of one rock in a parent block, or the whole parent. It is measured in the parent's parts.
struct SubBlock {
  std::uint32_t parent = 0;  ///< the target's number
  int rock = 0;
  std::array<std::uint8_t, 3> first{};
  std::array<std::uint8_t, 3> count{};
};

/// The whole model, in the order of the parents. A block that a contact cuts is divided into parts, each of
/// which takes the solid at its centre, and parts of one rock are joined into boxes. Those in no solid are
/// left out. `shares` are the solids' block_shares.
[[nodiscard]] std::vector<SubBlock> sub_blocks(std::span<const Solid> solids, const Targets& blocks,
                                               const FieldTable& shares, const SubBlockOptions& options);

}  // namespace isolith

#pragma once

#include <cmath>
#include <cstdint>
#include <span>
#include <vector>

#include "estimation/kriging/pass_kriging.h"

namespace isolith {

/// What one domain, or one of its sheets, has of one block. A block in the air has no part.
struct BlockPart {
  std::uint32_t block = 0;  ///< among the blocks that were asked for
  int domain = 0;
  int sheet = no_category;  ///< among the estimator's, if its domain has several
  int is_resource = 0;      ///< whether it has a first grade, in a domain that is classified
  double share = 1;         ///< of the block's volume
  double density = no_data;
  double tonnes = no_data;     ///< in the deposit's unit of mass; no-data at a loose point
  double thickness = no_data;  ///< of a sheet or layer there
  double spacing = no_data;    ///< of the holes there

  /// The tonnes, or 1 for a loose point.
  [[nodiscard]] double weight() const { return std::isnan(tonnes) ? 1 : tonnes; }
};

/// The parts of some blocks, in order of block and then of domain.
struct BlockParts {
  std::size_t elements = 1;
  std::vector<BlockPart> parts{};
  std::vector<GradeEstimate> estimates{};  ///< every element of the first part, then of the next

  [[nodiscard]] std::size_t size() const { return parts.size(); }
  [[nodiscard]] std::span<const GradeEstimate> of(std::size_t part) const {
    return std::span(estimates).subspan(part * elements, elements);
  }
  /// One past the last part of the same block.
  [[nodiscard]] std::size_t end_of_block(std::size_t part) const {
    std::size_t end = part;
    while (end < parts.size() && parts[end].block == parts[part].block) ++end;
    return end;
  }
};

}  // namespace isolith

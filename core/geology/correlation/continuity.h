#pragma once

#include <span>
#include <vector>

#include "data/drillholes.h"
#include "geology/strata/reference_plane.h"

// Checks on whole sheets, which matching hole by hole cannot make.

namespace isolith {

/// Where the holes meet a proposed sheet.
struct SheetPiercings {
  std::vector<Piercing> places{};
  std::vector<int> holes{};  ///< the number of each one's
};

/// Whether the holes next to its own mostly meet it too. Some of many scattered stringers always line up by
/// chance, but with barren holes between them.
[[nodiscard]] bool is_continuous(const SheetPiercings& sheet, std::span<const Drillhole* const> holes,
                                 const std::vector<bool>& younger);

/// Whether two lie side by side, in different holes, and are predicted about as well as one surface as they
/// are apart.
[[nodiscard]] bool are_one_sheet(const SheetPiercings& a, const SheetPiercings& b);

}  // namespace isolith

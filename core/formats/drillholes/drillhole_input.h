#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "data/units.h"
#include "formats/tables/missing_codes.h"

namespace isolith {

/// Which sign of dip points down.
enum class DipDown { automatic, positive, negative };

/// The columns whose names are not the usual ones.
struct ColumnNames {
  std::string x{}, y{}, z{}, hole{}, from{}, to{}, depth{}, azimuth{}, dip{};
};

/// The three tables, and how to read them.
struct DrillholeInput {
  std::filesystem::path collar{};
  std::filesystem::path survey{};  ///< may be empty
  std::filesystem::path intervals{};
  ColumnNames names{};
  MissingCodes codes{};
  DipDown dip_down = DipDown::automatic;
  bool skip_unknown_holes = false;
  LengthUnits units{};
  std::vector<std::string> logged{};  ///< columns by which the sheet of intervals is known in a workbook
};

}  // namespace isolith

#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "data/units.h"
#include "formats/tables/missing_codes.h"

namespace isolith {

/// Which sign of dip points down.
enum class DipDown { automatic, positive, negative, both };

/// What a survey's angles are measured from: the horizontal, as in mines, or straight down, as in wells.
enum class DipFrom { automatic, horizontal, vertical };

/// The columns whose names are not the usual ones.
struct ColumnNames {
  std::string x{}, y{}, z{}, hole{}, from{}, to{}, depth{}, azimuth{}, dip{}, thickness{};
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
  std::vector<std::filesystem::path> more_intervals{};  ///< further tables, which are merged with the first
  DipFrom dip_from = DipFrom::automatic;
  bool only_logged = false;  ///< whether to pass over the tables of intervals that have none of `logged`
  bool shared_flags =
      false;  ///< whether --from, --to and --thickness may be meant for another table of intervals

  /// Every table of intervals.
  [[nodiscard]] std::vector<std::filesystem::path> interval_tables() const {
    std::vector tables{intervals};
    tables.insert(tables.end(), more_intervals.begin(), more_intervals.end());
    return tables;
  }
};

}  // namespace isolith

#pragma once

#include <cstddef>
#include <string>

#include "base/field_table.h"

namespace isolith {

/// One logged interval of a rock that forms sheets, and the vein or seam that it belongs to.
struct SheetIntercept {
  std::string hole;
  double from = 0, to = 0;
  std::string rock{};
  std::string sheet{};          ///< empty for a stray, which stays a small lens
  double confidence = no_data;  ///< the probability of that; no-data where the user chose another
  int number = -1;              ///< the hole's Drillhole::number, once it is matched with the logs
  std::size_t line = 0;         ///< in the user's table
};

}  // namespace isolith

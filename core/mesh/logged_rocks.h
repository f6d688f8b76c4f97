#pragma once

#include <vector>

#include "data/drillholes.h"

namespace isolith {

/// A stretch of one rock that its solid should pass through.
struct Intercept {
  Point middle;
  int rock = 0;
  Point half{};            ///< from the middle to one end; nothing where the length is unknown
  std::size_t sample = 0;  ///< the one at its middle
};

/// What the logs say of the solids.
struct LoggedRocks {
  std::vector<Intercept> intercepts{};
  std::vector<Contact> contacts{};  ///< to snap to; `hole` is an index into the samples' hole names
};

/// The runs of one rock down each hole, and if asked the contacts between them. A lone sample is an intercept
/// by itself.
[[nodiscard]] LoggedRocks logged_rocks(const Drillholes& drilling, bool with_contacts);

}  // namespace isolith

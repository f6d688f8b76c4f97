#pragma once

#include <optional>
#include <string>

namespace isolith {

/// A structural trend that a rock follows.
struct StatedTrend {
  std::string source;  ///< mesh, dips, lineations, data, or the name of one of the meshes
  std::optional<double> strength{};
  std::optional<double> range{};  ///< infinite for one that does not fade

  friend bool operator==(const StatedTrend&, const StatedTrend&) = default;
};

}  // namespace isolith

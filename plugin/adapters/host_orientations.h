#pragma once

#include <string>
#include <vector>

#include "bridge/host_data.h"
#include "geometry/orientation.h"

namespace isolith::plugin {

/// Dip measurements on a point set, with the fields that choose them. They are optional.
struct HostOrientations {
  Selection dips;
  std::string direction;
  std::string polarity;

  /// `key`, for the object and its dips, and "dip_direction".
  [[nodiscard]] Fields fields(const std::string& key, const std::string& help);
  [[nodiscard]] Field polarity_field();
  /// The nodes that have a dip. Throws ParameterError.
  [[nodiscard]] std::vector<Orientation> read() const;
};

}  // namespace isolith::plugin

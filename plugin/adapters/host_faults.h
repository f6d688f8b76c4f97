#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "base/progress.h"
#include "bridge/host_data.h"
#include "geology/structure/fault_picks.h"

namespace isolith::plugin {

/// Faults from files and from a point set, with the fields that choose them. They are optional.
class HostFaults {
 public:
  [[nodiscard]] Fields fields();
  /// Throws ParameterError.
  [[nodiscard]] std::vector<FaultPicks> read(Progress& progress) const;

 private:
  [[nodiscard]] std::vector<FaultPicks> from_points() const;

  std::vector<std::filesystem::path> files_;
  Selection points_;
  std::string dip_, dip_direction_;
};

}  // namespace isolith::plugin

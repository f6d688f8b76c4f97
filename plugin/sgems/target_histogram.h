#pragma once

#include <filesystem>

#include "base/progress.h"
#include "bridge/selection.h"
#include "simulation/sgs/sgs_options.h"

namespace isolith::plugin {

/// From the element of SGeMS's LowerTailCdfInput or UpperTailCdfInput. Each throws InputError.
void read_lower_tail(const Parameters_handler& xml, const std::string& key, Tails& tails);
void read_upper_tail(const Parameters_handler& xml, const std::string& key, Tails& tails);

/// SGeMS's NonParamCdfInput: reference values in a property or a file, and the tails beyond them.
class TargetHistogram {
 public:
  /// The field also sets the ties and the tails of `options`.
  [[nodiscard]] Field field(const std::string& key, SgsOptions& options);
  /// Throws ParameterError.
  [[nodiscard]] WeightedValues values(Progress& progress) const;

 private:
  Selection reference_;
  std::filesystem::path file_;
};

}  // namespace isolith::plugin

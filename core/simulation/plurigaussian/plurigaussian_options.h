#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "base/field_table.h"
#include "base/parameter.h"
#include "data/samples.h"
#include "statistics/proportion_trend.h"
#include "variogram/variogram.h"

namespace isolith {

struct HiddenFieldOptions {
  int max_samples = 32;
  int sweeps = 40;
  int waves = 1024;
};

struct PlurigaussianOptions {
  std::string rule{};  ///< see TruncationRule::parse. Empty: inferred from the samples
  /// For every hidden field without one of its own. Unset: they are fitted.
  std::optional<Variogram> variogram{};
  std::vector<std::string> variogram_for{};  ///< each is FIELD=MODEL
  /// By category. Local proportions are scaled to have this mean over the targets. Empty: the samples'.
  std::vector<double> proportions{};
  ProportionTrendOptions trend{};
  bool decluster = false;  ///< weight the samples by cells; implied by a cell size
  std::optional<double> decluster_cell{};
  bool no_assign = false;  ///< unless set, a block that holds samples takes the one nearest its centre
  HiddenFieldOptions fields{};
};

[[nodiscard]] Parameters parameters_of(PlurigaussianOptions& options);

/// What a simulation is conditioned to. Any part may be empty, apart from the names of categories.
struct PlurigaussianData {
  Samples samples{};              ///< their points, holes, depths, lengths and categories are read
  std::vector<double> weights{};  ///< for declustering; by length when empty
  /// A row for each target and a column for each category. A row of no-data takes the global proportions,
  /// and a sample takes the row of the nearest target.
  FieldTable local_proportions{};
  std::uint32_t stream = 0;  ///< runs that share a seed are independent if this differs
};

}  // namespace isolith

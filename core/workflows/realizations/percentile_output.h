#pragma once

#include <filesystem>
#include <nlohmann/json_fwd.hpp>
#include <optional>
#include <string>
#include <vector>

#include "base/progress.h"
#include "data/units.h"
#include "geometry/targets.h"
#include "statistics/percentiles.h"

namespace isolith {

/// What a count of targets is reported as: tonnes, volume, or for loose points the count itself.
struct TargetMeasure {
  std::string name = "targets";
  double each = 1;
  std::string symbol{};  ///< of a volume
  bool weighed = false;

  /// For people to read.
  [[nodiscard]] std::string label() const {
    return labelled(name == "short_tons" ? "short tons" : name, symbol);
  }
};

/// Checks the density.
[[nodiscard]] TargetMeasure target_measure(const Targets& targets, std::optional<double> density,
                                           const DepositUnits& units, Progress& progress);

/// `estimate`, which is the mean, `p10`, `p50` and `p90`.
[[nodiscard]] nlohmann::ordered_json percentile_json(const Percentiles& figure);

/// A label, followed by the mean, P10, P50 and P90 to four digits or to the unit, for people to read.
[[nodiscard]] std::vector<std::string> percentile_row(const std::string& label, const Percentiles& figure);

struct PercentileRow {
  std::string label;
  std::vector<Percentiles> figures;
};

/// Writes a column of labels under `heading`, then NAME, NAME_p10, NAME_p50 and NAME_p90 for each name.
void write_percentile_csv(const std::filesystem::path& file, const std::string& heading,
                          const std::vector<std::string>& names, const std::vector<PercentileRow>& rows);

}  // namespace isolith

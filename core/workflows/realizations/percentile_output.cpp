#include "workflows/realizations/percentile_output.h"

#include <fmt/core.h>

#include <array>
#include <nlohmann/json.hpp>

#include "formats/files/atomic_file.h"
#include "formats/tables/target_csv.h"

namespace isolith {

TargetMeasure target_measure(const Targets& targets, std::optional<double> density, const DepositUnits& units,
                             Progress& progress) {
  const auto& grid = targets.grid();
  if (density) check_densities(std::array{*density}, units, grid.has_value(), progress);
  if (!grid) return {};
  if (!density) return {"volume", grid->cell_volume(), units.volume_symbol()};
  return {units.mass_name(), grid->cell_volume() * units.mass_per_volume(*density), "", true};
}

nlohmann::ordered_json percentile_json(const Percentiles& figure) {
  return {{"estimate", figure.mean}, {"p10", figure.p10}, {"p50", figure.p50}, {"p90", figure.p90}};
}

std::vector<std::string> percentile_row(const std::string& label, const Percentiles& figure) {
  std::vector<std::string> row{label};
  for (const double value : {figure.mean, figure.p10, figure.p50, figure.p90}) {
    row.push_back(std::isnan(value)          ? "-"
                  : std::abs(value) >= 999.5 ? fmt::format("{:.0f}", value)
                                             : fmt::format("{:.4g}", value));
  }
  return row;
}

void write_percentile_csv(const std::filesystem::path& file, const std::string& heading,
                          const std::vector<std::string>& names, const std::vector<PercentileRow>& rows) {
  std::string text = heading;
  for (const auto& name : names) text += fmt::format(",{0},{0}_p10,{0}_p50,{0}_p90", name);
  for (const auto& row : rows) {
    text += '\n' + csv_field(row.label);
    for (const auto& figure : row.figures) {
      for (const double value : {figure.mean, figure.p10, figure.p50, figure.p90}) {
        text += ',';
        append_number(text, value);
      }
    }
  }
  write_file(file, [&](std::ostream& out) { out << text << '\n'; });
}

}  // namespace isolith

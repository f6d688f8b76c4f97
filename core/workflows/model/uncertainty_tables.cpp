#include "workflows/model/uncertainty_tables.h"

#include <fmt/format.h>

#include <nlohmann/json.hpp>
#include <numeric>

#include "base/text.h"
#include "formats/files/atomic_file.h"
#include "formats/tables/target_csv.h"
#include "geology/extrapolated_part.h"
#include "workflows/model/intervals/departure_text.h"
#include "workflows/model/intervals/reliability_output.h"
#include "workflows/realizations/percentile_output.h"
#include "workflows/study/recorded_units.h"

namespace isolith {
namespace {

/// A column of the tables, its key in summary.json, and one category's figures.
struct NamedAmount {
  std::string column;
  std::string key;
  Amount amount;
};

/// The model has no metal of its own, so the realizations' mean stands for it.
Amount metal_amount(const Metal& metal) { return {percentiles_of(metal.realized).mean, metal.realized}; }

std::optional<MetalUnit> metal_unit(const Volumes& volumes) {
  return volumes.has_metal() && volumes.has_tonnes() ? volumes.units.metal() : std::nullopt;
}

/// What the table of amounts holds.
std::string amount_label(const Volumes& volumes) {
  if (volumes.has_tonnes()) return TargetMeasure{volumes.units.mass_name()}.label();
  return volumes.has_volume() ? labelled("volume", volumes.units.volume_symbol()) : "points";
}

std::vector<NamedAmount> amounts_of(const Volumes& volumes, const Volumes::Part& part, std::size_t k) {
  std::vector<NamedAmount> found{{"proportion", "proportions", part.proportion(k)}};
  if (volumes.has_volume()) found.push_back({"volume", "volumes", volumes.volume(part, k)});
  if (volumes.has_tonnes())
    found.push_back({volumes.units.mass_name(), volumes.units.mass_name(), volumes.tonnes(part, k)});
  if (volumes.has_metal()) found.push_back({"metal", "metal", metal_amount(volumes.metal(part, k))});
  if (const auto unit = metal_unit(volumes))
    found.push_back({"metal_" + unit->name, "metal_" + unit->name, found.back().amount.times(unit->factor)});
  return found;
}

/// The same inside the drilling, and then in the extrapolated part.
std::vector<NamedAmount> split_amounts_of(const Volumes& volumes, const Volumes::Part& part, std::size_t k) {
  std::vector<NamedAmount> found;
  const auto add = [&](const std::string& prefix, const Volumes::Part& some) {
    for (NamedAmount& each : amounts_of(volumes, some, k)) {
      each.column.insert(0, prefix);
      found.push_back(std::move(each));
    }
  };
  add("inside_", part.inside_drilling());
  add("extrapolated_", part.extrapolated_part());
  return found;
}

/// The percentiles, with the model's own figure as the estimate.
Percentiles estimated(const Amount& amount) {
  Percentiles figures = amount.percentiles();
  figures.mean = amount.modelled;
  return figures;
}

nlohmann::ordered_json amount_json(const Amount& amount) {
  if (amount.realized.empty()) return {{"estimate", amount.modelled}};
  return percentile_json(estimated(amount));
}

nlohmann::ordered_json metal_json(const Metal& metal) {
  auto out = amount_json(metal_amount(metal));
  out["share_of_rocks"] = metal.rock_share;
  out["share_of_grades"] = 1 - metal.rock_share;
  return out;
}

std::array<std::size_t, 3> nearest_numbers(const Volumes& volumes, const Volumes::Part& part, std::size_t k) {
  const Amount& count = part.categories[k].targets;
  const Percentiles at = count.percentiles();
  const std::size_t first = volumes.first_realization;
  return {first + count.nearest(at.p10), first + count.nearest(at.p50), first + count.nearest(at.p90)};
}

/// For loose points, their number.
double extrapolated_volume(const Volumes& volumes, const Volumes::Part& part, std::size_t k) {
  return part.categories[k].extrapolated * (volumes.has_volume() ? volumes.block_volume : 1);
}

void describe_part(const Volumes& volumes, const Volumes::Part& part, nlohmann::ordered_json& out) {
  for (std::size_t k = 0; k < volumes.names.size(); ++k) {
    const std::string& name = volumes.names[k];
    for (const auto& each : amounts_of(volumes, part, k)) out[each.key][name] = amount_json(each.amount);
    if (volumes.has_volume() && !part.inside.empty())
      out["extrapolated_volumes"][name] = extrapolated_volume(volumes, part, k);
    if (volumes.has_metal()) out["metal"][name] = metal_json(volumes.metal(part, k));
    if (volumes.realizations() == 0) continue;
    const auto numbers = nearest_numbers(volumes, part, k);
    out["nearest_realizations"][name] = {{"p10", numbers[0]}, {"p50", numbers[1]}, {"p90", numbers[2]}};
  }
  if (volumes.has_metal()) out["total_metal"] = metal_json(volumes.metal(part));
  if (const auto unit = metal_unit(volumes))
    out["total_metal_" + unit->name] = amount_json(metal_amount(volumes.metal(part)).times(unit->factor));
  if (part.inside.empty() || volumes.realizations() == 0) return;
  describe_part(volumes, part.inside_drilling(), out["inside_drilling"]);
  describe_part(volumes, part.extrapolated_part(), out["extrapolated_part"]);
}

/// The last is the measure of Amarante, Rolo and Costa's table 3.
std::vector<std::pair<std::string, double>> method_figures(const MethodVolumes& method, std::size_t k) {
  const Amount& volume = method.volumes[k];
  const Percentiles at = volume.percentiles();
  const auto [minimum, maximum] = std::ranges::minmax(volume.realized);
  const auto percent_of = [range = maximum - minimum](double whole) {
    return whole > 0 ? 100 * range / whole : no_data;
  };
  return {{"reference", volume.modelled},
          {"p10", at.p10},
          {"p50", at.p50},
          {"p90", at.p90},
          {"min", minimum},
          {"max", maximum},
          {"difference", maximum - minimum},
          {"percent", percent_of(volume.modelled)},
          {"percent_of_zone", percent_of(method.in_zone[k])}};
}

std::string percent_text(double percent) {
  return std::isnan(percent) ? "-" : fmt::format("{:.1f}%", percent);
}

/// What the tables show of a category.
Amount shown_amount(const Volumes& volumes, const Volumes::Part& part, std::size_t k) {
  return volumes.has_tonnes() ? volumes.tonnes(part, k) : volumes.volume(part, k);
}

std::string metal_label(const Volumes& volumes) {
  const auto unit = metal_unit(volumes);
  return unit ? labelled("metal", unit->name) : "grade x " + amount_label(volumes);
}

Percentiles shown_metal(const Volumes& volumes, const Metal& metal) {
  const auto unit = metal_unit(volumes);
  return percentiles_of(metal.realized).times(unit ? unit->factor : 1);
}

/// Whether its intervals inside the drilling have tables of their own.
bool is_shown_apart(const Volumes& volumes, const Volumes::Part& part) {
  return volumes.realizations() > 0 && part.is_partly_extrapolated();
}

std::string in_region(const std::string& measure, const Volumes::Part& part) {
  return part.region.empty() ? measure : measure + " in " + part.region;
}

std::string whole_label(const Volumes& volumes, const std::string& measure, const Volumes::Part& part) {
  return in_region(measure, part) + (is_shown_apart(volumes, part) ? ", in all" : "");
}

/// Adds a column after P90 if any category's modelled amount lies outside its interval.
void mark_departures(std::span<const Volumes::Totals> categories, TextRows& rows) {
  constexpr int after_p90 = 5;
  const auto placement = [](const Volumes::Totals& totals) { return placement_of(totals.targets); };
  if (std::ranges::count(categories, Placement::within, placement) == std::ssize(categories)) return;
  rows[0].insert(rows[0].begin() + after_p90, "the model is");
  for (std::size_t k = 0; k < categories.size(); ++k)
    rows[k + 1].insert(rows[k + 1].begin() + after_p90, placement_text(placement(categories[k])));
}

/// The `figures` of each category inside the drilling, and beside them those of its extrapolated part.
TextRows split_rows(const Volumes& volumes, const Volumes::Part& part, const std::string& measure,
                    const std::string& estimate,
                    const std::function<Percentiles(const Volumes::Part&, std::size_t)>& figures) {
  const Volumes::Part inside = part.inside_drilling(), beyond = part.extrapolated_part();
  TextRows rows{{in_region(measure, part) + ", inside the drilling", estimate, "P10", "P50", "P90",
                 "extrapolated part", "its P10", "its P50", "its P90"}};
  for (std::size_t k = 0; k < volumes.names.size(); ++k) {
    auto& row = rows.emplace_back(percentile_row(volumes.names[k], figures(inside, k)));
    const auto beside = percentile_row("", figures(beyond, k));
    row.insert(row.end(), beside.begin() + 1, beside.end());
  }
  return rows;
}

void add_split_tables(const Volumes& volumes, const Volumes::Part& part, std::vector<TextRows>& tables) {
  tables.push_back(split_rows(
      volumes, part, amount_label(volumes), "model",
      [&](const Volumes::Part& some, std::size_t k) { return estimated(shown_amount(volumes, some, k)); }));
  mark_departures(part.inside, tables.back());
  if (!volumes.has_metal()) return;
  tables.push_back(
      split_rows(volumes, part, metal_label(volumes), "mean", [&](const Volumes::Part& some, std::size_t k) {
        return shown_metal(volumes, volumes.metal(some, k));
      }));
}

TextRows volume_rows(const Volumes& volumes, const Volumes::Part& part) {
  const bool realized = volumes.realizations() > 0;
  TextRows rows{{whole_label(volumes, amount_label(volumes), part), "model", "P10", "P50", "P90",
                 "nearest realizations"}};
  for (std::size_t k = 0; k < volumes.names.size(); ++k) {
    const auto numbers = nearest_numbers(volumes, part, k);
    rows.push_back(percentile_row(volumes.names[k], estimated(shown_amount(volumes, part, k))));
    rows.back().push_back(fmt::format("{}, {}, {}", numbers[0], numbers[1], numbers[2]));
  }
  for (auto& row : rows) row.resize(realized ? row.size() : 2);
  rows[0].emplace_back("extrapolated");
  for (std::size_t k = 0; k < volumes.names.size(); ++k)
    rows[k + 1].push_back(
        extrapolated_text(part.categories[k].extrapolated, part.categories[k].targets.modelled));
  mark_departures(part.categories, rows);
  return rows;
}

TextRows metal_rows(const Volumes& volumes, const Volumes::Part& part) {
  TextRows rows{{whole_label(volumes, metal_label(volumes), part), "mean", "P10", "P50", "P90", "from rocks",
                 "from grades"}};
  const auto add = [&](const std::string& name, const Metal& metal) {
    rows.push_back(percentile_row(name, shown_metal(volumes, metal)));
    for (const double share : {metal.rock_share, 1 - metal.rock_share})
      rows.back().push_back(percent_text(100 * share));
  };
  for (std::size_t k = 0; k < volumes.names.size(); ++k) add(volumes.names[k], volumes.metal(part, k));
  add("all rocks", volumes.metal(part));
  return rows;
}

TextRows method_rows(const Ensemble& ensemble) {
  TextRows rows{{"largest less smallest, of the volume in the zone"}};
  for (const auto& name : ensemble.volumes.names) rows.push_back({name});
  for (const MethodVolumes& method : ensemble.methods) {
    rows[0].push_back(method.method);
    for (std::size_t k = 0; k < method.volumes.size(); ++k)
      rows[k + 1].push_back(percent_text(method_figures(method, k).back().second));
  }
  return rows;
}

void append_cell(std::string& text, double value) {
  text += ',';
  append_number(text, value);
}

void write_csv_text(const std::filesystem::path& file, const std::string& text) {
  write_file(file, [&](std::ostream& out) { out << text << '\n'; });
}

}  // namespace

void describe_ensemble(const Ensemble& ensemble, nlohmann::ordered_json& results) {
  const Volumes& volumes = ensemble.volumes;
  record_units(volumes.units, results, volumes.has_tonnes());
  for (const auto& part : volumes.parts)
    describe_part(volumes, part, part.region.empty() ? results : results["regions"][part.region]);
  for (const MethodVolumes& method : ensemble.methods) {
    for (std::size_t k = 0; k < volumes.names.size(); ++k) {
      for (const auto& [key, figure] : method_figures(method, k))
        results["methods"][method.method][volumes.names[k]][key] = figure;
    }
  }
  if (volumes.realizations() > 0) describe_departures(volumes, results);
  if (ensemble.reliability) ReliabilityOutput{*ensemble.reliability, volumes.names}.describe(results);
  if (!ensemble.simulator) return;
  auto& found = results["uncertainty"];
  found["method"] = uncertainty_method_names()[static_cast<std::size_t>(ensemble.chosen.method)];
  found["zone"] = std::ranges::count(ensemble.zone, 1);
  ensemble.simulator->describe(found);
  if (const auto& jackknife = ensemble.jackknife) {
    for (const auto& [c, share] : jackknife->curve(ensemble.chosen.band.c_parameter.value_or(0)))
      found["misclassification"].push_back({{"c", c}, {"share", share}});
  }
  for (std::size_t k = 0; k < ensemble.grade_variograms.size(); ++k) {
    if (!ensemble.grade_variograms[k].empty())
      found["grade_variograms"][volumes.names[k]] = ensemble.grade_variograms[k];
  }
}

std::vector<TextRows> ensemble_tables(const Ensemble& ensemble) {
  std::vector<TextRows> tables;
  for (const auto& part : ensemble.volumes.parts) {
    if (is_shown_apart(ensemble.volumes, part)) add_split_tables(ensemble.volumes, part, tables);
    tables.push_back(volume_rows(ensemble.volumes, part));
    if (TextRows lines = part.region.empty() ? departure_lines(ensemble.volumes) : TextRows(); !lines.empty())
      tables.push_back(std::move(lines));
    if (ensemble.volumes.has_metal()) tables.push_back(metal_rows(ensemble.volumes, part));
  }
  if (!ensemble.methods.empty()) tables.push_back(method_rows(ensemble));
  if (ensemble.reliability)
    std::ranges::move(ReliabilityOutput{*ensemble.reliability, ensemble.volumes.names}.tables(),
                      std::back_inserter(tables));
  return tables;
}

void write_volume_csv(const std::filesystem::path& file, const Volumes& volumes) {
  std::string text = "region,category";
  const auto add_headings = [&](const std::vector<NamedAmount>& amounts) {
    for (const auto& each : amounts) text += fmt::format(",{0},{0}_p10,{0}_p50,{0}_p90", each.column);
  };
  const auto add_figures = [&](const std::vector<NamedAmount>& amounts) {
    for (const auto& each : amounts) {
      const Percentiles at = estimated(each.amount);
      for (const double figure : {at.mean, at.p10, at.p50, at.p90}) append_cell(text, figure);
    }
  };
  add_headings(amounts_of(volumes, volumes.parts[0], 0));
  text += ",extrapolated";
  const bool realized = volumes.realizations() > 0;
  if (realized) add_headings(split_amounts_of(volumes, volumes.parts[0], 0));
  for (const auto& part : volumes.parts) {
    for (std::size_t k = 0; k < volumes.names.size(); ++k) {
      text += fmt::format("\n{},{}", csv_field(part.region), csv_field(volumes.names[k]));
      add_figures(amounts_of(volumes, part, k));
      append_cell(text, extrapolated_volume(volumes, part, k));
      if (realized) add_figures(split_amounts_of(volumes, part, k));
    }
  }
  write_csv_text(file, text);
}

void write_realization_csv(const std::filesystem::path& file, const Volumes& volumes) {
  std::string text = "region,category,realization";
  const auto all_amounts = [&](const Volumes::Part& part, std::size_t k) {
    auto amounts = amounts_of(volumes, part, k);
    std::ranges::move(split_amounts_of(volumes, part, k), std::back_inserter(amounts));
    return amounts;
  };
  for (const auto& each : all_amounts(volumes.parts[0], 0)) text += ',' + each.column;
  for (const auto& part : volumes.parts) {
    for (std::size_t k = 0; k < volumes.names.size(); ++k) {
      const auto amounts = all_amounts(part, k);
      for (std::size_t n = 0; n < volumes.realizations(); ++n) {
        text += fmt::format("\n{},{},{}", csv_field(part.region), csv_field(volumes.names[k]),
                            volumes.first_realization + n);
        for (const auto& each : amounts) append_cell(text, each.amount.realized[n]);
      }
    }
  }
  write_csv_text(file, text);
}

void write_method_csv(const std::filesystem::path& file, const Ensemble& ensemble) {
  std::string text = "method,category";
  for (const auto& each : method_figures(ensemble.methods.at(0), 0)) text += ',' + each.first;
  for (const MethodVolumes& method : ensemble.methods) {
    for (std::size_t k = 0; k < method.volumes.size(); ++k) {
      text += fmt::format("\n{},{}", method.method, csv_field(ensemble.volumes.names[k]));
      for (const auto& each : method_figures(method, k)) append_cell(text, each.second);
    }
  }
  write_csv_text(file, text);
}

}  // namespace isolith

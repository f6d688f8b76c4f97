#include "sgems/sgems_fields.h"

#include <algorithm>

#include "base/error.h"
#include "base/text.h"
#include "bridge/editors.h"
#include "bridge/host_api.h"

namespace isolith::plugin {
namespace {

void read_advanced_search(SgemsSearch& search, const Parameters_handler& xml) {
  const auto on = [&](const std::string& option) { return xml.value("AdvancedSearch." + option) == "1"; };
  const auto count = [&](const std::string& name, double maximum) {
    const double number = number_at(xml, "AdvancedSearch/OctantParameters." + name);
    const Limits limits{0, maximum};
    if (!limits.allow(number)) throw InputError(fmt::format("{} must be {}.", name, limits.text()));
    return static_cast<int>(number);
  };
  if (!on("use_advanced_search")) return;
  if (on("use_selected_region")) refuse("use_selected_region (give Hard_Data a region instead)");
  if (!on("use_octant_search")) throw InputError("it is switched on with none of its options.");
  if (count("min_per_octant", 1000) > 1) refuse("a min_per_octant above 1");
  search.max_per_octant = count("max_per_octant", 1000);
  search.min_octants = count("min_octant", 8);
  if (search.max_per_octant == 0) throw InputError("a max_per_octant of 0 leaves no data.");
}

}  // namespace

Field renamed_field(const Parameters& parameters, const std::string& name, const std::string& key) {
  Parameter renamed = find_parameter(parameters, name);
  renamed.name = key;
  return answering(name, fields_of({renamed}).front());
}

Field answering(const std::string& name, Field field) {
  field.answers_for.push_back(xml_key(name));
  return field;
}

Field only_if(const std::function<bool()>& used, Field field) {
  field.read = [used, read = field.read](const Parameters_handler& xml) {
    if (used()) read(xml);
  };
  field.switched = false;
  return field;
}

Field idle_field(const std::string& key, const std::string& widget, const std::string& help) {
  return {key, widget, help + '.', [](const Parameters_handler& /*xml*/) {},
          widget == "QCheckBox" ? "0" : ""};
}

Field refused_field(const std::string& key, const std::string& widget, const std::string& what, int off) {
  const auto read = [=](const Parameters_handler& xml) {
    if (!trim(xml.value(key + ".value")).empty() && number_at(xml, key + ".value") != off)
      refuse(fmt::format("{} (set it to {})", what, off));
  };
  return {key, widget, fmt::format("Isolith does not offer {}, so this stays {}.", what, off), read,
          std::to_string(off)};
}

void refuse(const std::string& what) { throw InputError(fmt::format("Isolith does not support {}.", what)); }

Field variogram_field(std::optional<Variogram>& model, const std::string& help, const std::string& key) {
  const auto read = [&model, key](const Parameters_handler& xml) {
    const std::string text = variogram_input_text(xml, key);
    if (text.empty()) throw InputError("give a nugget or a structure.");
    model = Variogram::parse(text);
  };
  return answering("variogram", {key, "VariogramInput", help + '.', read});
}

Field ellipsoid_field(std::optional<Anisotropy>& ellipsoid) {
  const auto read = [&ellipsoid](const Parameters_handler& xml) {
    const std::string text = ellipsoid_input_text(xml, "Search_Ellipsoid");
    if (text.empty()) throw InputError("give three ranges and three angles.");
    ellipsoid = Anisotropy::parse(text);
  };
  return answering("radius", {"Search_Ellipsoid", "EllipsoidInput",
                              "The radii of the search, and its azimuth, dip and rake.", read});
}

void warn_of_range_order(const Variogram& model, Progress& progress) {
  for (const auto& structure : model.structures) {
    const auto& ranges = structure.anisotropy.ranges;
    if (ranges[0] < std::ranges::max(ranges)) {
      progress.warn(
          fmt::format("The first of the ranges {} is not the longest. They are used as given, where SGeMS "
                      "shrinks all three.",
                      numbers_text(ranges)));
    }
  }
}

Fields SgemsSearch::fields() {
  return {ellipsoid_field(ellipsoid),
          {.key = "AdvancedSearch",
           .widget = "AdvancedNeighborhoodInput",
           .tooltip = "Limits for each octant.",
           .read = [this](const Parameters_handler& xml) { read_advanced_search(*this, xml); },
           .answers_for = {"max_per_octant", "min_octants"}}};
}

void SgemsSearch::apply_to(SearchOptions& options, Progress& progress) const {
  Anisotropy shape = ellipsoid.value_or(Anisotropy());
  if (shape.is_isotropic()) shape.angles = {};
  options.radius = SearchRadius{shape, true};
  options.max_per_octant = max_per_octant;
  options.min_octants = min_octants;
  if (max_per_octant > 0 && shape.angles != std::array<double, 3>{})
    progress.warn("The octants turn with the search ellipsoid, where SGeMS keeps them along x, y and z.");
}

KrigingType kriging_type_named(const std::string& text) {
  const auto has = [lower = lower_case(text)](const char* word) {
    return lower.find(word) != std::string::npos;
  };
  if ((has("simple") || has("sk")) && !(has("local") && has("vary"))) return KrigingType::simple;
  if (has("ordinary") || has("ok")) return KrigingType::ordinary;
  if (has("trend") || has("kt")) return KrigingType::trend;
  if (has("local") || has("lvm")) return KrigingType::local_mean;
  throw InputError(fmt::format("\"{}\" is none of SK, OK, KT and LVM.", text));
}

std::vector<std::array<int, 3>> trend_powers(const std::string& flags) {
  constexpr std::array<std::array<int, 3>, 9> all{
      {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}, {2, 0, 0}, {0, 2, 0}, {0, 0, 2}, {1, 1, 0}, {1, 0, 1}, {0, 1, 1}}};
  const auto numbers = to_numbers(trim(flags));
  if (numbers.size() != all.size() || std::ranges::any_of(numbers, [](double n) { return n != 0 && n != 1; }))
    throw InputError("a trend is nine flags, 0 or 1, for X Y Z X2 Y2 Z2 XY XZ YZ.");
  std::vector<std::array<int, 3>> powers;
  for (std::size_t k = 0; k < all.size(); ++k) {
    if (numbers[k] == 1) powers.push_back(all[k]);
  }
  return powers;
}

}  // namespace isolith::plugin

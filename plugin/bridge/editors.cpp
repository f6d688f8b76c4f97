#include "bridge/editors.h"

#include <algorithm>

#include "base/error.h"
#include "base/text.h"
#include "geostat/parameters_handler.h"
#include "variogram/variogram.h"

namespace isolith::plugin {
namespace {

/// A range of 0 is how SGeMS's users ask for two dimensions, and it takes 0.0001 for it.
Anisotropy sgems_ellipsoid(std::array<double, 3> ranges, const std::array<double, 3>& angles) {
  if (ranges[0] == 0) throw InputError("the first range must be above 0.");
  std::ranges::replace(ranges, 0.0, 1e-4);
  return {ranges, angles};
}

Structure structure_at(const Parameters_handler& xml, const std::string& path) {
  const auto number = [&](const char* leaf) { return number_at(xml, path + leaf); };
  Structure structure = structure_named(xml.value(path + ".type"));
  structure.contribution = number(".contribution");
  structure.anisotropy =
      sgems_ellipsoid({number("/ranges.max"), number("/ranges.medium"), number("/ranges.min")},
                      {number("/angles.x"), number("/angles.y"), number("/angles.z")});
  return structure;
}

}  // namespace

double number_at(const Parameters_handler& xml, const std::string& path) {
  const std::string text = xml.value(path);
  if (const auto number = to_number(trim(text))) return *number;
  throw InputError(text.empty() ? fmt::format("{} is empty; give a number.", path)
                                : fmt::format("{} is \"{}\", which is not a number.", path, text));
}

std::string variogram_input_text(const Parameters_handler& xml, const std::string& key) {
  if (xml.value(key + ".structures_count").empty()) return {};
  Variogram model;
  if (!xml.value(key + ".nugget").empty()) model.nugget = number_at(xml, key + ".nugget");
  const double count = number_at(xml, key + ".structures_count");
  for (int i = 1; i <= count; ++i)
    model.structures.push_back(structure_at(xml, fmt::format("{}/structure_{}", key, i)));
  return model.text();
}

std::string ellipsoid_input_text(const Parameters_handler& xml, const std::string& key) {
  std::string text = xml.value(key + ".value");
  std::ranges::replace(text, '\n', ' ');
  const auto n = to_numbers(trim(text));
  if (n.empty()) return {};
  if (n.size() != 6)
    throw InputError(
        fmt::format("{} takes three ranges and three angles, but has {} numbers.", key, n.size()));
  const Anisotropy ellipsoid = sgems_ellipsoid({n[0], n[1], n[2]}, {n[3], n[4], n[5]});
  // Angles of 0 are spelt out, since a search without any turns with the variogram.
  return numbers_text(ellipsoid.ranges) + "; " + numbers_text(ellipsoid.angles);
}

}  // namespace isolith::plugin

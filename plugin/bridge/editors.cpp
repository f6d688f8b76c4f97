#include "bridge/editors.h"

#include <algorithm>

#include "base/error.h"
#include "base/text.h"
#include "bridge/host_api.h"
#include "formats/sgems/variogram_xml.h"
#include "variogram/variogram.h"

namespace isolith::plugin {
namespace {

XmlValues values_in(const Parameters_handler& xml) {
  return [&xml](const std::string& path) { return xml.value(path); };
}

}  // namespace

double number_at(const Parameters_handler& xml, const std::string& path) {
  return xml_number(values_in(xml), path);
}

std::string variogram_input_text(const Parameters_handler& xml, const std::string& key) {
  if (xml.value(key + ".structures_count").empty()) return {};
  return xml_variogram(values_in(xml), key).text();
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

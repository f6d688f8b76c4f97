#include "adapters/host_orientations.h"

#include "base/error.h"
#include "formats/samples/read_orientations.h"

namespace isolith::plugin {

Fields HostOrientations::fields(const std::string& key, const std::string& help) {
  return {
      dips.property_field(key, help + ": dips in degrees below the horizontal", Selection::Need::optional),
      dips.further_property("dip_direction", direction,
                            "Each dip's direction, in degrees clockwise from north",
                            Selection::Need::optional)};
}

Field HostOrientations::polarity_field() {
  return dips.further_property(
      "polarity", polarity,
      "1 where upright, -1 where overturned, 0 where unknown. Without it, all are upright",
      Selection::Need::optional);
}

std::vector<Orientation> HostOrientations::read() const {
  if (!dips.object) return {};
  if (direction.empty())
    throw ParameterError("dip_direction", "choose the property that has the dips' directions.");
  std::vector<std::string> properties{dips.property, direction};
  if (!polarity.empty()) properties.push_back(polarity);
  const auto [nodes, places] = read_host_targets(dips);
  const FieldTable values = read_host_fields(nodes, properties);
  std::vector<Orientation> found;
  for (std::size_t i = 0; i < values.rows(); ++i) {
    if (std::isnan(values(i, 0))) continue;
    try {
      found.push_back(
          orientation_of_dip(places[i], values(i, 0), values(i, 1), polarity.empty() ? 1 : values(i, 2)));
    } catch (const InputError& error) {
      throw ParameterError(dips.key, fmt::format("at node {}, {}", nodes.ids[i], error.what()));
    }
  }
  if (found.empty()) throw ParameterError(dips.key, fmt::format("{} has no value.", dips.property));
  return found;
}

}  // namespace isolith::plugin

#include "adapters/host_faults.h"

#include <array>
#include <cmath>

#include "base/error.h"
#include "formats/geology/faults_file.h"
#include "formats/samples/read_orientations.h"

namespace isolith::plugin {

Fields HostFaults::fields() {
  constexpr auto optional = Selection::Need::optional;
  return fields_of({faults_parameter(files_)}) +
         Fields{points_.property_field("fault_picks",
                                       "Points on faults, with the property that names each point's fault",
                                       optional),
                points_.further_property("fault_dip", dip_,
                                         "The fault's dip at some of those points, in degrees", optional),
                points_.further_property("fault_dip_direction", dip_direction_,
                                         "Each dip's direction, in degrees clockwise from north", optional)};
}

std::vector<FaultPicks> HostFaults::from_points() const {
  if (points_.object == nullptr) return {};
  if (dip_.empty() != dip_direction_.empty())
    throw ParameterError(dip_.empty() ? "fault_dip" : "fault_dip_direction",
                         "choose both the dips and their directions, or neither.");
  const auto [nodes, places] = read_host_targets(points_);
  const HostCategories names = read_host_categories(nodes, points_.property, points_.key);
  const FieldTable dips =
      dip_.empty() ? FieldTable() : read_host_fields(nodes, std::array{dip_, dip_direction_});
  std::vector<FaultPicks> faults(names.legend.names.size());
  for (std::size_t k = 0; k < faults.size(); ++k)
    faults[k] = {.name = names.legend.names[k], .source = points_.name};
  for (std::size_t i = 0; i < places.size(); ++i) {
    if (names.of_node[i] == no_category) continue;
    FaultPicks& fault = faults[names.of_node[i]];
    fault.places.push_back(places[i]);
    if (dip_.empty() || std::isnan(dips(i, 0))) continue;
    try {
      fault.dips.push_back(orientation_of_dip(places[i], dips(i, 0), dips(i, 1), 1));
      if (Point& pole = fault.dips.back().pole; pole.z < 0) pole = pole * -1;
    } catch (const InputError& error) {
      throw ParameterError("fault_dip", fmt::format("at node {}, {}", nodes.ids[i], error.what()));
    }
  }
  if (faults.empty()) throw ParameterError(points_.key, fmt::format("{} has no value.", points_.property));
  return faults;
}

std::vector<FaultPicks> HostFaults::read(Progress& progress) const {
  std::vector<FaultPicks> picked = from_points();
  try {
    return read_faults(files_, {}, progress, std::move(picked));
  } catch (const InputError& error) {
    throw ParameterError("faults", error.what());
  }
}

}  // namespace isolith::plugin

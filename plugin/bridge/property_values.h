#pragma once

#include <cmath>
#include <span>
#include <vector>

#include "base/field_table.h"

// These are templates so that the tests can supply a property that is on disk, as our host's never are.
namespace isolith::plugin {

/// ar2gems keeps loaded properties and earlier realizations on disk. If the object has only one or two nodes,
/// its first read from there gives random values, and swap_to_memory() would keep them. This spends that
/// read.
template <class HostProperty>
void spend_first_read(const HostProperty& property) {
  if (!property.is_in_memory()) static_cast<void>(property.is_informed(0));
}

/// The values at some nodes, with no_data for any that is missing or infinite. The property stays where it
/// is.
template <class HostProperty>
[[nodiscard]] std::vector<double> property_values(const HostProperty& property, std::span<const int> ids) {
  spend_first_read(property);
  std::vector<double> values;
  values.reserve(ids.size());
  for (const int id : ids) {
    const double value = property.is_informed(id) ? property.get_value(id) : no_data;
    values.push_back(std::isfinite(value) ? value : no_data);
  }
  return values;
}

}  // namespace isolith::plugin

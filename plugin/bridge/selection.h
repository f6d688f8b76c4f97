#pragma once

#include <string>
#include <vector>

#include "bridge/form.h"

class Geostat_grid;

namespace isolith::plugin {

/// An object of the host as the user chose it, with the fields that choose it and its properties.
/// The fields check that what they name exists. They are read in order, so list the object's first.
struct Selection {
  std::string key{};  ///< of the field that chose it
  std::string name{};
  Geostat_grid* object = nullptr;  ///< null where an optional one was left out
  std::string region{};            ///< empty for everywhere
  std::string property{};          ///< from property_field

  enum class Need { required, optional };

  /// A GridSelector: the object and a region.
  [[nodiscard]] Field object_field(const std::string& field_key, const std::string& help,
                                   Need need = Need::required);
  /// A PropertySelector: the object, a property and a region.
  [[nodiscard]] Field property_field(const std::string& field_key, const std::string& help,
                                     Need need = Need::required);
  /// A SinglePropertySelector for a further property of the object.
  [[nodiscard]] Field further_property(const std::string& field_key, std::string& chosen,
                                       const std::string& help, Need need = Need::required) const;
  /// An OrderedPropertySelector for several.
  [[nodiscard]] Field further_properties(const std::string& field_key, std::vector<std::string>& chosen,
                                         const std::string& help, Need need = Need::required) const;
  /// The properties in a list separated by semicolons. Throws InputError unless the object has them.
  [[nodiscard]] std::vector<std::string> properties_in(const std::string& list, Need need) const;
};

}  // namespace isolith::plugin

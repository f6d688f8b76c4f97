// What the steps of the method share: the samples, and a property for each of their categories.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "bridge/host_data.h"
#include "data/drillholes.h"

namespace isolith::plugin {

/// Categorical samples, with the fields "samples" and "length" that choose them.
struct RockSamples : HostSamples {
  Selection selection;
  SampleProperties properties;
  Drillholes drilling;  ///< the samples in their holes, once ModelControls has added what was drawn

  [[nodiscard]] Fields fields(const std::string& help, Selection::Need need = Selection::Need::required);
  /// The same with "hole".
  [[nodiscard]] Fields fields_with_hole(const std::string& help);
  /// Leaves the samples empty if none were chosen.
  void read(Progress& progress);
  [[nodiscard]] bool given() const { return selection.object != nullptr; }
};

/// The properties in the order of the categories, where their names end in the categories'; otherwise
/// as they are. Throws ParameterError against `key` unless there is one for each.
[[nodiscard]] std::vector<std::string> in_category_order(const std::vector<std::string>& properties,
                                                         std::span<const std::string> categories,
                                                         const std::string& key, Progress& progress);

/// The categories that properties are named for, as "ore" in "d_ore". Throws ParameterError for fewer than
/// two.
[[nodiscard]] std::vector<std::string> categories_named_by(const std::vector<std::string>& properties,
                                                           const std::string& key);

/// The names of the results.
struct RockNames {
  std::string category = "category";
  std::string distance = "d";
  std::string probability = "p";

  [[nodiscard]] Field category_field();
  [[nodiscard]] Field distance_field();
  [[nodiscard]] Field probability_field();
};

/// For the tooltip of "proportions".
inline constexpr const char* category_order_tip = " Here the categories sort by their codes.";

/// The paper's omega, in metres.
inline constexpr int form_omega = 175;

}  // namespace isolith::plugin

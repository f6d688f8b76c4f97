// What users call each field, and where it stands. A key has the same label and place in every form.
#pragma once

#include <string_view>
#include <vector>

namespace isolith::plugin {

struct FieldName {
  std::string_view key;
  /// In sentence case. It ends with a unit in brackets only if the parameter declares none.
  std::string_view label;
  /// If the key means something else in other algorithms, those that this is for. They are separated by
  /// spaces, and lack "isolith_".
  std::string_view only_in{};
};

struct NamedSection {
  std::string_view title;
  /// The algorithms whose forms show it unfolded at first, or "all".
  std::string_view open_in;
  std::vector<FieldName> names;
};

/// In the order of the forms. The last also takes the fields that have no name here.
[[nodiscard]] const std::vector<NamedSection>& named_sections();

}  // namespace isolith::plugin

#include "data/rock_names.h"

#include <algorithm>

#include "base/field_table.h"
#include "base/file_name.h"
#include "base/text.h"

namespace isolith {

int matching_rock(const std::string& name, std::span<const std::string> names) {
  auto found = std::ranges::find(names, name);
  if (found == names.end()) {
    found = std::ranges::find_if(names, [&](const std::string& each) {
      return lower_case(each) == lower_case(name) ||
             (to_number(name) && to_number(each) == to_number(name)) || safe_file_name(each) == name ||
             safe_file_name(name) == each;
    });
  }
  return found == names.end() ? no_category : static_cast<int>(found - names.begin());
}

std::string air_label(std::span<const std::string> rocks) {
  return std::ranges::count(rocks, "air") > 0 ? "above topography" : "air";
}

}  // namespace isolith

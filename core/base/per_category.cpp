#include "base/per_category.h"

#include <algorithm>

#include "base/error.h"
#include "base/text.h"

namespace isolith {

std::vector<std::string> values_by_category(const std::string& parameter,
                                            std::span<const std::string> entries,
                                            std::span<const std::string> names) {
  std::vector<std::string> values(names.size());
  for (std::string_view rest : entries) {
    // Known names are matched first, since a name may itself hold "=" or "|".
    while (!(rest = trim(rest)).empty()) {
      std::size_t found = names.size();
      for (std::size_t k = 0; k < names.size(); ++k) {
        const bool matches =
            rest.starts_with(names[k]) && trim(rest.substr(names[k].size())).starts_with('=');
        if (matches && (found == names.size() || names[k].size() > names[found].size())) found = k;
      }
      if (found == names.size()) {
        throw ParameterError(
            parameter, fmt::format("\"{}\" does not start with a category and \"=\"; the categories are {}.",
                                   rest, join(names, ", ")));
      }
      if (!values[found].empty())
        throw ParameterError(parameter, fmt::format("\"{}\" is given twice.", names[found]));
      rest.remove_prefix(rest.find('=', names[found].size()) + 1);
      const std::size_t end = std::min(rest.find('|'), rest.size());
      values[found] = trim(rest.substr(0, end));
      if (values[found].empty())
        throw ParameterError(parameter, fmt::format("\"{}\" has no value after \"=\".", names[found]));
      rest.remove_prefix(std::min(end + 1, rest.size()));
    }
  }
  return values;
}

std::vector<std::string> entries_by_category(std::span<const std::string> values,
                                             std::span<const std::string> names) {
  std::vector<std::string> entries;
  for (std::size_t k = 0; k < names.size(); ++k) {
    if (!values[k].empty()) entries.push_back(fmt::format("{}={}", names[k], values[k]));
  }
  return entries;
}

}  // namespace isolith

#include "data/samples.h"

#include "base/error.h"
#include "base/text.h"

namespace isolith {

Samples Samples::subset(std::span<const std::size_t> rows) const {
  const auto pick = [&]<class T>(const std::vector<T>& all) {
    std::vector<T> some;
    if (all.empty()) return some;
    some.reserve(rows.size());
    for (const std::size_t row : rows) some.push_back(all[row]);
    return some;
  };
  Samples out{pick(points),  pick(categories), pick(values), pick(holes),    pick(depths),
              pick(lengths), pick(lines),      {},           category_names, hole_names,
              source,        composite,        units};
  for (const auto& [name, column] : columns) out.columns[name] = pick(column);
  return out;
}

int Samples::category_named(const std::string& name) const {
  const auto found = std::ranges::find(category_names, name);
  if (found == category_names.end()) {
    throw InputError(
        fmt::format("there is no category \"{}\"; the samples have {}.", name, join(category_names, ", ")));
  }
  return static_cast<int>(found - category_names.begin());
}

}  // namespace isolith

#include "uncertainty/model/hierarchy.h"

#include <tuple>

#include "base/error.h"
#include "base/field_table.h"
#include "base/text.h"
#include "geology/fields/signed_distances.h"

namespace isolith {
namespace {

class HierarchyReader {
 public:
  HierarchyReader(std::string_view text, std::span<const std::string> names)
      : rest_(text), names_(names), seen_(names.size()) {}

  Hierarchy read() {
    list(0);
    if (!trim(rest_).empty()) refuse(fmt::format("\"{}\" is left over; check the brackets.", trim(rest_)));
    for (std::size_t k = 0; k < names_.size(); ++k) {
      if (!seen_[k]) refuse(fmt::format("it leaves out \"{}\"; name every category once.", names_[k]));
    }
    return std::move(tree_);
  }

 private:
  [[noreturn]] static void refuse(const std::string& cause) { throw ParameterError("hierarchy", cause); }

  bool take(char mark) {
    rest_ = trim(rest_);
    if (!rest_.starts_with(mark)) return false;
    rest_.remove_prefix(1);
    return true;
  }

  /// The longest name that comes next and is whole. A name may itself hold commas and brackets.
  std::optional<std::size_t> next_name() {
    rest_ = trim(rest_);
    std::optional<std::size_t> found;
    for (std::size_t k = 0; k < names_.size(); ++k) {
      if (!rest_.starts_with(names_[k]) || (found && names_[k].size() < names_[*found].size())) continue;
      const auto after = trim(rest_.substr(names_[k].size()));
      if (after.empty() || after[0] == ',' || after[0] == ')') found = k;
    }
    return found;
  }

  Hierarchy::Side group(std::size_t depth) {
    if (const auto k = next_name()) {
      if (seen_[*k]) refuse(fmt::format("\"{}\" is given twice.", names_[*k]));
      seen_[*k] = true;
      rest_.remove_prefix(names_[*k].size());
      return {{static_cast<int>(*k)}};
    }
    if (!take('(')) {
      refuse(fmt::format("there is no category \"{}\"; the categories are {}.",
                         trim(rest_.substr(0, rest_.find_first_of(",)"))), join(names_, ", ")));
    }
    if (depth > 2 * names_.size()) refuse("it has more brackets than groups.");
    Hierarchy::Side inner = list(depth + 1);
    if (!take(')')) refuse("a bracket is not closed.");
    return inner;
  }

  Hierarchy::Side list(std::size_t depth) {
    Hierarchy::Side first = group(depth);
    return take(',') ? tree_.join(std::move(first), list(depth)) : first;
  }

  std::string_view rest_;
  std::span<const std::string> names_;
  std::vector<bool> seen_;
  Hierarchy tree_;
};

std::string split_text(const Hierarchy& tree, std::size_t split, std::span<const std::string> names) {
  const auto side_text = [&](const Hierarchy::Side& side) {
    return side.split ? '(' + split_text(tree, *side.split, names) + ')' : names[side.categories[0]];
  };
  return side_text(tree.splits[split].inside) + ',' + side_text(tree.splits[split].outside);
}

/// How often a sample of one category has one of another among its two nearest, as down a hole.
FieldTable count_touches(const Samples& samples) {
  const PointIndex index(Metric{}(samples.points, samples.points.front()));
  FieldTable touches(samples.category_names.size(), samples.category_names.size(), 0);
  for (std::size_t i = 0; i < samples.size(); ++i) {
    for (const auto& hit : index.nearest(index.points()[i], 3))
      ++touches(samples.categories[i], samples.categories[hit.index]);
  }
  return touches;
}

}  // namespace

Hierarchy Hierarchy::parse(std::string_view text, std::span<const std::string> names) {
  return HierarchyReader(text, names).read();
}

std::string Hierarchy::text(std::span<const std::string> names) const {
  return splits.empty() ? "" : split_text(*this, splits.size() - 1, names);
}

Hierarchy::Side Hierarchy::join(Side inside, Side outside) {
  Side both{inside.categories, splits.size()};
  both.categories.insert(both.categories.end(), outside.categories.begin(), outside.categories.end());
  splits.push_back({std::move(inside), std::move(outside)});
  return both;
}

Hierarchy build_hierarchy(const Samples& samples) {
  check_categories(samples);
  const FieldTable touches = count_touches(samples);
  const auto touching = [&](const Hierarchy::Side& a, const Hierarchy::Side& b) {
    double sum = 0;
    for (const int j : a.categories) {
      for (const int k : b.categories) sum += touches(j, k) + touches(k, j);
    }
    return sum;
  };
  std::vector<Hierarchy::Side> groups(touches.rows());
  for (std::size_t k = 0; k < groups.size(); ++k) groups[k].categories = {static_cast<int>(k)};
  Hierarchy tree;
  while (groups.size() > 1) {
    std::size_t first = 0, second = 1;
    double maximum = 0;
    for (std::size_t a = 0; a < groups.size(); ++a) {
      for (std::size_t b = a + 1; b < groups.size(); ++b) {
        if (const double count = touching(groups[a], groups[b]); count > maximum)
          std::tie(maximum, first, second) = std::tuple(count, a, b);
      }
    }
    if (groups[second].categories.size() < groups[first].categories.size())
      std::swap(groups[first], groups[second]);
    groups[first] = tree.join(groups[first], groups[second]);
    groups.erase(groups.begin() + static_cast<std::ptrdiff_t>(second));
  }
  return tree;
}

}  // namespace isolith

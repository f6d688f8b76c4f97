#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "data/samples.h"

namespace isolith {

/// A binary tree of groups of categories, so that every boundary has only two sides.
struct Hierarchy {
  struct Side {
    std::vector<int> categories{};
    std::optional<std::size_t> split{};  ///< the one that divides it further, unless it is one category
  };
  struct Split {
    Side inside{};
    Side outside{};
  };

  std::vector<Split> splits{};  ///< each after those that divide its sides, so the root is last

  /// As in "dyke,(ore,(oxide,fresh))". A longer list parts its first from the rest. Throws ParameterError.
  [[nodiscard]] static Hierarchy parse(std::string_view text, std::span<const std::string> names);
  [[nodiscard]] std::string text(std::span<const std::string> names) const;

  /// Adds a split, and gives the group of both its sides.
  Side join(Side inside, Side outside);
};

/// Joins the two groups whose samples are most often neighbours, again and again.
[[nodiscard]] Hierarchy build_hierarchy(const Samples& samples);

}  // namespace isolith

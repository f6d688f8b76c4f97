#pragma once

#include <functional>
#include <span>
#include <vector>

#include "base/field_table.h"
#include "data/drillholes.h"

namespace isolith {

/// How the rocks of one event meet the others.
enum class Relation {
  erodes,    ///< they lie on an erosion surface, which truncates all older rocks
  intrudes,  ///< they replace all older rocks
  abuts,     ///< they are the oldest, and share the space that is left as equals
};

/// The rocks of one event, whose fields are measured and interpolated together. Unless they abut, each cuts
/// those that follow it.
struct AgeLevel {
  std::vector<std::size_t> categories;
  /// For every category, whether it is younger. What such a rock replaced is unknown, so its samples
  /// say nothing about this level.
  std::vector<bool> younger;
  Relation relation = Relation::abuts;

  /// The samples that are not younger, with only their own categories.
  [[nodiscard]] Drillholes older_samples(const Drillholes& drilling) const;
  /// A category's index among those of older_samples.
  [[nodiscard]] std::size_t place_of(std::size_t category) const;
};

/// Which categories cut or erode which. Those that are not listed are older than all that are, and
/// meet each other as equals.
struct AgeOrder {
  std::size_t categories = 0;
  std::vector<std::size_t> youngest_first{};

  /// From the youngest. An oldest category that stands alone takes what is left, and has no level.
  [[nodiscard]] std::vector<AgeLevel> levels() const;
};

/// Cuts older rocks by younger ones, for the model and for every trial of one. `fields_of` gives the fields
/// of the level of that number, with a column for each of its categories, negative inside. The result has a
/// column for every category, and the smallest value of a row is that of the rock which is there.
[[nodiscard]] FieldTable cut_by_age(std::span<const AgeLevel> youngest_first,
                                    const std::function<FieldTable(std::size_t level)>& fields_of);

}  // namespace isolith

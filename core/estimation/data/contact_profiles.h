#pragma once

#include <array>
#include <vector>

#include "data/samples.h"

namespace isolith {

/// The mean grade at each distance from the contact of two domains.
struct ContactProfile {
  static constexpr std::size_t steps = 5;

  struct Side {
    int domain = 0;
    std::array<double, steps> means{}, counts{};  ///< from the contact outward

    /// The mean of all steps but the first two.
    [[nodiscard]] double interior() const;
  };
  std::array<Side, 2> sides{};
  double step = 1;

  /// Whether the grade steps at the contact by over half of what parts the two interiors, and by more than a
  /// tenth. A boundary that does not might be soft.
  [[nodiscard]] bool is_sharp() const;
};

/// For each pair of domains with enough composites at their contact, those with the most first. The samples
/// have values, and their categories are the domains.
[[nodiscard]] std::vector<ContactProfile> contact_profiles(const Samples& composites);

/// The composites of the domain `other` that lie within a distance of its contact with `own`.
[[nodiscard]] std::vector<std::size_t> rows_near_contact(const Samples& composites, int own, int other,
                                                         double distance);

}  // namespace isolith

#pragma once

#include <functional>
#include <span>
#include <vector>

#include "interpolation/potential/potential_field.h"

namespace isolith {

/// How far each contact lies from its interface, which is reached by Newton's steps along the gradient.
/// No step is longer than the contact's `reach`, and a contact that gets nowhere is at least that far off.
/// It is no-data where the field lacks the interface.
[[nodiscard]] std::vector<double> distances_to_interfaces(const PotentialField& field,
                                                          const Samples& contacts,
                                                          std::span<const double> reach);

/// For each contact, with its fold left out. No-data where the fold holds all of its interface.
struct LeftOutContacts {
  std::vector<double> to_interface;
  std::vector<double> to_nearest_contact;  ///< of the same interface
};

/// Leaves out every `folds`-th contact of each interface in turn, or whole holes where they are named.
/// `fit` is called from several threads.
[[nodiscard]] LeftOutContacts leave_out_contacts(const SeriesData& series, std::size_t folds,
                                                 const std::function<PotentialField(const SeriesData&)>& fit);

struct DistanceSummary {
  std::size_t count = 0;
  double mean = no_data, median = no_data, p90 = no_data, greatest = no_data;
};

/// Of the distances that are not no-data.
[[nodiscard]] DistanceSummary summarise_distances(std::vector<double> distances);

}  // namespace isolith

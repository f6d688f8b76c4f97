#pragma once

#include <optional>

#include "base/parameter.h"
#include "interpolation/potential/potential_field.h"

namespace isolith {

enum class Layering { automatic, parallel, stacked };

/// What is unset is chosen by left-out contacts.
struct SeriesFitOptions {
  std::optional<Anisotropy> range{};
  std::optional<double> contact_nugget{};
  std::optional<double> dip_nugget{};
  std::optional<double> thickness_nugget{};
  int max_contacts = 2000;
  int max_orientations = 500;
  Layering layering = Layering::automatic;
};

[[nodiscard]] Parameters parameters_of(SeriesFitOptions& options);

/// Fits a field to a series of any size, and fills in what `options` leaves open. Of too many contacts,
/// it takes some spread evenly and then those that the field misses most.
[[nodiscard]] PotentialField fit_series(const SeriesData& series, SeriesFitOptions& options,
                                        Progress& progress);

}  // namespace isolith

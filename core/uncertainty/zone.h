#pragma once

#include <optional>
#include <span>
#include <vector>

#include "base/field_table.h"
#include "base/parameter.h"
#include "base/progress.h"
#include "geometry/targets.h"

namespace isolith {

/// Near a reference model's contacts, where the U coefficient is small, or in the band from -C to +C.
enum class ZoneKind { automatic, contacts, u, c };

struct ZoneOptions {
  ZoneKind zone = ZoneKind::automatic;
  std::optional<double> zone_width{};  ///< unset: so that the zone is as large as the band
};

[[nodiscard]] Parameters parameters_of(ZoneOptions& options);

/// From each target to the nearest contact, which lies midway between neighbours of unlike categories: on a
/// grid the centre of their face. No-data for a target without a category, and infinite without contacts.
[[nodiscard]] std::vector<double> contact_distances(const Targets& targets, std::span<const int> categories,
                                                    Progress& progress);

/// The gap between each row's two smallest distances: 0 on a contact.
[[nodiscard]] std::vector<double> u_coefficients(const FieldTable& distances);

/// Which of the measures are at most `width`. A width of 0 takes none.
[[nodiscard]] std::vector<bool> zone_within(std::span<const double> measures, double width);

/// The width, to three digits, that takes about so many of the measures.
[[nodiscard]] double width_taking(std::vector<double> measures, std::size_t count);

}  // namespace isolith

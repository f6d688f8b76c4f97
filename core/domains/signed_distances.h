#pragma once

#include <optional>

#include "base/field_table.h"
#include "base/parameter.h"
#include "geometry/anisotropy.h"
#include "samples/samples.h"

namespace isolith {

/// Distance from each sample to the nearest sample across each category's boundary, negative inside.
/// Rows are samples and columns are categories. Only the anisotropy's shape counts: lengths along its
/// longest axis are kept, and the others are stretched. Throws InputError for fewer than two categories.
[[nodiscard]] FieldTable signed_distances(const Samples& samples, const Anisotropy& metric = {});

struct DistanceOptions {
  std::optional<Anisotropy> anisotropy{};
};

[[nodiscard]] Parameters parameters_of(DistanceOptions& options);

[[nodiscard]] FieldTable signed_distances(const Samples& samples, const DistanceOptions& options);

}  // namespace isolith

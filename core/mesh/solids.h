#pragma once

#include <span>
#include <string>
#include <vector>

#include "base/parameter.h"
#include "geology/features/strata.h"
#include "geometry/mesh.h"
#include "interpolation/algebra/field_function.h"
#include "mesh/logged_rocks.h"
#include "mesh/model_space.h"

namespace isolith {

struct FaultNetwork;

struct SolidOptions {
  std::vector<double> solid_cell{};  ///< one size, or two for the plan and the height, or three
  bool snap = false;
};

[[nodiscard]] Parameters parameters_of(SolidOptions& options);

/// The resolution along the grid's axes: as given, or else from the grid's box, the number of samples and the
/// area of the strata. Throws ParameterError for one too fine to work with.
[[nodiscard]] Point solid_cell_for(const Grid& grid, const SolidOptions& options, std::size_t samples = 0,
                                   std::span<const Strata> strata = {});

struct Solids {
  std::vector<Solid> solids;                     ///< one for each rock; empty if it is nowhere
  std::vector<std::size_t> missed_intercepts{};  ///< in the model's space, with another rock at their middle
  std::vector<std::size_t> missed_contacts{};    ///< not on the interface of their rocks
  std::vector<std::size_t> outside_contacts{};   ///< those of them that are not in the model's space
  std::size_t evaluations = 0;                   ///< the places at which the fields were evaluated
};

/// A closed, outward-facing solid for each field, where that field is the least. Together they fill the
/// space, apart from where a field is missing, and neighbours share their triangles. The fields are
/// evaluated a cell apart near contacts, more closely in thin bodies, and less elsewhere. Any `strata` are
/// whole however thin they are. The fields may jump across any `faults`, where the solids have sharp steps.
[[nodiscard]] Solids mesh_solids(const FieldFunction& fields, std::span<const std::string> names,
                                 const ModelSpace& space, const Point& cell, Progress& progress,
                                 const LoggedRocks& logged = {}, std::span<const Strata> strata = {},
                                 const FaultNetwork* faults = nullptr);

}  // namespace isolith

#pragma once

#include <nlohmann/json_fwd.hpp>
#include <span>

#include "geometry/mesh.h"
#include "workflows/model/modelled_deposit.h"

namespace isolith {

/// What report.html shows of a rock model beyond its summary, for StudyFolder::show: the blocks, the holes,
/// the solids (one for each category, or none), any faults' surfaces, the checks and the variograms.
[[nodiscard]] nlohmann::ordered_json model_report(const ModelledDeposit& deposit,
                                                  std::span<const Solid> solids,
                                                  std::span<const Solid> faults, Progress& progress);

/// The variograms of some categories along the axes of their main anisotropies. For the plain method they are
/// of the signed distances, with the model; for the automatic one, of the indicators.
[[nodiscard]] nlohmann::ordered_json report_variograms(const Samples& samples, const Geology& geology,
                                                       std::span<const std::size_t> categories,
                                                       Progress& progress);

}  // namespace isolith

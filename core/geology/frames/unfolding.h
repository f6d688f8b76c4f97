#pragma once

#include <optional>

#include "base/parameter.h"
#include "base/progress.h"
#include "data/samples.h"
#include "geology/structure/geological_control.h"
#include "geometry/targets.h"

namespace isolith {

struct UnfoldingOptions {
  bool unfold = false;                 ///< follow the logged contacts
  std::optional<double> flattening{};  ///< unset: chosen by left-out holes
};

[[nodiscard]] Parameters parameters_of(UnfoldingOptions& options);

/// Samples and targets in a space where the layers are flat, and lengths across them are stretched.
struct Unfolded {
  Samples samples;
  Targets targets;
  std::function<Targets(const Targets&, Progress&)> flatten{};  ///< takes other places there
};

/// Locally varying anisotropy. Fits a potential field to the dips, to the points of a guiding surface and,
/// if asked, to the logged contacts, and moves each place along one direction until the field is linear.
/// What `options` leaves open is filled in. It gives nothing where there is nothing to follow, or where the
/// logged contacts alone would not help with left-out holes.
[[nodiscard]] std::optional<Unfolded> unfold(const Samples& samples, const Targets& targets,
                                             const GeologicalControl& control, UnfoldingOptions& options,
                                             Progress& progress);

}  // namespace isolith

#pragma once

#include <cstddef>
#include <functional>

#include "geometry/mesh.h"
#include "report/scene.h"

namespace isolith {

/// The colour of a target or a sample, by its index.
using Colouring = std::function<Colour(std::size_t)>;

/// Fills the map with the blocks that the view cuts, or dots it with the loose targets in its corridor.
void draw_targets(Canvas& canvas, const View& view, const Scene& scene, const Targets& targets,
                  const Colouring& colour_of);

/// Draws what lies in the corridor: holes as outlined traces, and other samples as outlined dots.
void draw_samples(Canvas& canvas, const View& view, const Scene& scene, const Samples& samples,
                  const Colouring& colour_of);

/// Draws the lines in which the view's plane cuts the faults' surfaces, and their names.
void draw_faults(Canvas& canvas, const View& view, const Scene& scene, std::span<const Solid> faults);

}  // namespace isolith

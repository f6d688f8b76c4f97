#pragma once

#include <span>
#include <string>
#include <vector>

#include "base/progress.h"
#include "data/drillholes.h"

namespace isolith {

/// The holes with the strokes as their `lines`, and after their samples, drawn samples along the strokes: on
/// a line of rock, or in pairs either side of a contact. An open contact is taken to lie in a vertical
/// section, and a closed one in its own plane. Each stroke is a hole of its own, with next to no length, so
/// that logged rock wins a block that holds both. A rock that no hole logged becomes a further category.
/// Throws InputError.
[[nodiscard]] Drillholes with_interpretation(Drillholes drilling, std::span<const Stroke> strokes,
                                             Progress& progress);

}  // namespace isolith

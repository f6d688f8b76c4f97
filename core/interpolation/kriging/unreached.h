// Targets that the search leaves without an estimate.
#pragma once

#include "base/field_table.h"
#include "base/progress.h"

namespace isolith {

[[nodiscard]] std::size_t count_unreached(const FieldTable& estimates);

/// Says nothing of none.
void warn_of_unreached(std::size_t unreached, std::size_t targets, Progress& progress);

/// For work on only some of the targets. It passes on a cancel, the notes and all warnings but that one.
[[nodiscard]] Progress::Listener about_a_part(Progress& whole);

}  // namespace isolith

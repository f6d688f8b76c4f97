#pragma once

#include "base/progress.h"
#include "data/drillholes.h"
#include "geology/structure/geology.h"

// Checks what the user has said of sheets and series against the logs.

namespace isolith {

/// Whether a row of the user's intercepts covers most of an interval that its hole logs as that rock.
[[nodiscard]] bool is_logged(const SheetIntercept& row, std::size_t rock,
                             std::span<const Drillhole* const> holes);

/// Warns of each layer that the logs mostly have out of its place in its series.
void warn_of_disorder(const Drillholes& drilling, const Geology& geology, Progress& progress);

/// Warns of rows that are alone in their sheet, or whose rock forms no sheets.
void warn_of_idle_rows(std::span<const SheetIntercept> given, const Geology& sorted, Progress& progress);

}  // namespace isolith

#pragma once

#include "base/progress.h"
#include "base/text.h"

namespace isolith::plugin {

/// The host's log has no columns, so each row names its figures. A table of one column is lines of text.
void note_rows(const TextRows& table, Progress& progress);

}  // namespace isolith::plugin

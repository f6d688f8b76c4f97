#pragma once

#include "project/session.h"

namespace isolith::ui {

/// Asks for a new grid: over an object, or by its numbers.
void ask_for_grid(Session& session, QWidget* parent);

}  // namespace isolith::ui

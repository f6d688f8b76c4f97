// What the geology panel opens. Each dialog ends in one edit of the model.
#pragma once

#include <QWidget>

#include "project/session.h"

namespace isolith::ui {

/// The topography, the faults, the limits and the blocks.
void ask_for_settings(Session& session, const ModelView& model, QWidget* parent);
/// geology.toml itself, for all that has no field.
void ask_for_geology_text(Session& session, const ModelView& model, QWidget* parent);
void ask_to_simulate(Session& session, const ModelView& model, QWidget* parent);

}  // namespace isolith::ui

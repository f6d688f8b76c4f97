// Colours are the project's: a variable or a rock has the same in every view, and they are saved with it.
#pragma once

#include <QWidget>

#include "project/session.h"

namespace isolith::ui {

void ask_for_scale(Session& session, const QString& property, QWidget* parent);
void ask_for_rock_colour(Session& session, const QString& rock, QWidget* parent);

}  // namespace isolith::ui

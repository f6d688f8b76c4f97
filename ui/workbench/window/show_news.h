#pragma once

#include "scene/scene.h"

namespace isolith::ui {

/// Shows what a job has added to the project, and gives the object that matters most, if any.
QString show_news(Scene& scene, const ProjectView& before, const ProjectView& now);

}  // namespace isolith::ui

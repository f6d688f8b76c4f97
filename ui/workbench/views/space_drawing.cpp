// For a build without VTK. Otherwise these are in space/vtk_drawing.cpp.
#include "views/space_drawing.h"

#ifndef ISOLITH_SPACE_VIEW
namespace isolith::ui {

QString lack_of_3d() { return "This build of the workbench has no 3D view."; }

std::unique_ptr<SpaceDrawing> new_space_drawing(const Scene& /*scene*/) { return nullptr; }

}  // namespace isolith::ui
#endif

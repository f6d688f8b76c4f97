#pragma once

#include <vtkGenericOpenGLRenderWindow.h>
#include <vtkNew.h>

#include <QImage>
#include <QOffscreenSurface>
#include <QOpenGLContext>

namespace isolith::ui {

/// Has VTK draw into a picture. An OpenGL widget would make Qt compose the whole window through OpenGL, which
/// in software takes longer than the drawing.
class Offscreen {
 public:
  Offscreen();
  Offscreen(const Offscreen&) = delete;
  Offscreen& operator=(const Offscreen&) = delete;
  ~Offscreen();

  /// Whether there is the OpenGL that VTK needs.
  [[nodiscard]] bool works() const { return works_; }
  [[nodiscard]] QImage draw(vtkRenderer* renderer, const QSize& size);

 private:
  void answer(vtkObject* window, unsigned long event, void* result);

  QOffscreenSurface surface_;
  QOpenGLContext context_;
  vtkNew<vtkGenericOpenGLRenderWindow> window_;
  bool works_ = false;
};

}  // namespace isolith::ui

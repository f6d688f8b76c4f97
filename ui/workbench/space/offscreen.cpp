#include "space/offscreen.h"

#include <vtkAutoInit.h>
#include <vtkCommand.h>
#include <vtkRenderer.h>
#include <vtkUnsignedCharArray.h>

VTK_MODULE_INIT(vtkRenderingOpenGL2)

namespace isolith::ui {

Offscreen::Offscreen() {
  QSurfaceFormat format;
  format.setRenderableType(QSurfaceFormat::OpenGL);
  format.setVersion(3, 2);
  format.setProfile(QSurfaceFormat::CoreProfile);
  context_.setFormat(format);
  if (!context_.create()) return;
  surface_.setFormat(context_.format());
  surface_.create();
  works_ = context_.makeCurrent(&surface_) && !context_.isOpenGLES() &&
           context_.format().version() >= qMakePair(3, 2);
  for (const auto event : {vtkCommand::WindowMakeCurrentEvent, vtkCommand::WindowIsCurrentEvent})
    window_->AddObserver(event, this, &Offscreen::answer);
  window_->SetMultiSamples(0);
  window_->SetFrameBlitModeToNoBlit();
  window_->SwapBuffersOff();
}

Offscreen::~Offscreen() {
  if (works_ && context_.makeCurrent(&surface_)) window_->Finalize();
  window_->SetReadyForRendering(false);
  window_->RemoveAllObservers();
}

void Offscreen::answer(vtkObject* /*window*/, unsigned long event, void* result) {
  const bool current = QOpenGLContext::currentContext() == &context_;
  if (event == vtkCommand::WindowIsCurrentEvent) *static_cast<bool*>(result) = current;
  if (event == vtkCommand::WindowMakeCurrentEvent && !current) context_.makeCurrent(&surface_);
}

QImage Offscreen::draw(vtkRenderer* renderer, const QSize& size) {
  context_.makeCurrent(&surface_);
  window_->SetSize(size.width(), size.height());
  if (!window_->HasRenderer(renderer)) {
    window_->AddRenderer(renderer);
    window_->SetReadyForRendering(true);
    window_->InitializeFromCurrentContext();
  }
  window_->Render();
  vtkNew<vtkUnsignedCharArray> pixels;
  window_->GetRGBACharPixelData(0, 0, size.width() - 1, size.height() - 1, 0, pixels);
  return QImage(pixels->GetPointer(0), size.width(), size.height(), QImage::Format_RGBX8888)
      .mirrored()
      .convertToFormat(QImage::Format_RGB32);
}

}  // namespace isolith::ui

#pragma once

#include <QPageSize>

#include "scene/scene.h"

namespace isolith::ui {

struct SectionPlot {
  QPageSize paper{QPageSize::A3};
  std::optional<double> scale{};  ///< the N of 1:N; unset, the largest round scale at which it all fits
  QString title{};
};

/// The current section, to scale, with a title and a scale bar. Gives a sentence on what was written. Throws
/// InputError.
QString write_section_pdf(const QString& file, const Scene& scene, const SectionPlot& plot);

/// Asks for the paper, the scale and the file. `say` takes what became of it, and whether that is a failure.
void ask_to_plot_section(const Scene& scene, QWidget* parent,
                         const std::function<void(const QString&, bool failed)>& say);

}  // namespace isolith::ui

#include "views/section_bar.h"

#include <QComboBox>
#include <QHBoxLayout>
#include <QLabel>
#include <QSlider>

namespace isolith::ui {

SectionBar::SectionBar(Viewpoint& viewpoint) {
  auto* axis = new QComboBox;
  axis->setObjectName("section_axis");
  axis->addItems({"North–south", "East–west", "Plan"});
  auto* slider = new QSlider(Qt::Horizontal);
  slider->setObjectName("section_slider");
  slider->setMinimumWidth(90);
  auto* place = new QLabel;
  place->setMinimumWidth(fontMetrics().horizontalAdvance("Northing 7,000,000.0"));
  auto* layout = new QHBoxLayout(this);
  layout->setContentsMargins(0, 0, 0, 0);
  layout->addWidget(axis);
  layout->addWidget(slider, 1);
  layout->addWidget(place);
  const auto follow = [=, &viewpoint] {
    const QSignalBlocker quiet(slider);
    axis->setCurrentIndex(viewpoint.axis());
    slider->setMaximum(static_cast<int>(viewpoint.frame().counts[viewpoint.axis()]) - 1);
    slider->setValue(viewpoint.index(viewpoint.axis()));
    place->setText(viewpoint.section_name(viewpoint.axis()));
  };
  follow();
  connect(&viewpoint, &Viewpoint::sections_changed, this, follow);
  connect(slider, &QSlider::valueChanged, this,
          [&viewpoint](int index) { viewpoint.move_section(viewpoint.axis(), index); });
  connect(axis, qOverload<int>(&QComboBox::activated), this, [&viewpoint](int across) {
    // Where only one section is in the 3D view, the chosen one takes its place.
    if (viewpoint.shows(0) + viewpoint.shows(1) + viewpoint.shows(2) == 1)
      viewpoint.show_section(viewpoint.axis(), false);
    viewpoint.show_section(across, true);
    viewpoint.move_section(across, viewpoint.index(across));
  });
}

}  // namespace isolith::ui

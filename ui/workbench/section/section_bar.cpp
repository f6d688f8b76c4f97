#include "section/section_bar.h"

#include <QComboBox>
#include <QHBoxLayout>
#include <QSlider>

#include "scene/fences.h"
#include "views/page.h"

namespace isolith::ui {

SectionBar::SectionBar(const Scene& scene, bool is_flat) {
  Viewpoint& viewpoint = scene.viewpoint();
  auto* axis = new QComboBox;
  axis->setObjectName("section_axis");
  axis->addItems({"North–south", "East–west", "Plan", "Oblique"});
  QDoubleSpinBox *azimuth = number_box("section_azimuth", 0, 360, 0, "°"),
                 *dip = number_box("section_dip", 0, 90, 0, "°"),
                 *corridor = number_box("corridor", 0.1, 99999, 1, "");
  azimuth->setPrefix("Azimuth ");
  azimuth->setWrapping(true);
  azimuth->setToolTip("The direction of the section, from left to right");
  dip->setPrefix("Dip ");
  dip->setToolTip("The section dips towards you");
  corridor->setPrefix("Corridor ");
  corridor->setToolTip("The whole width within which holes are shown");
  auto* slider = new QSlider(Qt::Horizontal);
  slider->setObjectName("section_slider");
  slider->setMinimumWidth(50);
  auto* place = new QLabel;
  place->setMinimumWidth(fontMetrics().horizontalAdvance("Northing 7,000,000.0"));
  auto* layout = new QHBoxLayout(this);
  layout->setContentsMargins(0, 0, 0, 0);
  for (QWidget* each :
       std::initializer_list<QWidget*>{axis, azimuth, dip,
                                       icon_button("back", "Previous fence of holes", "previous_fence", this,
                                                   [&scene] { step_to_fence(scene, -1); }),
                                       slider,
                                       icon_button("forward", "Next fence of holes", "next_fence", this,
                                                   [&scene] { step_to_fence(scene, 1); }),
                                       corridor, place})
    layout->addWidget(each, each == slider ? 1 : 0);
  const auto follow = [=, &viewpoint, &scene] {
    const QSignalBlocker a(slider), b(azimuth), c(dip), d(corridor);
    const bool is_oblique = viewpoint.axis() == Viewpoint::oblique;
    axis->setCurrentIndex(viewpoint.axis());
    slider->setMaximum(viewpoint.slices(viewpoint.axis()) - 1);
    slider->setValue(viewpoint.index(viewpoint.axis()));
    place->setText(viewpoint.section_name(viewpoint.axis()));
    place->setVisible(!is_flat && !is_oblique);
    azimuth->setValue(viewpoint.section_azimuth());
    dip->setValue(viewpoint.section_dip());
    for (QWidget* each : {azimuth, dip}) each->setVisible(is_oblique);
    corridor->setSuffix(' ' + scene.project().length_unit);
    corridor->setValue(std::min(viewpoint.corridor(), corridor->maximum()));
    corridor->setSingleStep(norm(viewpoint.step(viewpoint.axis())));
    corridor->setVisible(is_flat);
  };
  follow();
  connect(&viewpoint, &Viewpoint::sections_changed, this, follow);
  connect(slider, &QSlider::valueChanged, this,
          [&viewpoint](int index) { viewpoint.move_section(viewpoint.axis(), index); });
  connect(axis, qOverload<int>(&QComboBox::activated), &viewpoint, &Viewpoint::choose_section);
  const auto changed = qOverload<double>(&QDoubleSpinBox::valueChanged);
  connect(azimuth, changed, this,
          [&viewpoint](double angle) { viewpoint.turn_section(angle, viewpoint.section_dip()); });
  connect(dip, changed, this,
          [&viewpoint](double angle) { viewpoint.turn_section(viewpoint.section_azimuth(), angle); });
  connect(corridor, changed, &viewpoint, &Viewpoint::set_corridor);
}

}  // namespace isolith::ui

#include "views/space_page.h"

#include <QComboBox>
#include <QDoubleSpinBox>

#include "interpreting/intercept_bar.h"
#include "section/section_bar.h"

namespace isolith::ui {

SpacePage::SpacePage(Session& session, Scene& scene) : view_(new SpaceView(scene)) {
  Viewpoint& viewpoint = scene.viewpoint();
  QDoubleSpinBox* exaggeration = number_box("exaggeration", 0.1, 200, 1, "");
  exaggeration->setPrefix("Height × ");
  exaggeration->setToolTip("Vertical exaggeration, here and in upright sections");
  exaggeration->setSingleStep(0.5);
  exaggeration->setValue(1);
  connect(exaggeration, qOverload<double>(&QDoubleSpinBox::valueChanged), &viewpoint, &Viewpoint::exaggerate);
  auto* look = new QComboBox;
  look->addItems({"Oblique view", "Look down", "Look north", "Look east"});
  connect(look, qOverload<int>(&QComboBox::activated), this, [&viewpoint](int way) {
    viewpoint.look_from(std::array{205, 180, 180, 270}[way], std::array{24, 90, 0, 0}[way]);
    viewpoint.fit();
  });
  auto* intercepts = new InterceptBar(session, scene);
  QAbstractButton* select =
      icon_button("select", "Give intercepts to a vein or seam. The right button then turns the view",
                  "select_in_3d", this, [] {});
  select->setCheckable(true);
  connect(select, &QAbstractButton::toggled, this, [=, this](bool on) {
    view_->select_intercepts(on);
    intercepts->setVisible(on);
  });
  connect(&scene, &Scene::changed, this, [select, &scene] {
    select->setEnabled(has_intercepts(scene));
    if (!select->isEnabled()) select->setChecked(false);
  });
  QAbstractButton* names = icon_button("names", "Names of the holes", "names_in_3d", this, [&scene] {
    scene.change_marks([](Marks& marks) { marks.names_in_3d = !marks.names_in_3d; });
  });
  names->setCheckable(true);
  QBoxLayout* column = page_column(this);
  add_tool_row(column, {new SectionBar(scene, false), names, select, exaggeration, look});
  column->addWidget(view_, 1);
  add_tool_row(column, {intercepts});
  intercepts->hide();
}

}  // namespace isolith::ui

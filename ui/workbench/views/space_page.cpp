#include "views/space_page.h"

#include <QComboBox>
#include <QDoubleSpinBox>

#include "views/section_bar.h"

namespace isolith::ui {

SpacePage::SpacePage(const Scene& scene) : view_(new SpaceView(scene)) {
  Viewpoint& viewpoint = scene.viewpoint();
  auto* exaggeration = new QDoubleSpinBox;
  exaggeration->setObjectName("exaggeration");
  exaggeration->setPrefix("Height × ");
  exaggeration->setToolTip("Vertical exaggeration");
  exaggeration->setDecimals(1);
  exaggeration->setRange(0.1, 200);
  exaggeration->setSingleStep(0.5);
  exaggeration->setValue(1);
  connect(exaggeration, qOverload<double>(&QDoubleSpinBox::valueChanged), &viewpoint, &Viewpoint::exaggerate);
  auto* look = new QComboBox;
  look->addItems({"Oblique view", "Look down", "Look north", "Look east"});
  connect(look, qOverload<int>(&QComboBox::activated), this, [&viewpoint](int way) {
    viewpoint.look_from(std::array{205, 180, 180, 270}[way], std::array{24, 90, 0, 0}[way]);
    viewpoint.fit();
  });
  QBoxLayout* column = page_column(this);
  add_tool_row(column, {new SectionBar(viewpoint), exaggeration, look});
  column->addWidget(view_, 1);
}

}  // namespace isolith::ui

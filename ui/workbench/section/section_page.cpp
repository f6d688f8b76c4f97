#include "section/section_page.h"

#include <QMenu>
#include <QToolButton>

#include "interpreting/drawing_tools.h"
#include "section/section_bar.h"

namespace isolith::ui {

SectionPage::SectionPage(Session& session, Scene& scene)
    : scene_(scene), view_(new SectionView(scene)), bars_(new QComboBox) {
  auto* tools = new DrawingTools(session, scene, *view_);
  bars_->setObjectName("grade_bars");
  bars_->setToolTip("The grade that is drawn beside the holes");
  bars_->setFixedWidth(120);
  QBoxLayout* column = page_column(this);
  add_tool_row(column, {new SectionBar(scene, true), bars_, make_marks_button()});
  add_tool_row(column, {tools});
  column->addWidget(view_, 1);
  add_tool_row(column, {tools->options()});
  connect(&session, &Session::project_changed, this, &SectionPage::list_grades);
  connect(&scene, &Scene::marks_changed, this, [this] {
    bars_->setCurrentIndex(
        std::max(0, bars_->findData(QStringList{scene_.marks().bar_object, scene_.marks().bar_property})));
  });
  connect(bars_, qOverload<int>(&QComboBox::activated), this, [this] {
    const QStringList chosen = bars_->currentData().toStringList();
    scene_.change_marks(
        [&](Marks& marks) { marks.bar_object = chosen.value(0), marks.bar_property = chosen.value(1); });
  });
  list_grades();
}

QWidget* SectionPage::make_marks_button() {
  auto* made = new QToolButton;
  made->setObjectName("marks");
  made->setText("Show");
  made->setPopupMode(QToolButton::InstantPopup);
  made->setMenu(new QMenu(made));
  for (const auto& [text, mark] : {std::pair{"Names of the holes", &Marks::hole_names},
                                   {"The model's contacts, in place of its blocks", &Marks::smooth},
                                   {"Blocks that the last edit changed", &Marks::changes}}) {
    QAction* action = made->menu()->addAction(text);
    action->setCheckable(true);
    action->setChecked(scene_.marks().*mark);
    connect(action, &QAction::toggled, this,
            [this, own = mark](bool on) { scene_.change_marks([&](Marks& marks) { marks.*own = on; }); });
  }
  return made;
}

void SectionPage::list_grades() {
  bars_->clear();
  bars_->addItem("No grades");
  for (const ObjectView& object : scene_.project().objects) {
    for (const PropertyView* grade :
         object.holes.empty() ? std::vector<const PropertyView*>() : object.grades()) {
      bars_->addItem(bars_->findText(grade->name) < 0 ? grade->name : grade->name + " of " + object.name,
                     QStringList{object.name, grade->name});
      if (object.name == scene_.marks().bar_object && grade->name == scene_.marks().bar_property)
        bars_->setCurrentIndex(bars_->count() - 1);
    }
  }
  bars_->setEnabled(bars_->count() > 1);
}

}  // namespace isolith::ui

#include "views/section_page.h"

#include <QAbstractItemView>

#include "project/commands.h"
#include "views/section_bar.h"

namespace isolith::ui {

SectionPage::SectionPage(Session& session, Scene& scene)
    : session_(session),
      scene_(scene),
      view_(new SectionView(scene)),
      tool_(new QComboBox),
      rock_(new QComboBox),
      again_(button("Run again", "run_again", this, [this] { run_again(); })),
      undo_(button("Undo", "undo_steering", this, [this] { session_.undo(); })),
      hint_(plain_label({}, "steering_hint")) {
  tool_->setObjectName("steering_tool");
  tool_->addItems({"Look", "Add points of", "Draw a line of"});
  rock_->setObjectName("steering_rock");
  rock_->setSizeAdjustPolicy(QComboBox::AdjustToContents);
  QBoxLayout* column = page_column(this);
  add_tool_row(column, {new SectionBar(scene.viewpoint())});
  column->addWidget(view_, 1);
  add_tool_row(column, {hint_, tool_, rock_, again_, undo_});
  connect(tool_, qOverload<int>(&QComboBox::currentIndexChanged), this, [this](int tool) {
    view_->use(static_cast<SectionView::Tool>(tool));
    follow();
  });
  connect(view_, &SectionView::drawn, this, &SectionPage::add_stroke);
  connect(&scene, &Scene::changed, this, &SectionPage::follow);
  connect(&session, &Session::state_changed, this, &SectionPage::follow);
  connect(&session, &Session::project_changed, this, [this] {
    change_.clear();
    view_->mark_changes_from({});
  });
  follow();
}

std::optional<ParameterElement> SectionPage::model() const {
  const auto blocks = scene_.grid();
  return blocks && blocks->property() ? model_parameters(*blocks->property()) : std::nullopt;
}

void SectionPage::follow() {
  const auto parameters = model();
  const ObjectView* samples =
      parameters ? session_.project()->object(QString::fromStdString(parameters->value("samples.grid")))
                 : nullptr;
  const bool steerable =
      samples && samples->property(QString::fromStdString(parameters->value("samples.property")));
  for (QWidget* each : {tool_, rock_}) each->setEnabled(steerable);
  again_->setEnabled(steerable && !session_.busy());
  undo_->setEnabled(!session_.busy() && !session_.last_undoable().isEmpty());
  if (!steerable) {
    tool_->setCurrentIndex(0);
    return hint_->setText("Show a rock model's blocks to steer it.");
  }
  hint_->setText(!change_.isEmpty()
                     ? change_
                     : std::array{"Where the model is wrong, draw the rock.", "Click where the rock is.",
                                  "Click along the rock, and double-click to end."}[tool_->currentIndex()]);
  const QString chosen = rock_->currentText();
  const ShownLayer logged(session_.project(),
                          {samples->name, QString::fromStdString(parameters->value("samples.property"))});
  if (rock_->view()->isVisible()) return;
  rock_->clear();
  for (const auto& [name, colour] : logged.entries()) rock_->addItem(swatch_of(colour), name);
  rock_->setCurrentText(chosen);
}

void SectionPage::add_stroke(const std::vector<Point>& stroke) {
  if (const auto parameters = model())
    session_.run("Drawing " + rock_->currentText(), [=, rock = rock_->currentText()] {
      return QStringList{stroke_command(drawing_of(*parameters), stroke, rock)};
    });
}

void SectionPage::run_again() {
  const auto blocks = scene_.grid();
  const auto commands = [&] {
    return remodelling_commands(*session_.project(), blocks->object(), *blocks->property());
  };
  session_.run("Running the model again", commands, Session::Effect::undoable, this,
               [this, blocks](const Outcome& outcome) {
                 const PropertyView& before = *blocks->property();
                 const PropertyView* now = session_.project()->property(blocks->object().name, before.name);
                 if (!outcome.done || !now || blocks->entries().empty()) return;
                 std::size_t changed = 0;
                 for (std::size_t i = 0; i < now->values.size(); ++i)
                   changed += std::abs(now->values[i] - before.values[i]) > 0 ? 1 : 0;
                 change_ = readable(static_cast<double>(changed)) + " blocks changed, and are hatched.";
                 view_->mark_changes_from(before);
               });
}

}  // namespace isolith::ui

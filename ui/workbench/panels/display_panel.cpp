#include "panels/display_panel.h"

#include "base/text.h"
#include "dialogs/colour_dialog.h"
#include "small_inputs.h"

namespace isolith::ui {
namespace {

QSlider* named_slider(const QString& name) {
  auto* slider = new QSlider(Qt::Horizontal);
  slider->setObjectName(name);
  return slider;
}

std::optional<float> limit_in(const QLineEdit& edit) {
  const auto number = to_number(edit.text().trimmed().replace(',', '.').toStdString());
  return number && std::abs(*number) < 1e38 ? std::optional(static_cast<float>(*number)) : std::nullopt;
}

}  // namespace

DisplayPanel::DisplayPanel(Session& session, Scene& scene)
    : scene_(scene),
      title_(plain_label()),
      entries_(new QListWidget),
      minimum_(number_edit({}, "lowest")),
      maximum_(number_edit({}, "highest")),
      opacity_(named_slider("opacity")),
      realization_(named_slider("realization")),
      as_blocks_(new QCheckBox("Whole blocks")),
      colours_(button("Colour scale…", "colour_scale", this,
                      [this, &session] { ask_for_scale(session, scene_.layer_of(object_).property, this); })),
      range_(side_by_side({minimum_, maximum_})),
      sections_(new QWidget) {
  entries_->setObjectName("entries");
  entries_->setMinimumHeight(60);
  entries_->setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Ignored);
  minimum_->setObjectName("least");
  maximum_->setObjectName("most");
  as_blocks_->setObjectName("as_blocks");
  opacity_->setRange(2, 95);
  entries_->setIconSize({13, 13});
  auto* fields = new QWidget;
  auto* column = new QVBoxLayout(this);
  column->setContentsMargins(6, 4, 6, 4);
  column->addWidget(title_);
  column->addWidget(entries_, 100);
  column->addWidget(fields);
  column->addStretch(1);
  QFormLayout* form = tight_form(fields);
  form->addRow("Realization", realization_);
  form->addRow("Only from, to", range_);
  form->addRow(colours_);
  form->addRow("Opacity", opacity_);
  form->addRow(as_blocks_);
  form->addRow(sections_);
  add_sections(tight_form(sections_));

  connect(&scene, &Scene::changed, this, &DisplayPanel::follow);
  connect(entries_, &QListWidget::itemChanged, this, [this](const QListWidgetItem* item) {
    change([&](Layer& layer) { layer.states[item->text()] = item->checkState(); });
  });
  connect(entries_, &QListWidget::itemDoubleClicked, this, [this, &session](const QListWidgetItem* item) {
    ask_for_rock_colour(session, item->text(), this);
  });
  for (QLineEdit* edit : {minimum_, maximum_}) {
    connect(edit, &QLineEdit::editingFinished, this, [this] {
      change(
          [this](Layer& layer) { layer.minimum = limit_in(*minimum_), layer.maximum = limit_in(*maximum_); });
    });
  }
  connect(opacity_, &QSlider::valueChanged, this,
          [this](int percent) { change([=](Layer& layer) { layer.opacity = percent / 100.0; }); });
  connect(as_blocks_, &QCheckBox::clicked, this,
          [this](bool on) { change([=](Layer& layer) { layer.as_blocks = on; }); });
  connect(realization_, &QSlider::valueChanged, this, [this](int number) {
    change([&](Layer& layer) {
      if (const auto* series = scene_.shown(object_)->object().realizations_with(layer.property))
        layer.property = series->members.value(number);
    });
  });
  follow();
}

void DisplayPanel::add_sections(QFormLayout* form) {
  Viewpoint& viewpoint = scene_.viewpoint();
  for (int across = 0; across <= Viewpoint::oblique; ++across) {
    auto* on = new QCheckBox(std::array{"North–south", "East–west", "Plan", "Oblique"}[across]);
    on->setObjectName(QString("show_section_%1").arg(across));
    QSlider* slider = named_slider(QString("section_%1").arg(across));
    form->addRow(on, slider);
    connect(on, &QCheckBox::clicked, this,
            [&viewpoint, across](bool shown) { viewpoint.show_section(across, shown); });
    connect(slider, &QSlider::valueChanged, this,
            [&viewpoint, across](int index) { viewpoint.move_section(across, index); });
    connect(&viewpoint, &Viewpoint::sections_changed, this, [=, &viewpoint] {
      const QSignalBlocker quiet(slider);
      on->setChecked(viewpoint.shows(across));
      slider->setMaximum(viewpoint.slices(across) - 1);
      slider->setValue(viewpoint.index(across));
    });
  }
}

void DisplayPanel::edit(const QString& object) {
  object_ = object;
  follow();
}

void DisplayPanel::change(const std::function<void(Layer&)>& how) {
  if (!scene_.shown(object_)) return;
  Layer layer = scene_.layer_of(object_);
  how(layer);
  scene_.show(layer);
}

/// The rows are used again, since one of them may be sending the signal that led here.
void DisplayPanel::list_entries(const ShownLayer& shown) {
  const QSignalBlocker quiet(entries_);
  const auto& entries = shown.entries();
  while (entries_->count() > std::ssize(entries)) delete entries_->takeItem(entries_->count() - 1);
  for (int row = 0; row < std::ssize(entries); ++row) {
    if (row == entries_->count()) entries_->addItem(QString());
    QListWidgetItem& item = *entries_->item(row);
    item.setText(entries[row].name);
    item.setData(Qt::DecorationRole, entries[row].colour);
    item.setFlags(item.flags().setFlag(Qt::ItemIsUserTristate, shown.object().solids != nullptr));
    item.setCheckState(shown.state(entries[row].name));
  }
  entries_->setToolTip(QString(shown.object().solids
                                   ? "Each click on its box makes a solid hidden, see-through or opaque. "
                                   : "") +
                       "Double-click a name to change its colour");
}

void DisplayPanel::follow() {
  const auto shown = scene_.shown(object_);
  const bool grid = shown && shown->object().places.grid();
  const GroupView* series = shown ? shown->object().realizations_with(shown->layer().property) : nullptr;
  title_->setText(!shown              ? "Select an object that is ticked."
                  : shown->property() ? object_ + ": " + shown->property()->name
                                      : object_);
  switch_part(entries_, shown && !shown->entries().empty());
  switch_part(range_, shown && shown->has_scale());
  switch_part(colours_, shown && shown->has_scale());
  switch_part(opacity_, shown && shown->object().solids);
  switch_part(realization_, series != nullptr);
  switch_part(as_blocks_, grid);
  switch_part(sections_, grid && !shown->layer().as_blocks);
  if (!shown) return;
  const Layer& layer = shown->layer();
  const QSignalBlocker first(opacity_), second(realization_);
  list_entries(*shown);
  minimum_->setText(layer.minimum ? QString::number(*layer.minimum) : QString());
  maximum_->setText(layer.maximum ? QString::number(*layer.maximum) : QString());
  opacity_->setValue(static_cast<int>(std::lround(layer.opacity * 100)));
  as_blocks_->setChecked(layer.as_blocks);
  if (!series) return;
  realization_->setMaximum(series->members.size() - 1);
  realization_->setValue(series->members.indexOf(layer.property));
}

}  // namespace isolith::ui

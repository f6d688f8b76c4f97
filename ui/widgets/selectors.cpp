#include "selectors.h"

#include <QGridLayout>

namespace isolith::ui {
namespace {

QString none_of_kind(Catalogue::Kind kind) {
  using Kind = Catalogue::Kind;
  if (kind == Kind::regions) return "(everywhere)";
  return kind == Kind::objects ? "(no object)" : kind == Kind::properties ? "(no property)" : "(none)";
}

}  // namespace

NameCombo::NameCombo(const Catalogue& catalogue, Catalogue::Kind kind, QWidget* parent)
    : QComboBox(parent), catalogue_(catalogue), kind_(kind) {
  setSizeAdjustPolicy(AdjustToMinimumContentsLengthWithIcon);
  setMinimumContentsLength(7);
  fill({});
  connect(&catalogue, &Catalogue::changed, this, [this] { fill(field_text()); });
  connect(this, qOverload<int>(&QComboBox::activated), this, [this] { Q_EMIT chosen(field_text()); });
}

void NameCombo::fill(const QString& current) {
  clear();
  addItem(none_of_kind(kind_), QString());
  for (const auto& name : catalogue_.names(kind_, object_)) addItem(name, name);
  if (!current.isEmpty() && findData(current) < 0) addItem(current + " (not in the project)", current);
  setCurrentIndex(current.isEmpty() ? 0 : findData(current));
}

void NameCombo::set_field_text(const QString& text) {
  fill(text);
  QMetaObject::invokeMethod(this, "activated", Q_ARG(QString, text));
  Q_EMIT chosen(text);
}

void NameCombo::show_properties(const QString& object) {
  if (std::exchange(object_, object) == object) return;
  fill(catalogue_.names(kind_, object_).contains(field_text()) ? field_text() : QString());
}

NameList::NameList(const Catalogue& catalogue, Catalogue::Kind kind, bool ordered, QWidget* parent)
    : QListWidget(parent), catalogue_(catalogue), kind_(kind), ordered_(ordered) {
  if (ordered) setDragDropMode(InternalMove);
  setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Fixed);
  connect(&catalogue, &Catalogue::changed, this, [this] { fill(ticked()); });
  connect(this, &QListWidget::itemChanged, this, [this] { Q_EMIT selected_count(ticked().size()); });
}

QStringList NameList::ticked() const {
  QStringList names;
  for (int row = 0; row < count(); ++row) {
    if (item(row)->checkState() == Qt::Checked) names << item(row)->text();
  }
  return names;
}

QString NameList::field_text() const {
  return ticked().join(';') + (ordered_ || ticked().empty() ? "" : ";");
}

ParameterElement NameList::element() const {
  return {"", {{"count", std::to_string(ticked().size())}, {"value", field_text().toStdString()}}};
}

void NameList::fill(const QStringList& chosen) {
  QStringList names = chosen + catalogue_.names(kind_, object_);
  names.removeDuplicates();
  clear();
  for (const auto& name : names) {
    auto* row = new QListWidgetItem(name);
    row->setCheckState(chosen.contains(name) ? Qt::Checked : Qt::Unchecked);
    addItem(row);
  }
  if (!chosen.empty()) Q_EMIT selected_count(chosen.size());
}

void NameList::show_properties(const QString& object) {
  if (std::exchange(object_, object) != object) fill({});
}

ObjectSelector::ObjectSelector(const Catalogue& catalogue, Parts parts, QWidget* parent)
    : BoundFields(parent),
      object_(bind(parts.property ? "grid" : "value", new NameCombo(catalogue, Catalogue::Kind::objects))) {
  auto* layout = new QGridLayout(this);
  layout->setContentsMargins(0, 0, 0, 0);
  layout->setSpacing(3);
  layout->addWidget(object_, 0, 0);
  connect(object_, &NameCombo::chosen, this, &ObjectSelector::activated);
  connect(object_, &NameCombo::chosen, this, &ObjectSelector::object_changed);
  const auto add = [&](const char* attribute, Catalogue::Kind kind, auto signal) {
    auto* part = bind(attribute, new NameCombo(catalogue, kind));
    layout->addWidget(part, layout->count() / 2, 1);
    connect(object_, &NameCombo::chosen, part, &NameCombo::show_properties);
    connect(part, &NameCombo::chosen, this, signal);
    return part;
  };
  if (parts.property)
    property_ = add("property", Catalogue::Kind::properties, &ObjectSelector::property_changed);
  if (!parts.region) return;
  NameCombo* const region = add("region", Catalogue::Kind::regions, &ObjectSelector::region_changed);
  // Most objects have no regions, and then it would only take room.
  const auto show_if_any = [this, region, &catalogue] {
    region->setVisible(!region->field_text().isEmpty() ||
                       !catalogue.names(Catalogue::Kind::regions, object()).empty());
  };
  connect(&catalogue, &Catalogue::changed, this, show_if_any);
  for (NameCombo* each : {object_, region}) connect(each, &NameCombo::chosen, this, show_if_any);
  show_if_any();
}

void ObjectSelector::choose(const QString& object, const QString& property) {
  object_->set_field_text(object);
  if (property_) property_->set_field_text(property);
}

}  // namespace isolith::ui

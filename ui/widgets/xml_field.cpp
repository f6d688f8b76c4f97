#include "xml_field.h"

#include <QCheckBox>
#include <QComboBox>
#include <QLineEdit>
#include <QRadioButton>
#include <QSpinBox>
#include <QTableWidget>

#include "base/text.h"

namespace isolith::ui {
namespace {

bool is_switch(const QWidget* widget) {
  return qobject_cast<const QCheckBox*>(widget) || qobject_cast<const QRadioButton*>(widget);
}

QString table_text(const QTableWidget& table) {
  QStringList rows;
  for (int row = 0; row < table.rowCount(); ++row) {
    QString& text = *rows.insert(rows.end(), "");
    for (int column = 0; table.item(row, column) && !table.item(row, column)->text().isEmpty(); ++column)
      text += table.item(row, column)->text() + ' ';
  }
  return rows.join('\n');
}

void fill_table(QTableWidget& table, const QString& text) {
  const QStringList rows = text.split('\n');
  table.clearContents();
  table.setRowCount(rows.size());
  for (int row = 0; row < rows.size(); ++row) {
    const QStringList cells = rows[row].split(' ', Qt::SkipEmptyParts);
    table.setColumnCount(std::max(table.columnCount(), cells.size()));
    for (int column = 0; column < cells.size(); ++column)
      table.setItem(row, column, new QTableWidgetItem(cells[column]));
  }
}

void choose_text(QComboBox& box, const QString& text) {
  if (text.isEmpty() && box.findText(text) < 0) return;
  if (box.findText(text) < 0) box.addItem(text);
  box.setCurrentIndex(box.findText(text));
  // Forms for SGeMS connect this signal, and expect it of a loaded file too.
  QMetaObject::invokeMethod(&box, "activated", Q_ARG(QString, text));
}

}  // namespace

std::optional<QString> text_of(const QWidget* widget) {
  if (const auto* field = dynamic_cast<const TextField*>(widget)) return field->field_text();
  if (const auto* edit = qobject_cast<const QLineEdit*>(widget)) return edit->text();
  if (const auto* box = qobject_cast<const QSpinBox*>(widget)) return QString::number(box->value());
  if (const auto* box = qobject_cast<const QDoubleSpinBox*>(widget))
    return QString::number(box->value(), 'g', 15);
  if (const auto* box = qobject_cast<const QComboBox*>(widget)) return box->currentText();
  if (const auto* table = qobject_cast<const QTableWidget*>(widget)) return table_text(*table);
  if (is_switch(widget)) return widget->property("checked").toBool() ? "1" : "0";
  return std::nullopt;
}

void set_text(QWidget* widget, const QString& text) {
  if (auto* field = dynamic_cast<TextField*>(widget)) return field->set_field_text(text);
  if (auto* edit = qobject_cast<QLineEdit*>(widget)) return edit->setText(text);
  if (auto* box = qobject_cast<QComboBox*>(widget)) return choose_text(*box, text);
  if (auto* table = qobject_cast<QTableWidget*>(widget)) return fill_table(*table, text);
  const auto number = to_number(trim(text.toStdString()));
  if (is_switch(widget)) widget->setProperty("checked", number.value_or(0) != 0);
  if (number && qobject_cast<QAbstractSpinBox*>(widget)) widget->setProperty("value", *number);
}

std::optional<ParameterElement> element_of(const QWidget* widget) {
  ParameterElement element;
  if (const auto* field = dynamic_cast<const XmlField*>(widget)) {
    element = field->element();
  } else if (const auto text = text_of(widget)) {
    set_attribute(element, "value", *text);
  } else {
    return std::nullopt;
  }
  element.name = widget->objectName().toStdString();
  return element;
}

void load_element(QWidget* widget, const ParameterElement& element) {
  if (auto* field = dynamic_cast<XmlField*>(widget)) return field->load(element);
  // Where SGeMS 2 has a list, ar2gems may have a widget that writes a type.
  set_text(widget, attribute_of(element, "value").value_or(attribute_of(element, "type").value_or("")));
}

const ParameterElement* child_named(const ParameterElement& parent, const std::string& name) {
  const auto found = std::ranges::find(parent.children, name, &ParameterElement::name);
  return found == parent.children.end() ? nullptr : &*found;
}

ParameterElement& element_at(ParameterElement& root, const std::string& path) {
  ParameterElement* element = &root;
  for (const auto& step : split(path, "/")) {
    const auto found = std::ranges::find(element->children, step, &ParameterElement::name);
    element =
        found == element->children.end() ? &element->children.emplace_back(ParameterElement{step}) : &*found;
  }
  return *element;
}

std::optional<QString> attribute_of(const ParameterElement& element, const std::string& key) {
  for (const auto& [name, text] : element.attributes) {
    if (name == key) return QString::fromStdString(text);
  }
  return std::nullopt;
}

void set_attribute(ParameterElement& element, const std::string& key, const QString& text) {
  std::erase_if(element.attributes, [&](const auto& each) { return each.first == key; });
  element.attributes.emplace_back(key, text.toStdString());
}

ParameterElement BoundFields::element() const {
  ParameterElement root;
  for (const auto& [path, attribute, editor] : bindings_) {
    if (!editor->isEnabledTo(this)) continue;
    ParameterElement& place = element_at(root, path);
    if (!attribute.empty()) {
      set_attribute(place, attribute, text_of(editor).value_or(""));
      continue;
    }
    const ParameterElement part = element_of(editor).value_or(ParameterElement{});
    place.attributes.insert(place.attributes.end(), part.attributes.begin(), part.attributes.end());
    place.children.insert(place.children.end(), part.children.begin(), part.children.end());
  }
  return root;
}

void BoundFields::load(const ParameterElement& element) {
  // One part may add others, so the list can grow on the way.
  for (std::size_t i = 0; i < bindings_.size(); ++i) {  // NOLINT(modernize-loop-convert)
    const auto [path, attribute, editor] = bindings_[i];
    const ParameterElement* place = &element;
    for (const auto& step : split(path, "/")) place = place ? child_named(*place, step) : nullptr;
    if (!place) continue;
    if (attribute.empty()) load_element(editor, *place);
    if (const auto text = attribute_of(*place, attribute)) set_text(editor, *text);
  }
}

}  // namespace isolith::ui

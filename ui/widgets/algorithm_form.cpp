#include "algorithm_form.h"

#include <QComboBox>
#include <QCoreApplication>
#include <QFormLayout>
#include <QTabWidget>
#include <QToolButton>

#include "base/text.h"
#include "form_loader.h"

namespace isolith::ui {
namespace {

void gather_fields(const QWidget& parent, std::vector<QWidget*>& found) {
  for (QWidget* child : parent.findChildren<QWidget*>(QString(), Qt::FindDirectChildrenOnly)) {
    if (!element_of(child)) {
      gather_fields(*child, found);
    } else if (!child->objectName().isEmpty() && !child->objectName().startsWith("qt_")) {
      found.push_back(child);
    }
  }
}

bool same_value(const QString& given, const QString& held) {
  const auto plain = [](QString text) { return text.replace(';', ' ').simplified(); };
  const auto number = to_number(plain(given).toStdString());
  return plain(given).isEmpty() || plain(given) == plain(held) ||
         (number && number == to_number(held.toStdString()));
}

/// What `given` has and `held` lacks. Values that differ are added to `changes`.
ParameterElement beyond(const ParameterElement& given, const ParameterElement& held, const QWidget& form,
                        QStringList& changes) {
  ParameterElement rest{given.name};
  for (const auto& [key, text] : given.attributes) {
    const auto own = attribute_of(held, key);
    if (!own && key != "type") rest.attributes.emplace_back(key, text);
    if (own && !same_value(QString::fromStdString(text), *own))
      changes << QString("%1 cannot be \"%2\" in this form, and is \"%3\".")
                     .arg(field_label(form, given.name.c_str()), text.c_str(), *own);
  }
  for (const auto& child : given.children) {
    const auto* own = child_named(held, child.name);
    const ParameterElement more = own ? beyond(child, *own, form, changes) : child;
    if (!own || !more.attributes.empty() || !more.children.empty()) rest.children.push_back(more);
  }
  return rest;
}

void add_missing(ParameterElement& element, const ParameterElement& more) {
  for (const auto& each : more.attributes) {
    if (!attribute_of(element, each.first)) element.attributes.push_back(each);
  }
  for (const auto& child : more.children) add_missing(element_at(element, child.name), child);
}

/// A section NAME_fields is folded and unfolded by the button show_NAME. Null for any other widget.
QToolButton* heading_of(const QWidget& section) {
  const QString name = section.objectName(), ending = "_fields";
  if (!name.endsWith(ending) || !section.parent()) return nullptr;
  return section.parent()->findChild<QToolButton*>("show_" + name.chopped(ending.size()));
}

void unfold(const QWidget* field) {
  for (const QWidget* each = field; each; each = each->parentWidget()) {
    if (QToolButton* heading = heading_of(*each)) heading->setChecked(true);
  }
}

/// A .ui file cannot turn an arrow as its button is pressed.
void draw_as_heading(QToolButton* heading) {
  heading->setToolButtonStyle(Qt::ToolButtonTextBesideIcon);
  heading->setIconSize({10, 10});
  heading->setStyleSheet(
      "QToolButton { border: none; border-radius: 3px; padding: 3px; font-weight: bold; background: "
      "rgba(120, 135, 155, 18%); } QToolButton:hover, QToolButton:focus { background: rgba(120, 135, 155, "
      "34%); }");
  const auto turn = [heading](bool open) { heading->setArrowType(open ? Qt::DownArrow : Qt::RightArrow); };
  QObject::connect(heading, &QToolButton::toggled, heading, turn);
  turn(heading->isChecked());
}

}  // namespace

AlgorithmForm::AlgorithmForm(QString algorithm, QString file, const Catalogue& catalogue)
    : algorithm_(std::move(algorithm)), file_(std::move(file)), catalogue_(catalogue) {
  setWidgetResizable(true);
  setFrameShape(NoFrame);
  rebuild();
}

void AlgorithmForm::rebuild() {
  QWidget* form = load_form(file_, catalogue_);
  // A panel is narrower than the dialogs that forms are drawn for.
  for (auto* layout : form->findChildren<QFormLayout*>()) layout->setRowWrapPolicy(QFormLayout::WrapLongRows);
  for (auto* box : form->findChildren<QComboBox*>())
    box->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
  for (const QWidget* each : form->findChildren<QWidget*>()) {
    if (QToolButton* heading = heading_of(*each)) draw_as_heading(heading);
  }
  if (form->layout()) {
    form->layout()->setContentsMargins(2, 2, 2, 2);
  } else {
    form->setMinimumSize(form->size());
  }
  setWidget(form);
}

std::vector<QWidget*> AlgorithmForm::fields() const {
  std::vector<QWidget*> found;
  gather_fields(*widget(), found);
  return found;
}

ParameterElement AlgorithmForm::parameters() const {
  ParameterElement root{"parameters", {}, {{"algorithm", {{"name", algorithm_.toStdString()}}}}};
  for (const QWidget* field : fields()) {
    if (field->isEnabledTo(widget())) root.children.push_back(element_of(field).value_or(ParameterElement{}));
  }
  add_missing(root, unplaced_);
  return root;
}

QStringList AlgorithmForm::load(const ParameterElement& given) {
  rebuild();
  unplaced_ = {};
  const ParameterElement defaults = parameters();
  // Twice, since one field may clear, repeat or disable another that came before it.
  for (int pass = 0; pass < 2; ++pass) {
    for (const auto& element : given.children) {
      const auto all = fields();
      const auto field = std::ranges::find(all, QString::fromStdString(element.name), &QWidget::objectName);
      if (field != all.end()) load_element(*field, element);
    }
  }
  for (QWidget* field : fields()) {
    if (!child_named(given, field->objectName().toStdString()) || field->isEnabledTo(widget())) continue;
    if (auto* use = widget()->findChild<QWidget*>("use_" + field->objectName());
        use && !child_named(given, use->objectName().toStdString()))
      set_text(use, "1");
    for (QWidget* each = field; each != widget(); each = each->parentWidget()) {
      if (each->testAttribute(Qt::WA_ForceDisabled)) each->setVisible(true);
      each->setEnabled(true);
    }
  }
  // No value that was loaded stays out of sight.
  for (const QWidget* field : fields()) {
    const auto* before = child_named(defaults, field->objectName().toStdString());
    if (field->isEnabledTo(widget()) && (!before || element_of(field) != *before)) unfold(field);
  }
  QStringList changes;
  unplaced_ = beyond(given, parameters(), *widget(), changes);
  return changes;
}

void AlgorithmForm::reveal(QWidget* field) {
  for (auto* tabs : findChildren<QTabWidget*>()) {
    for (int page = 0; page < tabs->count(); ++page) {
      if (tabs->widget(page)->isAncestorOf(field)) tabs->setCurrentIndex(page);
    }
  }
  unfold(field);
  // The form takes its new height in two steps: its own layout's, and then ours.
  for (int step = 0; step < 2; ++step) QCoreApplication::sendPostedEvents(nullptr, QEvent::LayoutRequest);
  ensureWidgetVisible(field);
}

void AlgorithmForm::mark(const std::vector<std::pair<std::string, std::string>>& faults) {
  for (QWidget* field : fields()) {
    const auto fault = std::ranges::find(faults, field->objectName().toStdString(),
                                         &std::pair<std::string, std::string>::first);
    if (!field->property("own_tip").isValid()) field->setProperty("own_tip", field->toolTip());
    const bool wrong = fault != faults.end();
    field->setStyleSheet(wrong ? "QLineEdit, QComboBox, QAbstractSpinBox, QAbstractButton, QListWidget { "
                                 "background: #f9b9b3; color: #7a0c02; }"
                               : "");
    field->setToolTip(wrong ? "<p>" + QString::fromStdString(fault->second).toHtmlEscaped() + "</p>"
                            : field->property("own_tip").toString());
    if (wrong) unfold(field);
    if (wrong && fault == faults.begin()) reveal(field);
  }
}

}  // namespace isolith::ui

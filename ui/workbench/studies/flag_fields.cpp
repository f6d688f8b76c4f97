#include "studies/flag_fields.h"

#include <QDir>
#include <QLabel>

#include "base/path_list.h"
#include "project/field_labels.h"
#include "small_inputs.h"
#include "workspace.h"

namespace isolith::ui {
namespace {

/// Where the command's word is not the trade's.
QString choice_title(const std::string& word) {
  static const QMap<QString, QString> titles{{"auto", "Automatic"},
                                             {"spacing", "Hole spacing"},
                                             {"pass", "Search pass"},
                                             {"slope", "Slope of regression"},
                                             {"precision", "Precision of the metal"},
                                             {"contacts", "Place the contacts"},
                                             {"volume", "Narrow the volume"},
                                             {"metal", "Narrow the metal"},
                                             {"class", "Raise the class"}};
  const QString plain = QString::fromStdString(word);
  return titles.value(plain, plain.left(1).toUpper() + plain.mid(1));
}

}  // namespace

FlagFields::FlagFields(std::string command) : command_(std::move(command)), form_(tight_form(this)) {}

void FlagFields::add(const std::string& flag, const QString& unit, const QString& hint) {
  const Parameter& parameter = find_parameter(host::parameters_of_command(command_), flag);
  QWidget* field = nullptr;
  if (parameter.kind == Parameter::Kind::flag) {
    field = new QCheckBox(label_of(flag));
  } else if (parameter.kind == Parameter::Kind::choice) {
    auto* box = new QComboBox;
    for (const std::string& word : parameter.choices)
      box->addItem(choice_title(word), QString::fromStdString(word));
    field = box;
  } else if (parameter.kind == Parameter::Kind::path || is_path_list(parameter)) {
    field = new FileChooser;
    field->setProperty("mode", FileChooser::File);
    field->findChild<QLineEdit*>()->setPlaceholderText(hint);
  } else {
    field = number_edit({}, hint);
  }
  field->setObjectName(QString::fromStdString(flag));
  field->setToolTip("<p>" + in_window_words(parameter.about.help).toHtmlEscaped());
  form_->addRow(parameter.kind == Parameter::Kind::flag
                    ? " "
                    : label_of(flag) + (unit.isEmpty() ? "" : " (" + unit + ')'),
                field);
  if (auto* box = qobject_cast<QComboBox*>(field))
    connect(box, qOverload<int>(&QComboBox::activated), this, &FlagFields::edited);
  if (auto* line = qobject_cast<FileChooser*>(field) ? field->findChild<QLineEdit*>()
                                                     : qobject_cast<QLineEdit*>(field))
    connect(line, &QLineEdit::editingFinished, this, &FlagFields::edited);
  rows_.push_back({flag, unit, field});
}

void FlagFields::show_flags(const host::Flags& flags, const host::ModelRecord& record,
                            const ProjectView& project) {
  for (Row& row : rows_) {
    if (row.unit == length)
      qobject_cast<QLabel*>(form_->labelForField(row.field))->setText(project.in_lengths(label_of(row.flag)));
    row.stored = host::flag_value(flags, row.flag);
    row.shown = QString::fromStdString(record.source_of(row.stored));
    if (auto* box = qobject_cast<QCheckBox*>(row.field)) box->setChecked(row.shown == "1");
    if (auto* box = qobject_cast<QComboBox*>(row.field))
      box->setCurrentIndex(std::max(0, box->findData(row.shown)));
    if (auto* file = qobject_cast<FileChooser*>(row.field))
      file->set_field_text(row.shown = QDir::toNativeSeparators(row.shown));
    if (auto* line = qobject_cast<QLineEdit*>(row.field)) line->setText(row.shown);
  }
}

host::Flags FlagFields::flags() const {
  host::Flags found;
  for (const Row& row : rows_) {
    QString text;
    if (const auto* box = qobject_cast<QCheckBox*>(row.field)) text = box->isChecked() ? "1" : "";
    if (const auto* box = qobject_cast<QComboBox*>(row.field))
      text = box->currentIndex() > 0 ? box->currentData().toString() : "";
    if (const auto* file = qobject_cast<FileChooser*>(row.field)) text = file->field_text().trimmed();
    if (const auto* line = qobject_cast<QLineEdit*>(row.field)) text = line->text().trimmed();
    // A file is read again each time, and the model's own copy serves if it has moved.
    const bool has_moved = text == row.shown && !QFileInfo::exists(text);
    found.emplace_back(row.flag, has_moved ? row.stored : text.toStdString());
  }
  return found;
}

}  // namespace isolith::ui

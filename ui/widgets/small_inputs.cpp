#include "small_inputs.h"

#include <QFileDialog>
#include <QLabel>
#include <QToolButton>

namespace isolith::ui {

QLineEdit* number_edit(const QString& text, const QString& hint) {
  auto* edit = new QLineEdit(text);
  edit->setPlaceholderText(hint);
  edit->setToolTip(hint);
  edit->setMinimumWidth(44);
  edit->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
  return edit;
}

QComboBox* choice_box(const QStringList& choices) {
  auto* box = new QComboBox;
  box->addItems(choices);
  box->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
  box->setMinimumContentsLength(9);
  return box;
}

QFormLayout* tight_form(QWidget* owner) {
  auto* layout = new QFormLayout(owner);
  layout->setContentsMargins(0, 0, 0, 0);
  layout->setVerticalSpacing(3);
  layout->setFieldGrowthPolicy(QFormLayout::AllNonFixedFieldsGrow);
  return layout;
}

QWidget* side_by_side(std::initializer_list<QWidget*> widgets) {
  auto* row = new QWidget;
  auto* layout = new QHBoxLayout(row);
  layout->setContentsMargins(0, 0, 0, 0);
  layout->setSpacing(3);
  for (QWidget* each : widgets) layout->addWidget(each);
  return row;
}

void switch_part(QWidget* part, bool on) {
  part->setEnabled(on);
  part->setVisible(on);
  const auto* form =
      part->parentWidget() ? qobject_cast<QFormLayout*>(part->parentWidget()->layout()) : nullptr;
  if (QWidget* caption = form ? form->labelForField(part) : nullptr) caption->setVisible(on);
}

FileChooser::FileChooser(QWidget* parent) : QWidget(parent), name_(new QLineEdit) {
  auto* browse = new QToolButton;
  browse->setText("…");
  tight_form(this)->addRow(side_by_side({name_, browse}));
  connect(browse, &QToolButton::clicked, this, [this] {
    auto* dialog = new QFileDialog(this, "Choose a file", name_->text());
    dialog->setAttribute(Qt::WA_DeleteOnClose);
    dialog->setFileMode(mode_ == Directory ? QFileDialog::Directory
                        : mode_ == File    ? QFileDialog::ExistingFile
                                           : QFileDialog::AnyFile);
    connect(dialog, &QFileDialog::fileSelected, name_, &QLineEdit::setText);
    dialog->open();
  });
}

EllipsoidInput::EllipsoidInput(QWidget* parent) : QWidget(parent) {
  constexpr std::array hints{"major", "semi-major", "minor", "azimuth", "dip", "rake"};
  for (std::size_t i = 0; i < 6; ++i) numbers_[i] = number_edit({}, hints[i]);
  QFormLayout* layout = tight_form(this);
  layout->addRow("Ranges", side_by_side({numbers_[0], numbers_[1], numbers_[2]}));
  layout->addRow("Angles", side_by_side({numbers_[3], numbers_[4], numbers_[5]}));
}

QString EllipsoidInput::field_text() const {
  if (std::ranges::all_of(numbers_, [](const QLineEdit* each) { return each->text().isEmpty(); })) return {};
  QString text, range = "0";
  for (std::size_t i = 0; i < 6; ++i) {
    // A range that is left empty is the one before it, and an angle is 0.
    const QString typed = numbers_[i]->text().trimmed();
    if (i < 3 && !typed.isEmpty()) range = typed;
    text += (i == 0 ? "" : i == 3 ? "\n" : " ") + (i < 3 ? range : typed.isEmpty() ? "0" : typed);
  }
  return text;
}

void EllipsoidInput::set_field_text(const QString& text) {
  const QStringList parts = text.simplified().split(' ');
  for (int i = 0; i < 6; ++i) numbers_[i]->setText(parts.value(i));
}

TrendComponents::TrendComponents(QWidget* parent) : QWidget(parent) {
  auto* layout = new QGridLayout(this);
  layout->setContentsMargins(0, 0, 0, 0);
  for (const char* term : {"X", "Y", "Z", "X²", "Y²", "Z²", "XY", "XZ", "YZ"}) {
    const int place = static_cast<int>(terms_.size());
    layout->addWidget(terms_.emplace_back(new QCheckBox(term)), place / 3, place % 3);
  }
}

QString TrendComponents::field_text() const {
  QString text;
  for (const QCheckBox* term : terms_) text += term->isChecked() ? "1 " : "0 ";
  return text;
}

void TrendComponents::set_field_text(const QString& text) {
  const QStringList flags = text.simplified().split(' ');
  for (int i = 0; i < std::ssize(terms_); ++i) terms_[i]->setChecked(flags.value(i).toInt() != 0);
}

}  // namespace isolith::ui

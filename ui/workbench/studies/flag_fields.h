#pragma once

#include <QFormLayout>
#include <QWidget>

#include "project/project_view.h"

namespace isolith::ui {

/// Fields for some flags of a subcommand. Each is a box, a choice, a file or a text, as its parameter is, and
/// has that one's help as its tip.
class FlagFields : public QWidget {
  Q_OBJECT
 public:
  /// Stands for the project's unit of length.
  static constexpr const char* length = "length";

  explicit FlagFields(std::string command);

  /// The `hint` is shown while a text is empty.
  void add(const std::string& flag, const QString& unit = {}, const QString& hint = {});
  /// A row that stands for no flag.
  void add_row(const QString& label, QWidget* field) { form_->addRow(label, field); }

  /// Files are shown as those that the `record` copied them from.
  void show_flags(const host::Flags& flags, const host::ModelRecord& record, const ProjectView& project);
  /// One for every field, with no value if that is empty, off or automatic.
  [[nodiscard]] host::Flags flags() const;

 Q_SIGNALS:
  void edited();

 private:
  struct Row {
    std::string flag;
    QString unit;
    QWidget* field;
    std::string stored{};  ///< the model's own name for the file that is shown
    QString shown{};
  };

  std::string command_;
  QFormLayout* form_;
  std::vector<Row> rows_;
};

}  // namespace isolith::ui

#pragma once

#include <QListWidget>

#include "project/session.h"
#include "scene/scene.h"
#include "studies/flag_fields.h"
#include "studies/report_view.h"
#include "views/page.h"

namespace isolith::ui {

/// A study of the scene's model as steps. Each has its own choices, above its part of the study's report.
class StudyPage : public Page {
  Q_OBJECT
 public:
  [[nodiscard]] QWidget* picture() override { return report_; }

 protected:
  /// `command` is the subcommand, and `action` the text of the button that runs it.
  StudyPage(Session& session, Scene& scene, std::string command, const QString& action);

  /// `parts` are those of the report, as ReportView takes them. Gives the step's fields, beside which a
  /// `table` of choices, or further fields, may stand.
  FlagFields* add_step(const QString& title, const QString& purpose, const QStringList& parts,
                       QWidget* table = nullptr);
  /// Of all the steps' fields that are filled in.
  [[nodiscard]] host::Flags typed_flags() const;
  void say(const QString& text, bool failed = false);

  /// The model, its tables or its last study are other ones. `last` are that study's flags, if there was one.
  virtual void load(const ModelView& model, const host::Flags& last) = 0;
  /// Throws InputError.
  [[nodiscard]] virtual QStringList commands(const ModelView& model) const = 0;
  /// Shows the new results in the views.
  virtual void show_results(const ModelView& model) = 0;

  Session& session_;
  Scene& scene_;
  host::Flags first_flags_;  ///< in the fields until there is a study

 private:
  void show_flags(const host::Flags& flags);
  /// What is typed is kept in the project until a run takes it.
  void keep_typed();
  void follow();
  void run();
  void open_report();
  void showEvent(QShowEvent* /*event*/) override { follow(); }

  std::string command_;
  QString action_;
  std::vector<QStringList> steps_;  ///< the parts of the report that each shows
  QListWidget* list_;
  QWidget* choices_;  ///< holds each step's, of which one is shown
  ReportView* report_;
  QLabel* status_;
  QAbstractButton *run_, *open_, *next_;
  std::tuple<QString, std::string, host::StoredFile::Shared> loaded_;
  host::Flags shown_;  ///< as the fields were last filled in, or kept
  std::string kept_;   ///< the text of the stored file of those
  bool running_ = false;
  bool keeps_status_ = false;  ///< what say() has said
};

}  // namespace isolith::ui

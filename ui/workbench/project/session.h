#pragma once

#include <QPointer>
#include <QSet>
#include <QThread>
#include <QTimer>
#include <atomic>

#include "host/host.h"
#include "host/python_loader.h"
#include "project/project_view.h"

namespace isolith::ui {

/// How a job ended.
struct Outcome {
  bool done = false;
  QString error{};  ///< empty if it was done or cancelled
  host::CommandError::Fields fields{};
};

/// The host, on a thread of its own. Jobs run there one after another, and report on the window's thread.
class Session : public QObject {
  Q_OBJECT
 public:
  enum class Effect {
    undoable,  ///< all its commands are done, or none
    lasting,   ///< it may change values in place, so what came before it cannot be undone
    none,      ///< it only writes files
    follows,   ///< it brings a model's fit or blocks up to date, and is undone with the edit before it
    saves,
    replaces,  ///< the whole project
  };
  enum class Tone { note, warning, error };
  Q_ENUM(Tone)
  using Then = std::function<void(const Outcome&)>;

  Session();
  ~Session() override;

  /// Runs commands, and logs them if they succeed. `then` is called after the project has been looked at
  /// anew, if its `owner` is still there.
  void run(const QString& title, const QStringList& commands, Effect effect = Effect::undoable,
           QObject* owner = nullptr, const Then& then = {});
  /// The same, where making the commands may throw an InputError, which is then said.
  void run(const QString& title, const std::function<QStringList()>& commands,
           Effect effect = Effect::undoable, QObject* owner = nullptr, const Then& then = {});
  /// An undoable change whose commands are made on the host's thread, when all earlier jobs are done. It does
  /// not wait for a model's blocks, which are made again afterwards.
  void edit(const QString& title, const std::function<QStringList()>& commands, QObject* owner = nullptr,
            const Then& then = {});
  /// Work that changes nothing in the project. `then` takes its result, unless it fails or is cancelled.
  template <class Work, class Take>
  void compute(const QString& title, QObject* owner, Work work, Take then, const Then& otherwise = {}) {
    auto result = std::make_shared<std::optional<std::invoke_result_t<Work, Progress&>>>();
    post(
        title, [work, result](Progress& progress) { result->emplace(work(progress)); }, owner,
        [=](const Outcome& outcome) {
          if (*result) return then(**result);
          if (otherwise) otherwise(outcome);
        });
  }
  /// For work of compute(). Throws InputError if there is no Python.
  [[nodiscard]] const host::PythonConsole& python();

  void undo();
  void redo();
  /// Makes the blocks of any model that lacks them, even if that has failed or was cancelled.
  void bring_up_to_date();
  /// Stops the running job, and those that wait.
  void cancel();

  [[nodiscard]] const SharedProject& project() const { return project_; }
  [[nodiscard]] const Catalogue& catalogue() const { return catalogue_; }
  [[nodiscard]] bool busy() const { return finished_ < posted_ || pause_.isActive(); }
  /// Whether no job is running or waiting that the user has asked for.
  [[nodiscard]] bool at_rest() const {
    return finished_ == posted_ || (following_ == posted_ && finished_ + 1 == posted_);
  }
  /// Whether a job that may change the project is running or waiting.
  [[nodiscard]] bool changing() const { return changing_ > 0; }
  [[nodiscard]] bool modified() const { return modified_; }
  /// The title of the job that undo() would take back; empty if there is none.
  [[nodiscard]] QString last_undoable() const { return undoable_.empty() ? QString() : undoable_.back(); }
  [[nodiscard]] QString next_redoable() const { return redoable_.empty() ? QString() : redoable_.back(); }

 Q_SIGNALS:
  /// `before` is the project as it was.
  void project_changed(const isolith::ui::SharedProject& before);
  void state_changed();
  void progressed(const QString& stage, double done);
  void said(isolith::ui::Session::Tone tone, const QString& text);
  void logged(const QString& command);
  void printed(const QString& text);

 private:
  void post(const QString& title, const std::function<void(Progress&)>& work, QObject* owner,
            const Then& then);
  void post_commands(const QString& title, const std::function<QStringList()>& commands, Effect effect,
                     QObject* owner, const Then& then);
  void go_through_history(const char* command, QStringList& from, QStringList& to);
  /// The first command that a model needs, if any has not been tried.
  [[nodiscard]] std::optional<std::pair<QString, QString>> next_step() const;
  void catch_up();
  void stop_jobs();
  void give_way();
  void execute(const QStringList& commands, Effect effect);
  void settle(const QString& title, const QStringList& commands, Effect effect);
  void publish_project();
  [[nodiscard]] Progress::Listener listener();

  QThread thread_;
  QObject* worker_;
  std::unique_ptr<Progress> progress_;
  std::unique_ptr<host::Host> host_;
  std::atomic<const host::PythonConsole*> python_ = nullptr;
  std::atomic<bool> in_python_ = false;
  std::atomic<int> running_ = 0, cancelled_up_to_ = 0;

  SharedProject project_ = std::make_shared<ProjectView>();
  Catalogue catalogue_;
  QStringList undoable_, redoable_;
  QTimer pause_;            ///< before the blocks are made, so that the section is drawn first
  QSet<QString> given_up_;  ///< steps that have failed or that the user has cancelled
  int following_ = 0, building_ = 0, superseded_ = 0;  ///< the numbers of jobs
  int posted_ = 0, finished_ = 0, changing_ = 0, editing_ = 0;
  bool modified_ = false;
};

}  // namespace isolith::ui

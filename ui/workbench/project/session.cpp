#include "project/session.h"

#include <QElapsedTimer>
#include <QScopeGuard>

#include "fitted_model.h"
#include "model_commands.h"
#include "project/commands.h"
#include "project/field_labels.h"

namespace isolith::ui {
namespace {

Outcome outcome_of(const std::function<void()>& work) {
  try {
    work();
    return {true};
  } catch (const Cancelled&) {
    return {};
  } catch (const host::CommandError& error) {
    return {false, in_window_words(error.what()), error.fields()};
  } catch (const std::bad_alloc&) {
    return {false, "Out of memory. Use fewer or larger blocks."};
  } catch (const std::exception& error) {
    return {false, in_window_words(error.what())};
  }
}

}  // namespace

Session::Session() : worker_(new QObject) {
  qRegisterMetaType<Tone>();
  pause_.setSingleShot(true);
  connect(&pause_, &QTimer::timeout, this, &Session::catch_up);
  thread_.setStackSize(64U << 20U);
  worker_->moveToThread(&thread_);
  thread_.start();
  QMetaObject::invokeMethod(worker_, [this] { progress_ = std::make_unique<Progress>(listener()); });
  const auto start = [this](Progress& progress) {
    host::add_model_commands();
    host_ = std::make_unique<host::Host>(progress);
    publish_project();
  };
  post("Loading the plugins", start, nullptr, {});
}

Session::~Session() {
  stop_jobs();
  const auto stop = [this] {
    if (const auto* console = python_.load()) console->print_to([](const std::string&) {});
    host_.reset();
    thread_.quit();
  };
  QMetaObject::invokeMethod(worker_, stop);
  thread_.wait();
  delete worker_;
}

Progress::Listener Session::listener() {
  return {
      .on_advance =
          [this, since = QElapsedTimer()](const std::string& stage, double done) mutable {
            if (!since.isValid() || since.elapsed() > 80) {
              since.start();
              if (done > 0 || stage.find(' ') != std::string::npos)
                Q_EMIT progressed(QString::fromStdString(stage), done);
            }
            return running_ > cancelled_up_to_;
          },
      .on_note =
          [this](const std::string& text) {
            if (const QString words = in_window_words(text); !words.isEmpty()) Q_EMIT said(Tone::note, words);
          },
      .on_warning = [this](const std::string& text) { Q_EMIT said(Tone::warning, in_window_words(text)); }};
}

void Session::post(const QString& title, const std::function<void(Progress&)>& work, QObject* owner,
                   const Then& then) {
  const int number = ++posted_;
  const auto report = [=, this, alive = QPointer(owner ? owner : this)](const Outcome& outcome) {
    ++finished_;
    if (!outcome.done && number != superseded_)
      Q_EMIT said(outcome.error.isEmpty() ? Tone::note : Tone::error,
                  outcome.error.isEmpty() ? title + ": cancelled." : outcome.error);
    if (alive && then) then(outcome);
    if (const auto step = finished_ == posted_ ? next_step() : std::nullopt)
      pause_.start(step->first.startsWith("Fit") ? 0 : 500);
    Q_EMIT state_changed();
  };
  QMetaObject::invokeMethod(worker_, [=, this] {
    running_ = number;
    progress_->reset();
    Q_EMIT progressed(title, 0);
    const Outcome outcome = outcome_of([&] {
      if (host_) progress_->start(title.toStdString(), 0);
      work(*progress_);
    });
    QMetaObject::invokeMethod(this, [=] { report(outcome); });
  });
  Q_EMIT state_changed();
}

void Session::publish_project() {
  QMetaObject::invokeMethod(this, [this, view = view_project()] {
    const SharedProject before = std::exchange(project_, view);
    catalogue_.set(view->names());
    Q_EMIT project_changed(before);
  });
}

void Session::execute(const QStringList& commands, Effect effect) {
  const auto look = qScopeGuard([&] {
    in_python_ = false;
    if (effect != Effect::none && effect != Effect::saves) publish_project();
  });
  if (effect == Effect::undoable) host_->checkpoint();
  try {
    for (const QString& command : commands) {
      in_python_ = (command.startsWith("RunPython") || command.startsWith("RunScript")) && python().run;
      host_->execute(command.toStdString());
    }
  } catch (...) {
    if (effect == Effect::undoable) host_->roll_back();
    throw;
  }
}

void Session::settle(const QString& title, const QStringList& commands, Effect effect) {
  if (effect == Effect::undoable) {
    Q_EMIT logged("Checkpoint");
    undoable_ << title;
    // A job that fails takes a checkpoint too, and may so push out the oldest.
    if (undoable_.size() == static_cast<int>(host::Host::max_checkpoints)) undoable_.pop_front();
  }
  for (const QString& command : commands) Q_EMIT logged(command);
  if (effect == Effect::replaces) undoable_.clear(), redoable_.clear(), given_up_.clear();
  if (effect != Effect::none && effect != Effect::follows)
    modified_ = effect == Effect::undoable || effect == Effect::lasting;
}

void Session::post_commands(const QString& title, const std::function<QStringList()>& commands, Effect effect,
                            QObject* owner, const Then& then) {
  const int changes = effect == Effect::undoable || effect == Effect::lasting ? 1 : 0;
  changing_ += changes;
  if (changes > 0) redoable_.clear();
  const auto lines = std::make_shared<QStringList>();
  post(
      title, [=, this](Progress&) { execute(*lines = commands(), effect); }, this,
      [=, this, alive = QPointer(owner ? owner : this)](const Outcome& outcome) {
        changing_ -= changes;
        if (changes > 0) redoable_.clear();
        if (outcome.done) settle(title, *lines, effect);
        // Even a script that fails may have changed the project.
        if (effect == Effect::lasting) undoable_.clear(), modified_ = true;
        if (alive && then) then(outcome);
      });
}

void Session::run(const QString& title, const QStringList& commands, Effect effect, QObject* owner,
                  const Then& then) {
  // What reads or saves the blocks must have those of the last edit.
  if (pause_.isActive() && effect != Effect::replaces) catch_up();
  const bool follows_edit = editing_ > 0 && effect != Effect::replaces;
  for (std::size_t k = 0; follows_edit && k < project_->models.size(); ++k) {
    const auto build = [name = project_->models[k].name] {
      const host::StoredFiles files = host::stored_files();
      if (std::ranges::count(host::model_names(files), name.toStdString()) == 0) return QStringList();
      const host::ModelRecord record = host::model_record(name.toStdString(), files);
      return record.built == record.signature(files) ? QStringList()
                                                     : QStringList{command_line("BuildModel", {name})};
    };
    post_commands("Making the blocks and solids", build, Effect::follows, this, {});
  }
  post_commands(
      title, [commands] { return commands; }, effect, owner, then);
}

void Session::edit(const QString& title, const std::function<QStringList()>& commands, QObject* owner,
                   const Then& then) {
  give_way();
  ++editing_;
  post_commands(title, commands, Effect::undoable, this,
                [=, this, alive = QPointer(owner ? owner : this)](const Outcome& outcome) {
                  --editing_;
                  if (alive && then) then(outcome);
                });
}

std::optional<std::pair<QString, QString>> Session::next_step() const {
  for (const ModelView& model : project_->models) {
    const bool is_fitted = model.fit && model.fit->signature == model.signature;
    if (is_fitted && model.record.built == model.signature) continue;
    const QString command = command_line(is_fitted ? "BuildModel" : "FitModel", {model.name});
    const QString step = command + QString::fromStdString(model.signature);
    if (!given_up_.contains(step)) return std::pair{command, step};
  }
  return std::nullopt;
}

void Session::catch_up() {
  pause_.stop();
  const auto next = finished_ == posted_ ? next_step() : std::nullopt;
  if (!next) return Q_EMIT state_changed();
  const bool builds = next->first.startsWith("Build");
  following_ = posted_ + 1;
  if (builds) building_ = following_;
  post_commands(
      builds ? "Making the blocks and solids" : "Fitting the model",
      [command = next->first] { return QStringList{command}; }, Effect::follows, this,
      [this, step = next->second, number = following_](const Outcome& outcome) {
        if (!outcome.done && number != superseded_) given_up_ << step;
      });
}

void Session::give_way() {
  pause_.stop();
  if (finished_ + 1 == building_) cancelled_up_to_ = std::max<int>(cancelled_up_to_, superseded_ = building_);
}

void Session::bring_up_to_date() {
  given_up_.clear();
  catch_up();
}

void Session::run(const QString& title, const std::function<QStringList()>& commands, Effect effect,
                  QObject* owner, const Then& then) {
  QStringList lines;
  const Outcome made = outcome_of([&] { lines = commands(); });
  if (made.done) return run(title, lines, effect, owner, then);
  Q_EMIT said(Tone::error, made.error);
  if (then) then(made);
}

void Session::go_through_history(const char* command, QStringList& from, QStringList& to) {
  if (!at_rest() || from.empty()) return;
  give_way();
  const auto go = [=, this](Progress&) { execute({command}, Effect::lasting); };
  post(command, go, this, [=, this, &from, &to](const Outcome& outcome) {
    if (!outcome.done) return;
    settle({}, {command}, Effect::lasting);
    to << from.takeLast();
    Q_EMIT said(Tone::note, QString(command) + "ne: " + to.back() + '.');
  });
}

void Session::undo() { go_through_history("Undo", undoable_, redoable_); }

void Session::redo() { go_through_history("Redo", redoable_, undoable_); }

void Session::cancel() {
  stop_jobs();
  if (const auto next = pause_.isActive() ? next_step() : std::nullopt) given_up_ << next->second;
}

void Session::stop_jobs() {
  cancelled_up_to_ = posted_;
  if (const auto* console = python_.load(); console && in_python_) console->interrupt();
}

const host::PythonConsole& Session::python() {
  if (const auto* started = python_.load()) return *started;
  const host::PythonConsole& console = host::python_console();
  console.print_to([this](const std::string& text) { Q_EMIT printed(QString::fromStdString(text)); });
  return *(python_ = &console);
}

}  // namespace isolith::ui

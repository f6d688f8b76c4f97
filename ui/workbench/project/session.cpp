#include "project/session.h"

#include <QElapsedTimer>
#include <QScopeGuard>

namespace isolith::ui {
namespace {

Outcome outcome_of(const std::function<void()>& work) {
  try {
    work();
    return {true};
  } catch (const Cancelled&) {
    return {};
  } catch (const host::CommandError& error) {
    return {false, error.what(), error.fields()};
  } catch (const std::bad_alloc&) {
    return {false, "Out of memory. Use fewer or larger blocks."};
  } catch (const std::exception& error) {
    return {false, error.what()};
  }
}

}  // namespace

Session::Session() : worker_(new QObject) {
  qRegisterMetaType<Tone>();
  thread_.setStackSize(64U << 20U);
  worker_->moveToThread(&thread_);
  thread_.start();
  QMetaObject::invokeMethod(worker_, [this] { progress_ = std::make_unique<Progress>(listener()); });
  const auto start = [this](Progress& progress) {
    host_ = std::make_unique<host::Host>(progress);
    publish_project();
  };
  post("Loading the plugins", start, nullptr, {});
}

Session::~Session() {
  cancel();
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
      .on_note = [this](const std::string& text) { Q_EMIT said(Tone::note, QString::fromStdString(text)); },
      .on_warning =
          [this](const std::string& text) { Q_EMIT said(Tone::warning, QString::fromStdString(text)); }};
}

void Session::post(const QString& title, const std::function<void(Progress&)>& work, QObject* owner,
                   const Then& then) {
  const int number = ++posted_;
  const auto report = [=, this, alive = QPointer(owner ? owner : this)](const Outcome& outcome) {
    ++finished_;
    if (!outcome.done)
      Q_EMIT said(outcome.error.isEmpty() ? Tone::note : Tone::error,
                  outcome.error.isEmpty() ? title + ": cancelled." : outcome.error);
    if (alive && then) then(outcome);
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
    if (effect == Effect::undoable) host_->undo();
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
  if (effect == Effect::replaces) undoable_.clear();
  if (effect != Effect::none) modified_ = effect == Effect::undoable || effect == Effect::lasting;
}

void Session::run(const QString& title, const QStringList& commands, Effect effect, QObject* owner,
                  const Then& then) {
  const int changes = effect == Effect::undoable || effect == Effect::lasting ? 1 : 0;
  changing_ += changes;
  post(
      title, [=, this](Progress&) { execute(commands, effect); }, this,
      [=, this, alive = QPointer(owner ? owner : this)](const Outcome& outcome) {
        changing_ -= changes;
        if (outcome.done) settle(title, commands, effect);
        // Even a script that fails may have changed the project.
        if (effect == Effect::lasting) undoable_.clear(), modified_ = true;
        if (alive && then) then(outcome);
      });
}

void Session::run(const QString& title, const std::function<QStringList()>& commands, Effect effect,
                  QObject* owner, const Then& then) {
  QStringList lines;
  const Outcome made = outcome_of([&] { lines = commands(); });
  if (made.done) return run(title, lines, effect, owner, then);
  Q_EMIT said(Tone::error, made.error);
  if (then) then(made);
}

void Session::undo() {
  if (busy() || undoable_.empty()) return;
  const auto back = [this](Progress&) { execute({"Undo"}, Effect::lasting); };
  post("Undo", back, this, [this](const Outcome& outcome) {
    if (!outcome.done) return;
    settle({}, {"Undo"}, Effect::lasting);
    Q_EMIT said(Tone::note, "Undone: " + undoable_.takeLast() + '.');
  });
}

void Session::cancel() {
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

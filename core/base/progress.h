#pragma once

#include <atomic>
#include <cstddef>
#include <functional>
#include <string>
#include <thread>
#include <vector>

namespace isolith {

class PieceKeeper;

/// What long work tells whoever started it: how far it is, what it chose and what it doubts.
/// The callbacks run only on the thread that made this object, as a host's GUI requires.
class Progress {
 public:
  struct Listener {
    /// Takes the stage's name and the share that is done. Returning false cancels the run.
    std::function<bool(const std::string& stage, double done)> on_advance;
    std::function<void(const std::string&)> on_note;
    std::function<void(const std::string&)> on_warning;
    /// Where finished pieces of the work are kept, if anywhere. See base/pieces.h.
    PieceKeeper* keeper = nullptr;
  };

  Progress() = default;
  explicit Progress(Listener listener) : listener_(std::move(listener)) {}

  /// Begins a stage of `steps` steps. Not for worker threads. Throws Cancelled.
  void start(std::string stage, std::size_t steps);
  /// Counts steps as done, from any thread. Throws Cancelled.
  void advance(std::size_t steps = 1);
  /// Makes the next start() or advance() throw. Safe in a signal handler.
  void cancel() noexcept { cancelled_ = true; }
  /// For the next run of a session: forgets a cancel, the notes and the warnings.
  void reset();
  [[nodiscard]] PieceKeeper* keeper() const { return listener_.keeper; }

  /// Records a choice made for the user, once however often it is said. Not for worker threads.
  void note(const std::string& text);
  /// Records something that may make the result wrong, likewise.
  void warn(const std::string& text);
  [[nodiscard]] const std::vector<std::string>& notes() const { return notes_; }
  [[nodiscard]] const std::vector<std::string>& warnings() const { return warnings_; }

 private:
  Listener listener_;
  std::thread::id owner_ = std::this_thread::get_id();
  std::string stage_;
  std::size_t steps_ = 0;
  std::atomic<std::size_t> done_ = 0;
  std::atomic<bool> cancelled_ = false;
  std::vector<std::string> notes_;
  std::vector<std::string> warnings_;
};

}  // namespace isolith

#include "bridge/host_progress.h"

#include <algorithm>
#include <chrono>
#include <optional>

#include "bridge/host_api.h"

namespace isolith::plugin {
namespace {

/// Turns shares of a stage into a notifier's steps.
class StageNotifier {
 public:
  bool advance(const std::string& stage, double done) {
    if (!notifier_ || stage != stage_ || done < done_) {
      notifier_ = SmartPtr<Progress_notifier>();
      notifier_ = utils::create_notifier(stage, steps, 1);
      stage_ = stage;
      sent_ = 0;
    }
    done_ = done;
    // Only a step can learn of a cancel, so a slow stage takes one ahead of time now and then.
    const bool overdue = sent_ == 0 || Clock::now() - last_step_ > std::chrono::milliseconds(500);
    const int due = std::max(static_cast<int>(done * steps), overdue ? std::min(sent_ + 1, steps) : 0);
    for (; sent_ < due; ++sent_) {
      last_step_ = Clock::now();
      if (!notifier_->notify()) return false;
    }
    // With every step spent, the rest of the stage gets a notifier of its own.
    if (sent_ == steps && done < 1) notifier_ = SmartPtr<Progress_notifier>();
    return true;
  }

 private:
  using Clock = std::chrono::steady_clock;
  static constexpr int steps = 200;

  SmartPtr<Progress_notifier> notifier_;
  std::string stage_;
  double done_ = 0;
  int sent_ = 0;
  Clock::time_point last_step_;
};

void show_warnings(const Progress& progress, const Form& form) {
  std::string text;
  for (const auto& warning : progress.warnings()) text += "Warning: " + form.reworded(warning) + '\n';
  if (text.empty()) return;
  GsTLlog << text << gstlIO::end;
  GsTLcerr << text << gstlIO::end;
}

}  // namespace

void with_host_progress(const Form& form, const std::function<void(Progress&)>& work) {
  std::optional<StageNotifier> notifier(std::in_place);
  Progress progress(
      {.on_advance = [&](const std::string& stage, double done) { return notifier->advance(stage, done); },
       .on_note =
           [&](const std::string& said) {
             const std::string note = form.reworded(said);
             GsTLcout << note << gstlIO::end;
             GsTLlog << note + '\n' << gstlIO::end;
           }});
  std::exception_ptr failure;
  try {
    work(progress);
  } catch (...) {
    failure = std::current_exception();
  }
  notifier.reset();
  show_warnings(progress, form);
  if (failure) std::rethrow_exception(failure);
}

}  // namespace isolith::plugin

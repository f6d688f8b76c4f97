#include "base/progress.h"

#include <algorithm>

#include "base/error.h"

namespace isolith {
namespace {

void record(std::vector<std::string>& list, const std::string& text,
            const std::function<void(const std::string&)>& callback) {
  if (std::ranges::find(list, text) != list.end()) return;
  list.push_back(text);
  if (callback) callback(text);
}

}  // namespace

void Progress::start(std::string stage, std::size_t steps) {
  stage_ = std::move(stage);
  steps_ = steps;
  done_ = 0;
  advance(0);
}

void Progress::advance(std::size_t steps) {
  const std::size_t done = done_ += steps;
  if (listener_.on_advance && std::this_thread::get_id() == owner_) {
    const double share = steps_ == 0 ? 0 : std::min(1.0, static_cast<double>(done) / steps_);
    if (!listener_.on_advance(stage_, share)) cancel();
  }
  if (cancelled_) throw Cancelled();
}

void Progress::reset() {
  cancelled_ = false;
  notes_.clear();
  warnings_.clear();
}

void Progress::note(const std::string& text) { record(notes_, text, listener_.on_note); }

void Progress::warn(const std::string& text) { record(warnings_, text, listener_.on_warning); }

}  // namespace isolith

#include "interpolation/kriging/unreached.h"

#include <fmt/core.h>

#include "interpolation/algebra/field_function.h"

namespace isolith {
namespace {

constexpr std::string_view unreached_words =
    "blocks or points have too few samples within the search, and are left as no-data. A larger --radius "
    "reaches "
    "more.";

}  // namespace

std::size_t count_unreached(const FieldTable& estimates) {
  std::size_t count = 0;
  for (std::size_t row = 0; row < estimates.rows(); ++row) count += std::isnan(estimates(row, 0)) ? 1 : 0;
  return count;
}

void warn_of_unreached(std::size_t unreached, std::size_t targets, Progress& progress) {
  if (unreached > 0) progress.warn(fmt::format("{} of {} {}", unreached, targets, unreached_words));
}

Progress::Listener about_a_part(Progress& whole) {
  Progress::Listener listener = cancel_only(whole);
  listener.on_note = [&whole](const std::string& text) { whole.note(text); };
  listener.on_warning = [&whole](const std::string& text) {
    if (!text.ends_with(unreached_words)) whole.warn(text);
  };
  return listener;
}

}  // namespace isolith

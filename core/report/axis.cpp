#include "report/axis.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "base/text.h"
#include "report/lettering.h"

namespace isolith {
namespace {

double widest_label(const std::vector<Tick>& ticks) {
  double widest = 0;
  for (const auto& tick : ticks) widest = std::max(widest, text_width(tick.label));
  return widest;
}

void draw_bottom_axis(Canvas& canvas, const Rect& area, const Scale& scale, const std::string& title,
                      bool rules, const std::vector<Tick>& given) {
  const double gap = std::max(60.0, widest_label(round_ticks(scale, area.width() / 60.0)) + 24);
  for (const auto& tick :
       given.empty() ? round_ticks(scale, std::clamp(area.width() / gap, 1.5, 11.0)) : given) {
    const int x = std::clamp(static_cast<int>(std::lround(scale.x_in(area, tick.value))) - 1, area.left - 1,
                             area.right);
    if (rules) canvas.fill({x, area.top, x + 1, area.bottom}, colours::rule);
    canvas.fill({x, area.bottom, x + 1, area.bottom + 6}, colours::ink);
    draw_text(canvas, {x + 0.5, area.bottom + 17.0}, tick.label, {.align = Align::middle});
  }
  draw_text(canvas, {(area.left + area.right) / 2.0, area.bottom + 41.0}, title,
            {.colour = colours::faint_ink, .align = Align::middle, .room = area.width() + 100.0});
}

}  // namespace

std::vector<Tick> round_ticks(const Scale& scale, double maximum) {
  const double step = round_step((scale.high - scale.low) / maximum);
  const double largest = std::max(std::abs(scale.low), std::abs(scale.high));
  if (!std::isnormal(step) || !(largest / step < 1e14)) return {};
  const auto power = [](double value) { return static_cast<int>(std::floor(std::log10(value) + 1e-9)); };
  const bool in_full = largest < 1e9 && largest >= 1e-4;
  const int decimals = std::max(0, (in_full ? 0 : power(largest)) - power(step));
  std::vector<Tick> ticks;
  const auto last = static_cast<std::int64_t>(std::floor(scale.high / step + 1e-6));
  for (auto k = static_cast<std::int64_t>(std::ceil(scale.low / step - 1e-6)); k <= last; ++k) {
    const double size = std::abs(static_cast<double>(k)) * step;
    const std::string digits =
        in_full ? fmt::format("{:.{}f}", size, decimals) : fmt::format("{:.{}e}", size, decimals);
    ticks.push_back({static_cast<double>(k) * step, k == 0 ? "0" : k < 0 ? "−" + digits : digits});
  }
  return ticks;
}

void draw_axis(Canvas& canvas, const Rect& area, Side side, const Scale& scale, const std::string& title,
               bool rules, const std::vector<Tick>& given) {
  if (side == Side::bottom) return draw_bottom_axis(canvas, area, scale, title, rules, given);
  const bool left = side == Side::left;
  const auto out = [&](double by) { return left ? area.left - by : area.right + by; };
  const auto ticks = given.empty() ? round_ticks(scale, std::clamp(area.height() / 36.0, 2.5, 11.0)) : given;
  for (const auto& tick : ticks) {
    const int y =
        std::clamp(static_cast<int>(std::lround(scale.y_in(area, tick.value))), area.top - 1, area.bottom);
    if (rules) canvas.fill({area.left, y, area.right, y + 1}, colours::rule);
    const int x = left ? area.left - 6 : area.right;
    canvas.fill({x, y, x + 6, y + 1}, colours::ink);
    draw_text(canvas, {out(10), y + 0.5}, tick.label, {.align = left ? Align::end : Align::start});
  }
  draw_text(
      canvas, {out(std::min(widest_label(ticks) + 28, axis_breadth - 10.0)), (area.top + area.bottom) / 2.0},
      title,
      {.colour = colours::faint_ink, .align = Align::middle, .upward = true, .room = area.height() + 90.0});
}

}  // namespace isolith

#include "workflows/plurigaussian/rule_picture.h"

#include <fmt/core.h>

#include <algorithm>
#include <bit>
#include <cmath>

#include "report/legend.h"
#include "report/lettering.h"

namespace isolith {
namespace {

constexpr int rule_side = 520, rule_margin = 24, tag_room = 20, remark_height = 22;

/// Draws the cuts one inside another.
struct RulePainter {
  const PlurigaussianModel& model;
  Canvas& canvas;
  std::vector<double> limits = model.rule.limits(model.proportions);

  void draw_rock(int rock, const Rect& area) const {
    const Colour colour = category_colour(rock);
    canvas.fill(area, colour);
    const bool upward = area.width() < area.height() && area.width() < 120;
    if (std::min(area.width(), area.height()) < 16) return;
    const bool dark = 3 * colour.red + 6 * colour.green + colour.blue < 1400;
    draw_text(
        canvas, {(area.left + area.right) / 2.0, (area.top + area.bottom) / 2.0},
        fmt::format("{} ({:.3g}%)", model.rule.rocks()[rock], std::round(1e3 * model.proportions[rock]) / 10),
        {.colour = dark ? colours::paper : colours::ink,
         .align = Align::middle,
         .upward = upward,
         .room = (upward ? area.height() : area.width()) - 6.0});
  }

  void draw_slice(RockSet rocks, const Rect& area, bool across) const {
    if (std::has_single_bit(rocks)) return draw_rock(std::countr_zero(rocks), area);
    const std::size_t cut = model.rule.cut_of(rocks);
    const auto own = model.rule.limits_of(cut, limits);
    const auto at = [&](std::size_t s) {
      const double share = own.back() > own.front() ? (own[s] - own.front()) / (own.back() - own.front()) : 0;
      return across ? area.left + static_cast<int>(std::lround(share * area.width()))
                    : area.bottom - static_cast<int>(std::lround(share * area.height()));
    };
    for (std::size_t s = 0; s + 1 < own.size(); ++s) {
      const Rect part = across ? Rect{at(s), area.top, at(s + 1), area.bottom}
                               : Rect{area.left, at(s + 1), area.right, at(s)};
      draw_slice(model.rule.cuts()[cut].slices[s], part, !across);
    }
    for (std::size_t s = 1; s + 1 < own.size(); ++s) draw_threshold(cut, area, across, at(s));
  }

  /// A line, tagged with its field.
  void draw_threshold(std::size_t cut, const Rect& area, bool across, int at) const {
    canvas.fill(
        across ? Rect{at - 1, area.top, at + 1, area.bottom} : Rect{area.left, at - 1, area.right, at + 1},
        colours::ink);
    if ((across ? area.height() : area.width()) < 3 * tag_room) return;
    const int x = across ? at : area.left + 2 * tag_room, y = across ? area.top + tag_room : at;
    canvas.fill({x - 14, y - 8, x + 14, y + 8}, colours::paper);
    canvas.outline({x - 14, y - 8, x + 14, y + 8}, colours::ink);
    draw_text(canvas, {1.0 * x, 1.0 * y}, model.rule.field_names()[model.rule.cuts()[cut].field],
              {.size = 12, .align = Align::middle});
  }
};

}  // namespace

Canvas draw_rule(const PlurigaussianModel& model) {
  std::vector<std::string> remarks{"Rule: " + model.rule.text()};
  const auto fields = model.rule.field_names();
  for (std::size_t f = 0; f < fields.size(); ++f)
    remarks.push_back(fields[f] + " = " + model.variograms[f].text());
  remarks.emplace_back(
      "Areas are mean proportions. Each line is a threshold of the hidden field that it names.");
  const Legend legend = category_legend(model.rule.rocks());
  const Rect square{rule_margin, 2 * rule_margin + 8, rule_margin + rule_side,
                    2 * rule_margin + 8 + rule_side};
  const int below = square.top + std::max(rule_side, legend.height) + rule_margin;
  Canvas canvas(std::max(square.right + legend.width + rule_margin, 720),
                below + remark_height * static_cast<int>(remarks.size()) + 8);
  draw_text(canvas, {rule_margin, rule_margin + 4}, "Truncation rule", {.size = 18});
  RulePainter{model, canvas}.draw_slice(model.rule.cuts()[0].rocks(), square, true);
  canvas.outline(square, colours::ink);
  legend.draw(canvas, square);
  for (std::size_t k = 0; k < remarks.size(); ++k) {
    draw_text(canvas, {rule_margin, below + 1.0 * remark_height * k}, remarks[k],
              {.size = 13, .colour = colours::faint_ink, .room = canvas.width() - 2.0 * rule_margin});
  }
  return canvas;
}

}  // namespace isolith

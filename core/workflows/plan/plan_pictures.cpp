#include "workflows/plan/plan_pictures.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "report/lettering.h"
#include "report/plot.h"

namespace isolith {
namespace {

constexpr Colour new_hole = Colour::hex(0xc0262d), users_hole = Colour::hex(0x7b3294),
                 doubt_colour = Colour::hex(0x5aa9d6);

Colour colour_of_hole(const DrillPlan::Hole& hole) { return hole.is_users ? users_hole : new_hole; }

/// Everything as it is seen along one axis, true to scale.
class Projection {
 public:
  Projection(const Box& box, std::size_t across, std::size_t up) : across_(across), up_(up) {
    const double margin = 0.06 * std::max(box.size()[across], box.size()[up]);
    x_ = {box.low[across] - margin, box.high[across] + margin};
    y_ = {box.low[up] - margin, box.high[up] + margin};
    pixels_ = std::min(1000 / (x_.high - x_.low), 820 / (y_.high - y_.low));
    area_ = {axis_breadth, 80, axis_breadth + static_cast<int>(pixels_ * (x_.high - x_.low)),
             80 + static_cast<int>(pixels_ * (y_.high - y_.low))};
  }

  [[nodiscard]] Picture draw(const NamedPlan& named, const std::string& name,
                             const std::string& title) const {
    Canvas canvas(std::max(area_.right + 40, 900), area_.bottom + axis_depth + 10);
    const double room = canvas.width() - axis_breadth - 10.0;
    draw_text(canvas, {axis_breadth, 28}, title, {.size = 20, .room = room});
    draw_text(canvas, {axis_breadth, 56},
              fmt::format("Blue is where there is most to gain. Drilled holes are grey, proposed ones red{}.",
                          named.plan.chosen.planned.empty() ? "" : " and yours purple"),
              {.colour = colours::faint_ink, .room = room});
    constexpr std::array titles{"Easting", "Northing", "Elevation"};
    const std::string unit = named.prospect.units().length_symbol();
    draw_axis(canvas, area_, Side::bottom, x_, labelled(titles.at(across_), unit));
    draw_axis(canvas, area_, Side::left, y_, labelled(titles.at(up_), unit));
    canvas.outline(area_, colours::ink);
    canvas.clip(area_);
    shade(canvas, named.plan);
    for (const Drillhole& hole : named.prospect.drilling().holes) {
      Point last = hole.trace.at(0);
      canvas.disc(at(last), 2.5, colours::faint_ink);
      for (int k = 1; k <= 10; ++k) {
        const Point next = hole.trace.at(hole.samples.back().depth * k / 10);
        canvas.line(at(last), at(next), 1, colours::faint_ink);
        last = next;
      }
    }
    for (const DrillPlan::Hole& each : named.plan.holes) {
      const Colour colour = colour_of_hole(each);
      const CanvasPoint collar = at(each.hole.collar);
      canvas.line(collar, at(each.hole.at(each.hole.length)), 2.2, colour);
      canvas.disc(collar, 4, colour);
    }
    label_holes(canvas, named.plan);
    return {name, std::move(canvas), area_};
  }

 private:
  [[nodiscard]] CanvasPoint at(const Point& place) const {
    return {x_.x_in(area_, place[across_]), y_.y_in(area_, place[up_])};
  }

  /// A name stands over its collar, or else at the first free place from the end of its hole upwards.
  void label_holes(Canvas& canvas, const DrillPlan& plan) const {
    constexpr double room = 90, letter = 8, line = 13;
    constexpr int steps = 8;
    std::vector<std::pair<CanvasPoint, double>> taken;
    for (const DrillPlan::Hole& each : plan.holes) {
      const double half = std::min(room, letter * static_cast<double>(each.hole.name.size())) / 2;
      const auto is_free = [&](const CanvasPoint& place) {
        return std::ranges::none_of(taken, [&](const auto& other) {
          return std::abs(other.first.x - place.x) < half + other.second &&
                 std::abs(other.first.y - place.y) < line;
        });
      };
      CanvasPoint place = at(each.hole.collar);
      place.y -= line;
      for (int k = steps; k >= 0 && !is_free(place); --k) {
        place = at(each.hole.at(each.hole.length * k / steps));
        place.y += line;
      }
      taken.emplace_back(place, half);
      draw_text(canvas, place, each.hole.name,
                {.size = 12, .colour = colour_of_hole(each), .align = Align::middle, .room = room});
    }
  }

  void shade(Canvas& canvas, const DrillPlan& plan) const {
    constexpr int cell = 8, spread = 4;
    const int columns = area_.width() / cell + 1, rows = area_.height() / cell + 1;
    std::vector<double> sums(static_cast<std::size_t>(columns) * rows);
    for (std::size_t k = 0; k < plan.places.size(); ++k) {
      const CanvasPoint place = at(plan.places[k]);
      const int i0 = static_cast<int>(place.x - area_.left) / cell,
                j0 = static_cast<int>(place.y - area_.top) / cell;
      for (int j = std::max(0, j0 - spread); j <= std::min(rows - 1, j0 + spread); ++j) {
        for (int i = std::max(0, i0 - spread); i <= std::min(columns - 1, i0 + spread); ++i)
          sums[j * columns + i] +=
              plan.shares[k] * std::exp(-((i - i0) * (i - i0) + (j - j0) * (j - j0)) / 5.0);
      }
    }
    const double most = std::ranges::max(sums);
    for (int k = 0; k < std::ssize(sums) && most > 0; ++k) {
      const int left = area_.left + k % columns * cell, top = area_.top + k / columns * cell;
      canvas.fill({left, top, left + cell, top + cell}, mix(colours::paper, doubt_colour, sums[k] / most));
    }
  }

  std::size_t across_, up_;
  Scale x_, y_;
  double pixels_;
  Rect area_;
};

void add_dotted_line(Plot& plot, Series line) {
  line.mark = Mark::line;
  plot.series.push_back({.x = line.x, .y = line.y, .colour = line.colour});
  plot.series.push_back(std::move(line));
}

}  // namespace

std::vector<Picture> draw_planned_holes(const NamedPlan& named) {
  Box box = bounding_box(named.plan.places);
  for (const DrillPlan::Hole& each : named.plan.holes) {
    box.add(each.hole.collar);
    box.add(each.hole.at(each.hole.length));
  }
  for (const Drillhole& hole : named.prospect.drilling().holes)
    box.high.z = std::max(box.high.z, hole.trace.at(0).z);
  const std::string title = "Holes for " + named.prospect.name();
  return {Projection(box, 0, 1).draw(named, "plan", title + ", in plan"),
          Projection(box, 0, 2).draw(named, "looking-north", title + ", looking north"),
          Projection(box, 1, 2).draw(named, "looking-west", title + ", looking west")};
}

Canvas draw_gain_curve(const NamedPlan& named) {
  Series line{.x = {0}, .y = {0}};
  for (const DrillPlan::Hole& each : named.plan.holes) {
    line.x.push_back(line.x.back() + each.hole.length);
    line.y.push_back(line.y.back() + (named.plan.stake > 0 ? 100 * each.gain / named.plan.stake : 0));
  }
  Plot plot{.x = {labelled("Length drilled", named.prospect.units().length_symbol()), 0},
            .y = {"Expected gain (%)", 0}};
  add_dotted_line(plot, line);
  return draw_plots({&plot, 1}, "What the holes buy", std::vector{"As a share of the " + named.stake()});
}

Canvas draw_spacing_curve(const NamedPlan& named) {
  const SpacingStudy& study = named.plan.spacing.value();
  Plot plot{.x = {labelled("Spacing", named.prospect.units().length_symbol()), 0},
            .y = {"Error at 90% confidence (± %)", 0}};
  for (const auto figure : {&SpacingStudy::Pattern::tonnes, &SpacingStudy::Pattern::metal}) {
    const bool is_metal = figure == &SpacingStudy::Pattern::metal;
    Series line{.colour = category_colour(is_metal ? 4 : 5), .label = is_metal ? "Metal" : "Tonnes"};
    for (const SpacingStudy::Pattern& each : std::span(study.patterns).subspan(1)) {
      line.x.push_back(each.spacing);
      line.y.push_back(100 * each.*figure);
    }
    if (!std::isnan(line.y[0])) add_dotted_line(plot, line);
  }
  const double wanted = 100 * SpacingStudy::wanted_precision;
  plot.series.push_back({Mark::dashes,
                         {0, study.patterns[1].spacing},
                         {wanted, wanted},
                         colours::ink,
                         fmt::format("±{:.0f}%", wanted)});
  return draw_plots({&plot, 1}, "How well a period of " + named.prospect.name() + " would be known");
}

}  // namespace isolith

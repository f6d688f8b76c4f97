#include "report/sections.h"

#include "base/error.h"
#include "base/parallel.h"
#include "base/text.h"
#include "report/legend.h"
#include "report/lettering.h"
#include "report/scene_marks.h"

namespace isolith {
namespace {

struct SectionStyle {
  Colouring target;
  Colouring sample;
  Legend legend;
  std::optional<MapCaptions> captions{};  ///< instead of those of the view
  std::span<const Solid> faults{};
};

constexpr std::array<const char*, 3> view_names{"section-north-south", "section-east-west", "plan"};
constexpr std::array<const char*, 3> view_letters{"B", "A", ""};
constexpr std::array<const char*, 3> world_axes{"Easting", "Northing", "Elevation"};

std::string coordinate_label(double value) {
  return fmt::format("{:.11g}", std::rint(value * 1e3) / 1e3 + 0.0);
}

/// The middle of a view's edge, in the world.
Point view_edge(const View& view, const Scene& scene, std::size_t axis, bool high) {
  Point p = view.box.centre();
  p[axis] = (high ? view.box.high : view.box.low)[axis];
  return scene.origin + view.unturned(p);
}

std::string view_heading(const View& view, const Scene& scene) {
  const Point centre = scene.origin + view.unturned(view.box.centre());
  const std::string level = coordinate_label(centre[view.normal]);
  if (view.normal == 2)
    return scene.views.size() == 1 && level == "0" ? "Plan" : "Plan at elevation " + level;
  const std::string name = fmt::format("Section {0}–{0}′", view_letters[view.normal]);
  if (view.turn == 0) {
    return fmt::format("{} at {} {}, looking {}", name, lower_case(world_axes[view.normal]), level,
                       view.normal == 1 ? "north" : "west");
  }
  return fmt::format("{} through {:.0f} E, {:.0f} N, looking to azimuth {:.4g}°", name, centre.x, centre.y,
                     std::fmod(view.turn + (view.normal == 1 ? 360 : 270), 360));
}

std::string view_remarks(const View& view, const Scene& scene, const DepositUnits& units) {
  const auto length = [&](double value) {
    return with_symbol(fmt::format("{:.6g}", value), units.length_symbol());
  };
  std::string text = view.exaggeration == 1 ? "True to scale."
                                            : fmt::format("Vertical exaggeration ×{}.", view.exaggeration);
  // Eastings or northings alone do not give lengths along an oblique section.
  if (view.turn != 0) text += fmt::format(" {} long.", length(view.box.size()[view.across()]));
  const bool holes = std::ranges::any_of(scene.holes, [](const auto& hole) { return hole.size() > 1; });
  std::vector<std::string> shown;
  if (!scene.loose_targets.empty()) shown.emplace_back("targets");
  if (!scene.samples.empty()) shown.emplace_back(holes ? "holes (outlined)" : "samples (outlined)");
  if (shown.empty()) return text;
  if (scene.views.size() == 1 && !(bounding_box(scene.samples).size().z > 0)) {
    return scene.samples.empty() ? text : text + " Samples are outlined.";
  }
  const double width = view.box.size()[view.normal];
  return fmt::format("{} Shows the {} in a corridor {} wide, {} to either side.", text, join(shown, " and "),
                     length(width), length(width / 2));
}

/// Where a section runs on the plan.
struct SectionLine {
  SectionLine(const View& plan, const View& section) {
    Point low = section.box.centre(), high = low;
    low[section.across()] = section.box.low[section.across()];
    high[section.across()] = section.box.high[section.across()];
    from = plan.pixel(section.unturned(low));
    to = plan.pixel(section.unturned(high));
    length = std::hypot(to.x - from.x, to.y - from.y);
  }
  [[nodiscard]] CanvasPoint along(double pixels) const {
    const double share = std::min(pixels / length, 1.0);
    return {std::lerp(from.x, to.x, share), std::lerp(from.y, to.y, share)};
  }
  CanvasPoint from;
  CanvasPoint to;
  double length;
};

void draw_section_lines(Canvas& canvas, const View& plan, const Scene& scene) {
  for (const View& section : std::span(scene.views).subspan(1)) {
    const SectionLine line(plan, section);
    for (int d = 0; d < line.length; d += 6) {
      canvas.strip(line.along(d), line.along(d + 6), 1, d % 12 == 0 ? colours::ink : colours::paper);
    }
  }
}

/// Letters the ends of a section, or on the plan those of both.
void draw_section_letters(Canvas& canvas, const View& view, const Scene& scene) {
  const auto letter = [&](const View& section, bool far_end, CanvasPoint at) {
    draw_text(canvas, at, std::string(view_letters[section.normal]) + (far_end ? "′" : ""),
              {.size = 13, .align = Align::middle});
  };
  if (view.normal != 2) {
    letter(view, false, {view.map.left + 5.0, view.map.top - 11.0});
    letter(view, true, {view.map.right - 5.0, view.map.top - 11.0});
    return;
  }
  for (const View& section : std::span(scene.views).subspan(1)) {
    const SectionLine line(view, section);
    for (const bool far_end : {false, true}) {
      const CanvasPoint at = line.along(far_end ? line.length - 13 : 13);
      canvas.disc(at, 11, colours::ink);
      canvas.disc(at, 10, colours::paper);
      letter(section, far_end, at);
    }
  }
}

Picture draw_view(View view, const Scene& scene, const Targets& targets, const Samples& samples,
                  const std::string& title, const SectionStyle& style) {
  constexpr int header = 112, min_width = 860;
  view.map = {axis_breadth, header, axis_breadth + view.map.width(), header + view.map.height()};
  Canvas canvas(std::max(min_width, view.map.right + std::max(48, style.legend.width)),
                header + std::max(view.map.height() + axis_depth, style.legend.height) + 8);
  const MapCaptions captions = style.captions
                                   ? *style.captions
                                   : MapCaptions{view_heading(view, scene),
                                                 view_remarks(view, scene, samples.units),
                                                 {world_axes[view.across()], world_axes[view.up()]}};
  const double room = canvas.width() - axis_breadth - 10.0;
  draw_text(canvas, {axis_breadth, 26}, title, {.size = 20, .room = room});
  draw_text(canvas, {axis_breadth, 54}, captions.heading, {.size = 16, .room = room});
  draw_text(canvas, {axis_breadth, 77}, captions.remarks,
            {.size = 13, .colour = colours::faint_ink, .room = room});

  canvas.clip(view.map);
  draw_targets(canvas, view, scene, targets, style.target);
  if (view.normal == 2) draw_section_lines(canvas, view, scene);
  draw_samples(canvas, view, scene, samples, style.sample);
  draw_faults(canvas, view, scene, style.faults);
  canvas.unclip();
  draw_section_letters(canvas, view, scene);
  canvas.outline(view.map, colours::ink);
  for (const Side side : {Side::bottom, Side::left}) {
    const std::size_t axis = side == Side::bottom ? view.across() : view.up();
    const Scale world{view_edge(view, scene, axis, false)[axis], view_edge(view, scene, axis, true)[axis]};
    draw_axis(canvas, view.map, side, world,
              labelled(captions.axes[side == Side::bottom ? 0 : 1], samples.units.length_symbol()));
  }
  style.legend.draw(canvas, view.map);
  return {view_names[view.normal], std::move(canvas), view.map};
}

std::vector<Picture> draw_views(const Targets& targets, std::size_t values, const Samples& samples,
                                const std::string& title, const SectionStyle& style) {
  if (values != targets.size()) {
    throw InputError(
        fmt::format("there are {} values to draw, but {} blocks or points.", values, targets.size()));
  }
  const Scene scene = lay_out_scene(targets, samples);
  std::vector<Picture> pictures(scene.views.size(), {"", Canvas(0, 0), {}});
  parallel_for(pictures.size(), 1, [&](std::size_t k, std::size_t) {
    pictures[k] = draw_view(scene.views[k], scene, targets, samples, title, style);
  });
  return pictures;
}

/// From the 1st to the 99th percentile, so that a few high grades do not darken all the rest.
Scale colour_scale_of(std::span<const double> values) {
  std::vector<double> some;
  const std::size_t count = std::min<std::size_t>(values.size(), 20011);
  for (std::size_t k = 0; k < count; ++k) {
    if (const double value = values[k * values.size() / count]; std::isfinite(value)) some.push_back(value);
  }
  if (some.empty()) return {};
  std::ranges::sort(some);
  const std::size_t tail = some.size() / 100;
  const auto varies = [](const Scale& s) { return s.high - s.low > 1e-9 * std::abs(s.high); };
  if (const Scale maximum{some[tail], some[some.size() - 1 - tail]}; varies(maximum)) return maximum;
  if (const Scale all{some.front(), some.back()}; varies(all)) return all;
  const double half = some[0] == 0 ? 1 : std::abs(some[0]) / 2;
  return {some[0] - half, some[0] + half};
}

SectionStyle value_style(std::span<const double> values, const Samples& samples, const Scale& scale) {
  const bool below = std::ranges::any_of(values, [&](double value) { return value < scale.low; });
  const bool above = std::ranges::any_of(values, [&](double value) { return value > scale.high; });
  return {[values, scale](std::size_t i) { return scale_colour(scale.share(values[i])); },
          [&samples, scale](std::size_t i) {
            return samples.values.empty() ? colours::paper : scale_colour(scale.share(samples.values[i]));
          },
          colour_bar(scale, below, above)};
}

}  // namespace

std::vector<Picture> draw_sections(const Targets& targets, std::span<const int> categories,
                                   const Samples& samples, const std::string& title,
                                   std::span<const Solid> faults) {
  return draw_views(targets, categories.size(), samples, title,
                    {[&](std::size_t i) { return category_colour(categories[i]); },
                     [&](std::size_t i) {
                       return samples.categories.empty() ? colours::paper
                                                         : category_colour(samples.categories[i]);
                     },
                     category_legend(samples.category_names),
                     {},
                     faults});
}

std::vector<Picture> draw_marked_sections(const Targets& targets, std::span<const int> categories,
                                          std::span<const int> flags, const Samples& samples,
                                          const std::string& title) {
  const auto colour = [&](std::size_t i) {
    return flags[i] == 1 ? colours::ink : mix(category_colour(categories[i]), colours::paper, 0.6);
  };
  return draw_views(targets, categories.size(), samples, title,
                    {colour, [&](std::size_t i) { return category_colour(samples.categories[i]); },
                     category_legend(samples.category_names)});
}

std::vector<Picture> draw_sections(const Targets& targets, std::span<const double> values,
                                   const Samples& samples, const std::string& title,
                                   std::optional<Scale> fixed) {
  return draw_views(targets, values.size(), samples, title,
                    value_style(values, samples, fixed ? *fixed : colour_scale_of(values)));
}

Canvas draw_map(const Grid& nodes, std::span<const double> values, const Samples& samples,
                const std::string& title, const MapCaptions& captions) {
  SectionStyle style = value_style(values, samples, colour_scale_of(values));
  style.captions = captions;
  return std::move(draw_views(nodes, values.size(), samples, title, style).front().canvas);
}

}  // namespace isolith

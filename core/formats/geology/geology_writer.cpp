#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "base/text.h"
#include "formats/files/atomic_file.h"
#include "formats/geology/geology_file.h"
#include "formats/geology/geology_words.h"
#include "formats/geology/toml_table.h"
#include "formats/geology/trend_entries.h"
#include "geology/options/slip_text.h"
#include "geometry/attitude.h"

namespace isolith {
namespace {

/// Each is "key = value".
struct Entries {
  std::vector<std::string> lines{};

  void add_raw(std::string_view key, std::string_view value, std::string_view comment = "") {
    lines.push_back(fmt::format("{} = {}{}{}", key, value, comment.empty() ? "" : "  # ", comment));
  }
  void add(std::string_view key, const std::optional<double>& value, std::string_view comment = "") {
    if (value) add_raw(key, fmt::format("{}", *value), comment);
  }
  void add_names(std::string_view key, std::vector<std::string> names, std::string_view comment) {
    for (std::string& name : names) name = toml_string(name);
    add_raw(key, "[" + join(names, ", ") + "]", comment);
  }
  template <class Enum>
  void add(std::string_view key, const std::optional<Enum>& value, const std::vector<std::string>& words) {
    if (value) add_raw(key, toml_string(words[static_cast<std::size_t>(*value)]));
  }
  void add_trend(const Anisotropy& shape) {
    const auto [dip, direction, pitch, ratios] = Attitude::of(shape);
    const std::string angles =
        shape.is_isotropic()
            ? ""
            : fmt::format("dip = {}, dip_direction = {}, pitch = {}, ", dip, direction, pitch);
    add_raw("trend", fmt::format("{{ {}ratios = [{}] }}", angles, fmt::join(ratios, ", ")));
  }
  void add_field(Structure member, const std::optional<FieldMethod>& method, bool weighted) {
    add("method", method, geology_words::methods);
    add_trend(member.anisotropy);
    const double weight = std::exchange(member.contribution, 1);
    member.anisotropy = Anisotropy::sphere(std::ranges::max(member.anisotropy.ranges));
    if (member.shape != Shape::linear) add_raw("variogram", toml_string(Variogram{0, {member}}.text()));
    if (weighted) add("weight", weight);
  }
  [[nodiscard]] std::string under(std::string_view heading) const {
    return fmt::format("\n{}\n{}\n", heading, join(lines, "\n"));
  }
};

void add_blend(const Blend& blend, Entries& entries) {
  const bool single = blend.members.size() + blend.latent.size() == 1;
  std::string fields;
  for (const FieldMethod method : {FieldMethod::distance, FieldMethod::latent}) {
    for (const Structure& member : method == FieldMethod::latent ? blend.latent : blend.members) {
      Entries own;
      (single ? entries : own).add_field(member, blend.shape_only ? blend.method : method, !blend.shape_only);
      if (!single) fields += fmt::format("  {{ {} }},\n", join(own.lines, ", "));
    }
  }
  if (!blend.has_members()) entries.add("method", blend.method, geology_words::methods);
  entries.add("drift", blend.drift, geology_words::drifts);
  if (blend.max_extrapolation == Box::far) {
    entries.add_raw("max_extrapolation", "\"open\"");
  } else {
    entries.add("max_extrapolation", blend.max_extrapolation);
  }
  if (!fields.empty()) entries.add_raw("fields", "[\n" + fields + "]");
}

std::string event_text(const GeologicalEvent& event) {
  Entries entries;
  entries.add("kind", event.kind, geology_words::kinds);
  if (event.kind == EventKind::series) {
    entries.add_raw("rocks", "[" + toml_string(event.rock) + "]");
    entries.add("base", event.relation, geology_words::relations);
    for (const auto& key : geology_words::base_keys) entries.add(key.name, event.base.*key.field);
  } else {
    entries.add_raw("rock", toml_string(event.rock));
    entries.add("relation", event.relation, geology_words::relations);
    if (!event.relation) entries.add_raw("relation", toml_string(geology_words::relations.back()));
  }
  if (event.variogram) entries.add_raw("variogram", toml_string(event.variogram->text()));
  add_blend(event.blend, entries);
  return entries.under("[[event]]");
}

/// The layers of a series that follow each other.
std::string series_text(std::span<const GeologicalEvent> layers) {
  std::vector<std::string> rocks, unconformable;
  for (const GeologicalEvent& layer : layers) {
    rocks.push_back(layer.rock);
    if (layer.unconformable == true) unconformable.push_back(rocks.back());
  }
  Entries entries;
  entries.add("kind", std::optional(layers.size() > 1 ? EventKind::series : EventKind::layer),
              geology_words::kinds);
  entries.add_names("rocks", rocks, "from the top down");
  if (std::ranges::any_of(layers, [](const GeologicalEvent& each) { return each.unconformable.has_value(); }))
    entries.add_names("unconformable", unconformable, "the layers whose bases cut those below");
  if (!layers[0].relation) entries.add_raw("relation", toml_string(geology_words::relations.back()));
  return entries.under("[[event]]");
}

std::string fault_text(const FaultEvent& fault) {
  Entries entries;
  entries.add_raw("kind", toml_string(geology_words::fault_kind), "it displaces all that follows it");
  entries.add_raw("name", toml_string(fault.name));
  if (fault.independent) entries.add_raw("independent", "true", "its two sides are modelled apart");
  entries.add("slip", fault.slip, fault.taper ? "the maximum" : "");
  entries.add("rake", fault.rake, "-90 is normal, 90 reverse, 0 left-lateral and 180 right-lateral");
  if (const auto& taper = fault.taper) {
    if (const Point& centre = taper->centre; has_tips(*taper) || centre != Point{})
      entries.add_raw("centre", fmt::format("[{}, {}, {}]", centre.x, centre.y, centre.z),
                      "where the slip is greatest");
    for (const TaperKey& key : taper_keys) {
      if (key.is_written(*taper)) entries.add(key.name, *taper.*key.field, key.meaning);
    }
  }
  if (fault.ends_on) entries.add_names("ends_on", *fault.ends_on, "faults that it does not pass through");
  return entries.under("[[event]]");
}

/// A rock's age against the faults is its place in the list, so each that has such an age needs an event.
std::vector<GeologicalEvent> listed_events(Geology geology) {
  for (const FaultEvent& fault : geology.faults) {
    for (const std::string& rock : fault.younger_rocks) geology.event_for(rock);
  }
  for (const FaultEvent& fault : geology.faults) {
    for (const std::string& rock : fault.older_rocks) geology.event_for(rock);
  }
  std::ranges::stable_sort(geology.events, {},
                           [&](const GeologicalEvent& event) { return geology.faults_after(event.rock); });
  return geology.events;
}

std::string events_text(const Geology& geology) {
  const std::vector<GeologicalEvent> events = listed_events(geology);
  std::string text;
  std::size_t faults = 0;
  for (auto event = events.begin(); event != events.end();) {
    while (faults < geology.faults_after(event->rock)) text += fault_text(geology.faults[faults++]);
    const auto end = std::find_if(event, events.end(), [&](const GeologicalEvent& other) {
      return other.kind != EventKind::layer || other.series != event->series ||
             geology.faults_after(other.rock) != faults;
    });
    text += end == event ? event_text(*event) + structural_trends_text(geology, event->rock)
                         : series_text({event, end});
    event = std::max(end, event + 1);
  }
  while (faults < geology.faults.size()) text += fault_text(geology.faults[faults++]);
  return text;
}

std::string published_text(PublishedMethod method) {
  Entries entries;
  InterpolationOptions usual;
  const Parameters defaults = parameters_of(usual);
  for (const Parameter& each : parameters_of(method.interpolation)) {
    const std::string text = each.text();
    if (text == find_parameter(defaults, each.name).text()) continue;
    entries.add_raw(geology_words::key_of(each), to_number(text) ? text : toml_string(text));
  }
  if (method.anisotropy) entries.add_trend(*method.anisotropy);
  return entries.under("[signed_distances]  # the published method, for every rock");
}

std::string folding_text(const Folding& folding) {
  Entries entries;
  entries.add_raw("from_logs", folding.from_logs ? "true" : "false", "besides any --dips and --guide");
  entries.add("flattening", folding.flattening);
  if (const auto& shape = folding.shape) {
    entries.add("pole", std::optional(shape->pole), geology_words::poles);
    for (const auto& key : geology_words::fold_keys) entries.add(key.name, *shape.*key.field);
  }
  return entries.under("[unfolding]  # trends are measured in the unfolded layers");
}

}  // namespace

std::string geology_text(const GeologyFile& content) {
  const Geology& geology = content.geology;
  Entries top;
  top.add("format", geology_format);
  top.add("composite", content.composite, "the longest sample that the logs are cut into");
  top.add("omega", geology.omega, "how gradually the probabilities change across a contact");
  top.add("extrapolation_distance", geology.extrapolation_distance,
          "blocks farther from every sample are flagged");
  if (geology.tolerance != Geology{}.tolerance) top.add("tolerance", geology.tolerance);
  if (!geology.fault_codes.empty())
    top.add_names("fault_codes", geology.fault_codes, "logged where holes cross faults");
  std::string text =
      top.under(
             "# The geology of a model. Edit it, or add holes, and give it back with --geology.\n"
             "# Whatever you delete is inferred again. Lengths are in the unit of the coordinates, "
             "and angles in degrees.")
          .substr(1);
  if (geology.published) text += published_text(*geology.published);
  if (geology.folding.from_logs || geology.folding.flattening) text += folding_text(geology.folding);

  text +=
      "\n# The events, youngest first. A rock that intrudes or erodes cuts all that follow it. Those that "
      "abut are\n"
      "# the oldest, and meet as equals. A trend's ratios are along its pitch, across that, and across its "
      "plane.\n";
  text += events_text(geology);

  if (const auto& run = content.last_run) {
    Entries entries;
    entries.add_raw("grid", toml_string(run->grid.text()));
    entries.add_raw("grid_is_given", run->grid_is_given ? "true" : "false");
    entries.add("holes", static_cast<double>(run->holes));
    entries.add_raw("topography", run->topography ? "true" : "false");
    for (const auto& [rock, volume] : run->volumes) entries.add("volumes." + toml_string(rock), volume);
    text +=
        entries.under("[last_run]  # the next run keeps these blocks, and says how these volumes changed");
  }
  return text;
}

void write_geology(const std::filesystem::path& file, const GeologyFile& content) {
  write_file(file, [&](std::ostream& out) { out << geology_text(content); });
}

}  // namespace isolith

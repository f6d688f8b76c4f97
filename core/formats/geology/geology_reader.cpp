#include <algorithm>

#include "base/text.h"
#include "formats/files/text_file.h"
#include "formats/geology/fault_events.h"
#include "formats/geology/geology_file.h"
#include "formats/geology/geology_words.h"
#include "formats/geology/toml_table.h"
#include "formats/geology/trend_entries.h"
#include "formats/tables/held_table.h"
#include "geometry/attitude.h"

namespace isolith {
namespace {

namespace words = geology_words;

const std::vector<std::string> field_keys{"method", "trend", "variogram", "weight"};

std::optional<Anisotropy> read_trend(const TomlTable& owner) {
  const auto trend = owner.table("trend");
  if (!trend) return std::nullopt;
  trend->allow_only({"dip", "dip_direction", "pitch", "ratios"}, "a trend");
  Attitude attitude;
  attitude.dip = trend->number("dip", {0, 90}).value_or(attitude.dip);
  attitude.dip_direction = trend->number("dip_direction", {0, 360}).value_or(attitude.dip_direction);
  attitude.pitch = trend->number("pitch", {0, 180}).value_or(attitude.pitch);
  if (attitude.dip > 0 && !trend->has("dip_direction"))
    throw owner.fault("trend", "a dip needs a dip_direction.");
  const std::vector<std::string> ratios = trend->texts("ratios");
  for (std::size_t axis = 0; axis < 3; ++axis)
    attitude.ratios[axis] = ratios.size() == 3 ? to_number(ratios[axis]).value_or(0) : 0;
  const auto [shortest, longest] = std::ranges::minmax(attitude.ratios);
  if (shortest <= 0) {
    throw owner.fault(
        "trend",
        "needs three ratios above 0, as in ratios = [3, 2, 1]: along the pitch, across it in the "
        "plane, and across the plane.");
  }
  if (longest > 1e6 * shortest) throw owner.fault("trend", "no ratio may be over a million times another.");
  return attitude.ellipsoid();
}

/// The kernels of a field that has a trend, a variogram or both.
std::vector<Structure> read_kernels(const TomlTable& field, const std::string& source, Progress& progress) {
  const auto trend = read_trend(field);
  const auto variogram = field.parsed("variogram", Variogram::parse);
  if (!variogram)
    return trend ? std::vector<Structure>{{Shape::linear, 1, *trend}} : std::vector<Structure>();
  if (variogram->structures.empty()) throw field.fault("variogram", "needs a structure, as in \"sph(300)\".");
  if (variogram->nugget > 0) {
    progress.warn(fmt::format("{}, line {}: the nugget is left out, since a body honours its logs.", source,
                              field.line("variogram")));
  }
  std::vector<Structure> kernels = variogram->structures;
  for (Structure& kernel : kernels) {
    if (!trend) continue;
    if (!kernel.anisotropy.is_isotropic())
      throw field.fault("variogram",
                        "has its own anisotropy. Give each structure one range, or remove the trend.");
    const double factor = kernel.anisotropy.ranges[0] / std::ranges::max(trend->ranges);
    kernel.anisotropy = *trend;
    for (double& range : kernel.anisotropy.ranges) range *= factor;
  }
  return kernels;
}

/// Adds one field to a blend. Gives whether it is stated in full.
bool add_field(const TomlTable& field, const std::string& source, Blend& blend, Progress& progress) {
  auto method = field.word<FieldMethod>("method", words::methods);
  const auto weight = field.number("weight", {0, 1e12, true});
  if (field.has("variogram")) {
    if (method == FieldMethod::latent)
      throw field.fault("variogram", "a latent field's variogram is linear. Set method = \"distance\".");
    method = FieldMethod::distance;
  }
  const std::vector<Structure> kernels = read_kernels(field, source, progress);
  const bool complete = !kernels.empty() && method && weight;
  for (Structure kernel : kernels) {
    if (complete) kernel.contribution *= *weight;
    (complete && method == FieldMethod::latent ? blend.latent : blend.members).push_back(kernel);
  }
  if (!complete) {
    blend.shape_only = !kernels.empty();
    blend.method = method;
  }
  return complete;
}

Blend read_blend(const TomlTable& event, const std::string& source, Progress& progress) {
  Blend blend{.drift = event.word<Drift>("drift", words::drifts)};
  blend.max_extrapolation = lower_case(event.text("max_extrapolation").value_or("")) == "open"
                                ? Box::far
                                : event.number("max_extrapolation", positive);
  if (!event.has("fields")) add_field(event, source, blend, progress);
  for (const std::string& key : field_keys) {
    if (event.has("fields") && event.has(key))
      throw event.fault(
          key, "this rock is a blend of the \"fields\" that are listed. Delete those to give it one.");
  }
  for (const TomlTable& field : event.tables("fields")) {
    field.allow_only(field_keys, "a field");
    if (!add_field(field, source, blend, progress))
      throw field.fault("", "each of the fields needs a method, a trend and a weight.");
  }
  return blend;
}

/// Empty for "automatic".
std::optional<Relation> read_relation(const TomlTable& table) {
  const auto word = table.word<std::size_t>("relation", words::relations);
  return word && *word + 1 < words::relations.size() ? std::optional(static_cast<Relation>(*word))
                                                     : std::nullopt;
}

/// A series of one rock is a cover, unless it is called a layer.
bool has_layers(const TomlTable& table) {
  const auto kind = table.word<EventKind>("kind", words::kinds);
  return kind == EventKind::layer ||
         (kind.value_or(EventKind::series) == EventKind::series && table.texts("rocks").size() > 1);
}

std::vector<GeologicalEvent> read_layers(const TomlTable& table) {
  table.allow_only({"kind", "rocks", "unconformable", "relation"}, "a series of layers");
  const std::vector<std::string> rocks = table.texts("rocks"), unconformable = table.texts("unconformable");
  if (rocks.empty())
    throw table.fault("rocks",
                      "a series needs its rocks from the top down, as in rocks = [\"Shale\", \"Coal\"].");
  for (const std::string& rock : unconformable) {
    if (std::ranges::count(rocks, rock) == 0)
      throw table.fault("unconformable", fmt::format("\"{}\" is not among this series' rocks{}.", rock,
                                                     closest_name_hint(rock, rocks)));
  }
  Geology own;
  own.add_series(rocks, table.line("rocks"));
  for (GeologicalEvent& layer : own.events) {
    if (read_relation(table)) layer.relation = Relation::intrudes;
    if (table.has("unconformable")) layer.unconformable = std::ranges::count(unconformable, layer.rock) > 0;
  }
  return own.events;
}

GeologicalEvent read_event(const TomlTable& table, const Geology& geology, Progress& progress) {
  GeologicalEvent event{.kind = table.word<EventKind>("kind", words::kinds), .line = table.line()};
  if (!event.kind && table.has("rocks")) event.kind = EventKind::series;
  const bool series = event.kind == EventKind::series;
  std::vector<std::string> known{"kind", series ? "rocks" : "rock", series ? "base" : "relation"};
  if (geology.published && !series) {
    known.emplace_back("variogram");
    table.allow_only(known, "with [signed_distances], an event");
    event.variogram = table.parsed("variogram", Variogram::parse);
  } else if (event.kind == EventKind::sheet) {
    known.emplace_back("max_extrapolation");
    table.allow_only(known, "a sheet");
    event.blend = read_blend(table, geology.source, progress);
  } else {
    known.insert(known.end(), field_keys.begin(), field_keys.end());
    known.insert(known.end(), {"fields", "drift", "max_extrapolation"});
    if (!series) known.emplace_back(structural_trends_key);
    for (std::size_t i = 0; series && i < words::base_keys.size(); ++i)
      known.emplace_back(words::base_keys[i].name);
    table.allow_only(known, series ? "a series" : "a body");
    event.blend = read_blend(table, geology.source, progress);
  }

  if (series) {
    const std::vector<std::string> rocks = table.texts("rocks");
    if (rocks.size() != 1 || !geology.events.empty()) {
      throw table.fault(
          "rocks",
          "a series of one rock, as in rocks = [\"Soil\"], is a cover, and is the first event. For one layer "
          "lower down, set kind = \"layer\".");
    }
    event.rock = rocks.front();
    event.relation = table.word<Relation>("base", {words::relations.front()}).value_or(Relation::erodes);
    for (const auto& key : words::base_keys) event.base.*key.field = table.number(key.name, key.limits);
    return event;
  }
  event.rock = table.text("rock").value_or("");
  if (event.rock.empty()) throw table.fault("rock", "an event needs its rock, as in rock = \"Granite\".");
  event.line = table.line("rock");
  event.relation = read_relation(table);
  return event;
}

void read_events(const TomlTable& root, Geology& geology, Progress& progress) {
  const std::vector<TomlTable> all = root.tables("event");
  std::vector<TomlTable> tables = all;
  std::erase_if(tables, is_fault_event);
  auto listed = all.begin();
  const auto read_next_faults = [&] {
    for (; listed != all.end() && is_fault_event(*listed); ++listed) read_fault_event(*listed, geology);
  };
  for (const TomlTable& table : tables) {
    read_next_faults();
    ++listed;
    for (GeologicalEvent& event :
         has_layers(table) ? read_layers(table) : std::vector{read_event(table, geology, progress)}) {
      if (event.kind == EventKind::layer) event.series = static_cast<int>(&table - tables.data()) + 1;
      if (const std::size_t earlier = geology.event_of(event.rock).line; earlier > 0)
        throw table.fault("rock",
                          fmt::format("\"{}\" has an event already, on line {}.", event.rock, earlier));
      // The list is youngest first, unless an event says that it is not.
      if (!event.relation && !table.has("relation") &&
          (&table != &tables.back() || (event.kind == EventKind::layer && tables.size() > 1)))
        event.relation = Relation::intrudes;
      for (FaultEvent& fault : geology.faults) fault.older_rocks.push_back(event.rock);
      read_structural_trends(table, event.rock, geology);
      geology.events.push_back(std::move(event));
    }
  }
  read_next_faults();
  for (std::size_t e = geology.events.size(); e-- > 1;) {
    GeologicalEvent& younger = geology.events[e - 1];
    if (younger.cuts() || !geology.events[e].cuts()) continue;
    younger.relation = Relation::intrudes;
    progress.warn(
        fmt::format("{}, line {}: \"{}\" is listed above \"{}\", which cuts older rocks, so it is taken to "
                    "intrude too. Only the oldest rocks can abut.",
                    geology.source, younger.line, younger.rock, geology.events[e].rock));
  }
}

PublishedMethod read_published(const TomlTable& table) {
  PublishedMethod method{read_trend(table)};
  std::vector<std::string> known{"trend"};
  for (const Parameter& each : parameters_of(method.interpolation)) {
    known.push_back(words::key_of(each));
    static_cast<void>(
        table.parsed(known.back(), [&](std::string_view text) { return each.set(text), true; }));
  }
  table.allow_only(known, "[signed_distances]");
  return method;
}

Folding read_folding(const TomlTable& table) {
  Folding folding{
      table.flag("from_logs").value_or(false), table.number("flattening", {1, 1000}), {}, table.line()};
  std::vector<std::string> known{"from_logs", "flattening", "pole"};
  const auto pole = table.word<FoldPole>("pole", words::poles);
  FoldShape shape{pole.value_or(FoldPole::vertical)};
  for (const auto& key : words::fold_keys) {
    known.emplace_back(key.name);
    shape.*key.field = table.number(key.name, key.limits).value_or(shape.*key.field);
    if (table.has(key.name) && !pole)
      throw table.fault(key.name,
                        "goes with a pole. Give that, or delete this to have the fold found again.");
  }
  table.allow_only(known, "[unfolding]");
  if (pole) folding.shape = shape;
  return folding;
}

std::optional<LastRun> read_last_run(const TomlTable& table) {
  table.allow_only({"grid", "grid_is_given", "holes", "topography", "volumes"}, "[last_run]");
  const auto grid = table.parsed("grid", Grid::parse);
  const auto volumes = table.table("volumes");
  if (!grid) return std::nullopt;
  LastRun run{.grid = *grid,
              .grid_is_given = table.flag("grid_is_given").value_or(false),
              .holes = static_cast<std::size_t>(table.number("holes", {0, 1e9}).value_or(0)),
              .topography = table.flag("topography").value_or(false)};
  if (!volumes) return run;
  for (const std::string& rock : volumes->keys())
    run.volumes.emplace_back(rock, volumes->number(rock, {0}).value_or(0));
  return run;
}

}  // namespace

GeologyFile parse_geology(std::string_view text, const std::string& source, Progress& progress) {
  const TomlTable root = TomlTable::parse(text, source);
  if (root.number("format", {1}) > 1.0 * geology_format)
    throw root.fault("format", "a newer release of Isolith wrote this file. Upgrade to read it.");
  root.allow_only({"format", "composite", "omega", "extrapolation_distance", "tolerance", "signed_distances",
                   "unfolding", "fault_codes", "event", "last_run"},
                  "the top of the file");
  if (root.keys().empty()) progress.warn(source + " states nothing, so the whole geology is inferred.");
  GeologyFile file{.composite = root.number("composite", {0.001})};
  Geology& geology = file.geology;
  geology.source = source;
  geology.omega = root.number("omega", positive);
  geology.extrapolation_distance = root.number("extrapolation_distance", positive);
  geology.tolerance = root.number("tolerance", {1e-10, 0.01}).value_or(geology.tolerance);
  if (const auto table = root.table("signed_distances")) geology.published = read_published(*table);
  if (const auto table = root.table("unfolding")) geology.folding = read_folding(*table);
  geology.fault_codes = root.texts("fault_codes");
  read_events(root, geology, progress);
  if (const auto table = root.table("last_run")) file.last_run = read_last_run(*table);
  return file;
}

GeologyFile read_geology(const std::filesystem::path& file, Progress& progress) {
  const auto held = HeldTable::text(file);
  return parse_geology(held ? *held : read_text(file, progress), file.string(), progress);
}

}  // namespace isolith

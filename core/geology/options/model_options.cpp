#include "geology/options/model_options.h"

#include <algorithm>
#include <iterator>

#include "base/error.h"
#include "base/text.h"
#include "geology/trends/trend_flags.h"

namespace isolith {
namespace {

bool asks_for_published_method(const ModelOptions& options) {
  const InterpolationOptions& given = options.fields.interpolation;
  return given.interpolator != Interpolator::automatic || given.variogram ||
         given.search != SearchOptions{} || given.mean || given.drift != Drift::constant ||
         !options.fields.variogram_for.empty() || options.distances.anisotropy;
}

void make_youngest(Geology& geology, const std::string& rock, Relation relation) {
  geology.event_for(rock).relation = relation;
  const auto found = std::ranges::find(geology.events, rock, &GeologicalEvent::rock);
  std::rotate(geology.events.begin(), found, found + 1);
}

void state_ages(const ModelOptions& options, std::span<const std::string> rocks, Geology& geology) {
  const std::vector<std::size_t> ranked = read_age_order(options.ages.age_order, rocks).youngest_first;
  auto cover = options.blends.cover.empty() ? geology.cover(rocks) : read_cover(options.blends, rocks);
  if (cover && std::ranges::count(ranked, *cover) > 0 && ranked.front() != *cover) {
    throw ParameterError(
        options.blends.cover.empty() ? "age-order" : "cover",
        fmt::format("\"{}\" lies on all other rocks, so it must be the first in --age-order.",
                    rocks[*cover]));
  }
  // Weights that are given were fitted for one order and one cover, so beside them neither is inferred.
  const bool weighted = !options.blends.blend_for.empty();
  for (const std::string& rock : rocks) {
    if (!options.ages.age_order.empty() || (weighted && !geology.event_of(rock).relation))
      geology.event_for(rock).relation = Relation::abuts;
    if ((!weighted && options.blends.cover.empty()) || geology.event_of(rock).is_walled()) continue;
    GeologicalEvent& event = geology.event_for(rock);
    event.may_be_thin = !weighted && !event.kind;
    event.kind = EventKind::body;
  }
  for (std::size_t place = ranked.size(); place-- > 0;)
    make_youngest(geology, rocks[ranked[place]], Relation::intrudes);
  if (!cover) return;
  make_youngest(geology, rocks[*cover], Relation::erodes);
  geology.events.front().kind = EventKind::series;
  geology.events.front().may_be_thin = false;
  if (!options.blends.cover.empty()) geology.events.front().line = 0;  // A fault in it is now the flag's.
}

/// "none" makes bodies of what a file has of that kind, and leaves none to be inferred.
bool states_none(std::span<const std::string> entries, EventKind kind, Geology& geology) {
  if (std::ranges::none_of(entries, [](const std::string& each) { return trim(each) == "none"; }))
    return false;
  for (GeologicalEvent& event : geology.events) {
    if (event.kind == kind) event.kind = EventKind::body;
  }
  return true;
}

void state_strata(const StrataOptions& options, std::span<const std::string> rocks, Geology& geology) {
  geology.infer_sheets &= !states_none(options.sheet, EventKind::sheet, geology);
  geology.infer_series &= !states_none(options.series, EventKind::layer, geology);
  std::vector<std::string> claimed;
  const auto claim = [&](const std::string& entry, const std::string& parameter) {
    std::vector<std::string> listed;
    for (const std::size_t k : read_rocks(entry, rocks, parameter)) {
      if (std::ranges::count(claimed, rocks[k]) > 0)
        throw ParameterError(
            parameter,
            fmt::format("\"{}\" is in a series already. A category can be in one series, or a sheet.",
                        rocks[k]));
      listed.push_back(rocks[k]);
    }
    return listed;
  };
  for (const std::string& entry : options.series) {
    const std::vector<std::string> listed = claim(entry, "series");
    claimed.insert(claimed.end(), listed.begin(), listed.end());
    geology.add_series(listed);
  }
  for (const std::string& entry : options.sheet) {
    for (const std::string& rock : claim(entry, "sheet")) geology.make_sheet(rock);
  }
}

StrataOptions strata_flags(const Geology& fitted, std::span<const std::string> rocks) {
  StrataOptions flags;
  for (const GeologicalEvent& event : fitted.events) {
    const std::size_t k = std::ranges::find(rocks, event.rock) - rocks.begin();
    if (event.kind == EventKind::sheet) flags.sheet.push_back(age_order_text({rocks.size(), {k}}, rocks));
  }
  for (const auto& layers : fitted.layers_by_series(rocks))
    flags.series.push_back(age_order_text({rocks.size(), layers}, rocks));
  if (flags.sheet.empty()) flags.sheet = {"none"};
  if (flags.series.empty()) flags.series = {"none"};
  return flags;
}

void state_blends(const BlendOptions& options, std::span<const std::string> rocks, Geology& geology) {
  if (options.drape > 0.0 && options.cover == "none")
    throw ParameterError("drape", "shapes a cover's base, and --cover is none.");
  const std::vector<Blend> blends = read_blends(options, rocks);
  for (std::size_t k = 0; k < rocks.size(); ++k) {
    const bool draped = options.drape || !options.blend_for.empty();
    if (blends[k] == Blend{} && !draped) continue;
    GeologicalEvent& event = geology.event_for(rocks[k]);
    Blend& blend = event.blend;
    if (blends[k].has_members())
      blend = {blends[k].members, blend.drift, blend.max_extrapolation, blends[k].latent};
    if (blends[k].drift) blend.drift = blends[k].drift;
    if (blends[k].max_extrapolation) blend.max_extrapolation = blends[k].max_extrapolation;
    if (options.drape || (draped && !event.base.drape)) event.base.drape = options.drape.value_or(0);
  }
}

void refuse_automatic_options(const ModelOptions& options, std::span<const std::string> rocks) {
  const BlendOptions& blends = options.blends;
  const auto names_any = [&](const std::vector<std::string>& entries) {
    return std::ranges::any_of(entries, [](const std::string& each) { return trim(each) != "none"; });
  };
  const char* const stray = !blends.blend_for.empty()             ? "blend-for"
                            : names_any(options.strata.sheet)     ? "sheet"
                            : names_any(options.strata.series)    ? "series"
                            : !options.geology.intercepts.empty() ? "intercepts"
                            : !blends.drift_for.empty()           ? "drift-for"
                            : !blends.reach_for.empty()           ? "reach-for"
                            : read_cover(blends, rocks)           ? "cover"
                            : blends.drape > 0.0                  ? "drape"
                                                                  : nullptr;
  const std::string cause =
      "is for the automatic interpolator, which a variogram, an anisotropy, a drift, a search option or "
      "another "
      "--interpolator turns off.";
  if (stray) throw ParameterError(stray, cause);
  for (const GeologicalEvent& event : options.geology.events) {
    if (event.blend != Blend{} || event.kind.value_or(EventKind::body) != EventKind::body)
      options.geology.refuse(event.line, "geology",
                             fmt::format("what is said of \"{}\" {}", event.rock, cause));
  }
}

void state_published_method(const ModelOptions& options, std::span<const std::string> rocks,
                            Geology& geology) {
  refuse_automatic_options(options, rocks);
  PublishedMethod method = geology.published.value_or(PublishedMethod());
  if (options.distances.anisotropy) method.anisotropy = options.distances.anisotropy;
  InterpolationOptions given = options.fields.interpolation, usual;
  const Parameters flags = parameters_of(given), defaults = parameters_of(usual),
                   stated = parameters_of(method.interpolation);
  for (std::size_t i = 0; i < flags.size(); ++i) {
    if (flags[i].text() != defaults[i].text()) stated[i].set(flags[i].text());
  }
  geology.published = method;
  const auto variograms = read_variograms(options.fields, rocks);
  for (std::size_t k = 0; k < rocks.size(); ++k) {
    if (variograms[k]) geology.event_for(rocks[k]).variogram = variograms[k];
  }
}

void state_faults(const ModelOptions& options, std::span<const std::string> rocks,
                  std::span<const FaultPicks> picked, Geology& geology) {
  state_fault_codes(options.fault_rocks, rocks, geology);
  std::vector<std::string> names = geology.fault_codes;
  std::ranges::transform(picked, std::back_inserter(names), &FaultPicks::name);
  geology.faults = read_fault_flags(options.faults, names, std::move(geology.faults));
  state_unfaulted(options.fault_rocks, rocks, geology);
}

}  // namespace

Parameters parameters_of(UnfoldingOptions& options) {
  return {parameter("unfold", options.unfold,
                    {.help = "Let the anisotropy follow folds that are inferred from the logged contacts"}),
          parameter("flattening", options.flattening,
                    {.help = "How many times farther rocks continue along the folded layers than across "
                             "them. By default it is chosen by cross-validation",
                     .syntax = "RATIO",
                     .limits = {.minimum = 1, .maximum = 1000}})};
}

Parameters field_parameters(ModelOptions& options) {
  return parameters_of(options.distances) + parameters_of(options.fields) + parameters_of(options.strata) +
         parameters_of(options.ages) + parameters_of(options.fault_rocks) + parameters_of(options.faults) +
         parameters_of(options.blends) + Parameters{trend_for_parameter(options.trend_for)} +
         parameters_of(options.softmax);
}

Parameters parameters_of(ModelOptions& options) {
  return parameters_of(options.unfolding) + field_parameters(options) + parameters_of(options.servo) +
         parameters_of(options.cleaning) + parameters_of(options.assignment);
}

Geology stated_geology(const ModelOptions& options, std::span<const std::string> rocks,
                       std::span<const FaultPicks> picked) {
  Geology geology = options.geology;
  geology.check_rocks(rocks);
  state_faults(options, rocks, picked, geology);
  if (geology.published || asks_for_published_method(options)) {
    state_published_method(options, rocks, geology);
  } else {
    state_blends(options.blends, rocks, geology);
    if (const double tolerance = options.fields.interpolation.tolerance; tolerance != Geology{}.tolerance)
      geology.tolerance = tolerance;
  }
  state_ages(options, rocks, geology);
  state_strata(options.strata, rocks, geology);
  state_trends(options.trend_for, rocks, geology);
  if (const auto cover = read_cover(options.blends, rocks);
      cover && geology.event_of(rocks[*cover]).is_walled())
    throw ParameterError("cover",
                         fmt::format("\"{}\" cannot also be a sheet or a layer of a series.", rocks[*cover]));
  geology.folding.from_logs |= options.unfolding.unfold;
  if (options.unfolding.flattening) geology.folding.flattening = options.unfolding.flattening;
  if (options.softmax.omega) geology.omega = options.softmax.omega;
  if (options.blends.extrapolation_distance)
    geology.extrapolation_distance = options.blends.extrapolation_distance;
  return geology;
}

void record_choices(const Geology& fitted, std::span<const std::string> rocks, ModelOptions& options,
                    Progress& progress) {
  const AgeOrder order = fitted.age_order(rocks);
  if (!fitted.published || !order.youngest_first.empty())
    options.ages.age_order = age_order_text(order, rocks);
  if (!fitted.faults.empty()) {
    options.faults = fault_flags(fitted.faults);
    options.fault_rocks = fault_rock_flags(fitted);
  }
  options.softmax.omega = fitted.omega;
  options.blends.extrapolation_distance = fitted.extrapolation_distance;
  options.unfolding.flattening = fitted.folding.flattening;
  options.unfolding.unfold |= fitted.folding.from_logs;
  if (const auto& method = fitted.published) {
    options.distances.anisotropy = method->anisotropy;
    options.fields.interpolation = method->interpolation;
    return;
  }
  options.trend_for = trend_entries(fitted, rocks);
  options.strata = strata_flags(fitted, rocks);
  BlendOptions& blends = options.blends;
  if (const auto cover = fitted.cover(rocks)) {
    blends.cover = age_order_text({rocks.size(), {*cover}}, rocks);
    if (const auto& drape = fitted.events.front().base.drape; blends.blend_for.empty() || drape > 0.0)
      blends.drape = drape;
  } else {
    blends.cover = "none";
    if (blends.drape > 0.0) progress.warn("--drape has no effect without a cover. --cover names one.");
  }
  write_blends(fitted.blends(rocks), rocks, blends);
}

}  // namespace isolith

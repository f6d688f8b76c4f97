#include "geology/trends/trend_choice.h"

#include "base/text.h"

namespace isolith {
namespace {

const std::string& word_of(TrendKind kind) { return trend_kind_words[static_cast<std::size_t>(kind)]; }

bool is_named_by(const TrendSource& source, const std::string& name) {
  return word_of(source.kind) == lower_case(name) || source.name == name;
}

bool has_any_trend(const Geology& geology) {
  return std::ranges::any_of(geology.trends, [](const auto& each) { return !each.second.empty(); });
}

std::vector<StatedTrend> all_given(const GivenTrends& given) {
  std::vector<StatedTrend> all;
  for (const TrendSource& source : given.sources) {
    if (std::ranges::count(all, word_of(source.kind), &StatedTrend::source) == 0)
      all.push_back({word_of(source.kind)});
  }
  if (given.from_data) all.push_back({word_of(TrendKind::data)});
  return all;
}

[[noreturn]] void refuse_missing(const std::string& rock, const std::string& source,
                                 const GivenTrends& given) {
  if (std::ranges::count(trend_kind_words, lower_case(source)) > 0) {
    throw ParameterError("trend-" + lower_case(source),
                         fmt::format("is needed, since \"{}\" is stated to follow the {}.", rock, source));
  }
  std::vector<std::string> known = trend_kind_words;
  for (const TrendSource& each : given.sources) {
    if (!each.name.empty()) known.push_back(each.name);
  }
  throw ParameterError(
      "trend-for", fmt::format("\"{}\" is stated to follow \"{}\"{}, but the sources are {}.", rock, source,
                               closest_name_hint(source, known), join(known, ", ")));
}

void warn_of_unused(const GivenTrends& given, const Geology& geology, Progress& progress) {
  for (const TrendSource& source : given.sources) {
    const auto follows = [&](const auto& rock) {
      return std::ranges::any_of(rock.second,
                                 [&](const StatedTrend& each) { return is_named_by(source, each.source); });
    };
    if (std::ranges::any_of(geology.trends, follows)) continue;
    progress.warn(fmt::format("No rock follows the {}{}. --trend-for says which do.", word_of(source.kind),
                              source.name.empty() ? "" : fmt::format(" \"{}\"", source.name)));
  }
}

}  // namespace

std::vector<TrendSource> sources_of(const StatedTrend& trend, const GivenTrends& given) {
  std::vector<TrendSource> sources;
  if (lower_case(trend.source) == word_of(TrendKind::data)) sources.push_back({TrendKind::data});
  std::ranges::copy_if(given.sources, std::back_inserter(sources),
                       [&](const TrendSource& source) { return is_named_by(source, trend.source); });
  for (TrendSource& source : sources) {
    source.strength = trend.strength;
    source.range = trend.range;
  }
  return sources;
}

void assign_trends(const GivenTrends& given, std::span<const std::string> rocks, Geology& geology,
                   Progress& progress) {
  if (const auto all = all_given(given); !all.empty() && !has_any_trend(geology)) {
    for (const std::string& rock : rocks) {
      if (!geology.event_of(rock).is_walled()) geology.trends.try_emplace(rock, all);
    }
  }
  if (!has_any_trend(geology) && (given.strength || given.range)) {
    throw ParameterError(given.strength ? "trend-strength" : "trend-range",
                         "needs --trend-mesh, --trend-dips, --trend-lineations or --trend-from-data.");
  }
  if (has_any_trend(geology) && geology.published) {
    throw ParameterError(
        "interpolator",
        "structural trends are for the automatic interpolator, which a variogram, an anisotropy, a "
        "drift, a search option or another --interpolator turns off.");
  }
  if (geology.published) geology.trends.clear();
  for (auto& [rock, trends] : geology.trends) {
    for (StatedTrend& trend : trends) {
      if (sources_of(trend, given).empty()) refuse_missing(rock, trend.source, given);
      trend.strength = trend.strength.value_or(given.strength.value_or(usual_trend_strength));
      trend.range = trend.range.value_or(given.range.value_or(Box::far));
    }
  }
  warn_of_unused(given, geology, progress);
}

void drop_idle_trends(const Geology& stated, std::span<const std::string> rocks, Geology& geology,
                      Progress& progress) {
  if (has_any_trend(geology) && geology.folding.shape)
    throw ParameterError("trend-for",
                         "structural trends take the place of unfolding. Leave out --dips, --guide and "
                         "--unfold, or the trends.");
  std::vector<bool> has_field(rocks.size());
  for (const AgeLevel& level : geology.levels(rocks)) {
    for (const std::size_t k : level.categories) has_field[k] = true;
  }
  for (std::size_t k = 0; k < rocks.size(); ++k) {
    const bool body = geology.event_of(rocks[k]).kind == EventKind::body;
    const auto found = geology.trends.find(rocks[k]);
    if (found == geology.trends.end() || (body && has_field[k])) continue;
    const bool wanted = !found->second.empty() && stated.trends.contains(rocks[k]);
    geology.trends.erase(found);
    if (!wanted) continue;
    progress.warn(
        fmt::format("The structural trend of \"{}\" has no effect: {}", rocks[k],
                    body ? "it is the oldest rock, and takes what the others leave. Name it in --age-order."
                         : "it is a cover, a sheet or a layer, and only bodies follow trends."));
  }
}

}  // namespace isolith

#include "geology/trends/trend_flags.h"

#include "base/per_category.h"
#include "base/text.h"
#include "geometry/trends/trend_source.h"

namespace isolith {
namespace {

/// A name in double quotes may hold plus signs and brackets.
StatedTrend take_trend(std::string_view& text) {
  const bool quoted = text.starts_with('"');
  const std::size_t end = std::min(quoted ? text.find('"', 1) : text.find_first_of("(+"), text.size());
  StatedTrend trend{std::string(quoted ? text.substr(1, end - 1) : trim(text.substr(0, end)))};
  text = trim(text.substr(std::min(end + (quoted ? 1 : 0), text.size())));
  bool sound = !trend.source.empty();
  if (const std::size_t close = text.find(')'); text.starts_with('(') && close != std::string_view::npos) {
    const std::vector<std::string> numbers = split(text.substr(1, close - 1), ",");
    if (!numbers.empty()) trend.strength = to_number(numbers[0]).value_or(0);
    if (numbers.size() > 1) trend.range = numbers[1] == "open" ? Box::far : to_number(numbers[1]).value_or(0);
    sound &= numbers.size() <= 2 && trend_strengths.allow(trend.strength.value_or(1)) &&
             trend.range.value_or(1) > 0;
    text = trim(text.substr(close + 1));
  }
  if (!sound || !(text.empty() || (text.starts_with('+') && text.size() > 1))) {
    throw InputError(
        fmt::format("give each trend's source, and in brackets any strength ({}) and range (above 0), as in "
                    "\"mesh(5, 200) + dips\".",
                    trend_strengths.text()));
  }
  text = trim(text.substr(text.empty() ? 0 : 1));
  return trend;
}

std::string trend_text(const StatedTrend& trend) {
  std::string text =
      trend.source.find_first_of("(+") == std::string::npos ? trend.source : '"' + trend.source + '"';
  if (!trend.strength && !trend.range) return text;
  text += fmt::format("({}", trend.strength.value_or(usual_trend_strength));
  if (trend.range) text += std::isinf(*trend.range) ? ", open" : fmt::format(", {}", *trend.range);
  return text + ')';
}

}  // namespace

Parameter trend_for_parameter(std::vector<std::string>& entries) {
  return parameter(
      "trend-for", entries,
      {.help = "The structural trends that one category follows, each with any strength and range, as "
               "in \"ore=mesh(5, 200) + dips\": mesh, dips, lineations, data, the name of one mesh, or "
               "none. By default every body follows all that are given",
       .syntax = "CATEGORY=TRENDS"});
}

void state_trends(std::span<const std::string> entries, std::span<const std::string> rocks,
                  Geology& geology) {
  const std::vector<std::string> values = values_by_category("trend-for", entries, rocks);
  for (std::size_t k = 0; k < rocks.size(); ++k) {
    if (values[k].empty()) continue;
    std::vector<StatedTrend>& trends = geology.trends[rocks[k]];
    trends.clear();
    try {
      for (std::string_view rest = values[k]; !rest.empty() && values[k] != "none";)
        trends.push_back(take_trend(rest));
    } catch (const InputError& error) {
      throw ParameterError("trend-for", fmt::format("cannot read \"{}\"; {}", values[k], error.what()));
    }
  }
}

std::vector<std::string> trend_entries(const Geology& geology, std::span<const std::string> rocks) {
  std::vector<std::string> values(rocks.size());
  for (std::size_t k = 0; k < rocks.size(); ++k) {
    const auto found = geology.trends.find(rocks[k]);
    if (found == geology.trends.end()) continue;
    for (const StatedTrend& trend : found->second)
      values[k] += (values[k].empty() ? "" : " + ") + trend_text(trend);
    if (values[k].empty()) values[k] = "none";
  }
  return entries_by_category(values, rocks);
}

}  // namespace isolith

#include "formats/geology/trend_entries.h"

#include "base/text.h"
#include "geometry/trends/trend_source.h"

namespace isolith {

void read_structural_trends(const TomlTable& event, const std::string& rock, Geology& geology) {
  if (!event.has(structural_trends_key)) return;
  std::vector<StatedTrend>& trends = geology.trends[rock];
  for (const TomlTable& table : event.tables(structural_trends_key)) {
    table.allow_only({"source", "strength", "range"}, "a structural trend");
    const bool open = lower_case(table.text("range").value_or("")) == "open";
    trends.push_back({table.text("source").value_or(""), table.number("strength", trend_strengths),
                      open ? Box::far : table.number("range", positive)});
    if (trends.back().source.empty()) {
      throw table.fault("source",
                        fmt::format("a structural trend needs its source: {}, or the name of one mesh.",
                                    join(trend_kind_words, ", ")));
    }
  }
}

std::string structural_trends_text(const Geology& geology, const std::string& rock) {
  const auto found = geology.trends.find(rock);
  if (found == geology.trends.end()) return "";
  std::string text = fmt::format("{} = [\n", structural_trends_key);
  for (const StatedTrend& trend : found->second) {
    text += "  { source = " + toml_string(trend.source);
    if (trend.strength) text += fmt::format(", strength = {}", *trend.strength);
    if (trend.range)
      text += std::isinf(*trend.range) ? ", range = \"open\"" : fmt::format(", range = {}", *trend.range);
    text += " },\n";
  }
  return text + "]\n";
}

}  // namespace isolith

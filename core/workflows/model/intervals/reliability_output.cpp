#include "workflows/model/intervals/reliability_output.h"

#include <fmt/core.h>

#include <nlohmann/json.hpp>
#include <ostream>

#include "formats/files/atomic_file.h"
#include "formats/tables/target_csv.h"
#include "report/plot.h"

namespace isolith {
namespace {

constexpr const char* own_holes_remark =
    "These holes also set the spread, so this check flatters it. isolith validate --realizations 100 is the "
    "full test.";

nlohmann::ordered_json coverage_json(const Coverage& coverage) {
  return {{"held", coverage.held},
          {"cases", coverage.cases()},
          {"below", coverage.below},
          {"above", coverage.above}};
}

std::vector<std::string> coverage_row(const std::string& name, const Coverage& coverage) {
  return {name, fmt::format("{} of {}", coverage.held, coverage.cases()),
          coverage.cases() > 0 ? fmt::format("{:.0f}%", 100 * coverage.share()) : "-",
          std::to_string(coverage.below), std::to_string(coverage.above)};
}

std::string what_was_checked(const Reliability& found) {
  return fmt::format("{} left-out holes in {} groups, {} realizations", found.holes, found.groups,
                     found.realizations);
}

/// Of percentages that should lie on the diagonal.
Plot diagonal_plot(std::string title, std::string stated, std::string observed, Series points) {
  const Series ideal{Mark::dashes, {0, 100}, {0, 100}, colours::faint_ink, "ideal"};
  Series line = points;
  line.mark = Mark::line;
  points.label = "left-out holes";
  points.size = 4;
  return {.title = std::move(title),
          .x = {std::move(stated), 0, 100},
          .y = {std::move(observed), -2, 102},
          .series = {ideal, line, points}};
}

}  // namespace

std::vector<TextRows> ReliabilityOutput::tables() const {
  TextRows rows{{"lengths in left-out holes", "in P10 to P90", "share", "below P10", "above P90"}};
  for (std::size_t k = 0; k < rocks.size(); ++k) {
    if (found.rocks[k].cases() > 0) rows.push_back(coverage_row(rocks[k], found.rocks[k]));
  }
  rows.push_back(coverage_row("all rocks", found.overall));
  TextRows lines{
      {fmt::format("Each case is a rock's logged length in one group of holes, and about 80% should lie in "
                   "P10 to P90 ({}).",
                   what_was_checked(found))}};
  if (!refitted) lines.push_back({own_holes_remark});
  return {rows, lines};
}

void ReliabilityOutput::describe(nlohmann::ordered_json& results) const {
  auto out = coverage_json(found.overall);
  out["share"] = found.overall.share();
  out["holes"] = found.holes;
  out["groups"] = found.groups;
  out["realizations"] = found.realizations;
  out["brier"] = found.brier;
  if (!refitted) out["note"] = own_holes_remark;
  for (std::size_t k = 0; k < rocks.size(); ++k) {
    if (found.rocks[k].cases() > 0) out["rocks"][rocks[k]] = coverage_json(found.rocks[k]);
  }
  for (std::size_t c = 0; c < found.central.size(); ++c) {
    out["intervals"].push_back({{"stated", Reliability::stated(c)},
                                {"held", found.central[c].held},
                                {"cases", found.central[c].cases()}});
  }
  for (const auto& each : found.probabilities)
    out["probabilities"].push_back(
        {{"stated", each.stated}, {"frequency", each.frequency}, {"length", each.length}});
  results["reliability"] = std::move(out);
}

void ReliabilityOutput::write_cases(StudyFolder& folder) const {
  std::string text = "group,category,logged,p10,p50,p90,held\n";
  for (const Reliability::Case& each : found.cases) {
    text += fmt::format("{},{}", each.group, csv_field(rocks[each.rock]));
    for (const double length : {each.logged, each.simulated.p10, each.simulated.p50, each.simulated.p90})
      append_number(text += ',', length);
    text += each.placement == Placement::within ? ",1\n" : ",0\n";
  }
  write_file(folder.file("reliability.csv"), [&](std::ostream& out) { out << text; });
}

void ReliabilityOutput::write_plot(StudyFolder& folder) const {
  Series intervals, probabilities;
  for (std::size_t c = 0; c < found.central.size(); ++c) {
    intervals.x.push_back(100 * Reliability::stated(c));
    intervals.y.push_back(100 * found.central[c].share());
  }
  for (const auto& each : found.probabilities) {
    if (each.length == 0) continue;
    probabilities.x.push_back(100 * each.stated);
    probabilities.y.push_back(100 * each.frequency);
  }
  std::array plots{diagonal_plot("Intervals of each rock's length", "Central interval, %",
                                 "Logged lengths inside it, %", intervals),
                   diagonal_plot("Probabilities", "Stated probability of a rock, %",
                                 "Core logged as that rock, %", probabilities)};
  plots[0].series.push_back({.x = {80},
                             .y = {100 * found.overall.share()},
                             .colour = colours::ink,
                             .label = "P10 to P90",
                             .size = 6});
  const std::array remarks{what_was_checked(found) + ". Intervals below the diagonal are too narrow."};
  write_png(folder.file("pictures/reliability.png"),
            draw_plots(plots,
                       fmt::format("P10 to P90 held the logged length in {} of {} cases", found.overall.held,
                                   found.overall.cases()),
                       remarks));
}

}  // namespace isolith

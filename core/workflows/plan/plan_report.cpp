#include "workflows/plan/plan_report.h"

#include <fmt/core.h>

#include <nlohmann/json.hpp>

#include "formats/dxf/dxf_writer.h"
#include "workflows/plan/plan_pictures.h"
#include "workflows/resources/resource_output.h"

namespace isolith {
namespace {

void write_holes(const NamedPlan& named, const std::string& scope, StudyFolder& folder,
                 ResourceOutput& output) {
  std::vector<NamedLine> lines;
  lines.reserve(named.plan.holes.size());
  for (const DrillPlan::Hole& each : named.plan.holes)
    lines.push_back({each.hole.name, each.hole.collar, each.hole.at(each.hole.length)});
  write_dxf_lines(folder.file("holes.dxf"), lines, named.prospect.spacing().typical() / 10);
  output.part("holes", "The holes");
  output.lead(named.verdict());
  output.table(named.holes());
  output.note(
      "The best comes first, and each gain allows for the holes above it. Dips are positive downwards. " +
      scope);
  output.store(named.collars());
  output.store(named.surveys());
  output.sections("holes", [&] { return draw_planned_holes(named); });
  output.part("gains", "What they buy");
  output.picture("gain", [&] { return draw_gain_curve(named); });
  output.table(named.narrowing());
  output.note(
      "These are expectations over realizations of today's model. A hole that finds something which no "
      "realization has may widen the interval.");
  output.part("prognosis", "Prognosis");
  output.paragraph(
      "These are the depths at which each hole should enter each rock. P10, P50 and P90 are of the "
      "realizations that have the contact.");
  output.show(named.prognosis());
  output.store(named.prognosis());
}

void write_spacings(const NamedPlan& named, const std::string& scope, ResourceOutput& output) {
  const SpacingStudy& study = named.plan.spacing.value();
  output.part("spacing", "How much drilling is enough");
  output.lead(named.spacing_verdict());
  output.table(named.spacings());
  output.note(
      fmt::format("The first row is of today's holes alone. Each other adds a square pattern of {}. The rock "
                  "is cut into {} compact periods of equal "
                  "size, and each figure is the root mean square over them. {}",
                  study.dip == 90 ? "vertical holes"
                                  : fmt::format("holes that dip {}° towards {}°", study.dip, study.azimuth),
                  study.periods.size(), scope));
  output.store(named.periods());
  output.picture("spacing", [&] { return draw_spacing_curve(named); });
}

}  // namespace

std::vector<TextRows> write_plan(const NamedPlan& named, const std::string& limits, StudyFolder& folder,
                                 const StudyOutput& asked, nlohmann::ordered_json& results,
                                 Progress& progress) {
  const Prospect& prospect = named.prospect;
  const auto distance = prospect.extrapolation_distance();
  const std::string scope =
      fmt::format("Only the {} that lies {} counts.", prospect.name(),
                  distance ? fmt::format("within {} of a sample", named.length_text(*distance)) : limits);
  progress.note(scope + (distance ? " --pit or --region sets another part." : ""));
  ResourceOutput output(folder, asked);
  output.fact("Rock", prospect.name());
  output.fact("Hole spacing today", named.length_text(prospect.spacing().typical()));
  std::vector<TextRows> printed;
  std::vector notes{scope};
  if (!named.plan.holes.empty()) {
    write_holes(named, scope, folder, output);
    results["stake"] = {{"what", named.stake()}, {"amount", named.plan.stake}, {"unit", named.gain_unit()}};
    printed.insert(printed.end(), {named.holes().text(), {{notes.emplace_back(named.verdict())}}});
  }
  if (const auto& study = named.plan.spacing) {
    write_spacings(named, scope, output);
    results["pattern"] = {
        {"azimuth", study->azimuth}, {"dip", study->dip}, {"enough", study->enough().value_or(no_data)}};
    printed.insert(printed.end(), {named.spacings().text(), {{notes.emplace_back(named.spacing_verdict())}}});
  }
  results.update(output.finish("plan.xlsx", with_warnings(notes, progress)));
  for (const char* copied : {"collar", "survey"}) results.erase(copied);
  return printed;
}

}  // namespace isolith

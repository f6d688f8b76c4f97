#include "workflows/plan/plan_tables.h"

#include <fmt/core.h>

#include <cmath>

#include "workflows/printout.h"

namespace isolith {
namespace {

std::string rock_unit(const NamedPlan& named) {
  if (!named.plan.mass_per_volume) return named.prospect.units().volume_symbol();
  return named.prospect.units().mass == MassUnit::short_tons ? "short tons" : "tonnes";
}

std::string metal_unit(const Prospect& prospect) {
  const auto metal = prospect.grades()->elements()[0].units.metal();
  return metal ? metal->name : "grade × tonnes";
}

FigureTable::Heading hole_heading() { return {"hole", "Hole", FigureTable::Style::text}; }

std::vector<FigureTable::Heading> place_headings() {
  using enum FigureTable::Style;
  return {hole_heading(), {"x", "Easting", exact}, {"y", "Northing", exact}, {"z", "Elevation", exact}};
}

}  // namespace

std::string NamedPlan::length_text(double length) const {
  return with_symbol(grouped(length), prospect.units().length_symbol());
}

std::string NamedPlan::stake() const {
  const PlanAim aim = plan.chosen.aim;
  if (aim == PlanAim::contacts) return "volume that the model misplaces";
  if (aim == PlanAim::resource_class)
    return fmt::format("rock that is drilled more widely than {}",
                       length_text(plan.chosen.class_spacing.value()));
  return fmt::format("width from P10 to P90 of the {}",
                     aim == PlanAim::volume ? "volume" : prospect.grades()->elements()[0].name + " metal");
}

std::string NamedPlan::gain_unit() const {
  const PlanAim aim = plan.chosen.aim;
  return aim == PlanAim::metal            ? metal_unit(prospect)
         : aim == PlanAim::resource_class ? rock_unit(*this)
                                          : prospect.units().volume_symbol();
}

std::string NamedPlan::verdict() const {
  double length = 0, gain = 0;
  for (const DrillPlan::Hole& each : plan.holes) {
    length += each.hole.length;
    gain += each.gain;
  }
  return fmt::format("For {}, the {} is now {} {}. {} of {} should take {:.0f}% off that.", prospect.name(),
                     stake(), grouped(round_to_digits(plan.stake, 3)), gain_unit(),
                     plan.holes.size() == 1 ? "This hole" : fmt::format("These {} holes", plan.holes.size()),
                     length_text(length), plan.stake > 0 ? 100 * gain / plan.stake : 0);
}

FigureTable NamedPlan::holes() const {
  using enum FigureTable::Style;
  const std::string unit = prospect.units().length_symbol();
  FigureTable table{"holes", "Holes", place_headings()};
  table.columns.insert(table.columns.end(), {{"azimuth", "Azimuth", exact},
                                             {"dip", "Dip", exact},
                                             {"length", labelled("Length", unit), exact},
                                             {"gain", labelled("Gain", gain_unit()), amount},
                                             {"cumulative_length", labelled("Length so far", unit), whole},
                                             {"cumulative_gain_percent", "Gain so far (%)"},
                                             {"chance_percent", "Chance of the rock (%)", whole}});
  double length = 0, gain = 0;
  for (const DrillPlan::Hole& each : plan.holes) {
    const PlannedHole& hole = each.hole;
    length += hole.length;
    gain += each.gain;
    table.rows.push_back({hole.name, hole.collar.x, hole.collar.y, hole.collar.z, hole.azimuth, hole.dip,
                          hole.length, each.gain, length, plan.stake > 0 ? 100 * gain / plan.stake : 0,
                          100 * each.prognosis.chance});
  }
  return table;
}

FigureTable NamedPlan::collars() const {
  FigureTable table{"collar", "Collars", place_headings()};
  table.columns.push_back(
      {"length", labelled("Length", prospect.units().length_symbol()), FigureTable::Style::exact});
  for (const DrillPlan::Hole& each : plan.holes)
    table.rows.push_back(
        {each.hole.name, each.hole.collar.x, each.hole.collar.y, each.hole.collar.z, each.hole.length});
  return table;
}

FigureTable NamedPlan::surveys() const {
  using enum FigureTable::Style;
  FigureTable table{"survey",
                    "Surveys",
                    {hole_heading(),
                     {"depth", labelled("Depth", prospect.units().length_symbol()), exact},
                     {"azimuth", "Azimuth", exact},
                     {"dip", "Dip, positive down", exact}}};
  for (const DrillPlan::Hole& each : plan.holes)
    table.rows.push_back({each.hole.name, 0.0, each.hole.azimuth, each.hole.dip});
  return table;
}

FigureTable NamedPlan::prognosis() const {
  using enum FigureTable::Style;
  const std::string unit = prospect.units().length_symbol();
  FigureTable table{"prognosis",
                    "Prognosis",
                    {hole_heading(),
                     {"above", "Leaves", text},
                     {"below", "Enters", text},
                     {"depth", labelled("Depth in the model", unit)},
                     {"probability_percent", "Probability (%)", whole},
                     {"p10", labelled("P10", unit)},
                     {"p50", labelled("P50", unit)},
                     {"p90", labelled("P90", unit)}}};
  const auto name = [&](int rock) { return rock == no_category ? "" : prospect.domains().names()[rock]; };
  for (const DrillPlan::Hole& each : plan.holes) {
    for (const ContactPrognosis& c : each.prognosis.contacts)
      table.rows.push_back({each.hole.name, name(c.above), name(c.below), c.depth, 100 * c.probability,
                            c.depths.p10, c.depths.p50, c.depths.p90});
  }
  return table;
}

FigureTable NamedPlan::narrowing() const {
  using enum FigureTable::Style;
  FigureTable table{"narrowing",
                    "Narrowing",
                    {{"figure", "Figure", text},
                     {"unit", "Unit", text},
                     {"p10", "P10", amount},
                     {"p50", "P50", amount},
                     {"p90", "P90", amount},
                     {"width", "Width now", amount},
                     {"width_after", "Expected width", amount},
                     {"narrowing_percent", "Narrowing (%)", whole}}};
  const auto add = [&](const std::string& figure, const std::string& unit, const Narrowing& each) {
    table.rows.push_back({figure, unit, each.now.p10, each.now.p50, each.now.p90, each.width(),
                          each.width_after(), 100 * (1 - std::sqrt(1 - each.explained))});
  };
  if (plan.volume) add("volume", prospect.units().volume_symbol(), *plan.volume);
  if (plan.metal) add(prospect.grades()->elements()[0].name + " metal", metal_unit(prospect), *plan.metal);
  return table;
}

FigureTable NamedPlan::spacings() const {
  using enum FigureTable::Style;
  const std::string unit = prospect.units().length_symbol();
  FigureTable table{"spacings",
                    "Spacings",
                    {{"spacing", labelled("Spacing", unit), exact},
                     {"holes", "New holes", whole},
                     {"length", labelled("Length", unit), amount},
                     {"tonnes_percent", "Tonnes (± %)"},
                     {"metal_percent", "Metal (± %)"}}};
  for (const SpacingStudy::Pattern& each : plan.spacing.value().patterns)
    table.rows.push_back(
        {each.spacing, static_cast<double>(each.holes), each.length, 100 * each.tonnes, 100 * each.metal});
  return table;
}

FigureTable NamedPlan::periods() const {
  using enum FigureTable::Style;
  FigureTable table{"periods", "Periods", {{"period", "Period", whole}}};
  for (const char axis : {'x', 'y', 'z'}) {
    for (const char* side : {"min", "max"})
      table.columns.push_back({fmt::format("{}_{}", axis, side), fmt::format("{} {}", axis, side), exact});
  }
  for (const Box& box : plan.spacing.value().periods) {
    std::vector<WorkbookCell>& row = table.rows.emplace_back(1, static_cast<double>(table.rows.size() + 1));
    for (std::size_t axis = 0; axis < 3; ++axis) {
      for (const double face : {box.low[axis], box.high[axis]})
        row.emplace_back(std::isfinite(face) ? face : no_data);
    }
  }
  return table;
}

std::string NamedPlan::spacing_verdict() const {
  const SpacingStudy& study = plan.spacing.value();
  const std::string aim =
      fmt::format("the {} of a period of {} {} to within {:.0f}% at 90% confidence",
                  std::isnan(study.patterns[0].metal) ? "tonnes" : "tonnes and the metal",
                  grouped(round_to_digits(study.period_volume * plan.mass_per_volume.value_or(1), 3)),
                  rock_unit(*this), 100 * SpacingStudy::wanted_precision);
  const std::optional<double> enough = study.enough();
  if (!enough) return fmt::format("None of these spacings gives {}. Try closer --spacings.", aim);
  if (std::isinf(*enough)) return fmt::format("Today's holes already give {}.", aim);
  return fmt::format("A spacing of {}{} gives {}.", length_text(*enough),
                     *enough == study.patterns[1].spacing ? ", or perhaps a wider one," : "", aim);
}

}  // namespace isolith

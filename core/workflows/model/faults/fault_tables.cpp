#include "workflows/model/faults/fault_tables.h"

#include <fmt/core.h>

#include <nlohmann/json.hpp>

#include "formats/tables/target_csv.h"
#include "workflows/model/faults/block_numbers.h"

namespace isolith {
namespace {

/// From -180 to 180, for a slip that is not negative.
double rake_of(const Fault& fault) {
  return std::remainder(fault.slip.rake + (fault.slip.size < 0 ? 180 : 0), 360);
}

double throw_of(const Fault& fault) {
  return std::abs(fault.slip.size * std::sin(radians(fault.slip.rake))) * std::sin(radians(fault.dip()));
}

std::string slip_source(const Fault& fault) {
  if (fault.independent) return "none";
  return std::isnan(fault.slip_error) ? "given" : std::isinf(fault.slip_error) ? "unconstrained" : "fitted";
}

std::vector<std::string> names_of_endings(const Fault& fault, const FaultNetwork& faults) {
  std::vector<std::string> names;
  names.reserve(fault.endings.size());
  for (const FaultEnding& ending : fault.endings) names.push_back(faults.each[ending.on].name);
  return names;
}

}  // namespace

std::string movement_of(const Fault& fault) {
  if (fault.independent) return "independent blocks";
  if (fault.slip.size == 0) return "none";
  // A part of the slip is named if it is more than this share of the whole.
  const double named = std::sin(radians(22.5)), rake = radians(rake_of(fault));
  std::vector<std::string> parts;
  if (std::abs(std::sin(rake)) > named)
    parts.emplace_back(rake < 0 ? "normal" : fault.dip() < 45 ? "thrust" : "reverse");
  if (std::abs(std::cos(rake)) > named)
    parts.emplace_back(std::cos(rake) > 0 ? "left-lateral" : "right-lateral");
  return join(parts, ", ");
}

nlohmann::ordered_json faults_json(const GeologicalModel& model) {
  const FaultNetwork& faults = *model.faults();
  nlohmann::ordered_json described;
  for (const Fault& fault : faults.each) {
    const auto of_slip = [&](double value) {
      return fault.independent || !std::isfinite(value) ? nlohmann::ordered_json()
                                                        : nlohmann::ordered_json(value);
    };
    described[fault.name] = {{"slip", of_slip(std::abs(fault.slip.size))},
                             {"slip_error", of_slip(fault.slip_error)},
                             {"slip_source", slip_source(fault)},
                             {"throw", of_slip(throw_of(fault))},
                             {"dip", fault.dip()},
                             {"dip_direction", fault.dip_direction()},
                             {"rake", of_slip(rake_of(fault))},
                             {"movement", movement_of(fault)},
                             {"ends_on", names_of_endings(fault, faults)}};
  }
  return described;
}

TextRows fault_table(const GeologicalModel& model) {
  const FaultNetwork& faults = *model.faults();
  const std::string unit = model.drilling().samples.units.length_symbol();
  TextRows rows{{"fault", "dip", "dip direction", labelled("maximum slip", unit),
                 labelled("standard error", unit), "rake", "movement"}};
  for (const Fault& fault : faults.each) {
    const auto of_slip = [&](const std::string& text) { return fault.independent ? "-" : text; };
    const double size = std::abs(fault.slip.size);
    const auto length = [&](double value) { return fmt::format("{:.{}f}", value, size < 10 ? 2 : 1); };
    rows.push_back({fault.name, fmt::format("{:.0f}°", fault.dip()),
                    fmt::format("{:03}°", std::lround(fault.dip_direction()) % 360), of_slip(length(size)),
                    of_slip(std::isfinite(fault.slip_error) ? length(fault.slip_error) : slip_source(fault)),
                    of_slip(fmt::format("{}°", std::lround(rake_of(fault)))), movement_of(fault)});
    if (fault.endings.empty()) continue;
    rows.back().push_back(join(names_of_endings(fault, faults), ", "));
    rows.front().resize(rows.back().size(), "ends on");
  }
  return rows;
}

std::string fault_block_csv(const GeologicalModel& model) {
  const FaultNetwork& faults = *model.faults();
  const FaultBlockNumbers numbers(model);
  std::vector<std::size_t> samples(numbers.blocks().size() + 1);
  for (const double number : numbers.at(Targets(model.drilling().samples.points)))
    ++samples[static_cast<std::size_t>(number)];
  std::string text = "fault_block,samples";
  for (const Fault& fault : faults.each) text += ',' + csv_field(fault.name);
  for (std::size_t number = 1; number < samples.size(); ++number) {
    const FaultWalls& walls = numbers.blocks()[number - 1];
    text += fmt::format("\n{},{}", number, samples[number]);
    for (std::size_t k = 0; k < faults.each.size(); ++k)
      text += faults.beyond_its_end(k, walls) ? ",beyond its end" : walls[k] ? ",hanging wall" : ",footwall";
  }
  return text + '\n';
}

}  // namespace isolith

#include "workflows/model/intercept_tables.h"

#include <fmt/format.h>

#include <cmath>
#include <nlohmann/json.hpp>

namespace isolith {

nlohmann::ordered_json intercepts_json(std::span<const InterceptScore> scores,
                                       std::span<const std::string> rocks) {
  auto all = nlohmann::ordered_json::object();
  for (std::size_t k = 0; k < scores.size(); ++k) {
    const InterceptScore& each = scores[k];
    if (each.intercepts == 0) continue;
    all[rocks[k]] = {{"count", each.intercepts},
                     {"tolerance", each.tolerance},
                     {"found", each.found},
                     {"position_error", each.position_error},
                     {"thickness_error", each.thickness_error},
                     {"volume_ratio", each.volume_ratio}};
  }
  return all;
}

TextRows intercept_rows(std::span<const InterceptScore> scores, std::span<const std::string> rocks,
                        const DepositUnits& units) {
  const auto length = [](double value) {
    return std::isnan(value) ? "-" : fmt::format("{}", round_to_digits(value, 2));
  };
  TextRows rows{{"rock", "intercepts", "found", labelled("within", units.length_symbol()),
                 labelled("position error", units.length_symbol()), "thickness error", "volume ratio"}};
  for (std::size_t k = 0; k < scores.size(); ++k) {
    const InterceptScore& each = scores[k];
    if (each.intercepts == 0) continue;
    rows.push_back({rocks[k], std::to_string(each.intercepts), fmt::format("{:.0f}%", 100 * each.found),
                    length(each.tolerance), length(each.position_error),
                    fmt::format("{:.0f}%", 100 * each.thickness_error),
                    fmt::format("{:.2f}", each.volume_ratio)});
  }
  return rows;
}

}  // namespace isolith

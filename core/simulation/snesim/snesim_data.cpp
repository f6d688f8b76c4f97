#include "simulation/snesim/snesim_data.h"

#include "base/error.h"

namespace isolith {

std::vector<int> zone_numbers(std::span<const double> values, const std::string& parameter) {
  std::vector<int> zones;
  zones.reserve(values.size());
  for (const double value : values) {
    if (!(value >= 0 && value <= 1e6 && value == std::floor(value))) {
      throw ParameterError(
          parameter, fmt::format("block {} has {}; every block needs a zone, a whole number from 0.",
                                 zones.size() + 1, std::isnan(value) ? "none" : fmt::format("{}", value)));
    }
    zones.push_back(static_cast<int>(value));
  }
  return zones;
}

}  // namespace isolith

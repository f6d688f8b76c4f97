#include "workflows/printout.h"

#include <fmt/core.h>

#include <cmath>

namespace isolith {

Printout results_in(const std::filesystem::path& folder) {
  return {.remark = fmt::format("The results are in {}.", folder.string())};
}

std::string grouped(double value) {
  if (!std::isfinite(value)) return "-";
  if (std::abs(value) < 1000) return fmt::format("{:.4g}", value);
  std::string text = fmt::format("{:.0f}", std::abs(value));
  for (std::size_t at = text.size(); at > 3; at -= 3) text.insert(at - 3, ",");
  return value < 0 ? '-' + text : text;
}

}  // namespace isolith

#include "simulation/snesim/pattern_zones.h"

#include "base/error.h"

namespace isolith::snesim_detail {
namespace {

constexpr std::size_t max_transforms = 256;

/// `name` is the parameter that has `given` settings.
void check_zones(const std::string& name, std::size_t given, const std::vector<int>& zones,
                 std::size_t targets) {
  if (zones.empty() && given > 1) {
    throw ParameterError(name, fmt::format("there are values for {} zones, but no {} zones.", given, name));
  }
  if (!zones.empty() && zones.size() != targets) {
    throw ParameterError(name + "-zones",
                         fmt::format("there are {} values for {} blocks.", zones.size(), targets));
  }
  for (const int zone : zones) {
    if (zone >= 0 && zone < static_cast<int>(given)) continue;
    throw ParameterError(
        name, fmt::format("a block is in zone {}, but there are values for {} zones, numbered from 0.", zone,
                          given));
  }
}

}  // namespace

PatternZones::PatternZones(const SnesimData& data, const SnesimOptions& options, std::size_t targets) {
  if (options.affinity.size() % 3 != 0) {
    throw ParameterError("affinity", fmt::format("takes three factors for each zone, but has {} numbers.",
                                                 options.affinity.size()));
  }
  check_zones("rotation", options.rotation.size(), data.rotation_zones, targets);
  check_zones("affinity", options.affinity.size() / 3, data.affinity_zones, targets);
  const auto transform_at = [&](std::size_t target) {
    const std::size_t turn = data.rotation_zones.empty() ? 0 : data.rotation_zones[target];
    const std::size_t x = data.affinity_zones.empty() ? 0 : 3 * data.affinity_zones[target];
    const auto& factors = options.affinity;
    return PatternTransform{
        options.rotation.empty() ? 0 : options.rotation[turn],
        factors.empty() ? Point{1, 1, 1} : Point{factors[x], factors[x + 1], factors[x + 2]}};
  };
  transforms_ = {transform_at(0)};
  if (data.rotation_zones.empty() && data.affinity_zones.empty()) return;
  zones_.resize(targets);
  for (std::size_t target = 0; target < targets; ++target) {
    const auto transform = transform_at(target);
    const std::size_t zone = std::ranges::find(transforms_, transform) - transforms_.begin();
    if (zone == max_transforms) {
      throw ParameterError("rotation", fmt::format("there are over {} different pairs of rotation and "
                                                   "affinity; group the zones.",
                                                   max_transforms));
    }
    if (zone == transforms_.size()) transforms_.push_back(transform);
    zones_[target] = static_cast<std::uint8_t>(zone);
  }
}

}  // namespace isolith::snesim_detail

#include <nlohmann/json.hpp>

#include "base/parallel.h"
#include "report/page_views.h"

namespace isolith {
namespace {

/// The target shown at each of the page's places, if any.
using ShownTargets = std::vector<std::optional<std::size_t>>;

/// The grid's counts, thinned along the axis that has most until there are few enough blocks.
std::array<std::size_t, 3> thinned_counts(const std::array<std::size_t, 3>& full, std::size_t maximum) {
  // Beyond this there is more than a block to a pixel.
  constexpr std::size_t max_in_a_row = 2000;
  std::array<std::size_t, 3> counts = full, strides{1, 1, 1};
  while (counts[0] * counts[1] * counts[2] > maximum || std::ranges::max(counts) > max_in_a_row) {
    const auto axis = static_cast<std::size_t>(std::ranges::max_element(counts) - counts.begin());
    ++strides[axis];
    counts[axis] = (full[axis] + strides[axis] - 1) / strides[axis];
  }
  return counts;
}

ShownTargets targets_on_lattice(const PageFrame& frame, const Targets& targets, std::size_t maximum,
                                nlohmann::ordered_json& out) {
  Grid lattice{thinned_counts(frame.counts(), maximum)};
  for (std::size_t axis = 0; axis < 3; ++axis) {
    lattice.cell[axis] = frame.size()[axis] / static_cast<double>(lattice.counts[axis]);
    lattice.origin[axis] = (lattice.cell[axis] - frame.size()[axis]) / 2;
  }
  ShownTargets shown(lattice.size());
  parallel_for(shown.size(), 16384, [&](std::size_t begin, std::size_t end) {
    for (std::size_t i = begin; i < end; ++i)
      shown[i] = targets.target_holding(frame.world(lattice.centre(i)));
  });
  out["counts"] = lattice.counts;
  out["share"] = static_cast<double>(lattice.size()) / static_cast<double>(targets.grid()->size());
  return shown;
}

ShownTargets some_loose_targets(const PageFrame& frame, const Targets& targets, std::size_t maximum,
                                nlohmann::ordered_json& out) {
  constexpr std::size_t max_dots = 150'000;
  const std::size_t count = std::min({targets.size(), maximum, max_dots});
  ShownTargets shown(count);
  std::vector<std::array<std::uint16_t, 3>> places(count);
  for (std::size_t i = 0; i < count; ++i) {
    const std::size_t target = i * targets.size() / count;
    shown[i] = target;
    places[i] = frame.quantised(frame.local(targets[target]));
  }
  out["places"] = packed(places);
  out["share"] = static_cast<double>(count) / static_cast<double>(targets.size());
  return shown;
}

/// A number for each shown target, and 0 where there is none.
std::string packed_layer(const ShownTargets& shown, const auto& number_of) {
  std::vector<decltype(number_of(0))> layer(shown.size());
  for (std::size_t i = 0; i < shown.size(); ++i) {
    if (shown[i]) layer[i] = number_of(*shown[i]);
  }
  return packed(layer);
}

std::uint8_t whole_percent(double share) {
  return std::isnan(share) ? 0 : static_cast<std::uint8_t>(std::rint(100 * std::clamp(share, 0.0, 1.0)));
}

/// The categories, the doubt in them, the extrapolation flags, and then each probability.
std::vector<std::string> packed_layers(const ShownTargets& shown, const PageLayers& layers) {
  const auto code = [&](std::size_t i) { return page_code(layers.categories[i]); };
  const auto doubt = [&](std::size_t i) {
    return whole_percent(layers.categories[i] < 0 ? no_data
                                                  : 1 - layers.probabilities(i, layers.categories[i]));
  };
  const auto flag = [&](std::size_t i) {
    return static_cast<std::uint8_t>(layers.extrapolated.empty() ? 0 : layers.extrapolated[i]);
  };
  std::vector<std::string> out(3 + layers.mapped.size());
  parallel_for(out.size(), 1, [&](std::size_t k, std::size_t) {
    const auto chance = [&](std::size_t i) {
      return whole_percent(layers.probabilities(i, layers.mapped[k - 3]));
    };
    out[k] = k == 0   ? packed_layer(shown, code)
             : k == 1 ? packed_layer(shown, doubt)
             : k == 2 ? packed_layer(shown, flag)
                      : packed_layer(shown, chance);
  });
  return out;
}

}  // namespace

nlohmann::ordered_json page_blocks(const PageFrame& frame, const Targets& targets, const PageLayers& layers,
                                   std::size_t room) {
  // A place has few likely rocks, however many there are, and so takes about two bytes when packed.
  std::size_t maximum = std::max<std::size_t>(1, room / 2);
  while (true) {
    nlohmann::ordered_json out;
    const ShownTargets shown = targets.grid() ? targets_on_lattice(frame, targets, maximum, out)
                                              : some_loose_targets(frame, targets, maximum, out);
    const auto packs = packed_layers(shown, layers);
    std::size_t bytes = out.value("places", "").size();
    for (const auto& pack : packs) bytes += pack.size();
    if (bytes > room && shown.size() > 1) {
      maximum = std::max<std::size_t>(1, shown.size() * room / bytes * 9 / 10);
      continue;
    }
    out.update({{"codes", packs[0]}, {"doubt", packs[1]}, {"extrapolated", packs[2]}});
    auto& maps = out["probabilities"] = nlohmann::ordered_json::array();
    for (std::size_t m = 0; m < layers.mapped.size(); ++m)
      maps.push_back({{"rock", layers.mapped[m]}, {"percents", packs[3 + m]}});
    return out;
  }
}

}  // namespace isolith

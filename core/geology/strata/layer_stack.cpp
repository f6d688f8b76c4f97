#include "geology/strata/layer_stack.h"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "data/intervals.h"
#include "geology/strata/layer_logs.h"
#include "geology/strata/passes.h"
#include "geology/structure/tuning.h"

namespace isolith {
namespace {

using Kind = PlaneDatum::Kind;

/// A place, in the frame, with one layer just above it and an older one just below. Either may be unknown, as
/// at the ends of a log.
struct LayerStep {
  Point place;
  int hole = -1;
  int above = unranked, below = unranked;

  [[nodiscard]] bool is_contact() const { return above != unranked && below != unranked; }
};

std::vector<int> ranks_of(const AgeLevel& level) {
  std::vector<int> ranks(level.younger.size(), static_cast<int>(level.categories.size()));
  for (std::size_t k = 0; k < ranks.size(); ++k) {
    if (level.younger[k]) ranks[k] = unranked;
  }
  for (std::size_t c = 0; c < level.categories.size(); ++c) ranks[level.categories[c]] = static_cast<int>(c);
  return ranks;
}

void add_steps(const Drillhole& hole, std::span<const int> ranks, const PlaneFrame& frame,
               std::vector<LayerStep>& steps) {
  const auto at = [&](double depth) { return frame.local(hole.trace.at(depth)); };
  const Point run = at(hole.bottom().depth) - at(hole.top().depth);
  if (std::abs(run.z) < tuning::grazing_cosine * norm(run)) {
    // A hole along the layers may pass in and out of them in any order.
    for (const Contact& each : hole.contacts) {
      const auto [younger, older] = std::minmax(ranks[each.above], ranks[each.below]);
      if (younger != unranked && younger != older)
        steps.push_back({frame.local(each.place), hole.number, younger, older});
    }
    return;
  }
  const bool upwards = run.z > 0;
  const std::vector<RockInterval> log = ordered_log(hole, ranks, upwards);
  const auto top = [&](std::size_t i) { return upwards ? log[i].to : log[i].from; };
  const auto base = [&](std::size_t i) { return upwards ? log[i].from : log[i].to; };
  for (std::size_t i = 0; i <= log.size(); ++i) {
    const int above = i > 0 ? log[i - 1].rock : unranked, below = i < log.size() ? log[i].rock : unranked;
    if (above == below) continue;
    // A thin sheet or a little lost core may hide the contact.
    if (above != unranked && below != unranked &&
        std::abs(base(i - 1) - top(i)) <
            std::min(log[i - 1].length(), log[i].length()) / 2 + depth_tolerance) {
      steps.push_back({at((base(i - 1) + top(i)) / 2), hole.number, above, below});
      continue;
    }
    if (above != unranked) steps.push_back({at(base(i - 1)), hole.number, above, unranked});
    if (below != unranked) steps.push_back({at(top(i)), hole.number, unranked, below});
  }
}

void add_drawn_steps(const Drillholes& drilling, std::span<const int> ranks, const PlaneFrame& frame,
                     std::vector<LayerStep>& steps) {
  const auto& names = drilling.samples.category_names;
  const auto rank_of = [&](const std::string& rock) {
    const auto found = std::ranges::find(names, rock);
    return found == names.end() ? unranked : ranks[found - names.begin()];
  };
  for (const Stroke& line : drilling.lines) {
    const int one = rank_of(line.rock), other = line.other.empty() ? one : rank_of(line.other);
    if (one == unranked || other == unranked) continue;
    for (const Point& point : line.points) {
      const Point place = frame.local(point);
      if (one != other) {
        steps.push_back({place, -1, std::min(one, other), std::max(one, other)});
      } else {
        steps.insert(steps.end(), {{place, -1, one, unranked}, {place, -1, unranked, one}});
      }
    }
  }
}

class LayerFitter {
 public:
  LayerFitter(const PlaneFrame& frame, std::vector<LayerStep> steps, double spacing,
              const LayerSetting& setting)
      : stack_{frame},
        steps_(std::move(steps)),
        count_(static_cast<int>(setting.erodes.size())),
        spacing_(spacing),
        setting_(setting),
        ground_(ground_as_parent(frame, setting.ground)) {}

  LayerStack fit() {
    for (int layer = 0; layer < count_; ++layer) {
      const std::optional<bool>& given = setting_.erodes[layer];
      stack_.erodes.push_back(given ? *given : is_unconformity(layer));
    }
    std::vector<std::vector<PlaneDatum>> data(count_);
    for (const LayerStep& step : steps_) add_data(step, data);
    const auto contacts = [&](int layer) {
      return std::ranges::count(data[layer], Kind::equal, &PlaneDatum::kind);
    };

    // Each next surface is the best drilled of those beside the fitted ones, so that it is hung on its
    // neighbour.
    stack_.bases.resize(count_);
    const auto is_fitted = [&](int layer) { return layer >= 0 && layer < count_ && stack_.bases[layer]; };
    for (int done = 0; done < count_; ++done) {
      int next = -1;
      for (int layer = 0; layer < count_; ++layer) {
        const bool ready = !is_fitted(layer) && (done == 0 || is_fitted(layer - 1) || is_fitted(layer + 1));
        if (ready && (next < 0 || contacts(layer) > contacts(next))) next = layer;
      }
      Horizons parents = ground_;
      for (const int beside : {next - 1, next + 1}) {
        if (is_fitted(beside)) parents.push_back(stack_.bases[beside]);
      }
      if (contacts(next) == 0) meet_tightest_bound(data[next]);
      add_dips(next, data[next]);
      stack_.bases[next] = fit_horizon(stack_.frame, data[next], spacing_, parents);
    }
    return std::move(stack_);
  }

 private:
  /// The base of a layer, from the holes that pass from it straight into the next.
  const Horizon* plain_base(int layer) {
    if (!plain_bases_.contains(layer)) {
      std::vector<PlaneDatum> data;
      for (const LayerStep& step : steps_) {
        if (step.above == layer && step.below == layer + 1) data.push_back({step.place});
      }
      plain_bases_[layer] = data.empty() ? nullptr : fit_horizon(stack_.frame, data, spacing_, ground_);
    }
    return plain_bases_[layer].get();
  }

  /// Where layers are missing under this one, the contact continues either its base or the older layer's top.
  /// Layers that pinch out leave that in doubt, so it takes a clear lead to make an unconformity.
  bool is_unconformity(int layer) {
    double lead = 0, count = 0;
    for (const LayerStep& step : steps_) {
      const Horizon* top =
          step.above == layer && step.below > layer + 1 ? plain_base(step.below - 1) : nullptr;
      if (top == nullptr) continue;
      Plan plan(stack_.frame, std::array{stack_.frame.world(step.place)});
      const Horizon* base = plain_base(layer);
      const double off_top = std::abs(plan.height_over(*top, 0));
      const double off_base = base == nullptr ? top->error() : std::abs(plan.height_over(*base, 0));
      lead += (off_top - off_base) / (off_top + off_base + 1e-9);
      ++count;
    }
    return lead > std::max(tuning::unconformity_lead * count, std::sqrt(count));
  }

  void add_data(const LayerStep& step, std::vector<std::vector<PlaneDatum>>& data) const {
    const auto add = [&](int layer, Kind kind) { data[layer].push_back({step.place, kind, step.hole}); };
    if (step.is_contact()) {
      // The contact is on the youngest unconformity among the missing bases, or else on the oldest of them.
      int on = step.above;
      while (on + 1 < step.below && !stack_.erodes[on]) add(on++, Kind::at_most);
      add(on, Kind::equal);
      if (on + 1 < step.below) add(step.below - 1, Kind::at_least);
    } else if (step.above != unranked) {
      for (int layer = step.above; layer < count_; ++layer) {
        add(layer, Kind::at_most);
        if (stack_.erodes[layer]) break;
      }
    } else {
      for (int layer = 0; layer < step.below; ++layer) {
        if (stack_.erodes[layer] || layer + 1 == step.below) add(layer, Kind::at_least);
      }
    }
  }

  /// For a base that no hole passes through.
  void meet_tightest_bound(std::vector<PlaneDatum>& data) const {
    if (data.empty()) data.push_back({steps_.front().place});
    const auto slack = [](const PlaneDatum& each) {
      return std::pair{each.side(), -each.side() * each.place.z};
    };
    std::ranges::min_element(data, {}, slack)->kind = Kind::equal;
  }

  /// How many unconformities lie above a layer.
  [[nodiscard]] auto package_of(int layer) const {
    return std::count(stack_.erodes.begin(), stack_.erodes.begin() + layer, true);
  }

  [[nodiscard]] int layer_near(const Point& place) const {
    const LayerStep& step = *std::ranges::min_element(
        steps_, {}, [&](const LayerStep& each) { return squared_norm(each.place - place); });
    return step.below == unranked || (step.above != unranked && place.z > step.place.z) ? step.above
                                                                                        : step.below;
  }

  /// A dip says nothing of the layers beyond an unconformity.
  void add_dips(int layer, std::vector<PlaneDatum>& data) const {
    const double step = tuning::dip_span * spacing_ / 2;
    for (const Orientation& dip : setting_.dips) {
      const Point pole = stack_.frame.turned(dip.pole), place = stack_.frame.local(dip.place);
      if (dip.known == Orientation::Known::polarity_only || std::abs(pole.z) < tuning::grazing_cosine ||
          package_of(layer_near(place)) != package_of(layer))
        continue;
      for (const Point& half : {Point{step, 0, 0}, Point{0, step, 0}}) {
        data.push_back({{place.x + half.x, place.y + half.y, -2 * dot(pole, half) / pole.z},
                        Kind::rise,
                        -1,
                        place - half});
      }
    }
  }

  LayerStack stack_;
  std::vector<LayerStep> steps_;
  int count_;
  double spacing_;
  const LayerSetting& setting_;
  Horizons ground_;
  std::map<int, std::shared_ptr<const Horizon>> plain_bases_;
};

}  // namespace

std::vector<Walls> LayerStack::walls(Plan& plan) const {
  std::vector<Walls> all;
  for (const auto& base : bases)
    all.push_back({std::vector(plan.columns().size(), Box::far), plan.of(*base)});
  for (std::size_t c = 0; c < plan.columns().size(); ++c) {
    for (std::size_t layer = all.size() - 1; layer-- > 0;) {
      double &own = all[layer].base[c], &older = all[layer + 1].base[c];
      if (erodes[layer] || own >= older) continue;
      // The older layer is absent, by as much as the two would cross.
      const double overlap = older - own;
      own = older;
      older += overlap;
    }
    for (std::size_t layer = 1; layer < all.size(); ++layer)
      all[layer].top[c] = std::min(all[layer - 1].top[c], all[layer - 1].base[c]);
  }
  return all;
}

std::optional<LayerStack> fit_layers(const Drillholes& drilling, const AgeLevel& level,
                                     const LayerSetting& setting) {
  const std::vector<int> ranks = ranks_of(level);
  const auto holes = logged_holes(drilling);
  const auto piercings = base_piercings(holes, ranks, level.categories.size());
  if (std::ranges::all_of(piercings, &std::vector<Piercing>::empty)) return std::nullopt;
  const PlaneFrame frame = levelled(reference_plane(piercings), tuning::level_series_dip);

  std::vector<LayerStep> steps;
  std::vector<Point> places;
  double longest = 0;
  for (const Drillhole* hole : holes) {
    const std::size_t first = steps.size();
    add_steps(*hole, ranks, frame, steps);
    if (steps.size() > first) places.push_back(steps[(first + steps.size()) / 2].place);
    longest = std::max(longest, hole->bottom().depth - hole->top().depth);
  }
  add_drawn_steps(drilling, ranks, frame, steps);
  if (steps.empty()) return std::nullopt;
  return LayerFitter(frame, std::move(steps), spacing_on_plane(std::move(places), longest), setting).fit();
}

}  // namespace isolith

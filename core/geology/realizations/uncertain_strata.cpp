#include <algorithm>
#include <map>

#include "geology/features/walled_rocks.h"
#include "geology/realizations/uncertain_event.h"
#include "geology/structure/tuning.h"

namespace isolith {
namespace {

/// The correlation of two variables' misses in the holes that have both, shrunk towards none.
double miss_correlation(std::span<const LeftOutMiss> a, std::span<const LeftOutMiss> b) {
  std::map<int, double> others;
  for (const LeftOutMiss& each : b) others[each.hole] = each.miss;
  double aa = 0, ab = 0, bb = 0, count = 0;
  for (const LeftOutMiss& each : a) {
    const auto other = others.find(each.hole);
    if (other == others.end()) continue;
    aa += each.miss * each.miss, ab += each.miss * other->second, bb += other->second * other->second,
        ++count;
  }
  return count < 3 ? 0 : ab / std::sqrt(aa * bb) * std::sqrt(1 - 1 / (count - 1) / (count - 1));
}

/// A layer's value is a place's height over its base. A sheet has the height over its middle and its
/// thickness, and after all those the distance beyond the outline of its intercepts.
class UncertainStrata : public UncertainEvent {
 public:
  UncertainStrata(const Event& fitted, const LeftOutCore& core, Progress& progress)
      : walled_(dynamic_cast<const WalledRocks&>(*fitted.feature)),
        endless_(walled_.endless()),
        strata_(walled_.strata().each) {
    event = fitted;
    const auto gaps = std::make_shared<const HoleGaps>(walled_.drilling(), event.level.younger);
    const Patches& patches = core.holes.patches();
    const std::vector<double> at_probes = gaps->without(patches);
    const HoleSpacing spacing = spacing_of_gaps(at_probes, at_probes, lone_hole_gap(*walled_.drilling()));
    for (std::size_t s = 0; s < strata_.size(); ++s) {
      const Stratum& each = strata_[s];
      columns_.push_back(std::ranges::find(event.level.categories, each.rock) -
                         event.level.categories.begin());
      const auto add = [&](Variable::Kind kind, double guess) {
        variables.push_back({kind,
                             each.rock,
                             each.name,
                             {spacing, guess, 1},
                             metric_along(each.frame),
                             gaps,
                             {{variables.size(), 1}}});
      };
      add(each.is_sheet ? Variable::Kind::position : Variable::Kind::base,
          tuning::usual_bend * spacing.usual);
      if (!each.is_sheet) continue;
      // Where no barren hole ends it, a sheet may go on for as far again as it has been followed.
      const Sheet& sheet = walled_.sheets()[s];
      double& farthest = variables.back().max_reach;
      farthest = std::max(farthest, norm(bounding_box(each.pierced).size()) / sheet.reach);
      add(Variable::Kind::thickness, sheet.thickest / 4);
    }

    const Targets places = restored_by(event.frame, Targets(core.points.places), progress);
    const std::vector<int> holes =
        event.frame ? core.points.numbers_in(*walled_.drilling()) : core.points.numbers;
    const FieldTable between = core.points.between_probes(patches, FieldTable(at_probes));
    left_out = {points_at(places), values_from(endless_.heights(places, holes), places),
                FieldTable(places.size(), variables.size())};
    for (std::size_t i = 0; i < places.size(); ++i) std::ranges::fill(left_out.gaps.row(i), between(i, 0));
    calibrate(endless_.heights(places), holes);
  }

  [[nodiscard]] FieldTable values_at(const Targets& restored, Progress& progress) const override {
    progress.advance(0);
    return values_from(endless_.heights(restored), restored);
  }

  void to_fields(std::span<const double> values, std::span<const double> reaches,
                 std::span<double> fields) const override {
    std::ranges::fill(fields, WalledRocks::nowhere);
    for (std::size_t s = 0; s < strata_.size(); ++s) {
      double& field = fields[columns_[s]];
      field = std::min(
          field, has_sheets() ? std::abs(values[2 * s]) - half_width(values, s, reaches[2 * s]) : -values[s]);
    }
  }

  void to_heights(std::span<const double> values, std::span<const double> reaches,
                  std::span<double> heights) const override {
    for (std::size_t s = 0; s < strata_.size(); ++s) {
      if (has_sheets()) {
        const double half = half_width(values, s, reaches[2 * s]);
        heights[2 * s] = values[2 * s] - half;
        heights[2 * s + 1] = values[2 * s] + half;
      } else {
        heights[2 * s] = s == 0 ? -Box::far : std::max(heights[2 * s - 2], values[s - 1]);
        heights[2 * s + 1] = values[s];
      }
    }
  }

  void mark_doubtful(std::span<const double> low, std::span<const double> high,
                     std::span<std::uint8_t> flags) const override {
    for (std::size_t s = 0; s < strata_.size(); ++s) {
      if (has_sheets()) {
        const double widest = half_width(high, s, variables[2 * s].max_reach);
        flags[2 * s] = flags[2 * s + 1] = std::max({low[2 * s], -high[2 * s], 0.0}) <= widest ? 1 : 0;
      } else {
        flags[s] = low[s] <= 0 && high[s] >= 0 ? 1 : 0;
      }
    }
  }

 private:
  [[nodiscard]] bool has_sheets() const { return !walled_.sheets().empty(); }

  [[nodiscard]] double half_width(std::span<const double> values, std::size_t s, double reach_factor) const {
    return walled_.sheets()[s].tapered(values[2 * s + 1] / 2, values[variables.size() + s] / reach_factor);
  }

  [[nodiscard]] FieldTable values_from(const FieldTable& heights, const Targets& places) const {
    FieldTable values(heights.rows(), (has_sheets() ? 3 : 1) * strata_.size());
    for (std::size_t i = 0; i < heights.rows(); ++i) {
      for (std::size_t s = 0; s < strata_.size(); ++s) {
        const double over_top = heights(i, 2 * s), over_base = heights(i, 2 * s + 1);
        if (!has_sheets()) {
          values(i, s) = over_base;
          continue;
        }
        const Sheet& sheet = walled_.sheets()[s];
        values(i, 2 * s) = (over_top + over_base) / 2;
        values(i, 2 * s + 1) = over_base - over_top;
        values(i, variables.size() + s) = sheet.outline.distance(sheet.frame.local(places[i]));
      }
    }
    return values;
  }

  /// What leaving out each hole changes where that hole crosses each surface. `heights` are with all the
  /// holes.
  [[nodiscard]] std::vector<std::vector<LeftOutMiss>> misses_of(const FieldTable& heights,
                                                                std::span<const int> holes) const {
    const FieldTable with = values_from(heights, Targets(left_out.restored)), &without = left_out.values;
    std::vector<std::vector<LeftOutMiss>> misses(variables.size());
    const auto add = [&](std::size_t v, std::size_t i, double miss) {
      const bool repeats = !misses[v].empty() && misses[v].back().hole == holes[i];
      if (!repeats && std::abs(miss) > 1e-9 && std::isfinite(miss + left_out.gaps(i, v)))
        misses[v].push_back({miss, left_out.gaps(i, v), holes[i]});
    };
    for (std::size_t s = 0; s < strata_.size(); ++s) {
      const std::size_t v = has_sheets() ? 2 * s : s;
      for (std::size_t i = 1; i < holes.size(); ++i) {
        if (holes[i] != holes[i - 1] || (with(i, v) > 0) == (with(i - 1, v) > 0)) continue;
        if (heights(i, 2 * s + 1) > heights(i, 2 * s)) add(v, i, with(i, v) - without(i, v));
        if (has_sheets()) add(v + 1, i, std::max(with(i, v + 1), 0.0) - std::max(without(i, v + 1), 0.0));
      }
    }
    return misses;
  }

  void calibrate(const FieldTable& heights, std::span<const int> holes) {
    const auto misses = misses_of(heights, holes);
    for (std::size_t v = 0; v < variables.size(); ++v) {
      Variable& variable = variables[v];
      variable.error = fit_misses(misses[v], variable.error);
      if (variable.kind == Variable::Kind::thickness) continue;
      // Surfaces that miss the same holes alike move together, which keeps the rock between them.
      std::size_t leader = v;
      double strongest = 0;
      for (std::size_t earlier = 0; earlier < v; earlier += has_sheets() ? 2 : 1) {
        if (const double found = miss_correlation(misses[v], misses[earlier]); found > strongest)
          strongest = found, leader = earlier;
      }
      if (leader == v) continue;
      variable.loadings = variables[leader].loadings;
      for (auto& each : variable.loadings) each.second *= strongest;
      variable.loadings.emplace_back(v, std::sqrt(std::max(0.0, 1 - strongest * strongest)));
    }
  }

  const WalledRocks& walled_;  ///< the event's feature
  WalledRocks endless_;
  std::vector<Stratum> strata_;
  std::vector<std::size_t> columns_;  ///< of each stratum's rock
};

}  // namespace

std::shared_ptr<UncertainEvent> uncertain_strata(const Event& event, const LeftOutCore& core,
                                                 Progress& progress) {
  return std::make_shared<UncertainStrata>(event, core, progress);
}

}  // namespace isolith

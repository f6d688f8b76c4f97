#include "simulation/summaries/sample_pairs.h"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "base/parallel.h"
#include "base/random.h"
#include "data/hole_strings.h"
#include "geometry/point_index.h"

namespace isolith {
namespace {

constexpr std::size_t max_sample_pairs = 500'000, max_target_pairs = 10'000, min_lag_pairs = 30;

/// Sorts separations into directions and lags.
class LagFrame {
 public:
  enum Axis : std::size_t { x, y, down };

  explicit LagFrame(const Targets& targets) : grid_(targets.grid()), origin_(targets[0]) {
    const Point size = grid_ ? Point{grid_->cell.x * grid_->counts[0], grid_->cell.y * grid_->counts[1],
                                     grid_->cell.z * grid_->counts[2]}
                             : targets.bounds().size();
    reach_ = size * 0.5;
    unit_ = grid_ ? grid_->cell : size * (1.0 / 64);
  }

  /// Along the grid's own axes.
  [[nodiscard]] Point local(const Point& place) const {
    if (!grid_) return place - origin_;
    const Point blocks = grid_->position(place);
    return {blocks.x * unit_.x, blocks.y * unit_.y, blocks.z * unit_.z};
  }
  /// Pairs with no more than this between their elevations are level.
  [[nodiscard]] double level() const { return unit_.z / 2; }
  [[nodiscard]] static Axis level_axis(const Point& h) { return std::abs(h.x) >= std::abs(h.y) ? x : y; }

  /// Lags are of 1, 2 and 3 blocks, and then two to each doubling.
  [[nodiscard]] std::optional<std::size_t> lag(Axis axis, const Point& h) const {
    const double distance = norm(h), blocks = distance / unit_[axis];
    if (!(blocks >= 0.5 && distance <= reach_[axis] && distance > 0)) return {};
    return static_cast<std::size_t>(blocks < 3.5 ? blocks - 0.5 : 3 + 2 * std::log2(blocks / 3.5));
  }

 private:
  std::optional<Grid> grid_;
  Point origin_, reach_, unit_;
};

/// Takes each sample with those after it in `order` for which `together` holds, or with a random few of them.
template <class Together, class Take>
void take_some_pairs(std::span<const std::uint32_t> order, const Together& together, const Take& take) {
  const std::size_t each = std::max<std::size_t>(1, max_sample_pairs / order.size());
  const Random random(0, 0, Purpose::category_check);
  for (std::size_t i = 0, end = 0; i < order.size(); ++i) {
    for (end = std::max(end, i + 1); end < order.size() && together(order[i], order[end]);) ++end;
    const std::size_t stride = (end - i - 1) / each + 1;
    for (std::size_t j = i + 1 + random.bits(i)[0] % stride; j < end; j += stride) take(order[i], order[j]);
  }
}

std::vector<MatchedDirection> pairs_of_samples(const Samples& samples, std::span<const Point> places,
                                               const LagFrame& frame) {
  std::vector<MatchedDirection> found{
      {"x", "along the grid's x"}, {"y", "along the grid's y"}, {"down", "down the holes"}};
  const auto add = [&](LagFrame::Axis axis, std::uint32_t from, std::uint32_t to) {
    const auto lag = frame.lag(axis, places[to] - places[from]);
    if (!lag) return;
    auto& lags = found[axis].lags;
    lags.resize(std::max(lags.size(), *lag + 1));
    lags[*lag].samples.push_back({from, to});
    lags[*lag].distance += norm(places[to] - places[from]);
  };
  std::vector<std::uint32_t> order(places.size());
  std::iota(order.begin(), order.end(), 0U);
  std::ranges::stable_sort(order, {}, [&](std::uint32_t i) { return -places[i].z; });
  take_some_pairs(
      order, [&](std::uint32_t a, std::uint32_t b) { return places[a].z - places[b].z <= frame.level(); },
      [&](std::uint32_t a, std::uint32_t b) {
        const auto axis = LagFrame::level_axis(places[b] - places[a]);
        places[a][axis] <= places[b][axis] ? add(axis, a, b) : add(axis, b, a);
      });
  if (places[order.front()].z == places[order.back()].z) return found;
  const std::vector<int> holes = holes_or_strings(samples);
  std::ranges::stable_sort(order, {}, [&](std::uint32_t i) {
    return std::pair(holes[i],
                     samples.depths.empty() || std::isnan(samples.depths[i]) ? 0 : samples.depths[i]);
  });
  take_some_pairs(
      order, [&](std::uint32_t a, std::uint32_t b) { return holes[a] == holes[b]; },
      [&](std::uint32_t a, std::uint32_t b) { add(LagFrame::down, a, b); });
  return found;
}

/// Finds the target at a separation from another.
class TargetPartners {
 public:
  TargetPartners(const Targets& targets, const LagFrame& frame) : targets_(targets), frame_(frame) {
    if (targets.grid()) return;
    std::vector<Point> places(targets.size());
    for (std::size_t i = 0; i < places.size(); ++i) places[i] = frame.local(targets[i]);
    index_.emplace(std::move(places));
  }

  /// A block's pair starts at the place `within` it, in blocks from its centre.
  [[nodiscard]] std::optional<std::size_t> find(std::size_t from, const Point& within, const Point& h,
                                                LagFrame::Axis axis) const {
    if (const auto& grid = targets_.grid()) {
      const auto at = grid->ijk(targets_.cell(from));
      std::array<std::size_t, 3> to{};
      for (std::size_t a = 0; a < 3; ++a) {
        const double block = std::round(at[a] + within[a] + h[a] / grid->cell[a]);
        if (!(block >= 0 && block < grid->counts[a])) return {};
        to[a] = static_cast<std::size_t>(block);
      }
      return targets_.target_of_cell(grid->index(to[0], to[1], to[2]));
    }
    if (!index_) return {};
    const auto& places = index_->points();
    const std::size_t to = index_->nearest(places[from] + h).index;
    const Point actual = places[to] - places[from];
    const bool alike = norm(actual - h) <= 0.25 * norm(h) &&
                       (axis == LagFrame::down || std::abs(actual.z) <= frame_.level());
    return alike ? std::optional(to) : std::nullopt;
  }

 private:
  const Targets& targets_;
  const LagFrame& frame_;
  std::optional<PointIndex> index_;
};

}  // namespace

std::vector<MatchedDirection> matched_pairs(const Samples& samples, const Targets& targets) {
  if (samples.size() < 2 || targets.size() < 2) return {};
  const LagFrame frame(targets);
  std::vector<Point> places(samples.size());
  for (std::size_t i = 0; i < places.size(); ++i) places[i] = frame.local(samples.points[i]);
  auto directions = pairs_of_samples(samples, places, frame);
  const TargetPartners partners(targets, frame);
  const std::size_t tries = std::min(max_target_pairs, 4 * targets.size());
  for (const auto axis : {LagFrame::x, LagFrame::y, LagFrame::down}) {
    auto& lags = directions[axis].lags;
    std::erase_if(lags, [](const MatchedLag& lag) { return lag.samples.size() < min_lag_pairs; });
    parallel_for(lags.size(), 1, [&](std::size_t k, std::size_t /*end*/) {
      MatchedLag& lag = lags[k];
      lag.distance /= static_cast<double>(lag.samples.size());
      const Random random(axis + 1, k, Purpose::category_check);
      for (std::size_t i = 0; i < tries; ++i) {
        const auto words = random.bits(i);
        // One from each of so many equal stretches, so that a realization is read in order.
        const std::size_t from = (i * targets.size() + words[0] % targets.size()) / tries;
        const IndexPair& pair = lag.samples[words[1] % lag.samples.size()];
        const auto share = [](std::uint32_t bits) { return ((bits & 0xffff) + 0.5) / 65536 - 0.5; };
        const auto to = partners.find(from, {share(words[2]), share(words[2] >> 16), share(words[3])},
                                      places[pair[1]] - places[pair[0]], axis);
        if (to) lag.targets.push_back({static_cast<std::uint32_t>(from), static_cast<std::uint32_t>(*to)});
      }
    });
    std::erase_if(lags, [](const MatchedLag& lag) { return lag.targets.size() < min_lag_pairs; });
  }
  std::rotate(directions.begin(), directions.begin() + LagFrame::down, directions.end());
  std::erase_if(directions, [](const MatchedDirection& each) { return each.lags.empty(); });
  return directions;
}

}  // namespace isolith

#include <bit>
#include <deque>
#include <numeric>

#include "search/nearest_samples.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "search/nearest_samples_simd.cpp"
#include <hwy/foreach_target.h>  // before highway.h
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace isolith::HWY_NAMESPACE {
namespace {

namespace hn = hwy::HWY_NAMESPACE;
using Doubles = hn::CappedTag<double, 8>;
constexpr std::size_t lanes = hn::MaxLanes(Doubles());
/// Covers the rounding in a bound that comes from the triangle inequality.
constexpr double slack = 1 + 1e-9;

/// Samples that may be among the nearest, in the order of their indices.
struct Candidates {
  std::size_t size = 0;
  std::vector<std::uint32_t> index;
  std::vector<double> x, y, z;

  void clear(std::size_t room) {
    size = 0;
    if (x.size() >= room + lanes) return;
    index.resize(room + lanes);
    for (auto* axis : {&x, &y, &z}) axis->resize(room + lanes);
  }
  void add(std::uint32_t sample, const Point& p) {
    index[size] = sample;
    x[size] = p.x;
    y[size] = p.y;
    z[size++] = p.z;
  }
};

struct Ball {
  Point centre;
  double radius;
  std::size_t longest_axis;
};

/// Squared distances with fewer than the wanted number of samples up to `low`, and enough up to `high`.
struct Bracket {
  double low;
  double high;
  std::size_t up_to_high;
};

class NearestSamples {
 public:
  NearestSamples(const PointIndex& index, std::span<const Point> places, double reach, Neighbours& found)
      : index_(index), places_(places), reach_(reach), wanted_(found.stride), found_(found) {}

  /// Asks the tree for what the group needs, unless it is so spread out that its halves need less.
  void gather(std::span<std::uint32_t> group) {
    const Ball ball = ball_round(group);
    const double last = std::sqrt(index_.nearest(ball.centre, wanted_).back().squared_distance);
    if (ball.radius > 6 * last && group.size() > 16) {
      const std::size_t half = halve(group, ball);
      gather(group.first(half));
      gather(group.subspan(half));
      return;
    }
    auto samples = index_.within(ball.centre, needed_radius(last, ball) + 1e-100);
    std::ranges::sort(samples);
    levels_[0].clear(samples.size());
    for (const auto sample : samples) levels_[0].add(sample, index_.points()[sample]);
    squared_.resize(std::max(squared_.size(), samples.size() + lanes));
    descend(group, 0, ball, last);
  }

 private:
  [[nodiscard]] Ball ball_round(std::span<const std::uint32_t> group) const {
    Box box;
    for (const auto place : group) box.add(places_[place]);
    const Point centre = box.centre();
    return {centre, std::max(norm(box.high - centre), norm(box.low - centre)), box.longest_axis()};
  }

  /// How far from the ball's centre a neighbour of any place in it can be.
  [[nodiscard]] double needed_radius(double last, const Ball& ball) const {
    return (std::min(last + ball.radius, reach_) + ball.radius) * slack;
  }

  [[nodiscard]] std::size_t halve(std::span<std::uint32_t> group, const Ball& ball) const {
    const std::size_t axis = ball.longest_axis;
    const std::size_t half =
        std::partition(group.begin(), group.end(),
                       [&](std::uint32_t place) { return places_[place][axis] < ball.centre[axis]; }) -
        group.begin();
    return half == 0 || half == group.size() ? group.size() / 2 : half;
  }

  /// `last` is about how far the last neighbour of the ball's centre is.
  void descend(std::span<std::uint32_t> group, std::size_t level, const Ball& ball, double last) {
    const Candidates& candidates = levels_[level];
    if (group.size() <= 8 || candidates.size <= 2 * wanted_ + 16 || ball.radius == 0) {
      for (const auto place : group) choose(candidates, place, last, norm(places_[place] - ball.centre));
      return;
    }
    if (levels_.size() == level + 1) levels_.emplace_back();
    const std::size_t half = halve(group, ball);
    for (const auto part : {group.first(half), group.subspan(half)}) {
      const Ball inner = ball_round(part);
      measure(candidates, inner.centre);
      const double inner_last = std::sqrt(bracket(last, norm(inner.centre - ball.centre), wanted_ / 4).high);
      Candidates& fewer = levels_[level + 1];
      fewer.clear(candidates.size);
      const double radius = needed_radius(inner_last, inner);
      for (std::size_t first = 0; first < measured_; first += lanes) {
        for (unsigned bits = within_bits(first, radius * radius); bits != 0; bits &= bits - 1) {
          const std::size_t i = first + std::countr_zero(bits);
          fewer.add(candidates.index[i], {candidates.x[i], candidates.y[i], candidates.z[i]});
        }
      }
      descend(part, level + 1, inner, inner_last);
    }
  }

  void choose(const Candidates& candidates, std::uint32_t place, double last, double shift) {
    measure(candidates, places_[place]);
    const Bracket bounds = bracket(last, shift, 0);
    if (bounds.up_to_high > wanted_) drop_surplus(bounds);
    std::uint32_t* const out = found_.indices.data() + place * wanted_;
    std::uint32_t count = 0;
    for (std::size_t first = 0; first < measured_; first += 64) {
      std::uint64_t bits = 0;
      for (std::size_t i = 0; i < 64 && first + i < measured_; i += lanes)
        bits |= std::uint64_t{within_bits(first + i, bounds.high)} << i;
      for (; bits != 0; bits &= bits - 1) out[count++] = candidates.index[first + std::countr_zero(bits)];
    }
    found_.counts[place] = count;
  }

  /// Where no threshold parts the samples, as with ties, takes out the farthest and latest.
  void drop_surplus(const Bracket& bounds) {
    doubtful_.clear();
    for (std::size_t first = 0; first < measured_; first += lanes) {
      for (unsigned bits = within_bits(first, bounds.high) & ~within_bits(first, bounds.low); bits != 0;
           bits &= bits - 1) {
        const std::size_t i = first + std::countr_zero(bits);
        doubtful_.emplace_back(squared_[i], i);
      }
    }
    const auto surplus = doubtful_.end() - (bounds.up_to_high - wanted_);
    std::nth_element(doubtful_.begin(), surplus, doubtful_.end());
    for (auto each = surplus; each != doubtful_.end(); ++each) squared_[each->second] = Box::far;
  }

  /// Narrows the last neighbour's distance, guessed to be `last` give or take `shift`, by counting.
  /// Stops once at most `spare` samples too many lie inside.
  [[nodiscard]] Bracket bracket(double last, double shift, std::size_t spare) const {
    const double limit = std::min(reach_ * reach_, std::numeric_limits<double>::max());
    Bracket b{-1, std::min(limit, (last + shift) * (last + shift) * slack), 0};
    b.up_to_high = count_within(b.high);
    if (b.up_to_high < wanted_ && b.high < limit) b = {b.high, limit, count_within(limit)};
    double floor = std::max(b.low, last > shift ? (last - shift) * (last - shift) : 0);
    for (int step = 0; step < 10 && b.up_to_high > wanted_ + spare; ++step) {
      const double middle = 0.5 * floor + 0.5 * b.high;
      const std::size_t count = count_within(middle);
      if (count < wanted_) {
        b.low = floor = middle;
      } else {
        b = {b.low, middle, count};
      }
    }
    return b;
  }

  void measure(const Candidates& candidates, const Point& place) {
    const Doubles d;
    const auto x = hn::Set(d, place.x), y = hn::Set(d, place.y), z = hn::Set(d, place.z);
    measured_ = candidates.size;
    const double *xs = candidates.x.data(), *ys = candidates.y.data(), *zs = candidates.z.data();
    double* const out = squared_.data();
    for (std::size_t i = 0, size = measured_; i < size; i += lanes) {
      const auto dx = hn::LoadU(d, xs + i) - x, dy = hn::LoadU(d, ys + i) - y, dz = hn::LoadU(d, zs + i) - z;
      // Not fused, so that ties are the same on every processor.
      hn::StoreU(dx * dx + dy * dy + dz * dz, d, out + i);
    }
    hn::StoreU(hn::Set(d, Box::far), d, out + measured_);
  }

  [[nodiscard]] std::size_t count_within(double squared_radius) const {
    const Doubles d;
    const auto limit = hn::Set(d, squared_radius);
    std::size_t count = 0;
    for (std::size_t i = 0; i < measured_; i += lanes)
      count += hn::CountTrue(d, hn::Le(hn::LoadU(d, squared_.data() + i), limit));
    return count;
  }

  [[nodiscard]] unsigned within_bits(std::size_t first, double squared_radius) const {
    const Doubles d;
    std::array<std::uint8_t, 8> bits{};
    const double finite = std::min(squared_radius, std::numeric_limits<double>::max());
    hn::StoreMaskBits(d, hn::Le(hn::LoadU(d, squared_.data() + first), hn::Set(d, finite)), bits.data());
    return bits[0];
  }

  const PointIndex& index_;
  std::span<const Point> places_;
  double reach_;
  std::size_t wanted_;
  Neighbours& found_;
  std::deque<Candidates> levels_{1};
  std::vector<double> squared_;  ///< distances to the candidates measured last
  std::size_t measured_ = 0;
  std::vector<std::pair<double, std::size_t>> doubtful_;
};

}  // namespace

void find_nearest_in_lanes(const PointIndex& index, std::span<const Point> places, double reach,
                           Neighbours& found) {
  std::vector<std::uint32_t> group(places.size());
  std::iota(group.begin(), group.end(), 0U);
  NearestSamples(index, places, reach, found).gather(group);
}

}  // namespace isolith::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace isolith {

HWY_EXPORT(find_nearest_in_lanes);

void find_nearest_samples(const PointIndex& index, std::span<const Point> places, double reach,
                          Neighbours& found) {
  HWY_DYNAMIC_DISPATCH(find_nearest_in_lanes)(index, places, reach, found);
}

}  // namespace isolith
#endif

#include "simulation/plurigaussian/hidden_values.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <utility>

#include "base/parallel.h"
#include "base/random.h"

namespace isolith {
namespace {

/// Standard normal numbers between limits, by rejection (Robert 1995), which is sound far out in a tail.
class TruncatedNormals {
 public:
  explicit TruncatedNormals(const Random& random) : random_(random) {}

  double between(double low, double high) {
    if (!(low < high)) return low;
    if (low + high < 0) return -between(-high, -low);
    const double nearest = std::max(low, 0.0);
    if (high * high - nearest * nearest < 3) {
      for (;;) {
        const double value = low + (high - low) * uniform();
        if (accepts((value * value - nearest * nearest) / 2)) return value;
      }
    }
    if (low < -0.3) {
      for (;;) {
        if (const double value = normal(); value >= low && value <= high) return value;
      }
    }
    const double rate = (low + std::sqrt(low * low + 4)) / 2;
    for (;;) {
      const double value = low - std::log(uniform()) / rate;
      if (value <= high && accepts((value - rate) * (value - rate) / 2)) return value;
    }
  }

 private:
  double uniform() {
    if (used_ % bits_.size() == 0) bits_ = random_.bits(used_ / bits_.size());
    return (bits_[used_++ % bits_.size()] + 0.5) * 0x1p-32;
  }

  /// With a probability of exp(-energy).
  bool accepts(double energy) {
    const double chance = uniform();
    return chance <= 1 - energy || chance <= std::exp(-energy);
  }

  /// Marsaglia's polar method.
  double normal() {
    if (std::exchange(has_spare_, false)) return spare_;
    for (;;) {
      const double x = 2 * uniform() - 1, y = 2 * uniform() - 1, squared = x * x + y * y;
      if (squared >= 1) continue;
      const double scale = std::sqrt(-2 * std::log(squared) / squared);
      spare_ = y * scale;
      has_spare_ = true;
      return x * scale;
    }
  }

  Random random_;
  std::array<std::uint32_t, 4> bits_{};
  std::uint64_t used_ = 0;
  double spare_ = 0;
  bool has_spare_ = false;
};

/// A few chains side by side, which the compiler puts in SIMD lanes. None depends on another.
class HiddenChains {
 public:
  static constexpr std::size_t width = 4;
  using Lanes = std::array<float, width>;

  HiddenChains(const HiddenSystem& system, std::uint64_t seed, std::size_t first, std::size_t count)
      : system_(system), values_(system.bounds.size()), errors_(values_.size()) {
    draws_.reserve(count);
    for (std::size_t k = 0; k < count; ++k) draws_.emplace_back(Random(seed, first + k, Purpose::tie_break));
    for (const std::uint32_t sample : system.order) start(sample);
  }

  void sweep() {
    // Afresh, so that rounding does not add up.
    for (std::size_t i = 0; i < errors_.size(); ++i) errors_[i] = sum_of(system_.errors[i], values_);
    for (const auto& move : system_.moves) make(move);
  }

  [[nodiscard]] float value(std::size_t sample, std::size_t chain) const {
    return std::clamp(values_[sample][chain], system_.bounds[sample].low, system_.bounds[sample].high);
  }

 private:
  static Lanes sum_of(const HiddenSystem::Entries& entries, const std::vector<Lanes>& terms) {
    Lanes sum{};
    for (const auto& [sample, factor] : entries) {
      for (std::size_t k = 0; k < width; ++k) sum[k] += factor * terms[sample][k];
    }
    return sum;
  }

  static void add(const HiddenSystem::Entries& entries, Lanes steps, std::vector<Lanes>& terms) {
    for (const auto [sample, factor] : entries) {
      Lanes term = terms[sample];
      for (std::size_t k = 0; k < width; ++k) term[k] += factor * steps[k];
      terms[sample] = term;
    }
  }

  void start(std::uint32_t sample) {
    const Lanes others = sum_of(system_.errors[sample], values_);
    const double own = system_.errors[sample].back().factor;
    const auto [low, high] = system_.first_bounds[sample];
    for (std::size_t k = 0; k < draws_.size(); ++k) {
      const double error = draws_[k].between(others[k] + own * low, others[k] + own * high);
      values_[sample][k] = std::clamp(static_cast<float>((error - others[k]) / own), low, high);
    }
  }

  void make(const HiddenSystem::Move& move) {
    Lanes back, ahead, steps{};
    back.fill(-1e9F);
    ahead.fill(1e9F);
    for (const auto& [sample, factor] : move.values) {
      const auto [low, high] = system_.bounds[sample];
      const float behind = factor > 0 ? low : high, before = factor > 0 ? high : low, inverse = 1 / factor;
      const Lanes value = values_[sample];
      for (std::size_t k = 0; k < width; ++k) {
        const float from = (behind - value[k]) * inverse, to = (before - value[k]) * inverse;
        back[k] = from > back[k] ? from : back[k];
        ahead[k] = to < ahead[k] ? to : ahead[k];
      }
    }
    // Along the move the density is standard normal, and the chain now stands at `now`.
    const Lanes now = sum_of(move.errors, errors_);
    for (std::size_t k = 0; k < draws_.size(); ++k) {
      const double here = now[k];
      steps[k] = static_cast<float>(
          draws_[k].between(here + std::min(back[k], 0.0F), here + std::max(ahead[k], 0.0F)) - here);
    }
    add(move.values, steps, values_);
    add(move.errors, steps, errors_);
  }

  const HiddenSystem& system_;
  std::vector<Lanes> values_, errors_;
  std::vector<TruncatedNormals> draws_;
};

}  // namespace

FieldTable draw_hidden_values(const HiddenSystem& system, int sweeps, std::uint64_t seed, int first,
                              int count, Progress& progress) {
  FieldTable values(system.bounds.size(), count);
  parallel_for(count, HiddenChains::width, [&](std::size_t begin, std::size_t end) {
    HiddenChains chains(system, seed, first + begin, end - begin);
    for (int sweep = 0; sweep < sweeps; ++sweep, progress.advance(0)) chains.sweep();
    for (std::size_t i = 0; i < values.rows(); ++i) {
      for (std::size_t k = begin; k < end; ++k) values(i, k) = chains.value(i, k - begin);
    }
  });
  return values;
}

}  // namespace isolith

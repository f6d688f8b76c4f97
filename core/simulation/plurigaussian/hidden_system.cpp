#include "simulation/plurigaussian/hidden_system.h"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "base/parallel.h"
#include "geometry/point_index.h"
#include "interpolation/algebra/dense_cholesky.h"
#include "interpolation/fast_summation/inverse_factor.h"
#include "simulation/plurigaussian/sample_levels.h"
#include "statistics/normal_scores.h"

namespace isolith {
namespace {

using HiddenEntries = HiddenSystem::Entries;

constexpr std::size_t error_terms = 32;  ///< a multiple of four
/// A finer sample follows so many coarser ones, and a coarser one carries at most so many.
constexpr std::size_t leaders_of_sample = 6, max_followers = 128;

float score_of_limit(double limit) {
  constexpr float far_score = 8;
  return limit <= 0 ? -far_score : limit >= 1 ? far_score : static_cast<float>(normal_quantile(limit));
}

/// Flags the samples beside one in another slice, and narrows their first bounds to that side.
std::vector<bool> mark_contacts(std::span<const Point> points, const PointIndex& scaled,
                                std::span<const Slice> slices, const Variogram& model,
                                std::vector<HiddenSystem::Bounds>& bounds) {
  std::vector<bool> at_contact(points.size());
  for (std::size_t i = 0; i < points.size(); ++i) {
    float up = 0, down = 0;
    const Slice own = slices[i];
    for (const auto& hit : scaled.nearest(scaled.points()[i], 3)) {
      const Slice other = slices[hit.index];
      const double shared = std::min(own.high, other.high) - std::max(own.low, other.low);
      if (shared >= std::min(own.width(), other.width()) / 2) continue;
      const double step = std::sqrt(2 * std::max(model.gamma(points[hit.index] - points[i]), model.nugget));
      (other.low + other.high > own.low + own.high ? up : down) = static_cast<float>(step);
    }
    at_contact[i] = up > 0 || down > 0;
    if (up > 0 && down == 0) bounds[i].low = std::max(bounds[i].low, bounds[i].high - up);
    if (down > 0 && up == 0) bounds[i].high = std::min(bounds[i].high, bounds[i].low + down);
  }
  return at_contact;
}

std::vector<HiddenEntries> kriging_errors(std::span<const Point> points, std::span<const Point> scaled,
                                          const SampleLevels& levels, const Variogram& model,
                                          Progress& progress) {
  const Covariance covariance(model);
  std::vector<HiddenEntries> errors(points.size());
  std::vector<std::uint32_t> ranked;
  for (const auto& level : levels) {
    const std::size_t first = ranked.size();
    ranked.insert(ranked.end(), level.begin(), level.end());
    const PointIndex index(points_among(scaled, ranked));
    parallel_for(level.size(), 256, [&](std::size_t begin, std::size_t end) {
      std::vector<std::uint32_t> columns;
      for (std::size_t k = begin; k < end; ++k) {
        const std::size_t full = columns.size() + error_terms;
        for (const auto& hit : index.nearest(scaled[level[k]], 2 * error_terms)) {
          if (hit.index < first + k && columns.size() + 1 < full) columns.push_back(ranked[hit.index]);
        }
        columns.resize(full, level[k]);
      }
      std::vector<double> factors(columns.size());
      solve_factor_rows(covariance, points, error_terms, columns, factors.data());
      for (std::size_t at = 0; at < columns.size(); ++at) {
        const std::uint32_t own = level[begin + at / error_terms];
        if ((at + 1) % error_terms == 0 || (columns[at] != own && factors[at] != 0))
          errors[own].push_back({columns[at], static_cast<float>(factors[at])});
      }
      progress.advance(0);
    });
  }
  return errors;
}

/// For each sample, the samples of finer levels that are near it among those of its own and coarser levels.
std::vector<std::vector<std::uint32_t>> followers_of(std::span<const Point> scaled,
                                                     const SampleLevels& levels) {
  std::vector<std::vector<std::uint32_t>> followers(scaled.size());
  std::vector<std::uint32_t> ranked;
  for (std::size_t l = 0; l + 1 < levels.size(); ++l) {
    const std::size_t first = ranked.size();
    ranked.insert(ranked.end(), levels[l].begin(), levels[l].end());
    const PointIndex index(points_among(scaled, ranked));
    for (const auto& finer : std::span(levels).subspan(l + 1)) {
      for (const std::uint32_t sample : finer) {
        for (const auto& hit : index.nearest(scaled[sample], leaders_of_sample)) {
          if (hit.index >= first) followers[ranked[hit.index]].push_back(sample);
        }
      }
    }
  }
  for (std::size_t i = 0; i < followers.size(); ++i) {
    if (followers[i].size() <= max_followers) continue;
    std::ranges::stable_sort(followers[i], {},
                             [&](std::uint32_t j) { return squared_norm(scaled[j] - scaled[i]); });
    followers[i].resize(max_followers);
  }
  return followers;
}

/// Makes moves from the errors in which each sample has a part.
class MoveMaker {
 public:
  explicit MoveMaker(std::span<const HiddenEntries> uses) : uses_(uses), parts_(uses.size()) {}

  /// The last of the samples leads, and the others follow.
  HiddenSystem::Move move_of(std::span<const std::uint32_t> samples) {
    std::vector<std::uint32_t> touched;
    for (std::uint32_t k = 0; k < samples.size(); ++k) {
      for (const auto& [error, factor] : uses_[samples[k]]) {
        if (parts_[error].empty()) touched.push_back(error);
        parts_[error].push_back({k, factor});
      }
    }
    std::ranges::sort(touched);
    const std::vector<double> steps = least_change(touched, samples.size());
    std::vector<double> changes(touched.size());
    for (std::size_t t = 0; t < touched.size(); ++t) {
      for (const auto& [k, factor] : parts_[touched[t]]) changes[t] += factor * steps[k];
      parts_[touched[t]].clear();
    }
    const double length = std::sqrt(std::inner_product(changes.begin(), changes.end(), changes.begin(), 0.0));
    return {entries_of(samples, steps, length), entries_of(touched, changes, length)};
  }

 private:
  /// It is the leader's column of the samples' covariances given all others.
  [[nodiscard]] std::vector<double> least_change(std::span<const std::uint32_t> touched,
                                                 std::size_t n) const {
    std::vector<double> matrix(n * n), steps(n);
    for (const std::uint32_t error : touched) {
      const HiddenEntries& parts = parts_[error];
      for (std::size_t a = 0; a < parts.size(); ++a) {
        double* const column = &matrix[parts[a].sample * n];
        for (std::size_t b = a; b < parts.size(); ++b)
          column[parts[b].sample] += static_cast<double>(parts[a].factor) * parts[b].factor;
      }
    }
    steps.back() = 1;
    if (n > 1 && invert_positive_definite(n, matrix.data())) {
      for (std::size_t k = 0; k < n; ++k) steps[k] = matrix[k * n + n - 1];
    }
    return steps;
  }

  static HiddenEntries entries_of(std::span<const std::uint32_t> samples, std::span<const double> factors,
                                  double length) {
    HiddenEntries entries;
    for (std::size_t k = 0; k < samples.size(); ++k) {
      const auto factor = static_cast<float>(factors[k] / length);
      if (std::abs(factor) > 1e-12F) entries.push_back({samples[k], factor});
    }
    entries.shrink_to_fit();
    return entries;
  }

  std::span<const HiddenEntries> uses_;
  std::vector<HiddenEntries> parts_;  ///< for each error, those of the samples of the move being made
};

std::vector<HiddenSystem::Move> moves_of(std::span<const Point> scaled, const SampleLevels& levels,
                                         std::span<const HiddenEntries> errors, Progress& progress) {
  std::vector<HiddenEntries> uses(errors.size());
  for (std::uint32_t i = 0; i < errors.size(); ++i) {
    for (const auto& [sample, factor] : errors[i]) uses[sample].push_back({i, factor});
  }
  auto followers = followers_of(scaled, levels);
  std::vector<std::vector<std::uint32_t>> groups;
  for (const auto& level : levels) {
    for (const std::uint32_t leader : level) {
      if (!followers[leader].empty()) groups.emplace_back(std::move(followers[leader])).push_back(leader);
    }
  }
  for (std::uint32_t i = 0; i < errors.size(); ++i) groups.push_back({i});
  std::vector<HiddenSystem::Move> moves(groups.size());
  parallel_for(groups.size(), 2048, [&](std::size_t begin, std::size_t end) {
    MoveMaker maker(uses);
    for (std::size_t g = begin; g < end; ++g) moves[g] = maker.move_of(groups[g]);
    progress.advance(0);
  });
  return moves;
}

}  // namespace

HiddenSystem::HiddenSystem(std::span<const Point> points, std::span<const Slice> slices,
                           const Variogram& model, Progress& progress) {
  if (points.empty()) return;
  bounds.reserve(slices.size());
  for (const Slice& slice : slices) bounds.push_back({score_of_limit(slice.low), score_of_limit(slice.high)});
  first_bounds = bounds;
  const PointIndex index(model.main_anisotropy().metric()(points, {}));
  const std::vector<Point>& scaled = index.points();
  const std::vector<bool> at_contact = mark_contacts(points, index, slices, model, first_bounds);
  std::vector<std::uint32_t> contacts, others;
  for (std::uint32_t i = 0; i < points.size(); ++i) (at_contact[i] ? contacts : others).push_back(i);

  // No round number, lest samples at a round spacing lie at just a level's gap.
  constexpr double widest_gap = 1.8371;
  SampleLevels levels = sample_levels(scaled, contacts, {}, widest_gap);
  SampleLevels inner = sample_levels(scaled, others, contacts, widest_gap);
  levels.insert(levels.end(), inner.begin(), inner.end());
  for (const auto& level : levels) order.insert(order.end(), level.begin(), level.end());
  errors = kriging_errors(points, scaled, levels, model, progress);

  // The samples at contacts can hardly leave their thresholds, so none follows another.
  if (!contacts.empty()) inner.insert(inner.begin(), contacts);
  moves = moves_of(scaled, inner, errors, progress);
}

}  // namespace isolith

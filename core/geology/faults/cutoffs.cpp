#include "geology/faults/cutoffs.h"

#include <algorithm>
#include <map>
#include <numeric>
#include <set>

#include "statistics/percentiles.h"

namespace isolith {
namespace {

/// In each wall, so many of the nearest markers give the normals, and so many of those are compared.
constexpr std::size_t markers_for_normals = 600, markers_compared = 250, max_counterparts = 120;
/// Two markers face each other if neither has a counterpart that is nearer by this factor.
constexpr double facing_allowance = 1.5;
/// Markers are clearly less alike if their normals differ by this many radians.
constexpr double like_normals = 0.3;
/// A surface cannot be followed across a wider gap.
constexpr double max_pair_spacings = 5;

/// How two markers lie to each other: across their surface, and along it. The mean of their normals cancels
/// any even curvature between them.
struct Separation {
  double across, along_squared;

  Separation(const Point& way, const Point& one, const Point& other) {
    const Point sum = one + other;
    across = dot(way, sum) / norm(sum);
    along_squared = std::max(0.0, squared_norm(way) - across * across);
  }
};

}  // namespace

Cutoffs::Cutoffs(Fault fault, std::span<const Marker> markers, double spacing)
    : fault_(std::move(fault)), spacing_(spacing) {
  std::vector<Seat> seats;
  std::array<std::vector<std::pair<double, std::size_t>>, 2> walls;
  const Box& picked = fault_.surface.extent();
  const auto beyond_picks = [&](const Point& local) {
    return std::hypot(local.x - std::clamp(local.x, picked.low.x, picked.high.x),
                      local.y - std::clamp(local.y, picked.low.y, picked.high.y));
  };
  for (const Marker& marker : markers) {
    const Point local = fault_.surface.frame().local(marker.place);
    const double over = local.z - fault_.surface.height(local);
    walls[over > 0 ? 1 : 0].emplace_back(std::hypot(over, beyond_picks(local) / 2), seats.size());
    seats.push_back({local, over});
  }
  std::vector<std::size_t> compared;
  for (std::size_t wall = 0; wall < 2; ++wall) {
    std::ranges::sort(walls[wall]);
    for (std::size_t n = 0; n < std::min(walls[wall].size(), markers_for_normals); ++n) {
      if (n < markers_compared) (wall == 1 ? compared : foot_).push_back(markers_.size());
      Marker& own = markers_.emplace_back(markers[walls[wall][n].second]);
      own.block = 2 * own.block + static_cast<int>(wall);
      seats_.push_back(seats[walls[wall][n].second]);
    }
  }
  if (compared.empty() || foot_.empty()) return;
  neighbours_.emplace(markers_, spacing_).fit_normals(markers_, 3, 2);
  for (std::size_t i = 0; i < markers_.size(); ++i) seats_[i].normal = markers_[i].normal;
  std::vector<double> rough = neighbours_->roughness(markers_, false);
  std::map<int, std::vector<double>> by_surface;
  for (std::size_t i = 0; i < rough.size(); ++i) {
    if (!std::isnan(rough[i])) by_surface[markers_[i].surface].push_back(rough[i]);
  }
  for (auto& [surface, own] : by_surface) std::ranges::sort(own);
  std::erase_if(rough, [](double each) { return std::isnan(each); });
  usual_miss_ =
      rough.empty() ? spacing_ / 20 : std::max(1e-5 * spacing_, sorted_quantile(sorted_values(rough), 0.5));

  for (const std::size_t h : compared) {
    std::vector<Counterpart> found;
    for (const std::size_t f : foot_) {
      if (markers_[f].surface == markers_[h].surface && markers_[f].block + 1 == markers_[h].block &&
          dot(markers_[f].normal, markers_[h].normal) > 0.3 && found.size() < max_counterparts)
        found.push_back(
            {f, unlikeness(markers_[f], markers_[h]) +
                    squared_norm(markers_[f].normal - markers_[h].normal) / (like_normals * like_normals)});
    }
    if (found.empty()) continue;
    hanging_.push_back(h);
    const std::vector<double>& own = by_surface[markers_[h].surface];
    looseness_.push_back(
        own.empty() ? 1 : std::max(1.0, sorted_quantile(own, 0.5) / std::max(usual_miss_, spacing_ / 100)));
    counterparts_.push_back(std::move(found));
    nearness_.push_back(1 / (1 + std::pow(beyond_picks(seats_[h].local) / (2 * spacing_), 2)));
    extent_.add(seats_[h].local);
  }
}

bool Cutoffs::all_recur() const {
  return neighbours_ && std::ranges::all_of(hanging_, [&](std::size_t h) {
           return std::isfinite(neighbours_->room(markers_[h]));
         });
}

Point Cutoffs::restored(std::size_t i) const {
  const auto& [local, over, normal] = seats_[i];
  return over > 0 || fault_.slip.taper.footwall_share > 0 ? fault_.restore(local, over, over > 0)
                                                          : markers_[i].place;
}

std::vector<Marker> Cutoffs::all_restored(const Slip& slip) const {
  fault_.slip = slip;
  std::vector<Marker> moved = markers_;
  for (std::size_t i = 0; i < moved.size(); ++i) moved[i].place = restored(i);
  return moved;
}

std::vector<double> Cutoffs::matches(const Slip& slip, double tolerance) const {
  fault_.slip = slip;
  std::vector<Point> feet(markers_.size());
  for (const std::size_t f : foot_) feet[f] = restored(f);
  const double per_along = 1 / (9 * spacing_ * spacing_);
  std::vector<double> found(hanging_.size());
  for (std::size_t h = 0; h < hanging_.size(); ++h) {
    const Point place = restored(hanging_[h]), normal = hanging(h).normal;
    const double per_across = 1 / std::pow(tolerance * looseness_[h], 2);
    double least = Box::far;
    for (const auto& [f, unlike] : counterparts_[h]) {
      const Point way = place - feet[f];
      if (squared_norm(way) * std::min(per_along, per_across) + 1 > least) continue;
      const Separation apart(way, normal, markers_[f].normal);
      least = std::min(least, (1 + apart.across * apart.across * per_across) *
                                  (1 + apart.along_squared * per_along) * (1 + unlike / 2));
    }
    found[h] = 1 / least;
  }
  return found;
}

std::vector<MarkerPair> Cutoffs::pairs(const Slip& slip, std::span<const int> passed_over) const {
  if (!neighbours_) return {};
  const std::vector<Marker> moved = all_restored(slip);
  struct Candidate {
    MarkerPair pair;
    double distance, cost;
  };
  std::vector<Candidate> all;
  std::vector<double> nearest(moved.size(), Box::far);
  for (std::size_t n = 0; n < hanging_.size(); ++n) {
    const std::size_t h = hanging_[n], first = all.size();
    if (std::ranges::count(passed_over, moved[h].surface) > 0) continue;
    for (const auto& [f, unlike] : counterparts_[n]) {
      const Separation apart(moved[h].place - moved[f].place, moved[h].normal, moved[f].normal);
      if (std::abs(apart.across) > neighbours_->room(moved[h]) ||
          apart.along_squared > std::pow(max_pair_spacings * spacing_, 2))
        continue;
      const Candidate next{{h, f, looseness_[n]},
                           std::sqrt(apart.along_squared),
                           std::log1p(std::pow(apart.across / (2 * usual_miss_), 2)) + 2 * unlike};
      // Of several seams in one hole, only the likeliest continues this one.
      const int hole = moved[f].hole;
      const auto rival =
          std::find_if(all.begin() + static_cast<std::ptrdiff_t>(first), all.end(),
                       [&](const Candidate& each) { return moved[each.pair.foot].hole == hole; });
      if (hole < 0 || rival == all.end()) {
        all.push_back(next);
      } else if (next.cost < rival->cost) {
        *rival = next;
      }
    }
    for (const Candidate& each : std::span(all).subspan(first)) {
      for (const std::size_t i : {h, each.pair.foot}) nearest[i] = std::min(nearest[i], each.distance);
    }
  }
  std::vector<MarkerPair> found;
  for (const auto& [pair, distance, cost] : all) {
    const double closest = std::min(nearest[pair.hanging], nearest[pair.foot]);
    if (distance <= facing_allowance * std::max(closest, spacing_ / 2))
      found.push_back(
          {pair.hanging, pair.foot, pair.doubt * std::pow(std::max(distance / spacing_, 0.5), 1.5)});
  }
  return found;
}

std::vector<double> Cutoffs::misses(const Slip& slip, std::span<const MarkerPair> pairs) const {
  fault_.slip = slip;
  std::vector<double> found(pairs.size());
  Point place;
  for (std::size_t n = 0; n < pairs.size(); ++n) {
    const auto& [h, f, doubt] = pairs[n];
    if (n == 0 || h != pairs[n - 1].hanging) place = restored(h);
    found[n] = Separation(place - restored(f), markers_[h].normal, markers_[f].normal).across / doubt;
  }
  return found;
}

std::size_t Cutoffs::count_holes(std::span<const MarkerPair> pairs) const {
  std::set<std::pair<bool, std::ptrdiff_t>> holes;
  for (const MarkerPair& pair : pairs) {
    for (const std::size_t i : {pair.hanging, pair.foot})
      holes.emplace(i == pair.foot,
                    markers_[i].hole < 0 ? -1 - static_cast<std::ptrdiff_t>(i) : markers_[i].hole);
  }
  return holes.size();
}

void Cutoffs::fit_normals(const Slip& slip) {
  if (!neighbours_) return;
  for (std::size_t i = 0; i < markers_.size(); ++i) markers_[i].normal = seats_[i].normal;
  if (slip.taper == SlipTaper{}) return;
  std::vector<Marker> moved = all_restored(slip);
  neighbours_->fit_normals(moved, 0, 2);
  for (std::size_t i = 0; i < moved.size(); ++i) markers_[i].normal = moved[i].normal;
}

double Cutoffs::bending(const Slip& slip) const {
  if (!neighbours_) return 0;
  std::vector<Marker> moved = all_restored(slip);
  neighbours_->fit_normals(moved, 0, 2);
  double sum = 0;
  for (const double each : neighbours_->roughness(moved, true)) {
    if (!std::isnan(each)) sum += std::log(std::hypot(each, usual_miss_));
  }
  return sum;
}

}  // namespace isolith

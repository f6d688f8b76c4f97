#include "geology/faults/markers.h"

#include <algorithm>
#include <map>

#include "data/intervals.h"
#include "geometry/point_index.h"
#include "geometry/spread.h"
#include "statistics/percentiles.h"

namespace isolith {
namespace {

constexpr std::size_t marker_candidates = 64, neighbouring_holes = 6, normals_to_average = 24;
/// How strongly a normal is held to those round it, against the neighbours' full weight.
constexpr double normal_prior = 0.02;
/// A neighbour that lies off the plane by this share of its distance counts half.
constexpr double usual_bend = 0.1;
/// A rock cuts across others if it explains so many unusual contacts, and so many for each of its own.
constexpr double min_unusual_contacts = 10, min_unusual_share = 0.5;
/// In spacings of the markers.
constexpr double dip_holds_within = 0.25;

bool in_other_holes(const Marker& a, const Marker& b) { return a.hole < 0 || a.hole != b.hole; }

/// For each marker, some of the nearest in other holes that have the same key and face the same way.
template <class Key>
std::vector<std::vector<std::size_t>> nearest_markers(std::span<const Marker> markers, Key key_of) {
  std::map<decltype(key_of(markers[0])), std::vector<std::size_t>> groups;
  for (std::size_t i = 0; i < markers.size(); ++i) groups[key_of(markers[i])].push_back(i);
  std::vector<std::vector<std::size_t>> found(markers.size());
  for (const auto& [key, rows] : groups) {
    std::vector<Point> places(rows.size());
    std::ranges::transform(rows, places.begin(), [&](std::size_t i) { return markers[i].place; });
    const PointIndex index(std::move(places));
    for (const std::size_t i : rows) {
      for (const auto& hit : index.nearest(markers[i].place, marker_candidates)) {
        const Marker& other = markers[rows[hit.index]];
        if (hit.squared_distance > 0 && in_other_holes(markers[i], other) &&
            dot(markers[i].normal, other.normal) > 0)
          found[i].push_back(rows[hit.index]);
      }
    }
  }
  return found;
}

void add_outer_product(const Point& a, double weight, std::array<double, 9>& matrix) {
  for (std::size_t i = 0; i < 9; ++i) matrix[i] += weight * a[i % 3] * a[i / 3];
}

std::map<int, double> room_of_surfaces(std::span<const Marker> markers) {
  std::map<int, std::vector<double>> gaps;
  std::map<std::array<int, 3>, std::vector<const Marker*>> in_holes;
  for (const Marker& each : markers) in_holes[{each.surface, each.hole, each.block}].push_back(&each);
  for (const auto& [key, own] : in_holes) {
    for (const Marker* one : own) {
      double& gap = gaps[one->surface].emplace_back(Box::far);
      for (std::size_t j = 0; one->hole >= 0 && j < own.size(); ++j) {
        if (own[j] != one && dot(one->normal, own[j]->normal) > 0)
          gap = std::min(gap, std::abs(dot(own[j]->place - one->place, one->normal)));
      }
    }
  }
  std::map<int, double> room;
  for (auto& [surface, own] : gaps) {
    std::ranges::sort(own);
    room[surface] = own[own.size() / 3] / 2;
  }
  return room;
}

/// By the rock above and the rock below.
using ContactCounts = std::map<std::pair<int, int>, int>;

/// How often a rock has another roof than its usual one, or another floor.
int unusual_contacts(const ContactCounts& counts) {
  std::map<int, int> roofs, floors;
  int unusual = 0;
  for (const auto& [pair, count] : counts) {
    for (int* usual : {&roofs[pair.second], &floors[pair.first]}) {
      unusual += std::min(count, *usual);
      *usual = std::max(count, *usual);
    }
  }
  return unusual;
}

}  // namespace

std::vector<int> cross_cutting_rocks(const Drillholes& drilling, std::optional<std::size_t> cover) {
  ContactCounts counts;
  for (const Contact& each : drilling.contacts()) ++counts[{each.above, each.below}];
  std::vector<int> found;
  if (cover) found.push_back(static_cast<int>(*cover));
  for (;;) {
    // The next is the one without which the other rocks are most orderly.
    const int before = unusual_contacts(counts);
    std::optional<std::pair<int, ContactCounts>> best;
    double highest = min_unusual_share;
    for (int rock = 0; rock < std::ssize(drilling.samples.category_names); ++rock) {
      ContactCounts rest;
      double own = 0;
      for (const auto& [pair, count] : counts) {
        if (pair.first == rock || pair.second == rock) {
          own += count;
        } else {
          rest.emplace(pair, count);
        }
      }
      const double explained = before - unusual_contacts(rest);
      if (explained < min_unusual_contacts || explained <= highest * own) continue;
      highest = explained / own;
      best = {rock, std::move(rest)};
    }
    if (!best) return found;
    if (std::ranges::count(found, best->first) == 0) found.push_back(best->first);
    counts = std::move(best->second);
  }
}

std::vector<Marker> markers_of(const Drillholes& drilling, std::span<const int> cutting) {
  const int count = static_cast<int>(drilling.samples.category_names.size());
  const auto rank = [&](int rock) {
    const auto place = std::ranges::find(cutting, rock);
    return place == cutting.end() ? rock : static_cast<int>(place - cutting.end());
  };
  std::vector<Marker> markers;
  for (const Drillhole& hole : drilling.holes) {
    const auto log_length = [&](double depth) {
      const auto own = std::ranges::lower_bound(hole.intervals, depth, {}, &RockInterval::to);
      const bool whole = own > hole.intervals.begin() && own < hole.intervals.end() - 1 && own->length() > 0;
      return whole ? std::log(own->length()) : no_data;
    };
    for (const Contact& each : hole.contacts) {
      Marker marker{each.place,
                    each.direction,
                    0,
                    hole.number,
                    {each.above, each.below},
                    {log_length(each.depth - depth_tolerance), log_length(each.depth + depth_tolerance)}};
      if (rank(each.below) < rank(each.above)) {
        marker.normal = marker.normal * -1;
        std::ranges::reverse(marker.rocks);
        std::ranges::reverse(marker.log_lengths);
      }
      marker.surface = marker.rocks[0] * count + marker.rocks[rank(marker.rocks[0]) < 0 ? 0 : 1];
      markers.push_back(marker);
    }
  }
  return markers;
}

void take_dips(std::span<const Orientation> dips, std::span<Marker> markers) {
  if (dips.empty()) return;
  std::vector<Point> places(dips.size());
  std::ranges::transform(dips, places.begin(), &Orientation::place);
  const PointIndex index(std::move(places));
  const double near = dip_holds_within * marker_spacing(markers);
  for (Marker& each : markers) {
    const auto [i, squared] = index.nearest(each.place);
    if (squared > near * near || dips[i].known == Orientation::Known::polarity_only) continue;
    each.normal = dips[i].pole * (dot(dips[i].pole, each.normal) < 0 ? -1 : 1);
    each.measured = true;
  }
}

double unlikeness(const Marker& a, const Marker& b) {
  double sum = 0;
  for (std::size_t side = 0; side < 2; ++side) {
    const double ratio = a.log_lengths[side] - b.log_lengths[side];
    if (std::isnan(a.log_lengths[side]) && std::isnan(b.log_lengths[side])) continue;
    sum += std::isnan(ratio) ? 0.5 : std::min(1.0, 2 * ratio * ratio);
  }
  return sum;
}

double marker_spacing(std::span<const Marker> markers) {
  const auto near = nearest_markers(markers, [](const Marker& each) { return each.surface; });
  std::vector<double> gaps;
  for (std::size_t i = 0; i < markers.size(); ++i) {
    std::vector<int> holes;
    double gap = 0;
    for (const std::size_t j : near[i]) {
      if (markers[j].hole >= 0 && std::ranges::count(holes, markers[j].hole) > 0) continue;
      holes.push_back(markers[j].hole);
      gap = norm(markers[j].place - markers[i].place);
      if (holes.size() == 3) break;
    }
    if (gap > 0) gaps.push_back(gap);
  }
  return gaps.empty() ? 0 : sorted_quantile(sorted_values(std::move(gaps)), 0.5);
}

MarkerNeighbours::MarkerNeighbours(std::span<const Marker> markers, double spacing)
    : spacing_(spacing),
      room_(room_of_surfaces(markers)),
      in_block_(nearest_markers(markers,
                                [](const Marker& each) {
                                  return std::pair{each.surface, each.block};
                                })),
      on_surface_(nearest_markers(markers, [](const Marker& each) { return each.surface; })) {
  for (auto& near : on_surface_) near.resize(std::min(near.size(), normals_to_average));
}

std::vector<std::size_t> MarkerNeighbours::continuations(std::span<const Marker> markers, std::size_t i,
                                                         bool roughly) const {
  const Marker& own = markers[i];
  const auto cost = [&](std::size_t j) {
    const double off = dot(markers[j].place - own.place, own.normal) / (usual_bend * spacing_ / 3);
    return std::log1p(off * off) + 2 * unlikeness(own, markers[j]);
  };
  std::vector<std::size_t> chosen;
  for (const std::size_t j : in_block_[i]) {
    const auto rival =
        std::ranges::find_if(chosen, [&](std::size_t c) { return !in_other_holes(markers[c], markers[j]); });
    if (rival != chosen.end()) {
      if (cost(j) < cost(*rival)) *rival = j;
    } else if (chosen.size() < neighbouring_holes) {
      chosen.push_back(j);
    }
  }
  std::erase_if(chosen, [&](std::size_t j) {
    return !roughly && std::abs(dot(markers[j].place - own.place, own.normal)) > room(own);
  });
  return chosen;
}

void MarkerNeighbours::fit_normals(std::span<Marker> markers, int rough_rounds, int fine_rounds) const {
  std::vector<Point> fitted(markers.size());
  std::vector<double> certainty(markers.size(), 1);
  for (int round = 0; round < rough_rounds + fine_rounds; ++round) {
    const bool roughly = round < rough_rounds;
    std::vector<double> next(markers.size());
    for (std::size_t i = 0; i < markers.size(); ++i) {
      const Marker& own = markers[i];
      if (own.measured) {
        fitted[i] = own.normal;
        next[i] = 1;
        continue;
      }
      Point prior = own.normal * 1e-6;
      for (const std::size_t j : on_surface_[i]) {
        const double far = squared_norm(markers[j].place - own.place) / (4 * spacing_ * spacing_);
        prior = prior + markers[j].normal * (certainty[j] / ((1 + far) * (1 + far)));
      }
      prior = unit_vector(prior + own.normal * certainty[i]);

      // The normal is the direction in which the ways to the neighbours spread least.
      std::array<double, 9> scatter{};
      double weights = 0;
      for (const std::size_t j : continuations(markers, i, roughly)) {
        const Point way = markers[j].place - own.place;
        const double length = norm(way),
                     off = roughly && round == 0 ? 0 : dot(way, own.normal) / (usual_bend * length);
        const double near = length / spacing_;
        const double weight = near * near / (0.1 + near * near) / (1 + near * near / 2) / (1 + off * off);
        if (!(weight > 0)) continue;
        add_outer_product(way * (1 / length), weight, scatter);
        weights += weight;
      }
      const double held = normal_prior * weights + 1e-9;
      for (std::size_t axis = 0; axis < 3; ++axis) scatter[4 * axis] += held;
      add_outer_product(prior, -held, scatter);
      const PrincipalAxes found = principal_axes(scatter);
      fitted[i] = found.axes[0] * (dot(found.axes[0], prior) < 0 ? -1 : 1);
      next[i] = std::max(0.0, found.values[1] - found.values[0] - held) + 1e-3 * weights;
    }
    for (std::size_t i = 0; i < markers.size(); ++i) markers[i].normal = fitted[i];
    certainty = std::move(next);
  }
}

std::vector<double> MarkerNeighbours::roughness(std::span<const Marker> markers, bool with_curvature) const {
  std::vector<double> found(markers.size(), no_data);
  for (std::size_t i = 0; i < markers.size(); ++i) {
    const std::vector<std::size_t> near = continuations(markers, i, false);
    if (near.size() < 3) continue;
    double squares = 0;
    for (const std::size_t j : near) {
      const Point way = markers[j].place - markers[i].place;
      const Point normal = unit_vector(markers[i].normal + markers[with_curvature ? i : j].normal);
      squares += std::pow(dot(way, normal), 2) / std::max(1.0, squared_norm(way) / (spacing_ * spacing_));
    }
    found[i] = std::sqrt(squares / (static_cast<double>(near.size()) - 2));
  }
  return found;
}

}  // namespace isolith

#include "geology/features/cover.h"

#include "base/parallel.h"
#include "data/interpretation.h"

namespace isolith {
namespace {

/// Of the field away from the samples. The blend keeps the rest, as a second opinion.
constexpr double base_share = 0.8;
/// The blend hands over to the base within this share of the spacing of a sample.
constexpr double handover_share = 0.15;
constexpr std::size_t neighbours_of_a_hole = 40;

/// The points of the nearest other holes.
std::vector<BasePoint> points_round(std::vector<BasePoint> points, int hole, const Point& place) {
  std::erase_if(points, [&](const BasePoint& point) { return point.hole == hole; });
  const auto last = points.begin() + std::min(points.size(), neighbours_of_a_hole);
  std::ranges::partial_sort(points, last, {}, [&](const BasePoint& point) {
    return std::hypot(point.place.x - place.x, point.place.y - place.y);
  });
  points.erase(last, points.end());
  return points;
}

bool is_on_base(const BasePoint& point) { return point.side == BasePoint::Side::on; }

/// The base over each probe, without its hole.
CoverBase::Elevations left_out_base(const Samples& samples, const Patches& patches,
                                    const std::vector<BasePoint>& points, double roughness, double spacing) {
  const auto& holes = patches.probes.holes;
  CoverBase::Elevations all{std::vector(holes.size(), no_data), std::vector(holes.size(), no_data)};
  parallel_for(patches.holes, 4, [&](std::size_t begin, std::size_t end) {
    for (std::size_t hole = begin; hole < end; ++hole) {
      const auto first = std::ranges::lower_bound(holes, static_cast<int>(hole)) - holes.begin();
      std::vector<Point> places;
      for (std::size_t p = first; p < holes.size() && holes[p] == holes[first]; ++p)
        places.push_back(samples.points[patches.samples[p]]);
      const auto others = points_round(points, samples.holes[patches.samples[first]], places.front());
      if (std::ranges::none_of(others, is_on_base)) continue;
      const auto found = CoverBase(others, roughness, spacing).at(places);
      std::ranges::copy(found.kriged, all.kriged.begin() + first);
      std::ranges::copy(found.gaps, all.gaps.begin() + first);
    }
  });
  return all;
}

Box padded_plan(const Samples& samples, double spacing) {
  const Box box = bounding_box(samples.points);
  const Point margin{4 * spacing, 4 * spacing, 0};
  return {box.low - margin, box.high + margin};
}

/// Heights with 0 for those that are missing, which gives even odds at every scale.
std::vector<double> known_heights(std::vector<double> heights) {
  std::ranges::replace_if(
      heights, [](double height) { return std::isnan(height); }, 0.0);
  return heights;
}

Targets places_of(const std::vector<BasePoint>& points) {
  std::vector<Point> places(points.size());
  std::ranges::transform(points, places.begin(), &BasePoint::place);
  return Targets(std::move(places));
}

/// The points, less a share of the ground's elevation over each.
std::vector<BasePoint> undraped(std::vector<BasePoint> points, const std::vector<double>& ground,
                                double share) {
  for (std::size_t i = 0; i < points.size(); ++i) points[i].place.z -= share * ground[i];
  return points;
}

/// A draped cover keeps no share of the blend, so what is drawn under the ground must bound its base.
void add_drawn_bounds(const Samples& samples, const Cover& cover, std::vector<BasePoint>& points) {
  std::vector<std::size_t> rows;
  for (std::size_t i = 0; i < samples.size(); ++i) {
    if (samples.length(i) == drawn_length) rows.push_back(i);
  }
  if (rows.empty()) return;
  const Samples drawn = samples.subset(rows);
  // A steep line was taken for a hole, but may start in the air.
  std::erase_if(points, [&](const BasePoint& point) {
    return !is_on_base(point) && std::ranges::count(drawn.holes, point.hole) > 0;
  });
  const std::vector<double> ground = cover.drape.ground(Targets(drawn.points));
  for (std::size_t i = 0; i < drawn.size(); ++i) {
    if (drawn.points[i].z > ground[i]) continue;
    const bool inside = drawn.categories[i] == static_cast<int>(cover.category);
    points.push_back(
        {drawn.points[i], drawn.holes[i], inside ? BasePoint::Side::over : BasePoint::Side::under});
  }
}

std::vector<double> shares_to_try(const Drape& drape) {
  if (drape.share || !drape.ground) return {drape.share.value_or(0)};
  // Closer steps near 1, where a thin cover on high relief makes a small change count.
  return {0, 0.5, 0.75, 0.9, 1};
}

}  // namespace

std::vector<double> Drape::ground_over(const Targets& targets) const {
  return ground && share != 0.0 ? ground(targets) : std::vector<double>(targets.size());
}

double Cover::mixed(double blend, double height) const {
  // A blend knows nothing of the ground, so it has no opinion worth having of a draped base.
  return std::isnan(height) ? blend : std::lerp(blend, weight * height, drape.share > 0.0 ? 1 : base_share);
}

std::optional<Cover> fit_cover(const Samples& samples, const Patches& patches, std::size_t category,
                               const CandidateRanking& judge, const Drape& drape) {
  const std::vector<BasePoint> points = base_points(samples, category);
  const double spacing = base_spacing(points);
  if (std::ranges::count_if(points, is_on_base) < 3 || spacing == 0) return std::nullopt;
  std::optional<Cover> best;
  double least = Box::far;
  const Targets probes(samples.subset(patches.samples).points);
  const std::vector<double> over_points = drape.ground_over(places_of(points)),
                            over_probes = drape.ground_over(probes);
  for (const double share : shares_to_try(drape)) {
    const std::vector<BasePoint> rest = undraped(points, over_points, share);
    for (const double roughness : {1.0, 0.1, 0.01}) {
      const auto base = left_out_base(samples, patches, rest, roughness, spacing);
      for (const double lift : {0.0, 0.05, 0.1, 0.15, 0.2, 0.3}) {
        Cover cover{.category = category,
                    .shape = {roughness, lift},
                    .spacing = spacing,
                    .drape = {drape.ground, share}};
        for (std::size_t p = 0; p < probes.size(); ++p)
          cover.left_out.push_back(base.lifted(p, lift) - (probes[p].z - share * over_probes[p]));
        if (const double loss = judge.judge(known_heights(cover.left_out), category).loss; loss < least) {
          least = loss;
          best = std::move(cover);
        }
      }
    }
  }
  return best;
}

void weigh_cover(Cover& cover, const CandidateRanking& judge, std::vector<double>& blend) {
  cover.weight = judge.judge(known_heights(blend), cover.category).scale /
                 judge.judge(known_heights(cover.left_out), cover.category).scale;
  for (std::size_t p = 0; p < blend.size(); ++p) blend[p] = cover.mixed(blend[p], cover.left_out[p]);
}

CoverField::CoverField(const Samples& samples, Cover cover)
    : cover_(std::move(cover)), plan_(padded_plan(samples, cover_.spacing)), samples_(samples.points) {
  std::vector<BasePoint> points = base_points(samples, cover_.category);
  if (cover_.drape.share > 0.0) add_drawn_bounds(samples, cover_, points);
  const std::vector<double> ground = cover_.drape.ground_over(places_of(points));
  base_ = CoverBase(undraped(std::move(points), ground, cover_.drape.share.value_or(0)),
                    cover_.shape.roughness, cover_.spacing)
              .raster(plan_, cover_.shape.lift);
}

void CoverField::mix_into(const Targets& targets, FieldTable& fields) const {
  const double handover = handover_share * cover_.spacing;
  const std::vector<double> ground = cover_.drape.ground_over(targets);
  const double share = cover_.drape.share.value_or(0);
  parallel_for(targets.size(), 4096, [&](std::size_t begin, std::size_t end) {
    for (std::size_t i = begin; i < end; ++i) {
      const Point place = targets[i];
      const double base = raster_elevation(base_, {std::clamp(place.x, plan_.low.x, plan_.high.x),
                                                   std::clamp(place.y, plan_.low.y, plan_.high.y), 0});
      double near = 1;  // the squared distance to a sample, in handovers
      for (const auto sample : samples_.within(place, handover))
        near = std::min(near, squared_norm(samples_.points()[sample] - place) / (handover * handover));
      double& field = fields(i, cover_.category);
      field = std::lerp(field, cover_.mixed(field, base - (place.z - share * ground[i])), near * (2 - near));
    }
  });
}

}  // namespace isolith

#include "geology/cross_validation/patch.h"

#include "geology/cross_validation/cover_patches.h"
#include "geology/structure/tuning.h"
#include "geometry/anisotropy.h"
#include "statistics/plan_axes.h"

namespace isolith {
namespace {

using DownHole = std::vector<SampleDepth>;

/// Halves the holes across their longest side, until each part is small enough.
void split_holes(std::span<DownHole> holes, const std::vector<Point>& points,
                 std::vector<std::span<DownHole>>& parts) {
  const auto middle = [&](const DownHole& hole) { return points[hole[hole.size() / 2].sample]; };
  std::size_t knots = 0;
  Box box;
  for (const auto& hole : holes) {
    knots += std::min(hole.size(), tuning::min_knots_in_a_hole);
    box.add(middle(hole));
  }
  if (knots <= tuning::knots_in_a_patch) return parts.push_back(holes);
  const std::size_t axis = box.longest_axis();
  std::ranges::stable_sort(holes, {}, [&](const DownHole& hole) { return middle(hole)[axis]; });
  split_holes(holes.first(holes.size() / 2), points, parts);
  split_holes(holes.subspan(holes.size() / 2), points, parts);
}

/// `wanted` of `count` places, evenly spread, with the first and the last.
std::vector<bool> evenly(std::size_t count, std::size_t wanted) {
  std::vector<bool> taken(count, wanted >= count);
  wanted = std::max<std::size_t>(wanted, 2);
  for (std::size_t j = 0; j < wanted && wanted <= count; ++j)
    taken[(j * (count - 1) + (wanted - 1) / 2) / (wanted - 1)] = true;
  return taken;
}

/// Adds the middles of up to `most` runs that have no knot, the longest first.
void reach_thin_runs(const std::vector<int>& categories, std::size_t most, std::vector<bool>& is_knot) {
  std::vector<std::pair<std::size_t, std::size_t>> missed;
  for (std::size_t begin = 0, end = 0; begin < categories.size(); begin = end) {
    bool reached = false;
    for (; end < categories.size() && categories[end] == categories[begin]; ++end) reached |= is_knot[end];
    if (!reached) missed.emplace_back(end - begin, (begin + end) / 2);
  }
  std::ranges::sort(missed, std::greater{});
  for (std::size_t j = 0; j < std::min(most, missed.size()); ++j) is_knot[missed[j].second] = true;
}

void add_hole(Patch& patch, const DownHole& hole, std::size_t knots, const Samples& samples,
              const std::vector<Point>& points) {
  std::vector<int> categories;
  for (const auto& each : hole) categories.push_back(samples.categories[each.sample]);
  std::vector<bool> is_knot = evenly(hole.size(), knots);
  reach_thin_runs(categories, (knots + 3) / 4, is_knot);
  const std::vector<bool> is_probe = evenly(hole.size(), (knots - 1) * tuning::probes_to_a_knot + 1);

  const std::size_t first = patch.probes.size();
  std::vector<std::size_t> places;
  for (std::size_t i = 0; i < hole.size(); ++i) {
    if (is_knot[i]) patch.knots.push_back(patch.probes.size());
    if (!is_knot[i] && !is_probe[i]) continue;
    places.push_back(i);
    patch.probes.push_back({.point = points[hole[i].sample],
                            .category = categories[i],
                            .hole = static_cast<int>(patch.holes()),
                            .knot = patch.knots.size() - 1,
                            .sample = hole[i].sample});
  }
  for (std::size_t i = 0, p = 0; i < hole.size(); ++i) {
    if (p + 1 < places.size() && 2 * i > places[p] + places[p + 1]) ++p;
    patch.probes[first + p].weight += samples.length(hole[i].sample);
  }
  for (std::size_t p = 0; p < places.size(); ++p) {
    auto& probe = patch.probes[first + p];
    if (is_knot[places[p]]) continue;
    const Point above = patch.probes[patch.knots[probe.knot]].point;
    const double up = norm(probe.point - above);
    const double down = norm(probe.point - patch.probes[patch.knots[probe.knot + 1]].point);
    probe.towards_next = up > 0 ? up / (up + down) : 0;
  }
  patch.first_knots.push_back(patch.knots.size());
}

Patch patch_of(std::span<const DownHole> holes, const Samples& samples, const std::vector<Point>& points) {
  std::size_t count = 0;
  for (const auto& hole : holes) count += hole.size();
  // Few holes tell little more for being sampled closely, and cost less when they are not.
  const std::size_t budget = std::min(tuning::knots_in_a_patch, 20 * holes.size());
  Patch patch{.first_knots = {0}, .categories = samples.category_names.size()};
  for (const auto& hole : holes)
    add_hole(patch, hole, std::max<std::size_t>(2, hole.size() * budget / count), samples, points);
  return patch;
}

/// The length of core outside the commonest category: what there is to get wrong.
double mixed_length(std::span<const DownHole> holes, const Samples& samples) {
  std::vector<double> lengths(samples.category_names.size());
  double total = 0;
  for (const auto& hole : holes) {
    for (const auto& each : hole) {
      lengths[samples.categories[each.sample]] += samples.length(each.sample);
      total += samples.length(each.sample);
    }
  }
  return total - std::ranges::max(lengths);
}

void append_patch(Patches& patches, Patch patch) {
  for (const auto& probe : patch.probes) {
    patches.probes.points.push_back(probe.point);
    patches.probes.categories.push_back(probe.category);
    patches.probes.holes.push_back(static_cast<int>(patches.holes) + probe.hole);
    patches.probes.lengths.push_back(probe.weight);
    patches.samples.push_back(probe.sample);
  }
  patches.holes += patch.holes();
  patches.each.push_back(std::move(patch));
}

/// `layout` has the samples in the axes along which the holes are split.
Patches patches_of(const Drillholes& drilling, const std::vector<Point>& layout) {
  const Samples& samples = drilling.samples;
  const std::vector<Point> points = Metric{}(samples.points, samples.points.front());
  std::vector<DownHole> holes;
  holes.reserve(drilling.holes.size());
  for (const Drillhole& hole : drilling.holes) holes.push_back(hole.samples);
  std::vector<std::span<DownHole>> parts;
  split_holes(holes, layout, parts);

  // Parts are drawn at even steps, each in proportion to how mixed it is.
  std::vector<double> ends;
  ends.reserve(parts.size());
  for (const auto part : parts)
    ends.push_back((ends.empty() ? 0 : ends.back()) + mixed_length(part, samples) + 1e-9);
  Patches patches;
  patches.probes.category_names = samples.category_names;
  for (std::size_t p = 0; p < parts.size(); ++p) {
    const auto draws = [&](double end) { return std::round(tuning::max_patches * end / ends.back()); };
    if (parts.size() <= tuning::max_patches || draws(ends[p]) > draws(p == 0 ? 0 : ends[p - 1]))
      append_patch(patches, patch_of(parts[p], samples, points));
  }
  return patches;
}

}  // namespace

Patches Patches::moved_to(std::span<const Point> places) const {
  Patches moved = *this;
  for (std::size_t p = 0; p < samples.size(); ++p)
    moved.probes.points[p] = relative(places[samples[p]], places[0]);
  for (Patch& patch : moved.each) {
    for (Patch::Probe& probe : patch.probes) probe.point = relative(places[probe.sample], places[0]);
  }
  return moved;
}

Patches cut_patches(const Drillholes& drilling) {
  return patches_of(drilling, along_plan_axes(drilling.samples.points));
}

Patches cut_cover_patches(const Drillholes& drilling) {
  const std::vector<Point>& points = drilling.samples.points;
  return patches_of(drilling, Metric{}(points, points.front()));
}

}  // namespace isolith

#include "interpolation/fast_summation/skeleton_tree.h"

#include <numbers>

#include "base/parallel.h"
#include "interpolation/algebra/dense_cholesky.h"

namespace isolith {
namespace {

/// A skeleton's reach, in radii. More makes skeletons smaller, and leaves more clusters too near to use them.
constexpr double reach_in_radii = 2;
/// A cluster with more than this share of the bulk's radius is far from nothing.
constexpr double widest_share = 0.25;

/// Places that stand for everything from `reach` to `furthest`: half at the reach, the rest thinning out.
PlaceColumns proxies_round(const Point& centre, double reach, double furthest, std::size_t count) {
  std::vector<Point> proxies(count);
  for (std::size_t i = 0; i < count; ++i) {
    const double z = 1 - (2.0 * i + 1) / count, across = std::sqrt(1 - z * z);
    const double turn = 2 * std::numbers::pi * std::numbers::phi * i;
    const double nearness = std::min(1.0, 2 * std::fmod(i * std::numbers::sqrt2, 1.0));
    const double radius = reach / std::max(nearness, std::min(0.7, reach / furthest));
    proxies[i] = centre + Point{across * std::cos(turn), across * std::sin(turn), z} * radius;
  }
  return PlaceColumns(proxies);
}

void for_each_in(IndexRun level, const std::function<void(std::size_t)>& body) {
  parallel_for(level.size(), 1, [&](std::size_t i, std::size_t) { body(level.begin + i); });
}

}  // namespace

SkeletonTree::SkeletonTree(const SumKernel& kernel, std::span<const Point> points, double accuracy,
                           Progress& progress)
    : kernel_(kernel), tree_(kernel.term.metric(points, {})), skeletons_(tree_.clusters.size()) {
  std::vector<Point> slots;
  for (const auto i : tree_.order) slots.push_back(kernel.term.metric(relative(points[i], {})));
  for (std::size_t depth = tree_.levels.size(); depth-- > 0;) {
    const IndexRun level = tree_.levels[depth];
    for_each_in(level, [&](std::size_t index) {
      choose_skeleton(index, slots, accuracy);
      progress.advance(0);
    });
    for (Skeleton& each : std::span(skeletons_).subspan(level.begin, level.size())) {
      each.slots.begin = static_cast<std::uint32_t>(slots.size());
      for (std::size_t i = 0; i < each.choice.rank; ++i) slots.push_back(slots[each.choice.order[i]]);
      each.slots.end = static_cast<std::uint32_t>(slots.size());
    }
  }
  places_ = PlaceColumns(slots);
}

double SkeletonTree::bulk_radius() const {
  const PointCluster* bulk = tree_.clusters.data();
  while (!bulk->is_leaf()) {
    const PointCluster* const halves = &tree_.clusters[bulk->child];
    const PointCluster* const fuller = halves + (halves[1].members.size() > halves[0].members.size() ? 1 : 0);
    if (fuller->members.size() < 0.9 * tree_.order.size() || fuller->radius == 0) break;
    bulk = fuller;
  }
  return bulk->radius;
}

void SkeletonTree::choose_skeleton(std::size_t index, std::span<const Point> slots, double accuracy) {
  const PointCluster& cluster = tree_.clusters[index];
  const double whole = bulk_radius();
  if (cluster.radius >= std::min(kernel_.widest, widest_share * whole)) return;
  const Point centre = cluster.box.centre();
  const double radius = std::max(cluster.radius, 1e-9 * whole);
  double reach = reach_in_radii * radius;
  IndexRun candidates = cluster.members;
  if (!cluster.is_leaf()) {
    candidates = {skeletons_[cluster.child].slots.begin, skeletons_[cluster.child + 1].slots.end};
    for (const auto child : {cluster.child, cluster.child + 1})
      reach = std::max(reach, skeletons_[child].reach + norm(tree_.clusters[child].box.centre() - centre));
  }
  if (reach == Box::far) return;
  const std::size_t count = static_cast<std::size_t>(candidates.size() * 1.5 + 48) / lane_room * lane_room;
  const PlaceColumns proxies =
      proxies_round(centre, reach, std::min(kernel_.cutoff + radius, 50 * tree_.clusters[0].radius), count);
  // Small clusters act on few points, and so may be less exact for their size.
  const double error = accuracy * std::sqrt(kernel_.variation(radius) * kernel_.variation(whole) * count);
  Skeleton& skeleton = skeletons_[index];
  skeleton.reach = reach;
  skeleton.choice = choose_columns(
      kernel_.smooth_matrix(proxies, slots.subspan(candidates.begin, candidates.size())), count, error);
  for (auto& slot : skeleton.choice.order) slot += candidates.begin;
}

std::vector<double> SkeletonTree::slot_weights(const FieldTable& weights) const {
  const std::size_t fields = weights.columns();
  std::vector<double> slots(places_.size() * fields + lane_room);
  for (std::size_t i = 0; i < weights.rows(); ++i)
    std::ranges::copy(weights.row(tree_.order[i]), &slots[i * fields]);
  for (std::size_t depth = tree_.levels.size(); depth-- > 0;) {
    for_each_in(tree_.levels[depth], [&](std::size_t index) {
      const auto& [order, rank, mixtures] = skeletons_[index].choice;
      std::vector<double> given(order.size() * fields);
      for (std::size_t i = 0; i < order.size(); ++i)
        std::copy_n(&slots[order[i] * fields], fields, &given[i * fields]);
      double* const own = &slots[skeletons_[index].slots.begin * fields];
      std::copy_n(given.begin(), rank * fields, own);
      if (mixtures.empty()) return;
      add_product(fields, rank, order.size() - rank, 1, {&given[rank * fields], fields},
                  {mixtures.data(), rank, true}, own, fields);
    });
  }
  return slots;
}

void SkeletonTree::add_slot_sums(std::vector<double> slot_sums, FieldTable& sums) const {
  const std::size_t fields = sums.columns();
  for (const IndexRun level : tree_.levels) {
    for_each_in(level, [&](std::size_t index) {
      const auto& [order, rank, mixtures] = skeletons_[index].choice;
      const double* const own = slot_sums.data() + skeletons_[index].slots.begin * fields;
      std::vector<double> handed(order.size() * fields);
      std::copy_n(own, rank * fields, handed.begin());
      if (!mixtures.empty())
        add_product(fields, order.size() - rank, rank, 1, {own, fields}, {mixtures.data(), rank},
                    &handed[rank * fields], fields);
      for (std::size_t i = 0; i < order.size(); ++i) {
        for (std::size_t k = 0; k < fields; ++k) slot_sums[order[i] * fields + k] += handed[i * fields + k];
      }
    });
  }
  for (std::size_t i = 0; i < sums.rows(); ++i) {
    for (std::size_t k = 0; k < fields; ++k) sums(tree_.order[i], k) += slot_sums[i * fields + k];
  }
}

}  // namespace isolith

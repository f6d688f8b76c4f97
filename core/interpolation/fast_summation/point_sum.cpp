#include "interpolation/fast_summation/point_sum.h"

#include "base/parallel.h"

namespace isolith {
namespace {

bool skeleton_serves(const SkeletonTree& tree, std::uint32_t cluster, const Box& other) {
  const Point centre = tree.clusters()[cluster].box.centre();
  return gap_between({centre, centre}, other) >= tree.skeleton(cluster).reach;
}

}  // namespace

PointSum::PointSum(const SkeletonTree& sources, const SkeletonTree& targets)
    : sources_(sources), targets_(targets), acting_(targets.clusters().size()) {
  pair_up(0, 0);
}

void PointSum::pair_up(std::uint32_t target, std::uint32_t source) {
  const PointCluster &to = targets_.clusters()[target], &from = sources_.clusters()[source];
  const SumKernel& kernel = sources_.kernel();
  if (gap_between(to.box, from.box) >= kernel.cutoff) return;
  const bool smooth = kernel.is_smooth_between(to.box, from.box);
  const bool to_skeleton = smooth && skeleton_serves(targets_, target, from.box);
  const bool from_skeleton = smooth && skeleton_serves(sources_, source, to.box);
  const bool open_to = !to_skeleton && !to.is_leaf(), open_from = !from_skeleton && !from.is_leaf();
  if (!open_to && !open_from) {
    return append_run(to_skeleton ? acting_[target].on_skeleton : acting_[target].on_points,
                      from_skeleton ? sources_.skeleton(source).slots : from.members);
  }
  // The larger is split, and both on a tie, so that a pair is treated alike from either side.
  const bool split_to = open_to && (!open_from || to.radius >= from.radius);
  const bool split_from = open_from && (!open_to || from.radius >= to.radius);
  for (std::uint32_t i = 0; i < (split_to ? 2U : 1U); ++i) {
    for (std::uint32_t j = 0; j < (split_from ? 2U : 1U); ++j)
      pair_up(split_to ? to.child + i : target, split_from ? from.child + j : source);
  }
}

void PointSum::add(const FieldTable& weights, FieldTable& sums, Progress& progress) const {
  const std::vector<double> slot_weights = sources_.slot_weights(weights);
  const WeightedPlaces sources{sources_.places(), slot_weights, weights.columns()};
  const PlaceColumns& places = targets_.places();
  std::vector<double> slot_sums(places.size() * sources.fields);
  parallel_for(acting_.size(), 1, [&](std::size_t i, std::size_t) {
    const SumKernel& kernel = sources_.kernel();
    kernel.add_sums(places, targets_.clusters()[i].members, sources, acting_[i].on_points, slot_sums.data());
    kernel.add_sums(places, targets_.skeleton(i).slots, sources, acting_[i].on_skeleton, slot_sums.data());
    progress.advance(0);
  });
  targets_.add_slot_sums(std::move(slot_sums), sums);
}

}  // namespace isolith

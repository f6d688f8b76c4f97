#include "simulation/plurigaussian/rule_inference.h"

#include <algorithm>
#include <bit>
#include <cmath>
#include <map>
#include <numeric>

#include "simulation/plurigaussian/pair_curve.h"

namespace isolith {
namespace {

using SliceList = std::vector<RockSet>;
/// The cuts of a rule for some of the rocks, in any order.
using RuleTree = std::vector<SliceList>;

RockSet rocks_in(const SliceList& slices) { return TruncationRule::Cut{0, slices}.rocks(); }
bool holds_all(RockSet whole, RockSet part) { return (whole & part) == part; }

/// The logarithm of the likelihood of adjacent samples' rocks is a sum over the cuts, less a constant.
class ContactLikelihood {
 public:
  explicit ContactLikelihood(const Samples& samples)
      : counts_(samples.category_names.size(), samples.category_names.size(), 0) {
    const auto pairs = adjacent_samples(samples);
    for (const auto& [i, j] : pairs) {
      counts_(samples.categories[i], samples.categories[j]) += 0.5;
      counts_(samples.categories[j], samples.categories[i]) += 0.5;
    }
    field_cost_ = std::log(pairs.size() + 2.0) / 2;
  }

  double of(const RuleTree& tree) {
    double sum = 0;
    for (const SliceList& cut : tree) {
      const auto [known, is_new] = known_.try_emplace(cut);
      if (is_new) known->second = gain_over_independence(cut) - field_cost_;
      sum += known->second;
    }
    return sum;
  }

 private:
  [[nodiscard]] double between(RockSet first, RockSet second) const {
    double sum = 0;
    for (RockSet a = first; a != 0; a &= a - 1) {
      for (RockSet b = second; b != 0; b &= b - 1) sum += counts_(std::countr_zero(a), std::countr_zero(b));
    }
    return sum;
  }

  [[nodiscard]] double gain_over_independence(const SliceList& cut) const {
    const RockSet all = rocks_in(cut);
    const double total = between(all, all);
    if (total == 0) return 0;
    std::vector<double> limits{0};
    double below = 0, same = 0;
    for (const RockSet slice : cut) {
      below += between(slice, all);
      same += between(slice, slice);
      limits.push_back(below / total);
    }
    const double gamma = PairCurve::slices_differ(limits, limits).gamma_of(1 - same / total);
    double gain = 0;
    for (std::size_t i = 0; i < cut.size(); ++i) {
      for (std::size_t j = i; j < cut.size(); ++j) {
        const double count = between(cut[i], cut[j]) * (i == j ? 1 : 2);
        if (count == 0) continue;
        const Slice a{limits[i], limits[i + 1]}, b{limits[j], limits[j + 1]};
        // One pair in ten thousand is taken to be a slip of the logger's.
        gain += count * std::log(PairCurve::both_within(a, b).at(gamma) / (a.width() * b.width()) + 1e-4);
      }
    }
    return gain;
  }

  FieldTable counts_;  ///< symmetric
  double field_cost_ = 0;
  std::map<SliceList, double> known_;
};

/// The tree without some rocks that are one slice. Their own cuts stay.
RuleTree pruned(RuleTree tree, RockSet branch) {
  for (SliceList& cut : tree) {
    if (holds_all(branch, rocks_in(cut))) continue;
    for (RockSet& slice : cut) slice &= ~branch;
    std::erase(cut, 0);
  }
  std::erase_if(tree, [](const SliceList& cut) { return cut.size() < 2; });
  return tree;
}

/// Every tree that has `branch` somewhere among the rocks `stem`: as a further slice, or paired with one.
std::vector<RuleTree> grafts(const RuleTree& tree, RockSet stem, RockSet branch) {
  std::vector<RockSet> nodes{stem};
  for (const SliceList& cut : tree) {
    if (holds_all(stem, rocks_in(cut))) nodes.insert(nodes.end(), cut.begin(), cut.end());
  }
  std::vector<RuleTree> found;
  for (const RockSet node : nodes) {
    RuleTree grown = tree;
    for (SliceList& cut : grown) {
      for (RockSet& slice : cut) slice |= holds_all(slice, node) ? branch : 0;
    }
    const std::size_t own = std::ranges::find(tree, node, rocks_in) - tree.begin();
    for (std::size_t at = 0; own < tree.size() && at <= tree[own].size(); ++at) {
      SliceList& cut = found.emplace_back(grown)[own];
      cut.insert(cut.begin() + static_cast<std::ptrdiff_t>(at), branch);
    }
    found.emplace_back(grown).push_back({node, branch});
  }
  return found;
}

/// Every tree in which one cut's slices are taken, either way round, from its parent's field.
void add_merged_cuts(const RuleTree& tree, std::vector<RuleTree>& found) {
  for (std::size_t child = 0; child < tree.size(); ++child) {
    for (std::size_t parent = 0; parent < tree.size(); ++parent) {
      const auto at = std::ranges::find(tree[parent], rocks_in(tree[child])) - tree[parent].begin();
      for (int turn = 0; turn < 2 && at < std::ssize(tree[parent]); ++turn) {
        RuleTree& merged = found.emplace_back(tree);
        if (turn == 1) std::ranges::reverse(merged[child]);
        merged[parent].insert(merged[parent].erase(merged[parent].begin() + at), merged[child].begin(),
                              merged[child].end());
        merged.erase(merged.begin() + static_cast<std::ptrdiff_t>(child));
      }
    }
  }
}

/// The first of the most likely, so that rounding does not choose between mirror images.
RuleTree most_likely_tree(const std::vector<RuleTree>& trees, ContactLikelihood& likelihood) {
  const RuleTree* best = trees.data();
  for (const RuleTree& tree : trees) {
    if (likelihood.of(tree) > likelihood.of(*best) + 1e-6) best = &tree;
  }
  return *best;
}

RuleTree improved_tree(RuleTree tree, RockSet all, ContactLikelihood& likelihood, Progress& progress) {
  for (RuleTree before; tree != before; progress.advance(0)) {
    before = tree;
    std::vector<RuleTree> near{tree};
    add_merged_cuts(tree, near);
    for (const SliceList& cut : tree) {
      for (const RockSet branch : cut) {
        const auto moved = grafts(pruned(tree, branch), all & ~branch, branch);
        near.insert(near.end(), moved.begin(), moved.end());
      }
    }
    tree = most_likely_tree(near, likelihood);
  }
  return tree;
}

void list_cuts(const RuleTree& tree, RockSet rocks, std::vector<TruncationRule::Cut>& cuts) {
  if (std::has_single_bit(rocks)) return;
  SliceList slices = *std::ranges::find(tree, rocks, rocks_in);
  if (std::countr_zero(slices.front()) > std::countr_zero(slices.back())) std::ranges::reverse(slices);
  cuts.push_back({cuts.size(), slices});
  for (const RockSet slice : slices) list_cuts(tree, slice, cuts);
}

}  // namespace

TruncationRule infer_rule(const Samples& samples, Progress& progress) {
  TruncationRule::check_rocks(samples.category_names);
  std::vector<std::size_t> counts(samples.category_names.size()), order(counts.size());
  for (const int rock : samples.categories) ++counts[rock];
  std::iota(order.begin(), order.end(), 0);
  std::ranges::stable_sort(order, std::greater{}, [&](std::size_t rock) { return counts[rock]; });

  // Rocks join the rule from the commonest down, and after each the branches move to where they fit best.
  ContactLikelihood likelihood(samples);
  RuleTree tree;
  RockSet placed = RockSet{1} << order[0];
  for (std::size_t k = 1; k < order.size(); ++k) {
    const RockSet next = RockSet{1} << order[k];
    tree = most_likely_tree(grafts(tree, placed, next), likelihood);
    placed |= next;
    if (k < 10 || k + 1 == order.size()) tree = improved_tree(tree, placed, likelihood, progress);
  }
  std::vector<TruncationRule::Cut> cuts;
  list_cuts(tree, placed, cuts);
  return {std::move(cuts), samples.category_names};
}

}  // namespace isolith

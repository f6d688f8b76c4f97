#include "geology/inference/few_members.h"

#include <numeric>

#include "geology/structure/tuning.h"
#include "interpolation/algebra/dense_cholesky.h"

namespace isolith {
namespace {

/// One category's mixture on its way to the believed one, by steps towards single entries (Frank-Wolfe).
class Imitation {
 public:
  Imitation(const CandidateRanking& ranking, std::size_t category)
      : count_(ranking.size()), gram_(count_ * count_), weights_(count_), pulls_(count_) {
    const std::vector<double> goal = ranking.mixture(ranking.beliefs(category), category);
    const std::size_t n = goal.size();
    // A difference counts by how much it would move the probability.
    std::vector<double> slopes, differences;
    for (std::size_t p = 0; p < n; ++p)
      slopes.push_back(std::sqrt(ranking.lengths()[p]) / (1 + goal[p] * goal[p]));
    for (std::size_t e = 0; e < count_; ++e) {
      const std::vector<double> field = ranking.field(e, category);
      for (std::size_t p = 0; p < n; ++p) differences.push_back(slopes[p] * (field[p] - goal[p]));
    }
    add_product(count_, count_, n, 1, {differences.data(), n, true}, {differences.data(), n}, gram_.data(),
                count_);
  }

  /// The squared difference from the goal after the best step towards an entry.
  [[nodiscard]] double misfit_with(std::size_t entry) const {
    const double s = step(entry);
    return (1 - s) * (1 - s) * misfit_ + 2 * s * (1 - s) * pulls_[entry] + s * s * alone(entry);
  }

  void move_towards(std::size_t entry) {
    const double s = step(entry);
    misfit_ = misfit_with(entry);
    for (std::size_t e = 0; e < count_; ++e) {
      weights_[e] = (1 - s) * weights_[e] + (e == entry ? s : 0);
      pulls_[e] = (1 - s) * pulls_[e] + s * gram_[entry * count_ + e];
    }
    started_ = true;
  }

  /// Without the entries that would add too little to be worth reading.
  [[nodiscard]] std::vector<double> weights() const {
    std::vector<double> kept = weights_;
    std::ranges::replace_if(
        kept, [](double weight) { return weight < tuning::min_member_weight; }, 0.0);
    return kept;
  }

 private:
  [[nodiscard]] double alone(std::size_t entry) const { return gram_[entry * (count_ + 1)]; }
  [[nodiscard]] double step(std::size_t entry) const {
    if (!started_) return 1;
    const double squared_way = misfit_ - 2 * pulls_[entry] + alone(entry);
    return squared_way > 1e-15 ? std::clamp((misfit_ - pulls_[entry]) / squared_way, 0.0, 1.0) : 0;
  }

  std::size_t count_;
  std::vector<double> gram_;  ///< of the entries' differences from the goal
  std::vector<double> weights_;
  std::vector<double> pulls_;  ///< the Gram matrix times the weights
  double misfit_ = 0;
  bool started_ = false;
};

}  // namespace

std::vector<std::vector<double>> few_members(const CandidateRanking& ranking,
                                             std::span<const std::size_t> categories, std::size_t limit) {
  std::vector<Imitation> imitations;
  for (const std::size_t k : categories) imitations.emplace_back(ranking, k);
  std::vector<std::size_t> members;
  double misfit = Box::far;
  while (members.size() < limit) {
    std::vector<double> misfits(ranking.size());
    for (std::size_t e = 0; e < misfits.size(); ++e) {
      for (const auto& each : imitations) misfits[e] += each.misfit_with(e);
    }
    const auto best = std::ranges::min_element(misfits);
    if (*best > misfit - tuning::min_member_gain) break;
    misfit = *best;
    members.push_back(best - misfits.begin());
    for (auto& each : imitations) {
      for (std::size_t turn = 0; turn < 20 * members.size(); ++turn)
        each.move_towards(members[members.size() - 1 - turn % members.size()]);
    }
  }
  std::vector<std::vector<double>> weights;
  weights.reserve(imitations.size());
  for (const auto& each : imitations) weights.push_back(each.weights());
  return weights;
}

}  // namespace isolith

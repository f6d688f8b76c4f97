#pragma once

#include <vector>

#include "base/progress.h"
#include "geology/cross_validation/patch.h"
#include "geology/structure/age_order.h"
#include "geology/structure/blend.h"

namespace isolith {

/// How well a field tells one category's probes from the others.
struct Skill {
  double scale = 1;  ///< the field is best read as a probability when divided by this
  double loss = 0;   ///< the Brier score of that probability
};

/// Kernels tried on the left-out holes of one age level, and weighed for each of its categories.
class CandidateRanking {
 public:
  /// `drifts` has one for every category. The patches must outlive this.
  CandidateRanking(const Patches& patches, AgeLevel level, std::vector<Drift> drifts);

  /// Tries those of the kernels that are new, in parallel.
  void enter(std::span<const Structure> kernels, Progress& progress);

  [[nodiscard]] std::size_t size() const { return entries_.size(); }
  [[nodiscard]] const AgeLevel& level() const { return level_; }
  [[nodiscard]] const std::vector<Drift>& drifts() const { return drifts_; }
  [[nodiscard]] const Structure& kernel(std::size_t entry) const { return entries_[entry].kernel; }
  [[nodiscard]] Skill skill(std::size_t entry, std::size_t category) const {
    return entries_[entry].skills[category];
  }
  /// A probe's length of core, or 0 if it is of a younger rock.
  [[nodiscard]] const std::vector<double>& lengths() const { return lengths_; }

  /// The belief in each entry, summing to 1. It sharpens with the number of holes that bear on the
  /// category, and with few of them stays on shapes near the sphere or on those that suit the other
  /// categories.
  [[nodiscard]] const std::vector<double>& beliefs(std::size_t category) const { return beliefs_[category]; }
  /// The belief that each entry is the shape that most rocks share.
  [[nodiscard]] const std::vector<double>& fabric() const { return fabric_; }
  /// An entry's field at the probes, in units of its scale.
  [[nodiscard]] std::vector<double> field(std::size_t entry, std::size_t category) const;
  /// The weighted sum of those fields.
  [[nodiscard]] std::vector<double> mixture(std::span<const double> weights, std::size_t category) const;
  [[nodiscard]] Skill judge(std::span<const double> field, std::size_t category) const;

 private:
  struct Entry {
    Structure kernel;
    FieldTable fields{};
    std::vector<Skill> skills{};
  };

  [[nodiscard]] double telling_holes(std::size_t entry, std::size_t category) const;
  /// Of each entry, over their mean under the prior.
  [[nodiscard]] std::vector<double> likelihoods(std::size_t category, std::span<const double> prior) const;
  void weigh();

  const Patches* patches_;
  AgeLevel level_;
  std::vector<Drift> drifts_;
  std::vector<double> lengths_;
  std::vector<Entry> entries_;
  std::vector<std::vector<double>> beliefs_;
  std::vector<double> fabric_;
};

}  // namespace isolith

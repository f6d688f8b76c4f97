#pragma once

#include "geology/features/candidate_ranking.h"
#include "geology/features/cover_base.h"
#include "geometry/point_index.h"
#include "interpolation/surfaces/topography.h"

namespace isolith {

/// The part of the ground's relief that a base follows. The rest of the base is drawn from the holes.
struct Drape {
  Ground ground{};                ///< empty without a topography
  std::optional<double> share{};  ///< unset: to be chosen

  /// The ground's elevation over each target, or 0 where none of it can count.
  [[nodiscard]] std::vector<double> ground_over(const Targets& targets) const;
};

/// A rock that drapes the others. Signed distances lose a thin cover on rough ground between the holes,
/// so its field is mostly the height of its base above the target.
struct Cover {
  std::size_t category = 0;
  BaseShape shape{};
  double spacing = 0;
  double weight = 1;  ///< puts heights on the scale of the category's blend
  /// That height at each probe, without the probe's hole. No-data where too few holes are left.
  std::vector<double> left_out{};
  Drape drape{};

  /// The category's field from its blend and the height, away from the samples.
  [[nodiscard]] double mixed(double blend, double height) const;
};

/// The base that best foretells the patches' holes. Empty if too few of them pass through it.
/// `judge` is a ranking of all categories, and need have no entries.
[[nodiscard]] std::optional<Cover> fit_cover(const Samples& samples, const Patches& patches,
                                             std::size_t category, const CandidateRanking& judge,
                                             const Drape& drape = {});

/// Sets the weight from the category's left-out blend, and mixes the heights into that.
void weigh_cover(Cover& cover, const CandidateRanking& judge, std::vector<double>& blend);

/// Mixes a cover's base into its field at any targets. Close to a sample the blend is left as it is,
/// so that every log is honoured.
class CoverField {
 public:
  CoverField(const Samples& samples, Cover cover);
  void mix_into(const Targets& targets, FieldTable& fields) const;

 private:
  Cover cover_;
  Surface base_;
  Box plan_;  ///< beyond this, the base is level but for its drape
  PointIndex samples_;
};

}  // namespace isolith

#pragma once

#include <optional>

#include "base/progress.h"
#include "geometry/targets.h"
#include "interpolation/algebra/sign_site.h"
#include "uncertainty/calibrated/side_prior.h"

namespace isolith {

/// A Gaussian field of which only the signs at the samples are known. Its anisotropy and drift have the
/// greatest likelihood. A score is the field's mean over its standard deviation.
class SideField {
 public:
  /// The samples that shape the field are its sites, and the cost grows as the cube of their number.
  static constexpr std::size_t max_sites = 900;

  /// Empty where the samples are all on one side, or have more contacts than the sites can hold.
  /// `progress` is only asked whether to stop, here and below.
  [[nodiscard]] static std::optional<SideField> fit(const SideSamples& samples, const Anisotropy& shape,
                                                    Progress& progress);

  /// Those beyond ±4 are only bounds.
  [[nodiscard]] std::vector<float> scores(const Targets& targets, Progress& progress) const;
  /// The scores at points of a hole, without that hole's sites.
  [[nodiscard]] std::vector<double> scores_without(int hole, std::span<const Point> points) const;
  [[nodiscard]] Anisotropy shape() const { return prior_.shape(); }

 private:
  struct Site : SignSite {
    std::size_t sample = 0;
  };

  SideField(const SideSamples& samples, const Anisotropy& shape);
  [[nodiscard]] bool solve(const SideSamples& samples);
  void propagate(const SideSamples& samples);
  void climb(double step);
  void choose_sites(const SideSamples& samples);
  /// With `hole`, that hole's sites are left out.
  [[nodiscard]] std::vector<double> kriged(std::span<const Point> points, std::optional<int> hole,
                                           std::vector<double>& deviations) const;
  [[nodiscard]] std::vector<double> means(std::span<const Point> points) const;

  SidePrior prior_;
  std::vector<Site> sites_;  ///< in the samples' order
  SidePrior::Places places_;
  std::vector<int> holes_;
  std::vector<double> inverse_;  ///< of the sites' covariances with their errors
  std::vector<double> weights_;
};

}  // namespace isolith

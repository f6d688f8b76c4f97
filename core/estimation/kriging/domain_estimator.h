#pragma once

#include "estimation/data/domain_composites.h"
#include "estimation/kriging/pass_kriging.h"
#include "estimation/plan/search_passes.h"
#include "variogram/domain_variogram.h"

namespace isolith {

/// What the domains of one estimate have in common.
struct DomainSetting {
  const DomainComposites& composites;
  std::optional<Grid> grid;  ///< empty for loose points
  std::vector<Point> support;
  PassOptions passes{};
  bool simulated = false;  ///< whether the normal scores need variograms too
  bool has_map_variogram = false;
};

/// Estimates the grades and the density of one domain.
class DomainEstimator {
 public:
  /// Chooses what the plan leaves open; it has an entry for each of the composites' values. `frame` is the
  /// domain's in the geological model. It says nothing, so any thread may make it. Throws InputError.
  DomainEstimator(int domain, DomainPlan stated, const RockFrame& frame, const DomainSetting& setting,
                  Progress& progress);

  struct Estimates {
    std::vector<std::vector<GradeEstimate>> grades;  ///< by element, then by row
    std::vector<double> densities;
    DomainSpace::Blocks rows;
  };
  /// Of the domain's part of each block.
  [[nodiscard]] Estimates at(const Targets& blocks, Progress& progress) const;
  /// Only the densities, at places in the domain's space.
  [[nodiscard]] std::vector<double> densities_at(const Targets& places, Progress& progress) const;

  /// With nothing left open. The values that are not estimated have only their names.
  [[nodiscard]] const DomainPlan& plan() const { return plan_; }
  [[nodiscard]] const DomainSpace& space() const { return space_; }
  [[nodiscard]] std::size_t elements() const { return elements_; }
  /// An element or, after the last, the density. It has no samples unless it is estimated.
  [[nodiscard]] KrigedValue value(std::size_t k) const { return {&samples_[k], &plan_.grades[k]}; }
  [[nodiscard]] bool estimates(std::size_t k) const { return samples_[k].own_count() > 0; }
  [[nodiscard]] const DomainVariogram& variogram(std::size_t k) const { return variograms_[k]; }
  [[nodiscard]] PassKriging block_kriging() const { return {space_.support(), space_.frame().trend()}; }
  /// Whether the passes that were stated differ from what the flags ask.
  [[nodiscard]] bool overrules_search() const { return overrules_search_; }

 private:
  void choose_density(int domain, const DomainComposites& composites);
  void prepare_value(std::size_t k, int domain, const DomainSetting& setting, Progress& progress);

  DomainPlan plan_;
  DomainSpace space_;
  std::size_t elements_;
  std::vector<DomainSamples> samples_;
  std::vector<DomainVariogram> variograms_;
  bool overrules_search_ = false;
};

}  // namespace isolith

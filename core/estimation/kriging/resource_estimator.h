#pragma once

#include <memory>

#include "estimation/kriging/block_parts.h"
#include "estimation/kriging/domain_estimator.h"
#include "estimation/plan/plan_flags.h"

namespace isolith {

struct EstimatorOptions {
  CompositeOptions composites{};
  PlanFlags flags{};
  PassOptions passes{};
  EstimatePlan settings{};  ///< no parameter: what a file states
  bool simulated = false;   ///< no parameter: whether realizations will be made
};

[[nodiscard]] Parameters parameters_of(EstimatorOptions& options);

/// Estimates every element in every domain. The composites, caps, variograms and searches are settled here,
/// and a block's estimate then does not depend on which other blocks are asked for.
class ResourceEstimator {
 public:
  /// `grid` is that of the blocks, and empty for loose points. It says what it chooses. Throws InputError.
  ResourceEstimator(const Assays& assays, Domains domains, const std::optional<Grid>& grid,
                    const EstimatorOptions& options, Progress& progress);

  /// It starts no stage.
  [[nodiscard]] BlockParts at(const Targets& blocks, Progress& progress) const;

  /// With nothing left open: given back, it gives the same estimate.
  [[nodiscard]] const EstimatePlan& plan() const { return plan_; }
  [[nodiscard]] const Domains& domains() const { return domains_; }
  [[nodiscard]] const DomainComposites& composites() const { return composites_; }
  [[nodiscard]] const std::vector<DomainEstimator>& of_domains() const { return estimators_; }
  /// The veins or seams of the domains that have several.
  [[nodiscard]] const std::vector<std::string>& sheets() const { return sheets_; }
  [[nodiscard]] std::vector<Element> elements() const;
  [[nodiscard]] const DepositUnits& units() const { return composites_.samples.units; }

 private:
  void prepare_domains(const DomainSetting& setting, Progress& progress);
  void choose_classes(const Assays& assays, bool counts_unassayed, Progress& progress);
  /// How far the first element is continuous in the domain that has most of it.
  [[nodiscard]] double main_range() const;

  Domains domains_;
  EstimatePlan plan_;
  DomainComposites composites_;
  std::vector<DomainEstimator> estimators_;
  std::vector<std::string> sheets_;
  std::vector<int> first_sheets_;  ///< of each domain
};

/// A block of about a quarter of the hole spacing and half as high, or larger if the box would hold too many.
[[nodiscard]] std::vector<double> choose_estimation_block(const Samples& samples, double spacing);

}  // namespace isolith

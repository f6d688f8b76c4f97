#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "simulation/sgs/sgs.h"

namespace isolith {

/// What one rock domain has of its own.
struct SgsDomain {
  std::optional<Variogram> variogram{};  ///< unset: that of the options
  WeightedValues histogram{};            ///< empty: that of the data, or else of the domain's samples
};

/// The domains are the samples' `category_names`.
struct SgsDomains {
  std::vector<int> of_target{};   ///< negative for none
  std::vector<SgsDomain> each{};  ///< in the order of the names; may be shorter
};

/// Domains from each target's code, an index into `code_names` or negative, and from entries "NAME=MODEL".
/// Names that the samples' `names` lack are added to them. Throws ParameterError.
[[nodiscard]] SgsDomains match_domains(std::span<const int> codes, std::span<const std::string> code_names,
                                       std::span<const std::string> variogram_for,
                                       std::vector<std::string>& names);

/// The parameter that holds such entries.
[[nodiscard]] Parameter variogram_for_parameter(std::vector<std::string>& entries);

/// SGS in rock domains with hard boundaries: each is simulated from its own samples alone. Targets in no
/// domain are no-data, as are those of a domain with neither samples nor a histogram.
class DomainSgs {
 public:
  /// Throws InputError.
  DomainSgs(const SgsData& data, const SgsDomains& domains, const Targets& targets, const SgsOptions& options,
            const RealizationOptions& run, Progress& progress);

  /// As Sgs::next.
  [[nodiscard]] std::span<const float> next(Progress& progress);
  /// The variogram that each domain is simulated with; empty for one that is not simulated.
  [[nodiscard]] const std::vector<std::optional<Variogram>>& variograms() const { return variograms_; }

  /// The samples' weights, which in each domain add up to its number of targets.
  [[nodiscard]] const std::vector<double>& weights() const { return weights_; }

 private:
  struct Part {
    Sgs sgs;
    std::vector<std::size_t> targets;
  };

  std::vector<Part> parts_;
  std::vector<std::optional<Variogram>> variograms_;
  std::vector<double> weights_;
  std::vector<float> realization_;
};

}  // namespace isolith

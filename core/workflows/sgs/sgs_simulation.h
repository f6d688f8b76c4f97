#pragma once

#include <optional>
#include <variant>

#include "simulation/sgs/domain_sgs.h"

namespace isolith {

struct SgsProblem {
  SgsData data;
  Targets targets;
  std::optional<SgsDomains> domains;
};

/// Sequential Gaussian simulation of a problem, in its domains if it has any.
class SgsSimulation {
 public:
  using Engine = std::variant<Sgs, DomainSgs>;

  /// `problem` must outlive it. Throws InputError.
  SgsSimulation(const SgsProblem& problem, SgsOptions options, const RealizationOptions& run,
                Progress& progress);

  /// Hands the run's realizations to `sink`, in order. Call it once.
  void simulate(const ValueSink& sink, Progress& progress);

  /// For the variograms, weights and transform that it chose.
  [[nodiscard]] const Engine& engine() const { return engine_; }

 private:
  [[nodiscard]] Engine engine_for(const RealizationOptions& some, Progress& progress) const;

  const SgsProblem& problem_;
  SgsOptions options_;
  RealizationOptions run_;
  Engine engine_;
};

}  // namespace isolith

// What realizations of the rocks and grades come to. Each goes through run_pieces.
#pragma once

#include "estimation/resources/statement.h"
#include "estimation/simulation/resource_simulation.h"

namespace isolith {

/// For each realization, `empty` with those of a grid's blocks added that are `counted`, each in its class.
[[nodiscard]] std::vector<Statement> simulated_statements(const ResourceSimulation& simulation,
                                                          const Targets& blocks,
                                                          const std::vector<bool>& counted,
                                                          std::span<const ResourceClass> classes,
                                                          const Statement& empty,
                                                          const RealizationOptions& run, Progress& progress);

/// How well the first element's metal is known in cubes of a given side.
class PanelPrecision {
 public:
  PanelPrecision(const ResourceSimulation& simulation, const Targets& blocks, double side,
                 const RealizationOptions& run, Progress& progress);

  /// The relative error at 90% confidence, which is linear between the panels' centres. No-data without
  /// metal.
  [[nodiscard]] double at(const Point& place) const;

 private:
  Grid panels_;
  std::vector<double> errors_;
};

}  // namespace isolith

#include "uncertainty/facies_simulator.h"

#include <nlohmann/json.hpp>

#include "base/error.h"
#include "simulation/plurigaussian/plurigaussian.h"
#include "simulation/sis/sis.h"
#include "statistics/declustering.h"

namespace isolith {

FaciesSimulator::FaciesSimulator(const ModelledRocks& rocks, FaciesMethod method,
                                 const std::optional<Variogram>& variogram, Progress& progress)
    : RockSimulator(rocks) {
  const Samples& samples = rocks.samples;
  const auto weights = declustering_weights(samples, choose_declustering_cell(samples.points));
  const ProportionTrendOptions trend{ProportionTrendKind::spatial};
  const bool no_assign = rocks.model.chosen.assignment.no_assign;
  const auto keep = [&](const auto& engine) {
    engine_ = [engine](const auto& run, const auto& sink, Progress& its) { engine.run(run, sink, its); };
  };
  // The engines' notes and warnings name flags that a model does not have.
  progress.start("Fitting the variograms", 0);
  Progress quiet(cancel_only(progress));
  try {
    if (method == FaciesMethod::sis) {
      const Sis engine({samples, weights}, rocks.targets,
                       {.variogram = variogram, .trend = trend, .sequence = {.no_assign = no_assign}}, quiet);
      variograms_ = engine.model().stated_in({}).variogram_for;
      keep(engine);
    } else {
      const Plurigaussian engine({samples, weights}, rocks.targets,
                                 {.variogram = variogram, .trend = trend, .no_assign = no_assign}, quiet);
      rule_ = engine.model().chosen.rule;
      variograms_ = engine.model().chosen.variogram_for;
      progress.note(fmt::format("The truncation rule, from which rocks touch, is \"{}\".", rule_));
      keep(engine);
    }
  } catch (const ParameterError& error) {
    throw ParameterError(error.name() == "variogram" ? "contact-variogram" : "uncertainty", error.cause());
  }
}

void FaciesSimulator::describe(nlohmann::ordered_json& findings) const {
  if (!rule_.empty()) findings["rule"] = rule_;
  findings["variograms"] = variograms_;
}

void FaciesSimulator::draw(const RealizationOptions& run, const Draws& draws, Progress& progress) const {
  Progress quiet(cancel_only(progress));
  const auto hand_over = [&](int number, std::span<const CategoryIndex> simulated) {
    std::vector<CategoryIndex> categories(simulated.begin(), simulated.end());
    draws(number, categories);
  };
  engine_(run, hand_over, quiet);
}

}  // namespace isolith

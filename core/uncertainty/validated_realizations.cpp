#include "uncertainty/validated_realizations.h"

#include <fmt/core.h>

#include "base/error.h"
#include "base/memory.h"
#include "geology/extrapolated_part.h"
#include "uncertainty/realization_flags.h"

namespace isolith {
namespace {

/// Those that do nothing without realizations.
Parameters fold_method_parameters(FoldSimulationOptions& options) {
  RealizationOptions run;
  const Parameters declared = parameters_of(run), methods = parameters_of(options.uncertainty);
  Parameters found{parameter("seed", options.seed, find_parameter(declared, "seed").about)};
  found.reserve(5);
  for (const char* name : {"uncertainty", "c-parameter", "misclassification", "contact-variogram"})
    found.push_back(find_parameter(methods, name));
  return found;
}

void check_fold_simulation(FoldSimulationOptions given, std::size_t samples, Progress& progress) {
  check_options(given);
  if (!given.realizations) {
    FoldSimulationOptions usual;
    refuse_realization_flags(fold_method_parameters(given), fold_method_parameters(usual));
    return;
  }
  if (given.uncertainty.method == UncertaintyMethod::snesim) {
    throw ParameterError("uncertainty",
                         "snesim matches patterns of blocks, so it cannot simulate along left-out holes. "
                         "Choose another method.");
  }
  warn_of_unused(given.uncertainty, false, progress);
  const int count = *given.realizations;
  require_memory(1.0 * sizeof(CategoryIndex) * count * samples, fmt::format("Keeping {} realizations", count),
                 "Use fewer --realizations.");
  // One more draw falls between two order statistics with a probability of their gap in rank over count + 1.
  if (const double expected = 0.8 * (count - 1) / (count + 1); expected < 0.765) {
    progress.note(
        fmt::format("With --realizations {}, even a correct method's P10 to P90 holds only about {:.0f}% of "
                    "the cases. Use "
                    "100 or more.",
                    count, 100 * expected));
  }
}

/// Writes realizations of a fold's model at the `rows` of all the samples.
void simulate_fold(const GeologicalModel& model, const Samples& samples, std::span<const std::size_t> rows,
                   const FoldSimulationOptions& simulation, LeftOutRealizations& left_out,
                   Progress& progress) {
  const Drillholes& kept = model.drilling();
  // A rock that only the fold holds is missing from its model.
  std::vector<CategoryIndex> among_all(model.rocks().size());
  std::ranges::transform(model.rocks(), among_all.begin(), [&](const std::string& rock) {
    return static_cast<CategoryIndex>(std::ranges::find(samples.category_names, rock) -
                                      samples.category_names.begin());
  });
  const Targets places(samples.subset(rows).points);
  const FittedRocks fitted{model, ModelOptions(), extrapolation_distance_of(model)};
  const RockModel at_places = rocks_at(fitted, kept.samples, places, progress);
  const auto take = [&](int number, std::span<const CategoryIndex> rocks) {
    for (std::size_t i = 0; i < rows.size(); ++i)
      left_out.each[number][rows[i]] = rocks[i] < 0 ? rocks[i] : among_all[rocks[i]];
  };
  make_simulator({kept.samples, places, at_places}, simulation.uncertainty, progress)
      ->run({static_cast<int>(left_out.each.size()), 0, simulation.seed}, take, progress);
}

}  // namespace

Parameters parameters_of(FoldSimulationOptions& options) {
  return Parameters{parameter("realizations", options.realizations,
                              {.help = "Also simulate each fold's holes so many times, and count how often "
                                       "the logged lengths fall between P10 and P90",
                               .limits = {.minimum = 1, .maximum = 1e6}})} +
         fold_method_parameters(options);
}

ValidatedRealizations validate_realizations(const Drillholes& drilling, const ValidationOptions& options,
                                            const FoldSimulationOptions& simulation, Progress& progress,
                                            const GeologicalControl& control) {
  const Samples& samples = drilling.samples;
  check_fold_simulation(simulation, samples.size(), progress);
  if (!simulation.realizations) return {validate(drilling, options, progress, control)};

  LeftOutRealizations left_out{drilling.hole_of, samples.categories,
                               samples.lengths.empty() ? std::vector(samples.size(), 1.0) : samples.lengths};
  left_out.each.assign(*simulation.realizations, std::vector<CategoryIndex>(samples.size()));
  std::vector<bool> simulated(samples.size());
  const auto simulate = [&](const GeologicalModel& model, std::span<const std::size_t> rows,
                            Progress& quiet) {
    simulate_fold(model, samples, rows, simulation, left_out, quiet);
    for (const std::size_t row : rows) simulated[row] = true;
  };
  ValidatedRealizations found{validate(drilling, options, progress, control, simulate)};
  // Where the other holes logged only one rock, there is no model, and every realization has that rock.
  for (std::size_t i = 0; i < samples.size(); ++i) {
    if (simulated[i]) continue;
    for (auto& rocks : left_out.each) rocks[i] = static_cast<CategoryIndex>(found.validation.categories[i]);
  }
  found.reliability = check_reliability(left_out, samples.category_names.size(), options.folds);
  if (found.reliability) warn_of_low_coverage(*found.reliability, progress);
  return found;
}

}  // namespace isolith

#include "workflows/postprocess/postprocess_study.h"

#include <nlohmann/json.hpp>

#include "base/error.h"
#include "workflows/realizations/realization_store.h"

namespace isolith {

Parameters parameters_of(PostprocessStudy& study) {
  return Parameters{parameter("results", study.results,
                              {.help = "The --out folder of a simulation, which holds its realizations.npy",
                               .syntax = "DIR",
                               .required = true,
                               .positional = true})} +
         parameters_of(study.summary) + Parameters{coordinate_unit_parameter(study.summary.units)} +
         parameters_of(study.output);
}

RealizationResults run_study(const PostprocessStudy& study, Progress& progress) {
  check_options(study);
  PostprocessStudy given = study;
  PostprocessStudy chosen = study;
  const StoredRun stored = read_stored_run(study.results);
  if (std::error_code absent; std::filesystem::equivalent(study.results, study.output.out, absent)) {
    throw ParameterError("out",
                         "is the simulation's own folder, whose results would be replaced; choose another.");
  }
  if (!stored.categories.empty()) require_no_value_options(study.summary);
  DepositUnits& units = chosen.summary.units = study.summary.units.or_else(stored.units);
  // A new density is not in the unit of the old one.
  if (study.summary.density) units.density = study.summary.units.density;
  if (!study.summary.density && stored.density) {
    chosen.summary.density = stored.density;
    progress.note(
        fmt::format("The density is the simulation's, {} {}.", *stored.density, units.density_symbol()));
  }

  StudyFolder folder(study.output.out);
  nlohmann::ordered_json results;
  const auto summarise = [&](auto&& output) {
    output.replay(stored.file, progress);
    return output.finish(results, progress);
  };
  auto outcome = stored.categories.empty()
                     ? summarise(ValueOutput(folder, study.output, stored.targets, stored.run, chosen.summary,
                                             {.name = stored.value}))
                     : summarise(CategoryOutput(folder, study.output, stored.targets, stored.run,
                                                stored.categories, chosen.summary.density, {.units = units}));
  folder.commit("postprocess", parameters_of(given), parameters_of(chosen), results, progress);
  return outcome;
}

}  // namespace isolith

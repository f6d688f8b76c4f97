#include "workflows/model/earlier/earlier_model.h"

#include <algorithm>

#include "base/error.h"
#include "workflows/study/saved_study.h"

namespace isolith {

bool holds_model_results(const std::filesystem::path& folder) {
  if (!holds_results_of(folder, "demo")) return holds_results_of(folder, "model");
  // This demonstration records the parameters of a model.
  const std::pair<std::string, std::string> of_a_model{"demo", "deposit"};
  return std::ranges::count(read_saved_study(folder / "study.json").values, of_a_model) > 0;
}

EarlierModel read_earlier_model(const std::filesystem::path& folder, Progress& progress) {
  if (!holds_model_results(folder)) {
    throw ParameterError("model",
                         fmt::format("{} is not a folder of results of isolith model.", folder.string()));
  }
  try {
    const SavedStudy saved = read_saved_study(folder / "study.json").as_chosen();
    ModelStudy study;
    const Parameters parameters = parameters_of(study);
    saved.apply(parameters);
    saved.warn_of_changes(parameters, progress);
    // Its notes and warnings were given by its own run.
    progress.start("Fitting the earlier model", 0);
    Progress quiet(cancel_only(progress));
    FittedDeposit deposit = fit_deposit(study, quiet);
    return {std::move(study), std::move(deposit)};
  } catch (const InputError& error) {
    throw ParameterError("model", fmt::format("the model in {} cannot be fitted again from its inputs: {}",
                                              folder.string(), error.what()));
  }
}

}  // namespace isolith

#include "workflows/estimate/earlier_estimate.h"

#include "base/error.h"
#include "formats/estimation/settings_file.h"
#include "workflows/study/saved_study.h"

namespace isolith {

bool holds_estimate_results(const std::filesystem::path& folder) {
  return holds_results_of(folder, "estimate");
}

EarlierEstimate read_earlier_estimate(const std::filesystem::path& folder, Progress& progress) {
  try {
    const SavedStudy saved = read_saved_study(folder / "study.json").as_chosen();
    EstimateStudy study;
    const Parameters parameters = parameters_of(study);
    saved.apply(parameters);
    saved.warn_of_changes(parameters, progress);
    study.settings = folder / settings_file_name;
    if (exists(folder / geology_file_name)) study.input.control.geology = folder / geology_file_name;
    // Its notes and warnings were given by its own run.
    progress.start("Fitting the earlier estimate", 0);
    Progress quiet(cancel_only(progress));
    const EstimatorOptions asked = estimator_options(study, quiet);
    GradedDeposit deposit = read_deposit(study.input, quiet);
    assume_metres(deposit.assays, quiet);
    deposit.assays.elements.resize(1);
    // The settings have all that the other flags chose, and those may name the other values.
    const EstimatorOptions options{
        .composites = asked.composites, .settings = asked.settings, .simulated = true};
    return {std::make_unique<const ResourceEstimator>(deposit.assays, std::move(deposit.domains),
                                                      deposit.blocks.grid(), options, quiet),
            deposit.blocks, study.limits, study.input.grades.tables, deposit.control};
  } catch (const InputError& error) {
    throw InputError(fmt::format("the estimate in {} cannot be made again from its inputs: {}",
                                 folder.string(), error.what()));
  }
}

}  // namespace isolith

#pragma once

#include <filesystem>
#include <optional>
#include <vector>

#include "uncertainty/ensemble.h"
#include "workflows/model/uncertainty_input.h"
#include "workflows/study/study_folder.h"

namespace isolith {

struct ModelStudy;

/// What a model's study adds for realizations, regions and tonnes. The seed is that of the model's options.
struct ModelUncertainty {
  std::optional<int> realizations{};
  int first_realization = 0;
  ReferenceInput reference{};
  std::filesystem::path assays{};
  EnsembleOptions options{};
  RegionInput regions{};
};

[[nodiscard]] Parameters parameters_of(ModelUncertainty& uncertainty);

/// Throws ParameterError for what needs realizations or a value and has none, before any work is done.
void check_uncertainty(const ModelStudy& study);

/// Whether each realization is a geological model, which can be evaluated anywhere. Those of the published
/// methods, and those that are frozen outside a zone, exist only at their blocks.
[[nodiscard]] bool draws_geological_models(const ModelUncertainty& uncertainty);

/// Writes whichever CSV files the ensemble has figures for, if the output has blocks or realizations.
void write_ensemble_tables(const Ensemble& ensemble, const StudyOutput& output, StudyFolder& folder);

/// Makes the study's realizations, writes them with their tables and pictures, and adds to the `results`.
/// Their shares move into the deposit's probabilities, and what was chosen into the study. Without
/// realizations the ensemble has only the regions' volumes and the tonnes, if those were asked for.
Ensemble write_uncertainty(ModelStudy& study, ModelledDeposit& deposit, StudyFolder& folder,
                           nlohmann::ordered_json& results, Progress& progress);

}  // namespace isolith

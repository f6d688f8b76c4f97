// The geological model of an earlier run of `isolith model`, for the studies that work inside it.
#pragma once

#include <filesystem>

#include "workflows/model/fitted_deposit.h"

namespace isolith {

struct EarlierModel {
  ModelStudy study;  ///< with the parameters that its run chose
  FittedDeposit deposit;
};

/// Whether this is a folder of the results of `isolith model`.
[[nodiscard]] bool holds_model_results(const std::filesystem::path& folder);

/// Fits the model again from the inputs and the choices that its folder records, and warns of any input that
/// has changed. Throws ParameterError against "model".
[[nodiscard]] EarlierModel read_earlier_model(const std::filesystem::path& folder, Progress& progress);

}  // namespace isolith

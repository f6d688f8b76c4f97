#pragma once

#include <string>
#include <vector>

#include "formats/samples/sample_input.h"
#include "workflows/study/study_folder.h"
#include "workflows/variogram/field_variograms.h"

namespace isolith {

/// Measures the variograms of a value, in all or by domain, or of each category's signed distances, and fits
/// a model to each.
struct VariogramStudy {
  SampleInput samples{};
  std::string value{};
  std::string category{};
  VariogramOptions options{};
  StudyOutput output{};
};

[[nodiscard]] Parameters parameters_of(VariogramStudy& study);

/// Writes variogram.csv, any variogram_maps.csv, and the pictures.
std::vector<FieldVariograms> run_study(const VariogramStudy& study, Progress& progress);

}  // namespace isolith

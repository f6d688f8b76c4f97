#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "formats/samples/sample_input.h"
#include "variogram/fit.h"
#include "workflows/study/study_folder.h"

namespace isolith {

/// Measures the variograms of a value, or of each category's signed distances, and fits a model to each.
struct VariogramStudy {
  SampleInput samples{};
  std::string value{};
  std::string category{};
  std::optional<double> lag{};
  int lags = Lags{}.count;
  std::optional<double> downhole_lag{};
  std::vector<std::string> directions{};  ///< each as Direction::parse takes it
  std::uint64_t max_pairs = Lags{}.max_pairs;
  std::optional<VariogramForm> structures{};
  bool anisotropic = false;
  std::vector<double> angles{};
  std::optional<Variogram> variogram{};
  StudyOutput output{};
};

[[nodiscard]] Parameters parameters_of(VariogramStudy& study);

/// The variograms of a value or of one category.
struct FieldVariograms {
  std::string name;
  double variance = 0;
  /// The omnidirectional one, one for each direction, and the downhole one where there are holes.
  std::vector<ExperimentalVariogram> experimental{};
  FittedVariogram fitted{};
};

/// Writes variogram.csv and pictures/variogram.png.
std::vector<FieldVariograms> run_study(const VariogramStudy& study, Progress& progress);

}  // namespace isolith

#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "base/parameter.h"
#include "variogram/domain_variogram.h"
#include "variogram/fit.h"

namespace isolith {

struct VariogramOptions {
  std::vector<std::string> only{};  ///< the domains to measure; empty means all
  /// Unless it is automatic, the model is fitted, or given, in this measure. Otherwise it is of the values.
  VariogramMeasure measure = VariogramMeasure::automatic;
  bool automatic = false;
  std::optional<double> lag{};
  int lags = Lags{}.count;
  std::optional<double> downhole_lag{};
  std::vector<std::string> directions{};  ///< each as Direction::parse takes it
  std::uint64_t max_pairs = Lags{}.max_pairs;
  std::optional<VariogramForm> structures{};
  bool anisotropic = false;
  std::vector<double> angles{};
  std::optional<Variogram> variogram{};
};

[[nodiscard]] Parameters parameters_of(VariogramOptions& options);

/// The variograms of a value, of a value in one domain, or of one category's signed distances.
struct FieldVariograms {
  std::string name;
  std::size_t samples = 0;
  double variance = 0;  ///< in the measure of the model
  /// The omnidirectional one, one for each direction, and the downhole one where there are holes.
  std::vector<ExperimentalVariogram> experimental{};
  FittedVariogram fitted{};
  /// Of an automatic fit, which has its lags here and leaves `experimental` and the misfit empty.
  std::optional<DomainVariogram> automatic{};
};

/// Throws ParameterError for options that contradict each other, or that samples with or without values and
/// categories cannot have.
void check_variogram_options(const VariogramOptions& options, bool values, bool categories);

/// With values alone there is one field, which is given the name `value`. With categories too, each is a
/// domain and a field. With categories alone, each one's signed distances are a field. Fills in the options
/// that it chose, and gives each caution as a warning.
[[nodiscard]] std::vector<FieldVariograms> measure_variograms(const Samples& samples,
                                                              const std::string& value,
                                                              VariogramOptions& options, Progress& progress);

}  // namespace isolith

#pragma once

#include <optional>
#include <span>
#include <vector>

#include "report/distribution.h"
#include "report/sections.h"
#include "simulation/summaries/grade_tonnage.h"
#include "simulation/summaries/variogram_check.h"
#include "workflows/realizations/percentile_output.h"
#include "workflows/realizations/realization_output.h"

namespace isolith {

/// Keeps what the pictures need of the first few realizations, and draws them.
class ValuePictures {
 public:
  static constexpr std::size_t max_realizations = 10;

  /// The arguments must outlive it.
  ValuePictures(const Targets& targets, const ValueReference& reference);

  void add(std::span<const float> realization);
  /// Histogram, Q-Q plot, variograms, and sections of the first realization and of the E-type.
  void write(StudyFolder& folder, const RealizationOptions& run, std::span<const double> etype,
             Progress& progress) const;

 private:
  [[nodiscard]] std::vector<Plot> distribution_plots() const;
  [[nodiscard]] std::vector<Plot> variogram_plots() const;

  const Targets& targets_;
  const ValueReference& reference_;
  std::vector<double> first_;
  std::vector<Distribution> distributions_;
  std::optional<VariogramCheck> variograms_;
};

[[nodiscard]] Canvas draw_grade_tonnage(std::span<const GradeTonnageRow> rows, const TargetMeasure& measure,
                                        const std::string& name, const DepositUnits& units);

/// Writes each as pictures/PREFIX-NAME.png.
void write_sections(StudyFolder& folder, const std::string& prefix, const std::vector<Picture>& pictures);

}  // namespace isolith

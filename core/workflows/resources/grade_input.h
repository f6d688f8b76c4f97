#pragma once

#include "estimation/data/assays.h"
#include "formats/samples/sample_input.h"

namespace isolith {

/// Where grades, logs and densities come from.
struct GradeInput {
  SampleInput tables{};
  std::filesystem::path assays{};
  std::string category{};
  std::string value{};       ///< names, separated by commas
  std::string density{};     ///< a number or a column
  std::string grade_unit{};  ///< one, or one for each value
  DepositUnits units{};      ///< of density and mass
  bool is_weighed = true;    ///< no parameter: otherwise no density is looked for, and metal needs no unit

  [[nodiscard]] std::vector<std::string> values() const;
  /// Empty unless the density is a number. Throws ParameterError.
  [[nodiscard]] std::optional<double> constant_density() const;
};

[[nodiscard]] Parameters parameters_of(GradeInput& input);
/// For a step that weighs no rock, and so without the density and the unit of mass.
[[nodiscard]] Parameters assay_parameters(GradeInput& input);
[[nodiscard]] Parameter grade_units_parameter(std::string& units);

/// Gives the elements the units of `--grade-unit`, and those of density and mass. Throws ParameterError.
void state_units(std::vector<Element>& elements, const std::string& grade_unit, const DepositUnits& units,
                 Progress& progress);

/// The assays with their logged rocks. Without `needs_category` the tables may lack those. Throws InputError.
[[nodiscard]] Assays read_grades(const GradeInput& input, bool needs_category, Progress& progress);

/// The tables that have the logs.
[[nodiscard]] SampleInput log_tables_of(const GradeInput& input);

}  // namespace isolith

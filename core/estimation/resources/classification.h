#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "base/parameter.h"
#include "data/units.h"
#include "geometry/targets.h"

namespace isolith {

/// From the most confident. `none` is for air.
enum class ResourceClass : std::int8_t { none = -1, measured, indicated, inferred, unclassified };

/// In the order of the enumerators, from `measured`.
[[nodiscard]] const std::vector<std::string>& resource_class_names();

enum class ClassMeasure { automatic, spacing, pass, slope, precision };

/// In the order of the enumerators.
[[nodiscard]] const std::vector<std::string>& class_measure_words();

/// How blocks are classified. It is the competent person's to set.
struct ClassRule {
  ClassMeasure by = ClassMeasure::automatic;  ///< which is by spacing
  std::vector<double> limits{};               ///< of Measured, Indicated and Inferred
  std::optional<int> smoothing{};             ///< the filter's radius, in blocks
  std::optional<double> panel{};              ///< the side of the cube whose precision counts

  /// Throws ParameterError unless there are three limits, in order.
  void check() const;
  /// No-data is unclassified.
  [[nodiscard]] ResourceClass class_of(double measure) const;
  /// As a sentence or two.
  [[nodiscard]] std::string text(const DepositUnits& units) const;
};

[[nodiscard]] Parameters parameters_of(ClassRule& rule);

/// The rule with what it leaves open filled in, from the typical hole spacing and the range of the main
/// grade's variogram, which may be infinite. Throws ParameterError.
[[nodiscard]] ClassRule completed(ClassRule rule, double spacing, double range);

/// Gives each block the median class of those within `radius` blocks, and then gives any patch of fewer
/// blocks than that window holds to the class around it. Loose points stay as they are.
void smooth_classes(const Targets& blocks, int radius, std::vector<ResourceClass>& classes);

inline constexpr const char* competent_person_note =
    "The classification rule is the competent person's to set. This one weighs the drilling alone, and not "
    "the quality of the data or the prospects for economic extraction.";

}  // namespace isolith

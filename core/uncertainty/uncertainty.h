#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "uncertainty/band.h"
#include "uncertainty/snesim_simulator.h"
#include "uncertainty/zone.h"

namespace isolith {

enum class UncertaintyMethod { calibrated, boundary, direct, snesim, sis, plurigaussian };

/// As users write them, in the order of the enumerators.
[[nodiscard]] std::vector<std::string> uncertainty_method_names();

/// Whether it simulates the rocks as facies, without the model's contacts.
[[nodiscard]] constexpr bool simulates_facies(UncertaintyMethod method) {
  return method == UncertaintyMethod::sis || method == UncertaintyMethod::plurigaussian;
}

struct UncertaintyOptions {
  UncertaintyMethod method = UncertaintyMethod::calibrated;
  ZoneOptions zone{};
  BandOptions band{};
  std::optional<Variogram> contact_variogram{};  ///< for all but calibrated and snesim
  PatternOptions patterns{};
};

[[nodiscard]] Parameters parameters_of(UncertaintyOptions& options);

/// Warns of the options that their method does not read.
void warn_of_unused(const UncertaintyOptions& options, bool has_reference, Progress& progress);

/// A reference model as indices into the samples' `names`, from indices into its own. Names match in any
/// case, and numbers by value. Where it has no rock or one that was not logged, the rock model stands in.
[[nodiscard]] std::vector<int> matched_reference(std::span<const int> codes,
                                                 std::span<const std::string> code_names,
                                                 std::span<const std::string> names, Progress& progress);

inline constexpr const char* all_frozen_warning =
    "Every block or point is frozen or holds a sample, so all realizations are the same.";

/// Makes the simulators of one rock model. The band and the zone are found once, when first needed.
class UncertainRocks {
 public:
  /// `reference` is the user's own model, if any: for each target one of the samples' categories, or none
  /// where the rock model stands in. Frozen targets keep it. Throws ParameterError.
  UncertainRocks(const ModelledRocks& rocks, const UncertaintyOptions& options,
                 std::vector<int> reference = {});

  /// It needs the ModelledRocks, but not this object. Throws InputError.
  [[nodiscard]] std::unique_ptr<RockSimulator> simulator(UncertaintyMethod method, Progress& progress);

  /// For each target, whether it lies in the zone that the options ask for.
  [[nodiscard]] const std::vector<bool>& zone(Progress& progress);
  /// Each target's distance from a contact or its U coefficient, once the zone has been found from them.
  [[nodiscard]] const std::vector<double>& measures() const { return measures_; }
  /// The user's reference model, with the rock model wherever that has no category.
  [[nodiscard]] const std::vector<int>& reference() const { return reference_; }
  /// Null unless C has been calibrated.
  [[nodiscard]] const Jackknife* jackknife() const;
  /// The options, with what has been chosen so far filled in.
  [[nodiscard]] const UncertaintyOptions& chosen() const { return options_; }

 private:
  const Band& band(Progress& progress);
  [[nodiscard]] std::vector<bool> measured_zone(Progress& progress);
  [[nodiscard]] std::unique_ptr<RockSimulator> bare_simulator(UncertaintyMethod method, Progress& progress);

  ModelledRocks rocks_;
  UncertaintyOptions options_;
  std::vector<int> reference_;
  std::optional<Band> band_;
  std::optional<std::vector<bool>> zone_;
  std::vector<double> measures_;
};

/// The simulator of the options' method, in one call.
[[nodiscard]] std::unique_ptr<RockSimulator> make_simulator(const ModelledRocks& rocks,
                                                            const UncertaintyOptions& options,
                                                            Progress& progress);

}  // namespace isolith

#pragma once

#include <span>
#include <string>
#include <vector>

#include "base/parameter.h"
#include "base/progress.h"

namespace isolith {

/// Which face of the unit that it is named for an interface is.
enum class UnitFace { base, top };

struct UnitOptions {
  std::vector<std::string>
      order{};  ///< names, youngest first; each entry may hold several separated by commas
  UnitFace contacts_at = UnitFace::base;
};

[[nodiscard]] Parameters parameters_of(UnitOptions& options);

/// The names in the order, which is empty or has every interface once. Throws ParameterError.
[[nodiscard]] std::vector<std::string> ordered_names(const UnitOptions& options,
                                                     std::span<const std::string> interfaces);

/// Whether most pairs of interfaces have their levels the other way round from the order.
[[nodiscard]] bool runs_against(std::span<const std::string> order, std::span<const std::string> interfaces,
                                std::span<const double> levels);

/// The units between the interfaces, youngest first. There is one more than there are interfaces.
struct Units {
  std::vector<std::string> names;
  std::vector<double> bases;      ///< the potential at the base of each but the last
  std::vector<int> of_interface;  ///< the unit that each interface is named for

  /// A place on an interface is in the younger unit.
  [[nodiscard]] int at(double potential) const;
};

/// Stacks the units by their interfaces' levels. Says so, or warns where that is not the order given.
[[nodiscard]] Units stack_units(std::span<const std::string> interfaces, std::span<const double> levels,
                                const UnitOptions& options, Progress& progress);

}  // namespace isolith

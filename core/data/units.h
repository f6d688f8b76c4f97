#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>

#include "base/parameter.h"
#include "base/progress.h"

namespace isolith {

/// Each `automatic` stands for a unit that nobody has stated.
enum class LengthUnit { automatic, metres, feet, kilometres };
/// An ounce is a troy ounce, and oz/t is per short ton.
enum class GradeUnit { automatic, percent, grams_per_tonne, ppm, ppb, ounces_per_ton };
/// The last is a tonnage factor, the inverse of a density.
enum class DensityUnit { automatic, tonnes_per_m3, kg_per_m3, pounds_per_ft3, tons_per_ft3, ft3_per_ton };
enum class MassUnit { automatic, tonnes, short_tons };

/// The user's word on units, for tables whose headers do not state them.
struct LengthUnits {
  LengthUnit coordinates = LengthUnit::automatic;
  LengthUnit depths = LengthUnit::automatic;
};

/// What grade times mass comes to.
struct MetalUnit {
  std::string name;  ///< "tonnes" or "ounces"
  double factor;     ///< so many for one unit of grade in one unit of mass
};

/// The units of a deposit's figures. Lengths, volumes and grades stay in those of the data. For masses, what
/// is not stated is taken as metres, t/m3 and tonnes.
struct DepositUnits {
  LengthUnit length = LengthUnit::automatic;
  GradeUnit grade = GradeUnit::automatic;
  DensityUnit density = DensityUnit::automatic;
  MassUnit mass = MassUnit::automatic;
  bool precious = false;  ///< whether the grade is of a metal that is sold by the ounce

  /// What a column's name tells of its grades, as "Cu_pct" and "Au (g/t)" do.
  [[nodiscard]] static DepositUnits of_value(std::string_view name);

  /// These, and where they are automatic the others.
  [[nodiscard]] DepositUnits or_else(const DepositUnits& others) const;

  /// The mass of one cubic unit of length.
  [[nodiscard]] double mass_per_volume(double stated_density) const;
  /// Tonnes for %, ounces for g/t and oz/t, and either for ppm and ppb. Empty while the grade has no unit.
  [[nodiscard]] std::optional<MetalUnit> metal() const;

  /// "ft", "ft3" and "g/t", each empty for automatic, and "lb/ft3".
  [[nodiscard]] std::string length_symbol() const;
  [[nodiscard]] std::string volume_symbol() const;
  [[nodiscard]] std::string grade_symbol() const;
  [[nodiscard]] std::string density_symbol() const;
  /// "tonnes" or "short_tons", as columns are named.
  [[nodiscard]] std::string mass_name() const;
};

/// For a study that reads no table of samples, which would give this unit.
[[nodiscard]] Parameter coordinate_unit_parameter(DepositUnits& units);
/// grade-unit, density-unit and mass-unit.
[[nodiscard]] Parameters grade_and_mass_parameters(DepositUnits& units);
/// Only density-unit and mass-unit.
[[nodiscard]] Parameters mass_parameters(DepositUnits& units);
[[nodiscard]] Parameter density_parameter(std::optional<double>& density);

/// Says what is assumed in weighing blocks with these densities, and warns of any that no rock has. Without
/// `blocks` there is nothing to weigh, and it warns of that.
void check_densities(std::span<const double> densities, const DepositUnits& units, bool blocks,
                     Progress& progress);
/// The unit of metal, or else a note on how to give the grades theirs.
[[nodiscard]] std::optional<MetalUnit> metal_unit_or_note(const DepositUnits& units, Progress& progress);

/// Empty for automatic.
[[nodiscard]] std::optional<double> metres_in(LengthUnit unit);
/// The inverse.
[[nodiscard]] LengthUnit length_unit_of(std::optional<double> metres);

/// The unit that a column's name, or its cell in a row of units, states.
[[nodiscard]] GradeUnit grade_unit_in(std::string_view name);

/// "Volume (ft3)", or the label alone if the symbol is empty.
[[nodiscard]] std::string labelled(const std::string& label, const std::string& symbol);
/// "Cu (%)", but "Cu_pct" as it is.
[[nodiscard]] std::string value_label(const std::string& name, const DepositUnits& units);
/// "25 ft", or the number alone.
[[nodiscard]] std::string with_symbol(const std::string& number, const std::string& symbol);

}  // namespace isolith

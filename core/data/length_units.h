#pragma once

namespace isolith {

enum class LengthUnit { automatic, metres, feet };

/// The user's word on units, for tables whose headers do not state them.
struct LengthUnits {
  LengthUnit coordinates = LengthUnit::automatic;
  LengthUnit depths = LengthUnit::automatic;
};

}  // namespace isolith

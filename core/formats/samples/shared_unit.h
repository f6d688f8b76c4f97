#pragma once

#include "formats/samples/sample_input.h"

namespace isolith {

/// The input with the unit of length that the samples' headers stated, as if --coordinate-unit had. Other
/// tables that are read with it are then converted to that unit.
[[nodiscard]] inline SampleInput in_unit_of(const Samples& samples, SampleInput input) {
  // The flag, which a run records, has no word for kilometres.
  if (samples.units.length == LengthUnit::metres || samples.units.length == LengthUnit::feet)
    input.units.coordinates = samples.units.length;
  return input;
}

}  // namespace isolith

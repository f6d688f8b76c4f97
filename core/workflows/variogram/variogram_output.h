#pragma once

#include <span>
#include <string>

#include "data/units.h"
#include "workflows/model/solid_files.h"
#include "workflows/variogram/field_variograms.h"

namespace isolith {

/// Writes variogram.csv, with a row for each field, direction and lag, and for automatic fits
/// variogram_maps.csv.
void write_variogram_tables(const ResultPlace& place, std::span<const FieldVariograms> fields);

/// What some variograms are of. The value or the category may be empty.
struct VariogramSubject {
  std::string value;
  std::string category;
  VariogramMeasure measure = VariogramMeasure::automatic;
  DepositUnits units{};
};

/// Writes pictures/variogram.png, or by domain pictures/variogram-NAME.png for each.
void write_variogram_pictures(const ResultPlace& place, std::span<const FieldVariograms> fields,
                              const VariogramSubject& subject);

}  // namespace isolith

#pragma once

#include <filesystem>
#include <span>

#include "data/units.h"
#include "report/canvas.h"
#include "workflows/variogram/variogram_study.h"

namespace isolith {

/// A row for each field, direction and lag.
void write_variogram_csv(const std::filesystem::path& file, std::span<const FieldVariograms> fields);

/// For one field, a plot for each direction; for several, a plot for each field.
[[nodiscard]] Canvas draw_variograms(std::span<const FieldVariograms> fields, const std::string& title,
                                     const DepositUnits& units);

}  // namespace isolith

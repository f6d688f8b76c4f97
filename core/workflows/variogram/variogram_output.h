#pragma once

#include <filesystem>
#include <span>

#include "data/units.h"
#include "report/plot.h"
#include "workflows/variogram/variogram_study.h"

namespace isolith {

/// The model as the fit sees it, over the directions of the pairs at each distance. There must be a lag.
[[nodiscard]] Series model_curve(const Variogram& model, const std::vector<Lag>& lags, Colour colour);

/// A row for each field, direction and lag.
void write_variogram_csv(const std::filesystem::path& file, std::span<const FieldVariograms> fields);

/// For one field, a plot for each direction; for several, a plot for each field.
[[nodiscard]] Canvas draw_variograms(std::span<const FieldVariograms> fields, const std::string& title,
                                     const DepositUnits& units);

}  // namespace isolith

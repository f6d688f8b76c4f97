#pragma once

#include <span>

#include "estimation/data/grade_data.h"
#include "report/canvas.h"

namespace isolith {

/// A plot for each domain, with its cap unless that is infinite.
[[nodiscard]] Canvas draw_log_probability(const GradeData& data, std::span<const double> caps);

/// A plot for each of the best drilled contacts.
[[nodiscard]] Canvas draw_contact_plots(const GradeData& data);

}  // namespace isolith

// The project's objects that show a model and its studies. All throw InputError.
#pragma once

#include "fitted_model.h"

namespace isolith::host {

/// What follows a model's name in the names of its other objects. Its blocks have its own name.
inline const std::string solids_suffix = " solids", faults_suffix = " faults", estimate_suffix = " estimate",
                         plan_suffix = " plan";

inline const std::string planned_hole_label = "Planned hole";

/// Makes the blocks, the solids and any faults' surfaces, in place of the earlier ones.
void build_model(const std::string& name, const FittedModel& fitted, Progress& progress);

/// Adds realizations of the rocks to the blocks, as the flags of `isolith model` ask.
void simulate_model(const std::string& name, const FittedModel& fitted, const Flags& flags,
                    Progress& progress);

/// From the folders of results of `isolith estimate` and `isolith plan`.
void show_estimate(const std::string& name, const std::filesystem::path& results, Progress& progress);
void show_plan(const std::string& name, const FittedModel& fitted, const std::filesystem::path& results,
               Progress& progress);

}  // namespace isolith::host

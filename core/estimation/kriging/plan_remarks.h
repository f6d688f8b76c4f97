#pragma once

#include "estimation/kriging/domain_estimator.h"

namespace isolith {

/// Notes what was chosen for the domains, and warns of what a competent person should look at. `settings` is
/// the file of settings, if any.
void remark_on_plan(std::span<const DomainEstimator> domains, const DomainComposites& composites,
                    const std::string& settings, Progress& progress);

}  // namespace isolith

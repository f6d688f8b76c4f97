#pragma once

#include "data/block_model.h"
#include "estimation/data/domain_composites.h"
#include "estimation/plan/estimate_plan.h"
#include "workflows/resources/resource_output.h"

namespace isolith {

/// The rows of composites.csv. They view the composites.
[[nodiscard]] BlockModel composite_rows(const DomainComposites& composites, const EstimatePlan& plan);

/// A row for each element and domain.
[[nodiscard]] FigureTable statistics_table(const DomainComposites& composites);
/// Likewise, with the caps of a plan that has an entry for each domain and element. One that is unset is no
/// cap.
[[nodiscard]] FigureTable capping_table(const DomainComposites& composites, const EstimatePlan& plan);
/// A row for each element and pair of domains that touch.
[[nodiscard]] FigureTable contact_table(const DomainComposites& composites, const EstimatePlan& plan);

/// Adds the report's parts on the composites, their caps and the contacts, with their tables and
/// composites.csv.
void write_composites(const DomainComposites& composites, const EstimatePlan& plan, StudyFolder& folder,
                      ResourceOutput& output, Progress& progress);

}  // namespace isolith

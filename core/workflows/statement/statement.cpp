#include "workflows/statement/statement.h"

#include <algorithm>
#include <cmath>

#include "base/error.h"
#include "base/findings.h"

namespace isolith {
namespace {

std::vector<double> with_those_of_curves(std::vector<double> cutoffs, std::span<const double> grades) {
  std::ranges::copy(curve_cutoffs(grades), std::back_inserter(cutoffs));
  return cutoffs;
}

}  // namespace

std::vector<bool> blocks_inside(const StatementLimits& limits, const Targets& blocks, Progress& progress) {
  std::vector<bool> inside = limits.holds(blocks, progress);
  if (std::count(inside.begin(), inside.end(), true) == 0)
    throw ParameterError(limits.pit ? "pit" : "region", "no block lies inside it. Check its coordinates.");
  return inside;
}

BlockStatement::BlockStatement(const GivenBlocks& model, const std::vector<bool>& counted,
                               std::vector<double> cutoffs, Progress& progress)
    : model_(model),
      cutoffs_(
          Statement(0, 0, cutoffs.empty() ? choose_cutoffs(model.grades[0]) : std::move(cutoffs)).cutoffs()),
      statement_(model.domain_names.size(), model.elements.size(),
                 with_those_of_curves(cutoffs_, model.grades[0])) {
  if (model.tonnes.empty() && model.volumes.empty())
    throw InputError(
        fmt::format("the points of {} do not seem to be the centres of equal blocks, so they have no tonnes. "
                    "They need --tonnes, --block, or their sizes in columns dx, dy and dz.",
                    model.source));
  if (model.tonnes.empty())
    throw ParameterError("density", fmt::format("{} has no tonnes or densities, so give one.", model.source));
  std::vector<double> grades(model.elements.size());
  std::vector<std::size_t> lacking(grades.size());
  bool classified = false;
  for (std::size_t row = 0; row < model.size(); ++row) {
    if (!counted[model.block_of[row]] || model.domains[row] == no_category) continue;
    for (std::size_t k = 0; k < grades.size(); ++k) grades[k] = model.grades[k][row];
    if (std::isnan(grades[0])) continue;
    for (std::size_t k = 0; k < grades.size(); ++k) lacking[k] += std::isnan(grades[k]);
    classified |= model.is_classified(row);
    statement_.add(model.domains[row], model.classes[row], model.tonnes[row], grades);
  }
  Findings partial;
  for (std::size_t k = 0; k < lacking.size(); ++k) {
    if (lacking[k] > 0) partial.add("{} in {} blocks", model.elements[k].name, lacking[k]);
  }
  partial.warn(progress, model.source, "grades that are missing where " + model.elements[0].name + " is not",
               "Those blocks count as having none of that metal.");
  if (!classified)
    progress.warn(
        "No block with a grade is Measured, Indicated or Inferred, so this is an inventory and not a "
        "resource. --class-column names the classes.");
  if (statement_.above(cutoffs_.front()).tonnes == 0)
    progress.warn(fmt::format("No block has {} at or above the lowest cut-off, {}. Check the cut-offs' unit.",
                              model.elements[0].name, cutoffs_.front()));
}

}  // namespace isolith

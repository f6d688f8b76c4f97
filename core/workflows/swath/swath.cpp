#include "workflows/swath/swath.h"

#include <algorithm>
#include <cmath>

#include "base/error.h"
#include "base/findings.h"
#include "interpolation/algebra/field_function.h"
#include "interpolation/kriging/inverse_distance.h"

namespace isolith {
namespace {

/// That of the grid, or the largest of the sub-blocks, or none for loose points.
Point largest_block(const GivenBlocks& model) {
  if (const auto& grid = model.blocks.grid()) return grid->cell;
  return model.boxes ? bounding_box(model.boxes->sizes).high : Point();
}

CappedComposites composites_for(const GivenBlocks& model, Assays assays, std::optional<double> length,
                                const SwathOptions& options, Progress& progress) {
  check_options(options);
  if (!model.has_domains && !assays.samples.categories.empty())
    throw ParameterError("block-category",
                         fmt::format("the samples have domains, so choose those of {} too.", model.source));
  model.level(assays.samples);
  if (!length) length = choose_grade_composite_length(assays, largest_block(model).z);
  return {assays, model.as_domains(), length, options.composites, options.caps, progress};
}

}  // namespace

Parameters parameters_of(SwathOptions& options) {
  Parameter cap = find_parameter(parameters_of(options.caps), "cap");
  cap.about.help = "The grade at which a value's composites were capped for the estimate. By default none is";
  return parameters_of(options.composites) +
         Parameters{
             cap,
             parsed("anisotropy", options.anisotropy,
                    {.help = "The shape in which nearest neighbour and inverse distance measure distance, as "
                             "in \"4,2,1; 30,-20,0\". A sphere by default",
                     .syntax = "RANGES;ANGLES"}),
             parameter("max-samples", options.max_samples,
                       {.help = "The number of composites that inverse distance takes", .limits = {1, 512}}),
             parameter(
                 "max-per-hole", options.max_per_hole,
                 {.help = "The maximum number of them from one hole; 0 is no limit", .limits = {0, 512}})};
}

BlockCheck::BlockCheck(const GivenBlocks& model, Assays assays, std::optional<double> length,
                       const SwathOptions& options, Progress& progress)
    : samples_(composites_for(model, std::move(assays), length, options, progress)),
      elements_(model.elements),
      swaths_(elements_.size(),
              Swaths(model.domain_names.size(), model.blocks.bounds(), largest_block(model))),
      nearest_(elements_.size(), std::vector(model.size(), no_data)),
      by_distance_(nearest_) {
  for (std::size_t row = 0; row < model.size(); ++row) classified_ |= model.is_classified(row);
  Findings unsampled;
  progress.start("Checking the blocks", elements_.size() * model.domain_names.size());
  for (std::size_t k = 0; k < elements_.size(); ++k) {
    DepositUnits& units = elements_[k].units;
    const Element& assayed = samples_.composites.elements[k].element;
    if (units.or_else(assayed.units).grade != assayed.units.or_else(units).grade)
      progress.warn(
          fmt::format("The blocks have {} in {}, but the samples have {} in {}. Neither is converted.",
                      elements_[k].name, units.grade_symbol(), assayed.name, assayed.units.grade_symbol()));
    units = units.or_else(assayed.units);
    for (int d = 0; d < std::ssize(model.domain_names); ++d, progress.advance()) {
      if (!check_domain(model, d, k, options, progress))
        unsampled.add("{} in {}", elements_[k].name, model.domain_names[d]);
    }
  }
  unsampled.warn(progress, "", "Estimates that have no composite to check them",
                 "Check that the blocks and the samples name their domains alike.");
  const auto is_sampled = [](const Swaths& each) { return each.overall({}).composite_count > 0; };
  if (std::ranges::none_of(swaths_, is_sampled))
    progress.warn("No composite lies among the blocks. Check that they have the same coordinates.");
  warn_of_biased_means(swaths_, names_of(elements_), model.domain_names, progress);
}

bool BlockCheck::check_domain(const GivenBlocks& model, int domain, std::size_t element,
                              const SwathOptions& options, Progress& progress) {
  const GradeData& data = samples_.composites.elements[element];
  Samples own = data.samples.subset(data.domains[domain].rows);
  for (std::size_t i = 0; i < own.size(); ++i) {
    own.values[i] = std::min(own.values[i], samples_.cap(domain, element));
    swaths_[element].add_composite(domain, own.points[i], data.domains[domain].weights[i], own.values[i]);
  }
  std::vector<std::size_t> rows;
  std::vector<Point> centres;
  for (std::size_t row = 0; row < model.size(); ++row) {
    if (model.domains[row] != domain || std::isnan(model.grades[element][row])) continue;
    rows.push_back(row);
    centres.push_back(model.blocks[model.block_of[row]]);
  }
  if (rows.empty()) return true;
  const Targets places(std::move(centres));
  const auto fill = [&](std::vector<double>& grades, const SearchOptions& limits, double power) {
    Progress quiet(cancel_only(progress));
    const NeighbourSearch search(own.points, own.holes, limits, options.anisotropy.value_or(Anisotropy()));
    const FieldTable found =
        inverse_distance(own.points, FieldTable(own.values), places, search, power, quiet);
    for (std::size_t i = 0; i < rows.size(); ++i) grades[rows[i]] = found(i, 0);
  };
  if (own.size() > 0) {
    fill(nearest_[element], {.max_samples = 1}, Box::far);
    fill(by_distance_[element], {.max_samples = options.max_samples, .max_per_hole = options.max_per_hole},
         2);
  }
  for (std::size_t i = 0; i < rows.size(); ++i) {
    const std::size_t row = rows[i];
    // Far from the holes there is nothing to check an estimate against.
    if ((classified_ && !model.is_classified(row)) || std::isnan(model.weight(row))) continue;
    swaths_[element].add_block(
        domain, places[i], model.weight(row),
        {model.grades[element][row], nearest_[element][row], by_distance_[element][row], no_data, no_data});
  }
  return own.size() > 0;
}

FigureTable BlockCheck::global_means() const {
  FigureTable table = swaths().global_means();
  table.columns.erase(std::ranges::find(table.columns, "slope", &FigureTable::Heading::key),
                      table.columns.end());
  for (auto& row : table.rows) row.resize(table.columns.size());
  return table;
}

std::vector<std::pair<std::string, std::vector<Plot>>> BlockCheck::plots() const {
  const NamedSwaths named = swaths();
  std::vector<std::pair<std::string, std::vector<Plot>>> found;
  for (std::size_t k = 0; k < elements_.size(); ++k) {
    for (int d = 0; d < std::ssize(named.domains); ++d) {
      if (std::vector<Plot> own = named.plots(k, d); !own.empty())
        found.emplace_back(fmt::format("{} in {}", elements_[k].name, named.domains[d]), std::move(own));
    }
  }
  return found;
}

}  // namespace isolith

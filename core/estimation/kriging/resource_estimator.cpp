#include "estimation/kriging/resource_estimator.h"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <set>
#include <utility>

#include "base/error.h"
#include "base/parallel.h"
#include "base/text.h"
#include "estimation/kriging/plan_remarks.h"
#include "interpolation/kriging/block_support.h"
#include "interpolation/surfaces/topography.h"

namespace isolith {
namespace {

/// A domain with less of a block than this gives it to the block's largest part.
constexpr double min_part_share = 1e-3;
/// The default rule makes nothing Indicated on fewer holes, and classifies no domain with less of its core
/// assayed.
constexpr std::size_t min_holes_for_indicated = 10;
constexpr double min_assayed_to_classify = 0.2;
/// In t/m3, for want of any other.
constexpr double usual_rock_density = 2.7;

EstimatePlan plan_with_lengths(const Assays& assays, const Domains& domains, const std::optional<Grid>& grid,
                               const EstimatorOptions& options, Progress& progress) {
  check_options(options);
  EstimatePlan plan = stated_plan(options.settings, options.flags,
                                  {domains.names(), names_of(assays.elements), assays.density}, progress);
  if (assays.traces.empty()) {
    plan.composite.reset();
  } else if (!plan.composite) {
    plan.composite = choose_grade_composite_length(assays, grid ? std::optional(grid->cell.z) : std::nullopt);
  }
  if (!grid && options.flags.discretization.empty()) plan.discretization.clear();
  if (grid && plan.discretization.empty()) {
    const bool flat = bounding_box(assays.samples.points).size().z == 0;
    plan.discretization = flat ? std::vector{4.0, 4.0, 1.0} : std::vector{3.0, 3.0, 2.0};
  }
  return plan;
}

/// The usual density in the deposit's unit.
double assumed_density(const DepositUnits& units) {
  const double of_one = DepositUnits{.density = units.density}.mass_per_volume(1);
  const bool inverse = units.density == DensityUnit::ft3_per_ton;
  return round_to_digits(inverse ? of_one / usual_rock_density : usual_rock_density / of_one, 3);
}

std::vector<BlockPart> parts_of(FieldTable shares) {
  std::vector<BlockPart> parts;
  for (std::size_t i = 0; i < shares.rows(); ++i) {
    const std::span<double> row = shares.row(i);
    double& largest = *std::ranges::max_element(row);
    for (double& share : row) {
      if (&share != &largest && share < min_part_share) largest += std::exchange(share, 0);
    }
    for (int k = 0; k < std::ssize(row); ++k) {
      // What clipping leaves of a block that is whole, or is all air, is rounding.
      if (row[k] > 1e-9)
        parts.push_back(
            {.block = static_cast<std::uint32_t>(i), .domain = k, .share = row[k] > 1 - 1e-9 ? 1 : row[k]});
    }
  }
  return parts;
}

BlockParts in_order_of_blocks(const BlockParts& parts) {
  std::vector<std::size_t> order(parts.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::stable_sort(order, {}, [&](std::size_t row) { return parts.parts[row].block; });
  BlockParts sorted = parts;
  for (std::size_t i = 0; i < order.size(); ++i) {
    sorted.parts[i] = parts.parts[order[i]];
    std::ranges::copy(parts.of(order[i]), &sorted.estimates[i * parts.elements]);
  }
  return sorted;
}

}  // namespace

Parameters parameters_of(EstimatorOptions& options) {
  return parameters_of(options.composites) + parameters_of(options.passes) + parameters_of(options.flags);
}

std::vector<double> choose_estimation_block(const Samples& samples, double spacing) {
  constexpr double max_blocks = 600'000;
  const Point size = bounding_box(samples.points).size();
  const bool flat = size.z == 0;
  const double smallest =
      flat ? std::sqrt(size.x * size.y / max_blocks) : std::cbrt(2 * size.x * size.y * size.z / max_blocks);
  // The round size that is nearest, and not the next above.
  const double side = std::max(round_step(spacing / 4 / 1.5), smallest > 0 ? round_step(smallest) : 0);
  return flat ? std::vector{side} : std::vector{side, side, side / 2};
}

ResourceEstimator::ResourceEstimator(const Assays& assays, Domains domains, const std::optional<Grid>& grid,
                                     const EstimatorOptions& options, Progress& progress)
    : domains_(std::move(domains)),
      plan_(plan_with_lengths(assays, domains_, grid, options, progress)),
      composites_(assays, domains_, plan_.composite.value_or(0), options.composites, progress) {
  std::vector<double> densities;
  bool assumed = false;
  for (DomainPlan& domain : plan_.domains) {
    if (!composites_.density) domain.grades.resize(composites_.elements.size());
    if (!domain.density && !composites_.density) {
      domain.density = assumed_density(units());
      assumed = true;
    }
  }
  if (assumed && grid) {
    progress.warn(
        fmt::format("No density was given or measured, so the tonnes assume {} {}. --density sets it.",
                    assumed_density(units()), units().density_symbol()));
  }
  const Targets blocks = grid ? Targets(*grid) : Targets(std::vector<Point>());
  prepare_domains({composites_, grid, block_support(plan_.discretization, blocks), options.passes,
                   options.simulated, options.flags.variogram.has_value()},
                  progress);
  for (const DomainPlan& domain : plan_.domains) {
    if (!std::isnan(domain.density.value())) densities.push_back(*domain.density);
  }
  if (composites_.density)
    densities.push_back(grade_statistics(composites_.density->samples, composites_.density->weights).median);
  if (grid) check_densities(densities, units(), true, progress);
  choose_classes(assays, options.composites.unassayed.has_value(), progress);
  remark_on_plan(estimators_, composites_, plan_.source, progress);
}

void ResourceEstimator::prepare_domains(const DomainSetting& setting, Progress& progress) {
  std::vector<std::optional<DomainEstimator>> made(plan_.domains.size());
  progress.start("Fitting variograms", made.size());
  parallel_for(made.size(), 1, [&](std::size_t k, std::size_t /*end*/) {
    Progress quiet(cancel_only(progress));
    const auto domain = static_cast<int>(k);
    const RockFrame frame = domains_.model() ? RockFrame(*domains_.model(), domain) : RockFrame();
    made[k].emplace(domain, plan_.domains[k], frame, setting, quiet);
    progress.advance();
  });
  estimators_.reserve(made.size());
  for (std::size_t k = 0; k < made.size(); ++k) {
    const DomainEstimator& domain = estimators_.emplace_back(std::move(made[k].value()));
    plan_.domains[k] = domain.plan();
    first_sheets_.push_back(static_cast<int>(sheets_.size()));
    if (domain.space().has_several_sheets())
      std::ranges::copy(domain.space().frame().sheet_names(), std::back_inserter(sheets_));
  }
}

void ResourceEstimator::choose_classes(const Assays& assays, bool counts_unassayed, Progress& progress) {
  const bool is_open = plan_.classes.limits.empty();
  plan_.classes = completed(plan_.classes, composites_.spacing.typical(), main_range());
  const std::vector<int>& holes = composites_.elements[0].samples.holes;
  if (is_open && plan_.classes.by == ClassMeasure::spacing &&
      std::set(holes.begin(), holes.end()).size() < min_holes_for_indicated) {
    plan_.classes.limits[0] = plan_.classes.limits[1] = 0;
    progress.note(fmt::format(
        "With fewer than {} holes nothing is better than Inferred. --class-limits sets another rule.",
        min_holes_for_indicated));
  }
  const std::vector<double> assayed =
      counts_unassayed ? std::vector(plan_.domains.size(), 1.0) : assayed_shares(assays, domains_.names());
  for (int d = 0; d < std::ssize(plan_.domains); ++d) {
    std::optional<bool>& classify = plan_.domains[d].classify;
    const bool is_thinly_assayed = assayed[d] < min_assayed_to_classify;
    if (!classify) classify = !domains_.is_outside(d) && !is_thinly_assayed;
    if (!estimators_[d].estimates(0)) continue;
    if (domains_.is_outside(d) && !*classify)
      progress.note("The rock outside the wireframes is estimated, but stays Unclassified.");
    if (assayed[d] >= 0.5) continue;
    progress.warn(
        fmt::format("Only {:.0f}% of the logged core of {} has {}, so its grade is too high if the rest was "
                    "passed over as barren{}. "
                    "--unassayed 0 counts that core as waste.",
                    100 * assayed[d], plan_.domains[d].name, assays.elements[0].name,
                    *classify ? "" : ", and it stays Unclassified"));
  }
}

double ResourceEstimator::main_range() const {
  double most = -Box::far, range = Box::far;
  for (std::size_t k = 0; k < estimators_.size(); ++k) {
    const GradeData::InDomain& data = composites_.elements[0].domains[k];
    const double metal =
        std::inner_product(data.values.begin(), data.values.end(), data.weights.begin(), 0.0);
    if (!estimators_[k].estimates(0) || metal <= most) continue;
    most = metal;
    const Variogram& model = plan_.domains[k].grades[0].variogram.value();
    range = model.has_sill() && !model.structures.empty() ? 0 : Box::far;
    for (const Structure& each : model.structures) {
      // Holes are spaced over the plane of the two longer axes.
      std::array ranges = each.anisotropy.ranges;
      std::ranges::sort(ranges);
      range = std::max(range, std::sqrt(ranges[1] * ranges[2]));
    }
  }
  return range;
}

std::vector<Element> ResourceEstimator::elements() const {
  std::vector<Element> all(composites_.elements.size());
  std::ranges::transform(composites_.elements, all.begin(), &GradeData::element);
  return all;
}

BlockParts ResourceEstimator::at(const Targets& blocks, Progress& progress) const {
  const std::vector<BlockPart> whole = parts_of(domains_.shares(blocks, progress));
  BlockParts found{composites_.elements.size()};
  if (whole.empty()) return found;
  const std::vector<double> spacings = composites_.spacing.at(blocks);
  for (int domain = 0; domain < std::ssize(estimators_); ++domain) {
    std::vector<BlockPart> own;
    std::ranges::copy_if(whole, std::back_inserter(own),
                         [&](const BlockPart& part) { return part.domain == domain; });
    if (own.empty()) continue;
    std::vector<bool> has(blocks.size());
    for (const BlockPart& part : own) has[part.block] = true;
    const DomainEstimator::Estimates kriged = estimators_[domain].at(some_targets(blocks, has), progress);
    const DomainSpace::Blocks& rows = kriged.rows;
    for (std::size_t i = 0; i < rows.blocks.size(); ++i) {
      BlockPart& part = found.parts.emplace_back(own[rows.blocks[i]]);
      part.share *= rows.shares[i];
      part.density = kriged.densities[i];
      part.spacing = spacings[part.block];
      part.is_resource = plan_.domains[domain].classify.value() && !std::isnan(kriged.grades[0][i].grade);
      if (const auto& grid = blocks.grid())
        part.tonnes = part.share * grid->cell_volume() * units().mass_per_volume(part.density);
      if (!rows.sheets.empty()) part.sheet = first_sheets_[domain] + rows.sheets[i];
      if (!rows.thicknesses.empty()) part.thickness = rows.thicknesses[i];
      for (const auto& grades : kriged.grades) found.estimates.push_back(grades[i]);
    }
  }
  return in_order_of_blocks(found);
}

}  // namespace isolith

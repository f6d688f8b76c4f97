#include "estimation/simulation/resource_simulation.h"

#include <algorithm>
#include <cmath>

#include "base/parallel.h"
#include "estimation/simulation/grade_fields.h"
#include "geology/realizations/realizations_at.h"
#include "geometry/slabs.h"
#include "interpolation/surfaces/topography.h"
#include "statistics/even_spread.h"

namespace isolith {
namespace {

/// Blocks at a time, each with a number for every element and realization of the run.
constexpr std::size_t simulated_slab = 1U << 15U;

/// Rocks are drawn at so many points in each block that the whole model has enough for its sums, and more
/// where thin sheets take few of them.
std::size_t nodes_a_block(const Grid& grid, const GeologicalModel& model) {
  return std::clamp<std::size_t>((model.strata().empty() ? 300'000 : 1'000'000) / grid.size(), 1, 27);
}

/// Each domain's share of some blocks, in each realization.
class DrawnShares {
 public:
  /// The same in all.
  explicit DrawnShares(FieldTable fixed) : fixed_(std::move(fixed)) {}

  /// `first_node` tells the points of these blocks from those of others.
  DrawnShares(const Realizations& realizations, const Domains& domains, const Targets& blocks,
              std::size_t nodes, std::size_t first_node, const RealizationOptions& run, Progress& progress)
      : nodes_(nodes) {
    const Grid& grid = blocks.grid().value();
    const double height =
        grid.counts[2] == 1 && bounding_box(domains.model()->drilling().samples.points).size().z == 0 ? 0 : 1;
    std::vector<Point> places(blocks.size() * nodes);
    for (std::size_t i = 0; i < places.size(); ++i) {
      // A regular lattice would miss a level seam, or lie all in it.
      const Point within = even_spread(first_node + i) - Point{0.5, 0.5, 0.5};
      places[i] = blocks[i / nodes] + grid.offset({within.x, within.y, height * within.z});
    }
    const Targets all(std::move(places));
    const std::vector<bool> under = domains.under_ground(all);
    rocks_ = drawn_rocks(realizations, some_targets(all, under), run, progress);
    for (std::vector<CategoryIndex>& rocks : rocks_) {
      std::vector<CategoryIndex> with_air(under.size(), no_category);
      for (std::size_t i = 0, next = 0; i < under.size(); ++i) {
        if (under[i]) with_air[i] = rocks[next++];
      }
      rocks = std::move(with_air);
    }
  }

  [[nodiscard]] double of(int domain, std::size_t block, std::size_t realization) const {
    if (rocks_.empty()) return fixed_(block, domain);
    const auto drawn = std::span(rocks_[realization]).subspan(block * nodes_, nodes_);
    return static_cast<double>(std::ranges::count(drawn, domain)) / static_cast<double>(nodes_);
  }

  /// Whether each block has any of the domain in any realization.
  [[nodiscard]] std::vector<bool> having(int domain, std::size_t blocks) const {
    std::vector<bool> has(blocks);
    for (std::size_t i = 0; i < fixed_.rows(); ++i) has[i] = fixed_(i, domain) > 0;
    for (const auto& rocks : rocks_) {
      for (std::size_t i = 0; i < rocks.size(); ++i) {
        if (rocks[i] == domain) has[i / nodes_] = true;
      }
    }
    return has;
  }

 private:
  FieldTable fixed_;
  std::size_t nodes_ = 1;
  std::vector<std::vector<CategoryIndex>> rocks_;
};

}  // namespace

ResourceSimulation::ResourceSimulation(const ResourceEstimator& estimator, Progress& progress)
    : estimator_(estimator) {
  if (const auto& model = estimator.domains().model()) rocks_.emplace(*model, progress);
}

void ResourceSimulation::run(const Targets& blocks, const RealizationOptions& run,
                             const std::function<void(const Part&)>& take, Progress& progress) const {
  const Grid& grid = blocks.grid().value();
  const Domains& domains = estimator_.domains();
  const std::vector<DomainEstimator>& estimators = estimator_.of_domains();
  const Slabs slabs(blocks, simulated_slab);
  progress.start("Simulating rocks and grades", slabs.size());
  Progress quiet(cancel_only(progress));
  std::vector<GradeFields> fields;
  fields.reserve(estimators.size());
  for (int d = 0; d < std::ssize(estimators); ++d) fields.emplace_back(estimators[d], d, run, quiet);
  const std::size_t nodes = rocks_ ? nodes_a_block(grid, domains.model().value()) : 1;

  std::size_t first_block = 0;
  for (int slab = 0; slab < slabs.size(); ++slab, progress.advance()) {
    const Targets some = slabs[slab];
    if (some.size() == 0) continue;
    const DrawnShares shares =
        rocks_ ? DrawnShares(*rocks_, domains, some, nodes, first_block * nodes, run, quiet)
               : DrawnShares(domains.shares(some, quiet));
    for (int d = 0; d < std::ssize(estimators); ++d) {
      const std::vector<bool> has = shares.having(d, some.size());
      if (!estimators[d].estimates(0) || std::count(has.begin(), has.end(), true) == 0) continue;
      const Targets own_blocks = some_targets(some, has);
      const DomainSpace::Blocks rows = estimators[d].space().of_blocks(own_blocks);
      const std::vector<FieldTable> grades = fields[d].at(rows, quiet);
      const std::vector<double> densities = estimators[d].densities_at(rows.places, quiet);
      const bool is_resource = estimator_.plan().domains[d].classify.value();
      parallel_for(run.realizations, 8, [&](std::size_t begin, std::size_t end) {
        std::vector<double> own(grades.size());
        for (std::size_t row = 0; row < rows.blocks.size(); ++row) {
          const std::size_t block = some.target_of_cell(own_blocks.cell(rows.blocks[row])).value();
          const double whole =
              rows.shares[row] * grid.cell_volume() * estimator_.units().mass_per_volume(densities[row]);
          for (std::size_t r = begin; r < end; ++r) {
            const double share = shares.of(d, block, r);
            for (std::size_t k = 0; k < own.size(); ++k) own[k] = grades[k](row, r);
            if (share > 0)
              take({static_cast<int>(r), d, first_block + block, share * whole, own, is_resource});
          }
        }
      });
    }
    first_block += some.size();
  }
}

}  // namespace isolith

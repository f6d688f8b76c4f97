#include "estimation/resource_estimate.h"

#include <algorithm>
#include <cmath>
#include <cstring>

#include "base/error.h"
#include "base/findings.h"
#include "data/part_rules.h"
#include "estimation/simulation/simulated_resources.h"
#include "geometry/slabs.h"

namespace isolith {
namespace {

/// Fewer do not give a spread.
constexpr int min_resource_realizations = 10;

template <class T>
std::vector<T> copied_values(std::span<const std::byte> bytes) {
  std::vector<T> values(bytes.size() / sizeof(T));
  if (!bytes.empty()) std::memcpy(values.data(), bytes.data(), bytes.size());
  return values;
}

/// Between a few hundred and twice as many of the places that it is given, evenly spread.
class ThinnedPlaces {
 public:
  void add(const Point& place) {
    if (seen_++ % step_ != 0) return;
    places_.push_back(place);
    if (places_.size() < 600) return;
    for (std::size_t i = 0; 2 * i < places_.size(); ++i) places_[i] = places_[2 * i];
    places_.resize(places_.size() / 2);
    step_ *= 2;
  }
  [[nodiscard]] Targets targets() const { return Targets(places_); }

 private:
  std::vector<Point> places_;
  std::size_t seen_ = 0, step_ = 1;
};

ResourceEstimate empty_estimate(const ResourceEstimator& estimator, const Targets& blocks,
                                std::vector<double> cutoffs) {
  const std::vector<double>& grades = estimator.composites().elements[0].samples.values;
  if (cutoffs.empty()) cutoffs = choose_cutoffs(grades);
  std::vector<double> all = curve_cutoffs(grades);
  all.insert(all.end(), cutoffs.begin(), cutoffs.end());
  const std::size_t domains = estimator.of_domains().size(), elements = estimator.elements().size();
  return {.cutoffs = Statement(0, 0, cutoffs).cutoffs(),
          .statement = Statement(domains, elements, all),
          .of_sheets = Statement(estimator.sheets().size(), elements, cutoffs),
          .ungraded = std::vector<double>(domains),
          .swaths = std::vector(
              elements, Swaths(domains, blocks.bounds(), blocks.grid() ? blocks.grid()->cell : Point()))};
}

bool is_at_edge(const Grid& grid, std::size_t cell) {
  const auto [i, j, k] = grid.ijk(cell);
  return i == 0 || j == 0 || i + 1 == grid.counts[0] || j + 1 == grid.counts[1] ||
         (k == 0 && grid.counts[2] > 1);
}

class ResourceRun {
 public:
  ResourceRun(const ResourceEstimator& estimator, const Targets& blocks, const ResourceOptions& options,
              const Tiling& tiling, Progress& progress)
      : estimator_(estimator),
        blocks_(blocks),
        tiling_(tiling),
        progress_(progress),
        run_{options.realizations.value_or(0), 0, options.seed},
        slabs_(blocks, tiling.blocks),
        found_(empty_estimate(estimator, blocks, options.cutoffs)),
        tried_(estimator.of_domains().size()) {
    if (options.realizations) simulation_.emplace(estimator, progress);
  }

  void estimate_and_classify() {
    const ClassRule& rule = estimator_.plan().classes;
    if (rule.by == ClassMeasure::precision)
      precision_.emplace(simulation_.value(), blocks_, rule.panel.value(), run_, progress_);
    const auto make = [&](int first, int end, const PieceSink& made) {
      progress_.start("Kriging", end - first);
      for (int slab = first; slab < end; ++slab, progress_.advance()) {
        const BlockParts parts = estimator_.at(slabs_[slab], progress_);
        made(slab, {piece_part(parts.parts), piece_part(parts.estimates)});
      }
    };
    const auto take = [&](int slab, const Piece& piece) {
      BlockParts parts = parts_in(piece[0], piece[1]);
      classify(slabs_[slab], parts);
      tiling_.keep ? tiling_.keep(slab, piece) : held_.push_back(std::move(parts));
    };
    run_pieces({"tiles", 0, slabs_.size(), make}, take, progress_);
    smooth_classes(blocks_, rule.smoothing.value(), classes_);
    for (std::size_t i = 0; i < classes_.size(); ++i) {
      if (is_waste_[i]) classes_[i] = ResourceClass::unclassified;
      if (const auto& grid = blocks_.grid(); grid && is_classified(classes_[i]))
        found_.reaches_edge |= is_at_edge(*grid, blocks_.cell(i));
    }
    found_.has_classified = std::ranges::any_of(classes_, is_classified);
    if (std::ranges::count(classes_, ResourceClass::none) == std::ssize(classes_))
      throw InputError("no block or point lies in any domain below the topography. Check their coordinates.");
  }

  void sum(const StatementLimits& limits, const std::function<void(const EstimatedTile&)>& take) {
    progress_.start("Summing the blocks", slabs_.size());
    for (int slab = 0; slab < slabs_.size(); ++slab, progress_.advance()) {
      const Targets some = slabs_[slab];
      if (some.size() == 0) continue;
      const BlockParts parts = recalled(slab);
      const std::vector<bool> inside = limits.holds(some, progress_);
      const EstimatedTile tile{some, parts, std::span(classes_).subspan(counted_.size(), some.size()),
                               inside};
      for (std::size_t row = 0; row < parts.size(); ++row) add_part(tile, row);
      take(tile);
      for (std::size_t i = 0; i < inside.size(); ++i)
        counted_.push_back(inside[i] && tile.classes[i] != ResourceClass::none);
    }
    if (std::count(counted_.begin(), counted_.end(), true) == 0)
      throw ParameterError(limits.pit ? "pit" : "region",
                           "no block of rock lies inside it. Check its coordinates.");
  }

  void simulate() {
    if (!simulation_) return;
    const Statement empty(tried_.size(), found_.swaths.size(), found_.statement.cutoffs());
    found_.realizations =
        simulated_statements(*simulation_, blocks_, counted_, classes_, empty, run_, progress_);
  }

  [[nodiscard]] ResourceEstimate validated() && {
    progress_.start("Cross-validating", tried_.size());
    for (int d = 0; d < std::ssize(tried_); ++d, progress_.advance()) {
      const DomainEstimator& domain = estimator_.of_domains()[d];
      found_.searches.push_back(compare_searches(domain, tried_[d].targets(), progress_));
      found_.validations.emplace_back(domain.elements());
      for (std::size_t k = 0; k < domain.elements(); ++k) {
        if (!domain.estimates(k)) continue;
        found_.validations[d][k] = validate_by_hole(domain, k, progress_);
        add_composites(d, k);
      }
    }
    warn_of_biased_means(found_.swaths, names_of(estimator_.elements()), estimator_.domains().names(),
                         progress_);
    Findings unreached;
    for (std::size_t d = 0; d < tried_.size(); ++d) {
      if (estimator_.of_domains()[d].estimates(0) && found_.ungraded[d] > 0)
        unreached.add("{:.3g} of {}", found_.ungraded[d], estimator_.domains().names()[d]);
    }
    unreached.warn(progress_, "", "Tonnes that no pass reaches",
                   "They have no grade, and are not in the statement.");
    if (!found_.has_classified)
      progress_.warn("No block meets the rule for Inferred, so nothing is a resource. Check --class-limits.");
    return std::move(found_);
  }

 private:
  static bool is_classified(ResourceClass of) {
    return of != ResourceClass::none && of != ResourceClass::unclassified;
  }

  [[nodiscard]] BlockParts parts_in(std::span<const std::byte> parts,
                                    std::span<const std::byte> estimates) const {
    return {found_.swaths.size(), copied_values<BlockPart>(parts), copied_values<GradeEstimate>(estimates)};
  }

  [[nodiscard]] BlockParts recalled(int slab) {
    if (!tiling_.recall) return std::move(held_[slab]);
    const auto bytes = tiling_.recall(slab);
    return parts_in(bytes.at(0), bytes.at(1));
  }

  void classify(const Targets& some, const BlockParts& parts) {
    const ClassRule& rule = estimator_.plan().classes;
    const std::size_t first = classes_.size();
    classes_.resize(first + some.size(), ResourceClass::none);
    is_waste_.resize(classes_.size());
    for (std::size_t row = 0; row < parts.size(); row = parts.end_of_block(row)) {
      const BlockPart& part = parts.parts[row];
      const std::size_t main_row = main_part(parts, row);
      // It has no class while the others are smoothed, or it would wear a thin vein's away.
      is_waste_[first + part.block] = !parts.parts[main_row].is_resource;
      if (is_waste_[first + part.block]) continue;
      const GradeEstimate& main = parts.of(main_row)[0];
      classes_[first + part.block] = rule.class_of(precision_ ? precision_->at(some[part.block])
                                                   : rule.by == ClassMeasure::pass  ? main.pass
                                                   : rule.by == ClassMeasure::slope ? main.slope
                                                                                    : part.spacing);
    }
  }

  void add_part(const EstimatedTile& tile, std::size_t row) {
    const BlockPart& part = tile.parts.parts[row];
    const std::span<const GradeEstimate> estimates = tile.parts.of(row);
    grades_.resize(estimates.size());
    std::ranges::transform(estimates, grades_.begin(), &GradeEstimate::grade);
    if (tile.counted[part.block] && !std::isnan(part.tonnes)) {
      found_.statement.add(part.domain, tile.class_of_part(row), part.tonnes, grades_);
      if (part.sheet != no_category)
        found_.of_sheets.add(part.sheet, tile.class_of_part(row), part.tonnes, grades_);
      if (std::isnan(grades_[0])) found_.ungraded[part.domain] += part.tonnes;
    }
    // Far from the holes there is nothing to check an estimate against.
    if (found_.has_classified && !is_classified(tile.class_of_part(row))) return;
    const Point centre = tile.blocks[part.block];
    tried_[part.domain].add(centre);
    for (std::size_t k = 0; k < estimates.size(); ++k) {
      const GradeEstimate& each = estimates[k];
      found_.swaths[k].add_block(part.domain, centre, part.weight(),
                                 {each.grade, each.nearest, each.by_distance, each.slope, each.efficiency});
    }
  }

  void add_composites(int domain, std::size_t element) {
    const GradeData& data = estimator_.composites().elements[element];
    const double cap = estimator_.plan().domains[domain].grades[element].cap.value();
    for (const std::size_t row : data.domains[domain].rows)
      found_.swaths[element].add_composite(domain, data.samples.points[row], data.weights[row],
                                           std::min(data.samples.values[row], cap));
  }

  const ResourceEstimator& estimator_;
  const Targets& blocks_;
  const Tiling& tiling_;
  Progress& progress_;
  RealizationOptions run_;
  Slabs slabs_;
  ResourceEstimate found_;
  std::vector<ThinnedPlaces> tried_;  ///< each domain's blocks on which to compare searches
  std::optional<ResourceSimulation> simulation_;
  std::optional<PanelPrecision> precision_;
  std::vector<BlockParts> held_;
  std::vector<ResourceClass> classes_;
  std::vector<bool> is_waste_, counted_;
  std::vector<double> grades_;
};

}  // namespace

Parameters parameters_of(ResourceOptions& options) {
  RealizationOptions usual;
  return {statement_cutoffs_parameter(options.cutoffs),
          parameter(
              "realizations", options.realizations,
              {.help = "Simulate the rocks and the blocks' grades so many times, for P10, P50 and P90 above "
                       "each cut-off. 100 is usual",
               .limits = {min_resource_realizations, 10'000}}),
          parameter("seed", options.seed, find_parameter(parameters_of(usual), "seed").about)};
}

std::size_t main_part(const BlockParts& parts, std::size_t first) {
  const auto rank = [&](std::size_t row) {
    return part_rank(parts.parts[row].is_resource != 0, parts.of(row)[0].grade, parts.parts[row].share);
  };
  std::size_t main = first;
  for (std::size_t row = first + 1, end = parts.end_of_block(first); row < end; ++row) {
    if (rank(row) > rank(main)) main = row;
  }
  return main;
}

void check_resource_options(const ResourceOptions& options, const ClassRule& rule,
                            const StatementLimits& limits, const Targets& blocks) {
  check_options(options);
  if (rule.by == ClassMeasure::precision && !options.realizations)
    throw ParameterError("classify-by", "precision needs --realizations.");
  if (blocks.grid() || (!options.realizations && limits.empty())) return;
  throw ParameterError(options.realizations ? "realizations"
                       : limits.pit         ? "pit"
                                            : "region",
                       "is for the statement, and loose points have no tonnes. Give blocks.");
}

ResourceEstimate estimate_resource(const ResourceEstimator& estimator, const Targets& blocks,
                                   const ResourceOptions& options, const StatementLimits& limits,
                                   const Tiling& tiling,
                                   const std::function<void(const EstimatedTile&)>& take,
                                   Progress& progress) {
  check_resource_options(options, estimator.plan().classes, limits, blocks);
  ResourceRun run(estimator, blocks, options, tiling, progress);
  run.estimate_and_classify();
  run.sum(limits, take);
  run.simulate();
  return std::move(run).validated();
}

}  // namespace isolith

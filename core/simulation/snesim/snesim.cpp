#include "simulation/snesim/snesim.h"

#include <hwy/cache_control.h>

#include "base/memory.h"
#include "base/parallel.h"
#include "base/random.h"
#include "simulation/realization_pieces.h"
#include "simulation/snesim/category_draw.h"
#include "simulation/snesim/chosen_path.h"
#include "simulation/snesim/multigrid.h"
#include "simulation/snesim/pattern_table.h"
#include "simulation/snesim/pattern_zones.h"
#include "simulation/snesim/sure_centres.h"

namespace isolith {

using snesim_detail::CategoryOdds;
using snesim_detail::Mark;
using snesim_detail::Multigrid;

struct Snesim::Plan {
  struct Patterns {
    snesim_detail::SureCentres sure;
    snesim_detail::PatternTable table;
  };

  Plan(const TrainingImage& image, const Targets& targets, const Grid& grid, const SnesimData& data,
       const SnesimOptions& options, Progress& progress)
      : odds(image, targets, grid, data, options),
        zones(data, options, targets.size()),
        multigrid(targets, grid, image.grid, snesim_detail::known_cells(data, image, targets, grid, progress),
                  options, progress),
        known_tally(odds.empty_tally()),
        min_replicates(options.min_replicates) {
    for (std::size_t target = 0; target < targets.size(); ++target) {
      if (const Mark mark = multigrid.start[multigrid.places[target]])
        odds.record(known_tally, target, mark - 1);
    }
    progress.start("Scanning the training image", zones.transforms().size() * multigrid.levels.size());
    for (const auto& transform : zones.transforms()) {
      if (transform == PatternTransform()) {
        scan(image, progress);
      } else {
        scan(transformed(image, transform, grid.cell), progress);
      }
    }
  }

  void scan(const TrainingImage& image, Progress& progress) {
    image.check();
    auto& by_level = patterns.emplace_back(multigrid.levels.size());
    parallel_for(by_level.size(), 1, [&](std::size_t level, std::size_t /*end*/) {
      const snesim_detail::MarkedImage marked(image, multigrid.levels[level].offsets);
      by_level[level] = {{marked, min_replicates}, snesim_detail::PatternTable(marked)};
      progress.advance();
    });
  }

  CategoryOdds odds;
  snesim_detail::PatternZones zones;
  Multigrid multigrid;
  CategoryOdds::Tally known_tally;
  std::uint32_t min_replicates;
  std::vector<std::vector<Patterns>> patterns;  ///< by zone, then level
};

/// One realization in the making.
class Snesim::Walk {
 public:
  Walk(const Plan& plan, std::uint64_t seed, int number)
      : plan_(plan),
        random_(seed, number, Purpose::snesim_value),
        order_(Random(seed, number, Purpose::snesim_path).permutation(plan.multigrid.nodes.size())),
        marks_(plan.multigrid.start),
        tally_(plan.known_tally),
        weights_(tally_.columns()),
        sense_(number % 2 == 0 ? 1 : -1) {}

  void simulate_level(std::size_t index, Progress& progress) {
    constexpr std::size_t between_reports = 4096, look_ahead = 4;
    const auto& level = plan_.multigrid.levels[index];
    const auto steps = plan_.multigrid.padded.steps(level.offsets);
    event_.resize(steps.size());
    std::vector<std::ptrdiff_t> rows{0};
    for (std::size_t i = 0; i < steps.size(); ++i) {
      if (level.offsets[i][0] == 0) rows.push_back(steps[i]);
    }
    const auto path = path_on(level);
    // The servo would take the samples' shares for a drift, and set their neighbours against them.
    const std::size_t unsteered = index == 0 ? plan_.multigrid.nodes_before_sweep : 0;
    const CategoryOdds::Tally no_tally = plan_.odds.empty_tally();
    for (const auto& each : level.stand_ins) marks_[each.place] = each.mark;
    for (std::size_t i = 0; i < path.size(); ++i) {
      // On a large grid a random path misses the cache at every node, unless it looks ahead.
      const Mark* ahead = &marks_[path[std::min(i + look_ahead, path.size() - 1)].place];
      for (const auto row : rows) hwy::Prefetch(ahead + row);
      simulate_node(path[i], plan_.patterns[plan_.zones.of(path[i].target)][index], steps,
                    i < unsteered ? no_tally : tally_);
      if ((i + 1) % between_reports == 0) progress.advance(between_reports);
    }
    progress.advance(path.size() % between_reports);
    for (const auto& each : level.stand_ins) marks_[each.place] = 0;
  }

  [[nodiscard]] std::vector<CategoryIndex> categories() const {
    const auto& places = plan_.multigrid.places;
    std::vector<CategoryIndex> out(places.size());
    for (std::size_t i = 0; i < out.size(); ++i) out[i] = static_cast<CategoryIndex>(marks_[places[i]] - 1);
    return out;
  }

 private:
  [[nodiscard]] std::vector<Multigrid::Node> path_on(const Multigrid::Level& level) const {
    auto chosen = order_;
    std::erase_if(chosen, [&](std::size_t node) { return node < level.begin || node >= level.end; });
    if (const auto& stages = plan_.multigrid.sweep_stages;
        !stages.empty() && &level == plan_.multigrid.levels.data()) {
      std::ranges::stable_sort(chosen, {}, [&](std::size_t node) {
        return std::pair(stages[node].stage, sense_ * stages[node].section);
      });
    }
    std::vector<Multigrid::Node> path(chosen.size());
    for (std::size_t i = 0; i < path.size(); ++i) path[i] = plan_.multigrid.nodes[chosen[i]];
    return path;
  }

  /// The conditions that the informed nodes of the template set, nearest first.
  std::span<const std::uint32_t> event_at(std::uint32_t place, std::span<const std::ptrdiff_t> steps) {
    const Mark* centre = &marks_[place];
    const auto categories = static_cast<std::uint32_t>(weights_.size());
    std::uint32_t* next = event_.data();
    std::uint32_t first = 0;
    // Written whether informed or not: a branch here could not be predicted.
    for (const auto step : steps) {
      const Mark mark = centre[step];
      *next = first + mark - 1;
      next += mark != 0 ? 1 : 0;
      first += categories;
    }
    return {event_.data(), next};
  }

  std::size_t draw(const Multigrid::Node& node, const Plan::Patterns& patterns,
                   std::span<const std::ptrdiff_t> steps, const CategoryOdds::Tally& so_far) {
    const Mark sure = patterns.sure.at(&marks_[node.place], steps);
    if (sure != 0 && !plan_.odds.may_overrule(node.target, sure - 1)) return sure - 1;
    const auto replicates = counter_.count(patterns.table, event_at(node.place, steps), plan_.min_replicates);
    plan_.odds.weigh(replicates.counts, node.target, so_far, weights_);
    return snesim_detail::draw_category(weights_, random_.uniform(node.target));
  }

  void simulate_node(const Multigrid::Node& node, const Plan::Patterns& patterns,
                     std::span<const std::ptrdiff_t> steps, const CategoryOdds::Tally& so_far) {
    const std::size_t category = draw(node, patterns, steps, so_far);
    marks_[node.place] = static_cast<Mark>(category + 1);
    plan_.odds.record(tally_, node.target, category);
  }

  const Plan& plan_;
  Random random_;
  std::vector<std::uint32_t> order_;
  std::vector<Mark> marks_;
  CategoryOdds::Tally tally_;
  std::vector<double> weights_;
  int sense_;  ///< a sweep sees a sample late, so every other one comes from the other end
  std::vector<std::uint32_t> event_;
  snesim_detail::ReplicateCounter counter_;
};

Snesim::Snesim(const TrainingImage& image, const Targets& targets, const SnesimData& data,
               const SnesimOptions& options, Progress& progress) {
  check_options(options);
  image.check();
  const auto& grid = targets.grid();
  if (!grid) throw ParameterError("at", "SNESIM needs a grid, and cannot simulate loose points.");
  if (targets.size() == 0) throw InputError("there is no block to simulate.");
  require_target_memory(targets.size(), 24, "Simulating");
  for (std::size_t axis = 0; axis < 3; ++axis) {
    if (image.grid.counts[axis] > 1 || grid->counts[axis] == 1) continue;
    progress.warn(
        fmt::format("The training image is one cell thick along {0} and the grid is not, so nothing is "
                    "continuous along {0}.",
                    "xyz"[axis]));
  }
  plan_ = std::make_shared<const Plan>(image, targets, *grid, data,
                                       with_chosen_path(options, image, targets, data, progress), progress);
}

std::vector<CategoryIndex> Snesim::realization(std::uint64_t seed, int number, Progress& progress) const {
  Walk walk(*plan_, seed, number);
  for (std::size_t level = 0; level < plan_->multigrid.levels.size(); ++level) {
    walk.simulate_level(level, progress);
  }
  return walk.categories();
}

void Snesim::run(const RealizationOptions& run, const CategorySink& sink, Progress& progress) const {
  check_options(run);
  progress.start("Simulating", plan_->multigrid.nodes.size() * run.realizations);
  for (int first = run.first_realization; first < run.end();) {
    std::vector<std::vector<CategoryIndex>> batch(std::min(thread_count(), run.end() - first));
    parallel_for(batch.size(), 1, [&](std::size_t i, std::size_t /*end*/) {
      batch[i] = realization(run.seed, first + static_cast<int>(i), progress);
    });
    for (const auto& each : batch) sink(first++, each);
  }
}

void snesim(const TrainingImage& image, const Targets& targets, const SnesimData& data,
            const SnesimOptions& options, const RealizationOptions& run, const CategorySink& sink,
            Progress& progress) {
  const Snesim engine(image, targets, data, options, progress);
  check_options(run);
  run_realizations(
      run,
      [&](const RealizationOptions& some, const CategorySink& made) { engine.run(some, made, progress); },
      sink, progress);
}

}  // namespace isolith

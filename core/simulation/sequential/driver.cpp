#include "simulation/sequential/driver.h"

#include "base/parallel.h"
#include "simulation/sequential/path.h"

namespace isolith::sequential {
namespace {

/// So many nodes are planned in one task, and so many tasks are done before their plans are followed.
constexpr std::size_t nodes_per_plan = 256;
constexpr std::size_t plans_per_thread = 32;
/// The realizations in hand take about this much memory at most. Past it, a path is planned again.
constexpr std::size_t max_bytes_in_hand = std::size_t{1} << 30;
constexpr std::size_t max_batches_in_hand = 16;

}  // namespace

Driver::Driver(const Samples& samples, const Targets& targets, std::span<const double> means,
               const SequentialOptions& options, const Anisotropy& continuity, Progress& progress,
               std::span<const Point> soft)
    : options_(options),
      continuity_(continuity),
      sites_(place_sites(samples, targets, means, options, continuity, progress, soft)),
      lattice_(sites_, options.max_nodes.value_or(usual_nodes)) {}

Model Driver::model_of(const Variogram& variogram) const {
  const Covariance covariance(variogram);
  return {covariance, {covariance, sites_, lattice_}, options_.kriging};
}

int Driver::simulate(Method& method, const RealizationOptions& run, std::size_t value_bytes,
                     Progress& progress) const {
  const int first = run.first_realization, per_path = options_.realizations_per_path;
  const auto room = static_cast<int>(std::clamp<std::size_t>(
      max_bytes_in_hand / value_bytes / batch_size / (sites_.nodes + 1), 1, max_batches_in_hand));
  const int count = std::min({run.realizations, per_path - first % per_path, room * batch_size});
  const int batches = (count + batch_size - 1) / batch_size;
  const std::size_t plans = plans_per_thread * thread_count();
  method.reserve(batches, plans);
  for (int i = 0; i < batches; ++i)
    method.start(i, first + i * batch_size, std::min(batch_size, count - i * batch_size));

  const Random random(run.seed, first / per_path, Purpose::sgs_path);
  const SiteSearch search(sites_, lattice_, random_path(sites_, options_.multigrids, random),
                          options_.max_nodes, continuity_);
  for (std::size_t done = 0; done < sites_.nodes;) {
    const std::size_t steps = std::min(sites_.nodes - done, plans * nodes_per_plan);
    parallel_for(steps, nodes_per_plan, [&](std::size_t begin, std::size_t end) {
      method.plan(begin / nodes_per_plan, done + begin, search.find(done + begin, done + end));
    });
    parallel_for(batches, 1, [&](std::size_t batch, std::size_t /*end*/) {
      for (std::size_t i = 0; i * nodes_per_plan < steps; ++i) method.follow(batch, i);
    });
    done += steps;
    progress.advance(steps * count);
  }
  return count;
}

}  // namespace isolith::sequential

#include "simulation/sgs/sgs.h"

#include <stdexcept>

#include "base/error.h"
#include "base/memory.h"
#include "base/parallel.h"
#include "simulation/sgs/batch.h"
#include "simulation/sgs/path.h"
#include "simulation/sgs/tied_scores.h"

namespace isolith {
namespace {

/// So many nodes are planned in one task, and so many tasks are done before their plans are followed.
constexpr std::size_t nodes_per_plan = 256;
constexpr std::size_t plans_per_thread = 32;
/// The realizations in hand hold about this many values at most. Past it, a path is planned again.
constexpr std::size_t max_values_in_hand = std::size_t{1} << 28;
constexpr std::size_t max_batches_in_hand = 16;

}  // namespace

struct Sgs::State {
  SgsOptions options;
  RealizationOptions run;
  std::uint32_t stream;
  sgs::Scores scores;
  Variogram variogram;
  sgs::Sites sites;
  sgs::Lattice lattice;
  sgs::Model model;
  std::vector<float> sample_values{};  ///< of the sites that are not nodes

  int next = run.first_realization;
  int first_in_hand = next;
  int end_in_hand = next;
  std::vector<sgs::Batch> batches{};
  std::vector<float> realization{};

  /// Starts the realizations from `next` on that share its path, and gives their batches.
  std::span<sgs::Batch> start_batches() {
    constexpr int maximum = sgs::Batch::maximum;
    const int room = static_cast<int>(
        std::clamp<std::size_t>(max_values_in_hand / maximum / (sites.nodes + 1), 1, max_batches_in_hand));
    const int on_path = options.realizations_per_path - next % options.realizations_per_path;
    first_in_hand = next;
    end_in_hand = next + std::min({run.end() - next, on_path, room * maximum});
    const int used = (end_in_hand - next + maximum - 1) / maximum;
    for (int i = 0; i < used; ++i) {
      if (std::ssize(batches) == i)
        batches.emplace_back(sites.nodes, model.samples_vary ? sites.samples.size() : 0);
      batches[i].start(next + i * maximum, std::min(maximum, end_in_hand - next - i * maximum), run.seed,
                       stream);
      if (model.samples_vary) batches[i].set_samples(next + i * maximum, scores, sites);
    }
    return std::span(batches).first(used);
  }

  void simulate_more(Progress& progress) {
    const auto in_hand = start_batches();
    const Random random(run.seed, next / options.realizations_per_path, Purpose::sgs_path);
    const sgs::SiteSearch search(sites, lattice, sgs::random_path(sites, options.multigrids, random),
                                 options.max_nodes, variogram.main_anisotropy());
    std::vector<sgs::Plan> plans(plans_per_thread * thread_count());
    for (std::size_t done = 0; done < sites.nodes;) {
      const std::size_t count = std::min(sites.nodes - done, plans.size() * nodes_per_plan);
      parallel_for(count, nodes_per_plan, [&](std::size_t begin, std::size_t end) {
        make_plan(model, sites, search.find(done + begin, done + end), plans[begin / nodes_per_plan]);
      });
      parallel_for(in_hand.size(), 1, [&](std::size_t batch, std::size_t /*end*/) {
        for (std::size_t i = 0; i * nodes_per_plan < count; ++i) in_hand[batch].follow(plans[i]);
      });
      done += count;
      progress.advance(count * (end_in_hand - first_in_hand));
    }
    for (auto& batch : in_hand) batch.finish(scores, sites);
  }

  void gather_next() {
    const auto& batch = batches[(next - first_in_hand) / sgs::Batch::maximum];
    const std::size_t lane = (next - first_in_hand) % sgs::Batch::maximum;
    realization.resize(sites.of_target.size());
    parallel_for(realization.size(), 1 << 16, [&](std::size_t begin, std::size_t end) {
      for (std::size_t target = begin; target < end; ++target) {
        const std::size_t site = sites.of_target[target];
        realization[target] = site < sites.nodes     ? batch.value(lane, site)
                              : site == sgs::no_site ? NAN
                                                     : sample_values[site - sites.nodes];
      }
    });
  }
};

Sgs::Sgs(const SgsData& data, const Targets& targets, const SgsOptions& options,
         const RealizationOptions& run, Progress& progress) {
  check_options(options);
  check_options(run);
  if (targets.size() == 0) throw InputError("there are no blocks or points to simulate.");
  require_target_memory(targets.size(), 64, "Simulating");
  progress.start("Preparing", 0);
  auto scores = sgs::scores_of(data, targets, options, run.seed, progress);
  const auto model = sgs::variogram_of(scores, data.samples, targets, options, progress);
  scores.draws = sgs::draw_ties(scores, data.samples, model, options, run.end(), progress);
  auto sites =
      sgs::place_sites(data.samples, targets, scores.means, options, model.main_anisotropy(), progress);
  sgs::Lattice lattice(sites, options.max_nodes.value_or(sgs::usual_nodes));
  const Covariance covariance(model);
  sgs::Model kriging{covariance, {covariance, sites, lattice}, options.kriging, {}, !scores.draws.empty()};
  state_ = std::make_unique<State>(State{options, run, data.stream, std::move(scores), model,
                                         std::move(sites), std::move(lattice), std::move(kriging)});
  for (const auto row : state_->sites.samples) {
    state_->model.residuals.push_back(state_->scores.residuals[row]);
    state_->sample_values.push_back(static_cast<float>(data.samples.values[row]));
  }
}

Sgs::Sgs(Sgs&&) noexcept = default;
Sgs& Sgs::operator=(Sgs&&) noexcept = default;
Sgs::~Sgs() = default;

std::span<const float> Sgs::next(Progress& progress) {
  auto& state = *state_;
  if (state.next == state.run.end()) throw std::out_of_range("the run has no more realizations");
  progress.advance(0);
  if (state.next == state.end_in_hand) state.simulate_more(progress);
  state.gather_next();
  ++state.next;
  return state.realization;
}

const Variogram& Sgs::variogram() const { return state_->variogram; }

const std::vector<double>& Sgs::weights() const { return state_->scores.weights; }

const std::optional<NormalScores>& Sgs::transform() const { return state_->scores.transform; }

void simulate_sgs(const SgsData& data, const Targets& targets, const SgsOptions& options,
                  const RealizationOptions& run, const ValueSink& sink, Progress& progress) {
  Sgs sgs(data, targets, options, run, progress);
  progress.start("Simulating", targets.size() * run.realizations);
  for (int number = run.first_realization; number < run.end(); ++number) sink(number, sgs.next(progress));
}

}  // namespace isolith

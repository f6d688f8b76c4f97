#include "simulation/sgs/sgs.h"

#include <stdexcept>

#include "base/error.h"
#include "base/memory.h"
#include "base/parallel.h"
#include "simulation/sgs/batch.h"
#include "simulation/sgs/tied_scores.h"

namespace isolith {

struct Sgs::State final : sequential::Method {
  RealizationOptions run;
  std::uint32_t stream;
  sgs::Scores scores;
  Variogram variogram;
  sequential::Driver driver;
  const sequential::Sites& sites = driver.sites();
  sequential::Model model = driver.model_of(variogram);
  std::vector<float> sample_values;   ///< of the sites that are not nodes
  std::vector<std::uint32_t> others;  ///< the targets that are not nodes themselves

  int next = run.first_realization;
  int first_in_hand = next;
  int end_in_hand = next;
  std::vector<sgs::Batch> batches;
  std::vector<sequential::Plan> plans;
  std::vector<float> realization;

  State(const SgsData& data, const Targets& targets, const SgsOptions& options,
        const RealizationOptions& asked, sgs::Scores found, Variogram chosen, Progress& progress)
      : run(asked),
        stream(data.stream),
        scores(std::move(found)),
        variogram(std::move(chosen)),
        driver(data.samples, targets, scores.means, options.sequential(), variogram.main_anisotropy(),
               progress) {
    for (const auto row : sites.samples) {
      if (!samples_vary()) model.residuals.push_back(scores.residuals[row]);
      sample_values.push_back(static_cast<float>(data.samples.values[row]));
    }
    for (std::uint32_t target = 0; target < sites.of_target.size(); ++target) {
      const std::size_t site = sites.of_target[target];
      if (site >= sites.nodes || sites.targets[site] != target) others.push_back(target);
    }
  }

  /// Whether the samples' scores differ between realizations.
  [[nodiscard]] bool samples_vary() const { return !scores.draws.empty(); }

  void reserve(std::size_t batch_count, std::size_t plan_count) override {
    while (batches.size() < batch_count)
      batches.emplace_back(sites.nodes, samples_vary() ? sites.samples.size() : 0);
    plans.resize(plan_count);
  }

  void start(std::size_t batch, int first, int count) override {
    batches[batch].start(first, count, run.seed, stream);
    if (samples_vary()) batches[batch].set_samples(first, scores, sites);
  }

  void plan(std::size_t index, std::size_t /*first_step*/, const sequential::Neighbourhoods& found) override {
    make_plan(model, sites, found, plans[index]);
  }

  void follow(std::size_t batch, std::size_t index) override { batches[batch].follow(plans[index]); }

  void simulate_more(Progress& progress) {
    const int count = driver.simulate(*this, {run.end() - next, next, run.seed}, sizeof(float), progress);
    for (int i = 0; i * sgs::Batch::maximum < count; ++i) batches[i].finish(scores, sites);
    first_in_hand = next;
    end_in_hand = next + count;
  }

  void gather_next() {
    const auto& batch = batches[(next - first_in_hand) / sgs::Batch::maximum];
    const std::size_t lane = (next - first_in_hand) % sgs::Batch::maximum;
    realization.resize(sites.of_target.size());
    parallel_for(sites.nodes, 1 << 16, [&](std::size_t node, std::size_t end) {
      while (node < end) {
        for (const float value : batch.values(lane, node)) realization[sites.targets[node++]] = value;
      }
    });
    for (const std::size_t target : others) {
      const std::size_t site = sites.of_target[target];
      realization[target] = site < sites.nodes            ? realization[sites.targets[site]]
                            : site == sequential::no_site ? NAN
                                                          : sample_values[site - sites.nodes];
    }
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
  state_ = std::make_unique<State>(data, targets, options, run, std::move(scores), model, progress);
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

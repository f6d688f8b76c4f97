#include "simulation/sis/sis.h"

#include <numeric>

#include "base/error.h"
#include "base/memory.h"
#include "base/parallel.h"
#include "base/per_category.h"
#include "base/text.h"
#include "simulation/sgs/lanes.h"
#include "simulation/sis/class_simulation.h"
#include "simulation/sis/class_values.h"

namespace isolith {
namespace {

void start_preparing(const Targets& targets, const SisOptions& options, Progress& progress) {
  check_options(options);
  if (targets.size() == 0) throw InputError("there are no blocks or points to simulate.");
  require_target_memory(targets.size(), 80, "Simulating");
  progress.start("Preparing", 0);
}

/// Gives the data local proportions from a moving window over its samples, and says which window it chose.
ProportionTrendOptions add_proportion_trend(SisData& data, const sis::Indicators& indicators,
                                            std::span<const double> weights, const Targets& targets,
                                            const SisOptions& options) {
  if (data.samples.size() == 0)
    throw ParameterError("proportion-trend", "is fitted to samples, but there are none.");
  if (data.local_proportions.rows() > 0 || !options.proportions.empty())
    throw ParameterError("proportion-trend",
                         "takes the proportions from the samples, so no others may be given.");
  Samples classes = data.samples;
  classes.categories.assign(indicators.of_sample.begin(), indicators.of_sample.end());
  classes.category_names.resize(indicators.classes());
  const ProportionTrend trend(classes, weights, options.trend);
  const FieldTable shares = trend.at(targets);
  data.local_proportions = FieldTable(targets.size(), indicators.size());
  for (std::size_t i = 0; i < targets.size(); ++i) {
    const auto row = data.local_proportions.row(i);
    std::copy_n(shares.row(i).begin(), row.size(), row.begin());
    if (indicators.cumulative) std::partial_sum(row.begin(), row.end(), row.begin());
  }
  return trend.options();
}

/// Also fills in `model`, which has the samples' weights.
sis::ClassSimulation prepare_classes(const SisData& data, sis::Indicators indicators, const Targets& targets,
                                     const SisOptions& options, IndicatorModel& model, Progress& progress) {
  std::optional<SisData> with_trend;
  model.trend = options.trend;
  if (options.trend.kind != ProportionTrendKind::none)
    model.trend = add_proportion_trend(with_trend.emplace(data), indicators, model.weights, targets, options);
  sis::ClassSimulation classes(with_trend ? *with_trend : data, std::move(indicators), targets, options,
                               progress);
  model.names = classes.indicators().names;
  model.variograms = classes.variograms();
  model.proportions = classes.proportions().overall();
  return classes;
}

}  // namespace

SisOptions IndicatorModel::stated_in(SisOptions options) const {
  options.trend = trend;
  options.variogram.reset();
  options.variogram_for.clear();
  if (std::ranges::count(variograms, variograms[0]) == std::ssize(variograms)) {
    options.variogram = variograms[0];
    return options;
  }
  std::vector<std::string> texts(variograms.size());
  std::ranges::transform(variograms, texts.begin(), &Variogram::text);
  options.variogram_for = entries_by_category(texts, names);
  return options;
}

struct Sis::State {
  sis::ClassSimulation classes;
  IndicatorModel model;
};

Sis::Sis(const SisData& data, const Targets& targets, const SisOptions& options, Progress& progress) {
  start_preparing(targets, options, progress);
  IndicatorModel model{.weights = sis::weights_of(data, options, progress)};
  auto classes = prepare_classes(data, sis::code_indicators(data.samples, model.weights, {}, options),
                                 targets, options, model, progress);
  state_ = std::make_shared<const State>(State{std::move(classes), std::move(model)});
}

void Sis::run(const RealizationOptions& run, const CategorySink& sink, Progress& progress) const {
  state_->classes.run(run, sink, progress);
}

const IndicatorModel& Sis::model() const { return state_->model; }

struct ContinuousSis::State {
  sis::ClassSimulation classes;
  IndicatorModel model;
  sis::ClassValues within;
  std::vector<double> thresholds, sample_values;
  std::uint32_t stream;
};

ContinuousSis::ContinuousSis(const SisData& data, const Targets& targets, const SisOptions& options,
                             const ThresholdOptions& classes, Progress& progress) {
  check_options(classes);
  start_preparing(targets, options, progress);
  WeightedValues sampled{data.samples.values, sis::weights_of(data, options, progress)};
  if (sampled.values.size() != data.samples.size() ||
      !std::ranges::all_of(sampled.values, [](double value) { return std::isfinite(value); })) {
    throw InputError("a sample has no value; leave such samples out.");
  }
  const auto thresholds = classes.thresholds.empty() ? sis::decile_thresholds(sampled) : classes.thresholds;
  if (classes.thresholds.empty())
    progress.note(fmt::format("The thresholds are the samples' deciles: {}.", numbers_text(thresholds)));
  auto indicators = sis::code_indicators(data.samples, sampled.weights, thresholds, options);
  sis::ClassValues within(sampled, thresholds, classes);
  IndicatorModel model{.weights = std::move(sampled.weights)};
  auto simulation = prepare_classes(data, std::move(indicators), targets, options, model, progress);
  state_ = std::make_shared<const State>(State{std::move(simulation), std::move(model), std::move(within),
                                               thresholds, std::move(sampled.values), data.stream});
}

void ContinuousSis::run(const RealizationOptions& run, const ValueSink& sink, Progress& progress) const {
  constexpr std::size_t grain = 128 * sgs::draw_size;
  const State& state = *state_;
  const sequential::Sites& sites = state.classes.sites();
  std::vector<float> scores((sites.nodes + grain - 1) / grain * grain), values(sites.of_target.size());
  const auto draw_values = [&](int number, std::span<const CategoryIndex> classes) {
    const Random random(run.seed, number, Purpose::sis_value);
    parallel_for(scores.size(), grain, [&](std::size_t begin, std::size_t /*end*/) {
      sgs::draw_normals(random, (std::uint64_t{state.stream} << 32) + begin, grain, &scores[begin]);
    });
    parallel_for(values.size(), 1 << 14, [&](std::size_t begin, std::size_t end) {
      for (std::size_t target = begin; target < end; ++target) {
        const std::size_t site = sites.of_target[target];
        values[target] = site < sites.nodes ? state.within.value(classes[target], scores[site])
                         : site == sequential::no_site
                             ? NAN
                             : static_cast<float>(state.sample_values[sites.samples[site - sites.nodes]]);
      }
    });
    sink(number, values);
  };
  state.classes.run(run, draw_values, progress);
}

const IndicatorModel& ContinuousSis::model() const { return state_->model; }

const std::vector<double>& ContinuousSis::thresholds() const { return state_->thresholds; }

void simulate_sis(const SisData& data, const Targets& targets, const SisOptions& options,
                  const RealizationOptions& run, const CategorySink& sink, Progress& progress) {
  Sis(data, targets, options, progress).run(run, sink, progress);
}

}  // namespace isolith

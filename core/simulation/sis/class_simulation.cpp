#include "simulation/sis/class_simulation.h"

#include <fmt/core.h>

#include "base/parallel.h"
#include "base/text.h"
#include "simulation/sis/indicator_variograms.h"

namespace isolith::sis {
namespace {

/// The bias that is left falls as this rises, but at several hundred the steering itself adds noise.
constexpr float balance_gain = 50;

/// Rounded, so that variograms with the same kriging weights are equal.
Variogram with_sill_of_one(Variogram model) {
  const double sill = model.sill();
  model.nugget = round_to_digits(model.nugget / sill, 9);
  for (auto& each : model.structures) each.contribution = round_to_digits(each.contribution / sill, 9);
  return model;
}

void warn_of_empty_classes(const Indicators& indicators, std::span<const double> shares, Progress& progress) {
  if (indicators.cumulative) {
    for (std::size_t k = 0; k < indicators.size(); ++k) {
      if (shares[k] > 0 && (k + 1 < indicators.size() || shares.back() > 1e-12)) continue;
      progress.warn(fmt::format("No value is expected {} the threshold {}, so it serves no purpose.",
                                shares[k] > 0 ? "above" : "in the class that ends at", indicators.names[k]));
    }
  } else if (indicators.size() == 1) {
    progress.warn(
        fmt::format("The only category is {}, so every realization is the same.", indicators.names[0]));
  }
}

}  // namespace

/// The realizations that are being simulated.
class ClassSimulation::InHand final : public sequential::Method {
 public:
  InHand(const ClassSimulation& whole, std::uint64_t seed)
      : whole_(whole), sites_(whole.sites()), seed_(seed) {}

  void reserve(std::size_t batches, std::size_t plans) override {
    batches_.resize(std::max(batches_.size(), batches));
    plans_.resize(plans);
  }

  void start(std::size_t index, int first, int count) override {
    ClassBatch& batch = batches_[index];
    batch.randoms.clear();
    for (int i = 0; i < count; ++i) batch.randoms.emplace_back(seed_, first + i, Purpose::sis_class);
    batch.added.assign(whole_.indicators_.classes() * width, 0);
    batch.surplus = batch.added;
    batch.classes.resize(sites_.places.size() * width);
    const auto& of_sample = whole_.indicators_.of_sample;
    for (std::size_t i = 0; i < sites_.samples.size(); ++i) {
      const std::size_t row = sites_.samples[i];
      std::fill_n(&batch.classes[(sites_.nodes + i) * width], width,
                  row < of_sample.size() ? of_sample[row] : no_class);
    }
  }

  void plan(std::size_t index, std::size_t first_step, const sequential::Neighbourhoods& found) override {
    IndicatorPlan& made = plans_[index];
    made.first_step = first_step;
    made.of_model.resize(whole_.models_.size());
    for (std::size_t m = 0; m < made.of_model.size(); ++m)
      make_plan(whole_.models_[m], sites_, found, made.of_model[m]);
    const auto& model_of = whole_.rules_.model_of;
    made.means.clear();
    made.bases.clear();
    for (std::size_t i = 0; i < found.nodes.size(); ++i) {
      for (std::size_t k = 0; k < model_of.size(); ++k) {
        const auto terms =
            std::span(made.of_model[model_of[k]].terms).subspan(found.starts[i], found.of(i).size());
        made.means.push_back(whole_.proportions_.means(found.nodes[i])[k]);
        made.bases.push_back(made.means.back() + whole_.proportions_.fixed_part(terms, k));
      }
    }
  }

  void follow(std::size_t batch, std::size_t index) override {
    draw_classes(plans_[index], whole_.rules_, batches_[batch]);
  }

  /// Of one of the realizations in hand, counted from 0.
  void gather(std::size_t realization, std::span<CategoryIndex> out) const {
    const Class* const classes = batches_[realization / width].classes.data() + realization % width;
    parallel_for(out.size(), 1 << 16, [&](std::size_t begin, std::size_t end) {
      for (std::size_t target = begin; target < end; ++target) {
        const std::size_t site = sites_.of_target[target];
        out[target] =
            static_cast<CategoryIndex>(site == sequential::no_site ? no_category : classes[site * width]);
      }
    });
  }

 private:
  static constexpr std::size_t width = sequential::batch_size;

  const ClassSimulation& whole_;
  const sequential::Sites& sites_;
  std::uint64_t seed_;
  std::vector<ClassBatch> batches_;
  std::vector<IndicatorPlan> plans_;
};

ClassSimulation::ClassSimulation(const SisData& data, Indicators indicators, const Targets& targets,
                                 const SisOptions& options, Progress& progress)
    : indicators_(std::move(indicators)),
      variograms_(indicator_variograms(data.samples, indicators_, options, progress)),
      driver_(data.samples, targets, {}, options.sequence,
              variograms_[median_indicator(indicators_)].main_anisotropy(), progress,
              data.soft_samples.points),
      proportions_(data, indicators_, targets, driver_.sites()),
      rules_{.cumulative = indicators_.cumulative,
             .shares = {proportions_.overall().begin(), proportions_.overall().end()},
             .balance_gain = options.order_correction == OrderCorrection::balanced ? balance_gain : 0,
             .servo_gain = static_cast<float>(options.servo / (1.00001 - options.servo)),
             .stream = data.stream} {
  warn_of_empty_classes(indicators_, proportions_.overall(), progress);
  std::vector<Variogram> distinct;
  for (const auto& each : variograms_) {
    const Variogram shape = with_sill_of_one(each);
    rules_.model_of.push_back(std::ranges::find(distinct, shape) - distinct.begin());
    if (rules_.model_of.back() < distinct.size()) continue;
    distinct.push_back(shape);
    models_.push_back(driver_.model_of(shape));
  }
}

void ClassSimulation::run(const RealizationOptions& run, const CategorySink& sink, Progress& progress) const {
  check_options(run);
  progress.start("Simulating", sites().nodes * run.realizations);
  InHand in_hand(*this, run.seed);
  std::vector<CategoryIndex> realization(sites().of_target.size());
  for (int next = run.first_realization; next < run.end();) {
    const int count = driver_.simulate(in_hand, {run.end() - next, next, run.seed}, sizeof(Class), progress);
    for (int i = 0; i < count; ++i, ++next) {
      progress.advance(0);
      in_hand.gather(i, realization);
      sink(next, realization);
    }
  }
}

}  // namespace isolith::sis

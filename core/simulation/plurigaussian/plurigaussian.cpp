#include "simulation/plurigaussian/plurigaussian.h"

#include <algorithm>
#include <bit>
#include <cmath>

#include "base/error.h"
#include "base/memory.h"
#include "base/parallel.h"
#include "base/per_category.h"
#include "base/text.h"
#include "simulation/plurigaussian/hidden_field.h"
#include "simulation/plurigaussian/hidden_variogram.h"
#include "simulation/plurigaussian/rock_proportions.h"
#include "simulation/plurigaussian/sampled_targets.h"
#include "simulation/realization_pieces.h"
#include "statistics/normal_scores.h"

namespace isolith {
namespace {

/// Realizations that are made together share their kriging weights. They have about this many values.
constexpr std::size_t max_hidden_values = std::size_t{1} << 24U;

TruncationRule choose_rule(const Samples& samples, const std::string& given, Progress& progress) {
  if (!given.empty()) return TruncationRule::parse(given, samples.category_names);
  if (samples.size() == 0) throw ParameterError("rule", "is needed where there are no samples.");
  TruncationRule rule = infer_rule(samples, progress);
  progress.note(fmt::format("Chose --rule \"{}\", from which rocks touch in the samples.", rule.text()));
  return rule;
}

void warn_of_contradictions(const PlurigaussianModel& model, Progress& progress) {
  for (const SeparatedRocks& each : model.separated) {
    if (!each.contradicts_rule()) continue;
    progress.warn(fmt::format(
        "The rule keeps \"{}\" and \"{}\" apart, but they touch {} times in the samples, whose spacing "
        "explains {:.1f}. Put them side by side in --rule, or one in a bracket beside the other.",
        model.rule.rocks()[each.first], model.rule.rocks()[each.second], each.contacts, each.expected));
  }
}

Variogram with_unit_sill(Variogram model, const char* parameter) {
  const double sill = model.sill();
  if (!model.has_sill() || std::abs(sill - 1) > 0.05) {
    throw ParameterError(
        parameter,
        fmt::format(
            "a hidden field is standard normal, so \"{}\" needs a sill of 1, as in \"1 cub(400,400,12)\".",
            model.text()));
  }
  if (std::abs(sill - 1) < 1e-9) return model;
  model.nugget /= sill;
  for (Structure& structure : model.structures) structure.contribution /= sill;
  return model;
}

std::vector<std::optional<Variogram>> stated_variograms(const PlurigaussianOptions& options,
                                                        std::span<const std::string> fields) {
  std::vector<std::optional<Variogram>> stated(fields.size());
  if (options.variogram) std::ranges::fill(stated, with_unit_sill(*options.variogram, "variogram"));
  const auto texts = values_by_category("variogram-for", options.variogram_for, fields);
  for (std::size_t f = 0; f < fields.size(); ++f) {
    std::optional<Variogram> own;
    parsed("variogram-for", own, {}).set(texts[f]);
    if (own) stated[f] = with_unit_sill(*own, "variogram-for");
  }
  return stated;
}

std::vector<Variogram> choose_variograms(const TruncationRule& rule, const Samples& samples,
                                         const FieldTable& proportions, const PlurigaussianOptions& options,
                                         Progress& progress) {
  const auto names = rule.field_names();
  auto found = stated_variograms(options, names);
  for (std::size_t f = 0; f < found.size(); ++f) {
    if (found[f] || samples.size() == 0) continue;
    found[f] = fit_hidden_variogram(rule, f, samples, proportions, progress);
    const auto& fitted = found[f];
    if (!fitted) continue;
    progress.note(fmt::format("Fitted --variogram-for \"{}={}\".", names[f], fitted->text()));
    if (reaches_other_holes(*fitted, samples)) continue;
    progress.warn(
        fmt::format("The field {} shows no continuity from one hole to the next, so its ranges across the "
                    "holes are a guess. Give them with --variogram-for if you know the bodies' size.",
                    names[f]));
  }
  const std::size_t known =
      std::ranges::find_if(found, [](const auto& each) { return each.has_value(); }) - found.begin();
  if (known == found.size()) {
    throw ParameterError("variogram",
                         "is needed, as in \"1 cub(400,400,12)\", since there are too few samples of "
                         "different rocks to fit one.");
  }
  std::vector<Variogram> variograms(found.size());
  for (std::size_t f = 0; f < found.size(); ++f) {
    variograms[f] = found[found[f] ? f : known].value_or(Variogram());
    if (found[f]) continue;
    progress.note(fmt::format("Too few samples tell of the field {}, so it takes the variogram of {}.",
                              names[f], names[known]));
  }
  return variograms;
}

HiddenField hidden_field(const PlurigaussianModel& model, std::size_t field, const Samples& samples,
                         const FieldTable& proportions, Progress& progress) {
  std::vector<Point> points;
  std::vector<Slice> slices;
  std::vector<double> limits;
  for (std::size_t i = 0; i < samples.size(); ++i) {
    if (!model.rule.depends_on(samples.categories[i], field)) continue;
    model.rule.find_limits(proportions.row(proportions.rows() == 1 ? 0 : i), limits);
    points.push_back(samples.points[i]);
    slices.push_back(model.rule.slice_of(samples.categories[i], field, limits));
  }
  // Measured from a sample, the realizations move with the data.
  const Point origin = samples.size() == 0 ? Point{} : samples.points[0];
  return {std::move(points), slices, model.variograms[field], model.chosen.fields, origin, progress};
}

/// For each cut, the normal scores between its slices: for each row of proportions in turn.
std::vector<std::vector<float>> cut_thresholds(const TruncationRule& rule, const FieldTable& proportions) {
  std::vector<std::vector<float>> thresholds(rule.cuts().size());
  for (std::size_t c = 0; c < thresholds.size(); ++c)
    thresholds[c].resize(proportions.rows() * (rule.cuts()[c].slices.size() - 1));
  parallel_for(proportions.rows(), 4096, [&](std::size_t begin, std::size_t end) {
    std::vector<double> limits;
    for (std::size_t i = begin; i < end; ++i) {
      rule.find_limits(proportions.row(i), limits);
      for (std::size_t c = 0; c < thresholds.size(); ++c) {
        const auto own = rule.limits_of(c, limits);
        for (std::size_t s = 1; s + 1 < own.size(); ++s) {
          thresholds[c][i * (own.size() - 2) + s - 1] = own[s] <= 0 ? -1e9F
                                                        : own[s] >= 1
                                                            ? 1e9F
                                                            : static_cast<float>(normal_quantile(own[s]));
        }
      }
    }
  });
  return thresholds;
}

/// Takes from each target's possible rocks those that the cut puts in another slice than its value.
void apply_cut(const TruncationRule::Cut& cut, std::span<const float> thresholds,
               std::span<const float> values, std::span<RockSet> possible) {
  const std::size_t count = cut.slices.size() - 1, stride = thresholds.size() == count ? 0 : count;
  const RockSet others = ~cut.rocks();
  parallel_for(values.size(), 65536, [&](std::size_t begin, std::size_t end) {
    for (std::size_t i = begin; i < end; ++i) {
      std::size_t slice = 0;
      for (std::size_t s = 0; s < count; ++s) slice += values[i] > thresholds[i * stride + s] ? 1 : 0;
      possible[i] &= others | cut.slices[slice];
    }
  });
}

}  // namespace

struct Plurigaussian::State {
  PlurigaussianModel model;
  Targets targets;
  std::uint32_t stream;
  std::size_t samples;
  SampledTargets sampled{};
  std::vector<HiddenField> fields{};
  std::vector<std::vector<float>> thresholds{};

  void draw(const RealizationOptions& some, const CategorySink& sink, Progress& progress) const;
};

Plurigaussian::Plurigaussian(const PlurigaussianData& data, const Targets& targets,
                             const PlurigaussianOptions& options, Progress& progress) {
  check_options(options);
  const Samples& samples = data.samples;
  const auto is_named = [&](int rock) { return rock >= 0 && rock < std::ssize(samples.category_names); };
  if (samples.categories.size() != samples.size() || !std::ranges::all_of(samples.categories, is_named))
    throw InputError("each sample needs one of the categories that are named.");
  if (targets.size() == 0) throw InputError("there are no blocks or points to simulate.");
  const bool is_local = data.local_proportions.rows() > 0 || options.trend.kind != ProportionTrendKind::none;
  require_target_memory(targets.size(), 32 + (is_local ? 12.0 * samples.category_names.size() : 0),
                        "Simulating");

  progress.start("Fitting the hidden fields", 0);
  PlurigaussianModel model{.rule = choose_rule(samples, options.rule, progress), .chosen = options};
  RockProportions proportions = rock_proportions(data, targets, model.chosen, progress);
  model.proportions = proportions.overall;
  model.weights = std::move(proportions.weights);
  model.separated = separated_rocks(model.rule, samples, proportions.at_samples);
  warn_of_contradictions(model, progress);
  model.variograms = choose_variograms(model.rule, samples, proportions.at_samples, options, progress);
  std::vector<std::string> texts(model.variograms.size());
  std::ranges::transform(model.variograms, texts.begin(), &Variogram::text);
  model.chosen.rule = model.rule.text();
  model.chosen.variogram_for = entries_by_category(texts, model.rule.field_names());

  progress.start("Preparing the Gibbs sampler", model.rule.fields());
  State state{std::move(model), targets, data.stream, samples.size()};
  state.sampled = SampledTargets(samples, targets, !options.no_assign, progress);
  state.thresholds = cut_thresholds(state.model.rule, proportions.at_targets);
  for (std::size_t f = 0; f < state.model.rule.fields(); ++f, progress.advance())
    state.fields.push_back(hidden_field(state.model, f, samples, proportions.at_samples, progress));
  state_ = std::make_shared<const State>(std::move(state));
}

const PlurigaussianModel& Plurigaussian::model() const { return state_->model; }

void Plurigaussian::State::draw(const RealizationOptions& some, const CategorySink& sink,
                                Progress& progress) const {
  const auto together = static_cast<int>(
      std::clamp<std::size_t>(max_hidden_values / std::max(targets.size(), samples), 1, 128));
  const auto& cuts = model.rule.cuts();
  progress.start("Simulating", targets.size() * fields.size() * some.realizations);
  std::vector<CategoryIndex> rocks(targets.size());
  for (int first = some.first_realization; first < some.end(); first += together) {
    const int count = std::min(together, some.end() - first);
    std::vector possible(count, std::vector(targets.size(), cuts[0].rocks()));
    for (std::size_t f = 0; f < fields.size(); ++f) {
      const auto truncate = [&](int offset, std::span<const float> values) {
        for (std::size_t c = 0; c < cuts.size(); ++c) {
          if (cuts[c].field == f) apply_cut(cuts[c], thresholds[c], values, possible[offset]);
        }
      };
      const std::uint64_t seed = some.seed + (std::uint64_t{stream} << 32U) + ((f + 1) << 56U);
      fields[f].simulate(targets, seed, first, count, truncate, progress);
    }
    for (int k = 0; k < count; ++k) {
      for (std::size_t i = 0; i < rocks.size(); ++i)
        rocks[i] = static_cast<CategoryIndex>(std::countr_zero(possible[k][i]));
      sampled.impose(rocks);
      sink(first + k, rocks);
    }
  }
}

void Plurigaussian::run(const RealizationOptions& run, const CategorySink& sink, Progress& progress) const {
  check_options(run);
  run_realizations(
      run,
      [&](const RealizationOptions& some, const CategorySink& made) { state_->draw(some, made, progress); },
      sink, progress);
}

void simulate_plurigaussian(const PlurigaussianData& data, const Targets& targets,
                            const PlurigaussianOptions& options, const RealizationOptions& run,
                            const CategorySink& sink, Progress& progress) {
  Plurigaussian(data, targets, options, progress).run(run, sink, progress);
}

}  // namespace isolith

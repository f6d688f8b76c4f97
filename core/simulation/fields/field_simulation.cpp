#include "simulation/fields/field_simulation.h"

#include "base/error.h"
#include "base/memory.h"
#include "base/parallel.h"
#include "geometry/point_index.h"
#include "interpolation/kriging/local_kriging.h"
#include "simulation/realization_pieces.h"
#include "simulation/sgs/tied_scores.h"

namespace isolith {
namespace {

/// Fields that are conditioned together share their kriging weights. They hold about this many values.
constexpr std::size_t max_field_corrections = std::size_t{1} << 25U;

std::vector<std::pair<std::size_t, std::size_t>> targets_at_samples(const Targets& targets,
                                                                    const Samples& samples) {
  std::vector<std::pair<std::size_t, std::size_t>> pairs;
  const auto consider = [&](std::size_t target, std::size_t sample) {
    if (norm(targets[target] - samples.points[sample]) <= same_place) pairs.emplace_back(target, sample);
  };
  if (targets.grid()) {
    for (std::size_t i = 0; i < samples.size(); ++i) {
      if (const auto target = targets.target_holding(samples.points[i])) consider(*target, i);
    }
  } else if (samples.size() > 0) {
    const PointIndex index(samples.points);
    for (std::size_t t = 0; t < targets.size(); ++t) consider(t, index.nearest(targets[t]).index);
  }
  return pairs;
}

void warn_of_no_data(std::span<const float> values, Progress& progress) {
  const auto missed = std::ranges::count_if(values, [](float value) { return std::isnan(value); });
  if (missed == 0) return;
  progress.warn(
      fmt::format("{} of {} blocks or points have too few samples within the search, or no local mean, and "
                  "are left as no-data.",
                  missed, values.size()));
}

}  // namespace

Parameters parameters_of(SpectralOptions& options) {
  Parameters all = parameters_of(options.gaussian);
  for (const char* name : {"max-nodes", "kriging", "multigrids", "no-assign", "realizations-per-path"}) {
    std::erase_if(all, [&](const Parameter& each) { return each.name == name; });
  }
  const auto variogram = std::ranges::find(all, "variogram", &Parameter::name);
  variogram->about.help =
      "As in \"0.1 nug + 0.9 sph(90,40,10; 30,-20,0)\". With samples or a histogram it is "
      "that of the normal scores, with a sill of 1. Fitted to the scores by default";
  all.insert(
      variogram + 1,
      parameter(
          "waves", options.waves,
          {.help = "Waves for each structure. More show finer detail over a wider area, and take longer",
           .limits = {64, 65536}}));
  return all;
}

FieldSimulation::FieldSimulation(const SgsData& data, const Targets& targets, const SpectralOptions& options,
                                 const RealizationOptions& run, Progress& progress)
    : data_(data), targets_(targets), options_(options), run_(run) {
  check_options(options);
  check_options(run);
  const SgsOptions& shared = options.gaussian;
  if (shared.variogram) require_sill(*shared.variogram);
  if (targets.size() == 0) throw InputError("there are no blocks or points to simulate.");
  require_target_memory(targets.size(), 12, "Simulating");
  progress.start("Preparing", 0);
  scores_ = sgs::scores_of(data, targets, shared, run.seed, progress);
  const bool as_given = shared.variogram && data.samples.size() == 0 && !scores_.transform;
  variogram_ =
      as_given ? *shared.variogram : sgs::variogram_of(scores_, data.samples, targets, shared, progress);
  scores_.draws = sgs::draw_ties(scores_, data.samples, variogram_, shared, run.end(), progress);
  coincident_ = targets_at_samples(targets, data.samples);
}

FieldTable FieldSimulation::corrections(const GaussianField& field, int first, int count,
                                        Progress& progress) const {
  const Samples& samples = data_.samples;
  if (samples.size() == 0) {
    progress.advance(targets_.size());
    return {};
  }
  const Targets places(samples.points);
  FieldTable misses(samples.size(), count);
  for (int k = 0; k < count; ++k) {
    const auto values = field.at(places, first + k, progress);
    for (std::size_t i = 0; i < samples.size(); ++i)
      misses(i, k) = scores_.residuals_of(first + k)[i] - values[i];
  }
  const NeighbourSearch search(samples.points, samples.holes, options_.gaussian.search,
                               variogram_.main_anisotropy());
  return krige_locally(samples.points, misses, targets_, search,
                       {.model = variogram_, .mean = 0, .with_variance = false}, progress)
      .values;
}

void FieldSimulation::condition(std::span<float> values, const FieldTable& corrections,
                                std::size_t column) const {
  const bool has_minimum =
      options_.gaussian.search.min_samples > 1 || options_.gaussian.search.min_octants > 0;
  parallel_for(values.size(), 16384, [&](std::size_t begin, std::size_t end) {
    for (std::size_t i = begin; i < end; ++i) {
      double shift = corrections.rows() == 0 ? 0 : corrections(i, column);
      if (std::isnan(shift) && !has_minimum) shift = 0;
      values[i] = static_cast<float>(values[i] + shift + (scores_.means.empty() ? 0 : scores_.means[i]));
    }
    if (scores_.transform) scores_.transform->back_transform(values.subspan(begin, end - begin));
  });
  for (const auto& [target, sample] : coincident_)
    values[target] = static_cast<float>(data_.samples.values[sample]);
}

void FieldSimulation::simulate(const ValueSink& sink, Progress& progress) const {
  run_realizations(
      run_, [&](const RealizationOptions& some, const ValueSink& made) { draw(some, made, progress); }, sink,
      progress);
}

void FieldSimulation::draw(const RealizationOptions& some, const ValueSink& sink, Progress& progress) const {
  const auto& points = data_.samples.points;
  // Measured from a sample, the realizations move with the data.
  const GaussianField field(variogram_, run_.seed + (std::uint64_t{data_.stream} << 32U), options_.waves,
                            points.empty() ? Point{} : points[0]);
  const int together = static_cast<int>(
      std::clamp<std::size_t>(max_field_corrections / std::max(targets_.size(), points.size()), 1, 128));
  const std::size_t rounds = (some.realizations + together - 1) / together;
  progress.start("Simulating", targets_.size() * (some.realizations + rounds));
  for (int first = some.first_realization; first < some.end(); first += together) {
    const int count = std::min(together, some.end() - first);
    const FieldTable shifts = corrections(field, first, count, progress);
    for (int k = 0; k < count; ++k) {
      auto values = field.at(targets_, first + k, progress);
      condition(values, shifts, k);
      if (first + k == run_.first_realization) warn_of_no_data(values, progress);
      sink(first + k, values);
      progress.advance(targets_.size());
    }
  }
}

}  // namespace isolith

#include "geology/fields/distance_fields.h"

#include <algorithm>
#include <map>

#include "base/error.h"
#include "geology/structure/tuning.h"

namespace isolith {
namespace {

InterpolationOptions with_defaults(InterpolationOptions chosen, const Samples& samples,
                                   std::span<const std::optional<Variogram>> variograms, Progress& progress) {
  const std::size_t without_own = std::ranges::count(variograms, std::optional<Variogram>());
  if (chosen.interpolator == Interpolator::automatic) {
    const bool open =
        !chosen.variogram && without_own == variograms.size() && chosen.search == SearchOptions{};
    const bool global = open && samples.size() <= tuning::max_samples_for_default_global;
    chosen.interpolator = global ? Interpolator::global : Interpolator::local;
    progress.note(fmt::format("Chose --interpolator {}.", global ? "global" : "local"));
  }
  const bool kriging =
      chosen.interpolator == Interpolator::local || chosen.interpolator == Interpolator::global;
  if (kriging && !chosen.variogram && without_own > 0) {
    if (chosen.mean) throw ParameterError("mean", "simple kriging needs a --variogram with a sill.");
    chosen.variogram = Variogram{0, {{.shape = Shape::linear}}};
    progress.note(
        fmt::format("Chose --variogram \"{}\", since distances have no sill.", chosen.variogram->text()));
  }
  return chosen;
}

}  // namespace

DistanceFields interpolate_distances(const Samples& samples, const FieldTable& distances,
                                     const Targets& targets, const InterpolationOptions& options,
                                     std::span<const std::optional<Variogram>> variograms,
                                     Progress& progress) {
  const auto& names = samples.category_names;
  if (names.size() != distances.columns()) {
    throw InputError(
        fmt::format("there are {} distance fields for {} categories.", distances.columns(), names.size()));
  }
  std::map<std::string, std::vector<std::size_t>> sharing;
  for (std::size_t k = 0; k < names.size(); ++k)
    sharing[variograms[k] ? variograms[k]->text() : ""].push_back(k);

  DistanceFields result{FieldTable(sharing.size() > 1 ? targets.size() : 0, names.size(), 0),
                        with_defaults(options, samples, variograms, progress),
                        {names.size()}};
  for (const auto& [text, members] : sharing) {
    KrigingOptions kriging{.interpolation = result.chosen, .no_variance = true};
    if (!text.empty()) kriging.interpolation.variogram = variograms[members.front()];
    Estimates part = krige(samples, some_columns(distances, members), targets, kriging, progress);
    std::vector<FieldTerm> terms(members.size());
    for (std::size_t m = 0; m < members.size(); ++m) terms[m] = {m, members[m]};
    result.sum.add(part, terms);
    if (sharing.size() == 1) {
      result.distances = std::move(part.values);
    } else {
      add_terms(part.values, terms, result.distances);
    }
  }
  return result;
}

std::vector<int> classify(const FieldTable& distances) {
  std::vector<int> categories(distances.rows(), no_category);
  for (std::size_t i = 0; i < distances.rows(); ++i) {
    const auto row = distances.row(i);
    if (row.empty() || std::ranges::any_of(row, [](double d) { return std::isnan(d); })) continue;
    categories[i] = static_cast<int>(std::ranges::min_element(row) - row.begin());
  }
  return categories;
}

}  // namespace isolith

#include "geology/fields/distance_fields.h"

#include <map>

#include "base/error.h"
#include "base/per_category.h"
#include "geology/fields/field_sum.h"

namespace isolith {
namespace {

/// Past this, the dense global system takes longer than a geologist should wait by default.
constexpr std::size_t most_samples_for_default_global = 10'000;

FieldOptions with_defaults(FieldOptions options, const Samples& samples, bool needs_common_variogram,
                           Progress& progress) {
  auto& chosen = options.interpolation;
  if (chosen.interpolator == Interpolator::automatic) {
    const bool open = !chosen.variogram && options.variogram_for.empty() && chosen.search == SearchOptions{};
    const bool global = open && samples.size() <= most_samples_for_default_global;
    chosen.interpolator = global ? Interpolator::global : Interpolator::local;
    progress.note(fmt::format("Chose --interpolator {}.", global ? "global" : "local"));
  }
  const bool kriging =
      chosen.interpolator == Interpolator::local || chosen.interpolator == Interpolator::global;
  if (kriging && !chosen.variogram && needs_common_variogram) {
    if (chosen.mean) throw ParameterError("mean", "simple kriging needs a --variogram with a sill.");
    chosen.variogram = Variogram{0, {{.shape = Shape::linear}}};
    progress.note(
        fmt::format("Chose --variogram \"{}\", since distances have no sill.", chosen.variogram->text()));
  }
  return options;
}

Variogram variogram_of(const std::string& name, const std::string& text) {
  try {
    return Variogram::parse(text);
  } catch (const InputError& error) {
    throw ParameterError("variogram-for", fmt::format("for \"{}\", {}", name, error.what()));
  }
}

}  // namespace

Parameters parameters_of(FieldOptions& options) {
  return parameters_of(options.interpolation) +
         Parameters{parameter(
             "variogram-for", options.variogram_for,
             {.help = "One category's own variogram; several go apart by |", .syntax = "CATEGORY=MODEL"})};
}

DistanceFields interpolate_distances(const Samples& samples, const FieldTable& distances,
                                     const Targets& targets, const FieldOptions& options,
                                     Progress& progress) {
  const auto& names = samples.category_names;
  if (names.size() != distances.columns()) {
    throw InputError(
        fmt::format("there are {} distance fields for {} categories.", distances.columns(), names.size()));
  }
  const auto texts = values_by_category("variogram-for", options.variogram_for, names);
  std::map<std::string, std::vector<std::size_t>> sharing;
  for (std::size_t k = 0; k < names.size(); ++k)
    sharing[texts[k].empty() ? "" : variogram_of(names[k], texts[k]).text()].push_back(k);

  DistanceFields result = zero_fields(sharing.size() > 1 ? targets.size() : 0, names.size());
  const FieldOptions chosen = with_defaults(options, samples, sharing.contains(""), progress);
  for (const auto& [text, members] : sharing) {
    KrigingOptions kriging{.interpolation = chosen.interpolation, .no_variance = true};
    if (!text.empty()) kriging.interpolation.variogram = Variogram::parse(text);
    FieldTable values(distances.rows(), members.size());
    for (std::size_t i = 0; i < values.rows(); ++i) {
      for (std::size_t m = 0; m < members.size(); ++m) values(i, m) = distances(i, members[m]);
    }
    DistanceFields part = fields_of(krige(samples, values, targets, kriging, progress));
    if (sharing.size() == 1) {
      result = std::move(part);
      break;
    }
    std::vector<FieldTerm> terms(members.size());
    for (std::size_t m = 0; m < members.size(); ++m) terms[m] = {m, members[m]};
    add_fields(result, part, terms);
  }
  result.chosen = chosen;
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

#include "workflows/variogram/field_variograms.h"

#include "base/error.h"
#include "base/text.h"
#include "geology/fields/signed_distances.h"
#include "statistics/normal_scores.h"
#include "workflows/variogram/lag_variograms.h"

namespace isolith {
namespace {

/// The first parameter that is given of those that an automatic fit chooses for itself, or nothing.
std::string first_manual_parameter(const VariogramOptions& options) {
  const std::array<std::pair<const char*, bool>, 8> given{
      {{"lag", options.lag.has_value()},
       {"lags", options.lags != Lags{}.count},
       {"downhole-lag", options.downhole_lag.has_value()},
       {"direction", !options.directions.empty()},
       {"max-pairs", options.max_pairs != Lags{}.max_pairs},
       {"structures", options.structures.has_value()},
       {"anisotropic", options.anisotropic},
       {"angles", !options.angles.empty()}}};
  for (const auto& each : given) {
    if (each.second) return each.first;
  }
  return "";
}

Samples samples_of_domains(const Samples& samples, std::span<const std::string> names) {
  std::vector<bool> wanted(samples.category_names.size());
  try {
    for (const auto& name : names) wanted[samples.category_named(name)] = true;
  } catch (const InputError& error) {
    throw ParameterError("only", error.what());
  }
  std::vector<std::size_t> rows;
  for (std::size_t i = 0; i < samples.size(); ++i) {
    if (wanted[samples.categories[i]]) rows.push_back(i);
  }
  return samples.subset(rows);
}

FieldVariograms fitted_automatically(const Samples& samples, const std::string& name,
                                     const VariogramOptions& options, Progress& progress) {
  const bool scores = options.measure == VariogramMeasure::normal_scores;
  const bool correlogram = options.measure == VariogramMeasure::correlogram;
  const DomainVariogram fit = fit_domain_variogram(
      samples, {.measure = options.measure, .of_scores = scores, .given = options.variogram}, progress);
  for (const auto& caution : fit.cautions) progress.warn(fmt::format("{}: {}", name, caution));
  return {.name = name,
          .samples = fit.samples,
          .variance = scores || correlogram ? 1 : fit.variance,
          .fitted = {correlogram && !options.variogram ? fit.measured_model : fit.model},
          .automatic = fit};
}

FieldVariograms variograms_of_value(const Samples& samples, const std::string& name,
                                    const VariogramOptions& options, Progress& progress) {
  if (options.automatic) return fitted_automatically(samples, name, options, progress);
  const bool scores = options.measure == VariogramMeasure::normal_scores;
  const FieldTable values(scores ? NormalScores({samples.values}).scores_of({samples.values})
                                 : samples.values);
  return variograms_at_lags(samples, values, {&name, 1}, options, progress).at(0);
}

/// A domain that has no model at the given lags is left out with a warning, unless all are.
std::vector<FieldVariograms> variograms_by_domain(const Samples& samples, const VariogramOptions& options,
                                                  Progress& progress) {
  std::vector<FieldVariograms> fields;
  std::vector<std::string> failures;
  for (const auto& name : samples.category_names) {
    const Samples domain = samples_of_domains(samples, {&name, 1});
    if (domain.size() == 0) continue;
    progress.start("Fitting the variogram of " + name, 0);
    try {
      fields.push_back(variograms_of_value(domain, name, options, progress));
    } catch (const ParameterError&) {
      throw;
    } catch (const InputError& error) {
      failures.emplace_back(error.what());
    }
  }
  if (fields.empty()) throw InputError(failures.at(0));
  for (const auto& failure : failures) progress.warn(failure + " This domain is left out.");
  return fields;
}

}  // namespace

void check_variogram_options(const VariogramOptions& options, bool values, bool categories) {
  check_options(options);
  if (!values && !categories)
    throw ParameterError("value", "name a column, with either --value or --category.");
  if (options.angles.size() > 3)
    throw ParameterError("angles", "takes an azimuth, a dip and a rake, at most.");
  if (options.variogram && (options.structures || options.anisotropic || !options.angles.empty())) {
    throw ParameterError("variogram",
                         "gives the model, so leave out --structures, --anisotropic and --angles.");
  }
  if (!options.only.empty() && !(values && categories))
    throw ParameterError("only", "chooses among domains, which take both a value and --category.");
  const bool plain =
      options.measure == VariogramMeasure::automatic || options.measure == VariogramMeasure::variogram;
  if (!values && (options.automatic || !plain))
    throw ParameterError(options.automatic ? "automatic" : "measure",
                         "is for a value, and not for signed distances.");
  if (const std::string manual = first_manual_parameter(options); options.automatic && !manual.empty())
    throw ParameterError(manual,
                         "the automatic fit chooses this for itself; leave out either it or --automatic.");
}

std::vector<FieldVariograms> measure_variograms(const Samples& samples, const std::string& value,
                                                VariogramOptions& options, Progress& progress) {
  const bool values = !samples.values.empty(), domains = values && !samples.categories.empty();
  check_variogram_options(options, values, !samples.categories.empty());
  if (samples.size() < 2)
    throw InputError(fmt::format("{}: a variogram takes at least two samples.", samples.source));
  const Samples chosen = options.only.empty() ? samples : samples_of_domains(samples, options.only);
  options.automatic = options.automatic || (domains && first_manual_parameter(options).empty());
  if (!options.automatic) choose_pairing(options, chosen, progress);
  if (domains) return variograms_by_domain(chosen, options, progress);
  if (values) return {variograms_of_value(chosen, value, options, progress)};
  return variograms_at_lags(chosen, signed_distances(chosen), chosen.category_names, options, progress);
}

}  // namespace isolith

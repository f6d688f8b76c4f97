#include "workflows/variogram/variogram_study.h"

#include <nlohmann/json.hpp>

#include "base/error.h"
#include "base/text.h"
#include "geology/fields/signed_distances.h"
#include "variogram/automatic.h"
#include "workflows/study/recorded_units.h"
#include "workflows/variogram/variogram_output.h"

namespace isolith {
namespace {

void check_variogram_study(const VariogramStudy& study) {
  check_options(study);
  if (study.value.empty() == study.category.empty()) {
    throw ParameterError("value", "name one column, with either --value or --category.");
  }
  if (study.angles.size() > 3) throw ParameterError("angles", "takes an azimuth, a dip and a rake, at most.");
  if (study.variogram && (study.structures || study.anisotropic || !study.angles.empty())) {
    throw ParameterError("variogram",
                         "gives the model, so leave out --structures, --anisotropic and --angles.");
  }
}

FitOptions fit_options_of(const VariogramStudy& study) {
  if (study.angles.empty()) return {.anisotropic = study.anisotropic};
  std::array<double, 3> angles{};
  std::ranges::copy(study.angles, angles.begin());
  return {true, angles};
}

/// The axes of the ellipsoid where they are known, or else a fan that covers every direction.
std::vector<Direction> directions_for(const FitOptions& options, bool flat) {
  std::vector<Direction> out;
  if (options.angles) {
    const auto axes = Anisotropy{.angles = *options.angles}.axes();
    const auto degrees = [](double angle) { return std::round(10 * angle / radians(1)) / 10 + 0.0; };
    for (const Point& u : std::span(axes).first(flat ? 2 : 3)) {
      const double level = std::hypot(u.x, u.y);
      out.push_back({level < 1e-9 ? 0 : std::fmod(degrees(std::atan2(u.x, u.y)) + 360, 360),
                     degrees(std::atan2(u.z, level))});
      out.back().azimuth = round_to_digits(out.back().azimuth, 4);
    }
    return out;
  }
  for (int k = 0; k < 4; ++k) out.push_back({45.0 * k, 0});
  if (flat) return out;
  for (int k = 0; k < 6; ++k) out.push_back({60.0 * k, -45});
  out.push_back({0, -90});
  return out;
}

/// The anisotropy to fit, or that of the model to draw.
FitOptions anisotropy_wanted(const VariogramStudy& study) {
  if (!study.variogram) return fit_options_of(study);
  const auto& structures = study.variogram->structures;
  const auto found = std::ranges::find_if_not(structures, &Anisotropy::is_isotropic, &Structure::anisotropy);
  return found == structures.end() ? FitOptions{} : FitOptions{true, found->anisotropy.angles};
}

/// Fills in the lags and the directions that were not given, and says so.
void choose_pairing(VariogramStudy& study, const Samples& samples, Progress& progress) {
  const auto length = [&](double lag) {
    return with_symbol(fmt::format("{}", lag), samples.units.length_symbol());
  };
  if (!study.lag) {
    study.lag = choose_lags(samples.points, study.lags).width;
    progress.note(fmt::format("Took {} lags of {}, which extend to the median distance between samples.",
                              study.lags, length(*study.lag)));
  }
  const double spacing = choose_downhole_lags(samples).width;
  if (study.downhole_lag && spacing == 0) {
    throw ParameterError("downhole-lag", "no hole has two samples; name the holes' column with --hole.");
  }
  if (!study.downhole_lag && spacing > 0) {
    study.downhole_lag = spacing;
    progress.note(
        fmt::format("Took lags of {} down the holes, the median spacing of the samples.", length(spacing)));
  }
  const FitOptions options = anisotropy_wanted(study);
  const bool flat = bounding_box(samples.points).size().z == 0;
  if (flat && !study.angles.empty() && *options.angles != std::array<double, 3>{study.angles[0], 0, 0}) {
    throw ParameterError("angles", "the samples are all at one elevation, so give only an azimuth.");
  }
  const std::size_t needed = options.angles ? (flat ? 2 : 3) : (flat ? 3 : 6);
  if (options.anisotropic && study.directions.empty()) {
    for (const auto& direction : directions_for(options, flat)) study.directions.push_back(direction.text());
    progress.note(fmt::format("Measured along {} directions, each within {} degrees.",
                              study.directions.size(), Direction{}.tolerance));
  } else if (options.anisotropic && !study.variogram && study.directions.size() < needed) {
    progress.warn(fmt::format(
        "It takes {} directions to settle this anisotropy, and there are {}; add some, or give none.", needed,
        study.directions.size()));
  } else if (!options.anisotropic && !study.variogram && !study.directions.empty()) {
    progress.note(
        "The model is the same in every direction; add --anisotropic or --angles to fit the directions.");
  }
}

double variance_of_field(const FieldTable& values, std::size_t k) {
  double mean = 0, squares = 0;
  const auto count = static_cast<double>(values.rows());
  for (std::size_t i = 0; i < values.rows(); ++i) mean += values(i, k) / count;
  for (std::size_t i = 0; i < values.rows(); ++i) squares += (values(i, k) - mean) * (values(i, k) - mean);
  return squares / count;
}

std::vector<FieldVariograms> measure_fields(const VariogramStudy& study, const Samples& samples,
                                            Progress& progress) {
  const FieldTable values = study.value.empty() ? signed_distances(samples) : FieldTable(samples.values);
  std::vector<Direction> directions{omnidirectional};
  for (const auto& text : study.directions) directions.push_back(Direction::parse(text));
  auto measured = experimental_variograms(samples.points, values, directions,
                                          {*study.lag, study.lags, study.max_pairs}, progress);
  if (study.downhole_lag) {
    const auto downhole =
        downhole_variograms(samples, values, {*study.downhole_lag, study.lags, study.max_pairs}, progress);
    for (std::size_t k = 0; k < measured.size(); ++k) measured[k].push_back(downhole[k]);
  }
  std::vector<FieldVariograms> fields;
  for (std::size_t k = 0; k < measured.size(); ++k) {
    fields.push_back({study.value.empty() ? samples.category_names[k] : study.value,
                      variance_of_field(values, k), std::move(measured[k])});
  }
  for (const auto& each : fields.at(0).experimental) {
    if (each.lags.empty())
      progress.warn(fmt::format("No pair of samples lies within the lags of \"{}\".", each.name));
  }
  if (const std::size_t count = fields[0].experimental[0].lags.size(); count > 0 && count < 4) {
    progress.warn(
        fmt::format("There are pairs in only {} of the lags, which is too few to trust a fit.", count));
  }
  return fields;
}

FittedVariogram fit_field(const VariogramStudy& study, const FieldVariograms& field) {
  // An isotropic model is held to the omnidirectional variogram, and an anisotropic one to the directions.
  auto used = field.experimental;
  if (anisotropy_wanted(study).anisotropic) {
    used.erase(used.begin());
  } else {
    used.erase(used.begin() + 1, used.begin() + 1 + static_cast<std::ptrdiff_t>(study.directions.size()));
  }
  if (study.variogram) return {*study.variogram, misfit_of(*study.variogram, used)};
  auto forms = study.structures ? std::vector{*study.structures} : usual_forms();
  if (!study.structures && study.value.empty()) {
    // Distances are smooth, and seldom level off.
    forms = {VariogramForm::parse("nug + mat"), VariogramForm::parse("nug + gau"),
             VariogramForm::parse("nug + cub"), VariogramForm::parse("nug + sph")};
  }
  return fit_best_variogram(used, forms, fit_options_of(study));
}

void doubt_long_ranges(const VariogramStudy& study, std::span<const FieldVariograms> fields,
                       Progress& progress) {
  const double reach = *study.lag * (study.lags + 0.5);
  std::vector<std::string> names;
  for (const auto& field : fields) {
    const auto beyond = [&](const Structure& s) {
      return s.shape != Shape::linear && std::ranges::max(s.anisotropy.ranges) > 2 * reach;
    };
    if (std::ranges::any_of(field.fitted.model.structures, beyond)) names.push_back(field.name);
  }
  if (names.empty() || study.variogram) return;
  progress.note(
      fmt::format("The variogram of {} is still rising at the last lag, so its longest range and its sill "
                  "are not measured.",
                  join(names, ", ")));
}

}  // namespace

std::vector<FieldVariograms> run_study(const VariogramStudy& study, Progress& progress) {
  check_variogram_study(study);
  StudyFolder folder(study.output.out);
  VariogramStudy given = study, chosen = study;
  const Samples samples =
      read_samples(study.samples, {.category = study.category, .value = study.value}, progress);
  if (samples.size() < 2)
    throw InputError(fmt::format("{}: a variogram takes at least two samples.", samples.source));
  choose_pairing(chosen, samples, progress);
  auto fields = measure_fields(chosen, samples, progress);

  nlohmann::ordered_json results{{"samples", samples.size()}};
  if (study.value.empty()) results["categories"] = samples.category_names;
  progress.start("Fitting", fields.size());
  for (auto& field : fields) {
    try {
      field.fitted = fit_field(chosen, field);
    } catch (const ParameterError&) {
      throw;
    } catch (const InputError& error) {
      throw InputError(fmt::format("{}, {}: {}", samples.source, field.name, error.what()));
    }
    (study.value.empty() ? results["variograms"][field.name] : results)
        .update({{"variogram", field.fitted.model.text()},
                 {"misfit", round_to_digits(field.fitted.misfit, 4)},
                 {"variance", round_to_digits(field.variance, 7)}});
    progress.advance();
  }
  doubt_long_ranges(chosen, fields, progress);

  write_variogram_csv(folder.file("variogram.csv"), fields);
  if (study.output.wants("pictures")) {
    const std::string subject = study.value.empty() ? "the signed distances in " + study.category
                                                    : value_label(study.value, samples.units);
    write_png(folder.file("pictures/variogram.png"),
              draw_variograms(fields, "Variograms of " + subject, samples.units));
  }
  record_units(samples.units, results);
  folder.commit("variogram", parameters_of(given), parameters_of(chosen), results, progress);
  return fields;
}

}  // namespace isolith

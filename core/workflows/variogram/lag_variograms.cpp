#include "workflows/variogram/lag_variograms.h"

#include "base/error.h"
#include "base/text.h"
#include "variogram/automatic.h"

namespace isolith {
namespace {

FitOptions fit_options_of(const VariogramOptions& options) {
  if (options.angles.empty()) return {.anisotropic = options.anisotropic};
  std::array<double, 3> angles{};
  std::ranges::copy(options.angles, angles.begin());
  return {true, angles};
}

/// The axes of the ellipsoid where they are known, or else a fan that covers every direction.
std::vector<Direction> directions_for(const FitOptions& wanted, bool flat) {
  std::vector<Direction> out;
  if (wanted.angles) {
    const auto axes = Anisotropy{.angles = *wanted.angles}.axes();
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
FitOptions anisotropy_wanted(const VariogramOptions& options) {
  if (!options.variogram) return fit_options_of(options);
  const auto& structures = options.variogram->structures;
  const auto found = std::ranges::find_if_not(structures, &Anisotropy::is_isotropic, &Structure::anisotropy);
  return found == structures.end() ? FitOptions{} : FitOptions{true, found->anisotropy.angles};
}

double variance_of_field(const FieldTable& values, std::size_t k) {
  double mean = 0, squares = 0;
  const auto count = static_cast<double>(values.rows());
  for (std::size_t i = 0; i < values.rows(); ++i) mean += values(i, k) / count;
  for (std::size_t i = 0; i < values.rows(); ++i) squares += (values(i, k) - mean) * (values(i, k) - mean);
  return squares / count;
}

std::vector<FieldVariograms> measure_fields(const VariogramOptions& options, const Samples& samples,
                                            const FieldTable& values, std::span<const std::string> names,
                                            Progress& progress) {
  const bool correlogram = options.measure == VariogramMeasure::correlogram;
  std::vector<Direction> directions{omnidirectional};
  for (const auto& text : options.directions) directions.push_back(Direction::parse(text));
  auto measured =
      experimental_variograms(samples.points, values, directions,
                              {*options.lag, options.lags, options.max_pairs, correlogram}, progress);
  if (options.downhole_lag) {
    const auto downhole = downhole_variograms(
        samples, values, {*options.downhole_lag, options.lags, options.max_pairs, correlogram}, progress);
    for (std::size_t k = 0; k < measured.size(); ++k) measured[k].push_back(downhole[k]);
  }
  std::vector<FieldVariograms> fields;
  for (std::size_t k = 0; k < measured.size(); ++k) {
    fields.push_back(
        {names[k], samples.size(), correlogram ? 1 : variance_of_field(values, k), std::move(measured[k])});
  }
  const std::string domain = samples.values.empty() || samples.categories.empty() ? "" : names[0] + ": ";
  for (const auto& each : fields.at(0).experimental) {
    if (each.lags.empty())
      progress.warn(fmt::format("{}No pair of samples lies within the lags of \"{}\".", domain, each.name));
  }
  if (const std::size_t count = fields[0].experimental[0].lags.size(); count > 0 && count < 4) {
    progress.warn(fmt::format("{}There are pairs in only {} of the lags, which is too few to trust a fit.",
                              domain, count));
  }
  return fields;
}

FittedVariogram fit_field(const VariogramOptions& options, const FieldVariograms& field, bool distances) {
  // An isotropic model is held to the omnidirectional variogram, and an anisotropic one to the directions.
  auto used = field.experimental;
  if (anisotropy_wanted(options).anisotropic) {
    used.erase(used.begin());
  } else {
    used.erase(used.begin() + 1, used.begin() + 1 + static_cast<std::ptrdiff_t>(options.directions.size()));
  }
  if (options.variogram) return {*options.variogram, misfit_of(*options.variogram, used)};
  auto forms = options.structures ? std::vector{*options.structures} : usual_forms();
  if (!options.structures && distances) {
    // Distances are smooth, and seldom level off.
    forms = {VariogramForm::parse("nug + mat"), VariogramForm::parse("nug + gau"),
             VariogramForm::parse("nug + cub"), VariogramForm::parse("nug + sph")};
  }
  return fit_best_variogram(used, forms, fit_options_of(options));
}

void doubt_long_ranges(const VariogramOptions& options, std::span<const FieldVariograms> fields,
                       Progress& progress) {
  const double reach = *options.lag * (options.lags + 0.5);
  std::vector<std::string> names;
  for (const auto& field : fields) {
    const auto beyond = [&](const Structure& s) {
      return s.shape != Shape::linear && std::ranges::max(s.anisotropy.ranges) > 2 * reach;
    };
    if (std::ranges::any_of(field.fitted.model.structures, beyond)) names.push_back(field.name);
  }
  if (names.empty() || options.variogram) return;
  progress.note(
      fmt::format("The variogram of {} is still rising at the last lag, so its longest range and its sill "
                  "are not measured.",
                  join(names, ", ")));
}

}  // namespace

void choose_pairing(VariogramOptions& options, const Samples& samples, Progress& progress) {
  const auto length = [&](double lag) {
    return with_symbol(fmt::format("{}", lag), samples.units.length_symbol());
  };
  if (!options.lag) {
    options.lag = choose_lags(samples.points, options.lags).width;
    progress.note(fmt::format("Took {} lags of {}, which extend to the median distance between samples.",
                              options.lags, length(*options.lag)));
  }
  const double spacing = choose_downhole_lags(samples).width;
  if (options.downhole_lag && spacing == 0) {
    throw ParameterError("downhole-lag", "no hole has two samples; name the holes' column with --hole.");
  }
  if (!options.downhole_lag && spacing > 0) {
    options.downhole_lag = spacing;
    progress.note(
        fmt::format("Took lags of {} down the holes, the median spacing of the samples.", length(spacing)));
  }
  const FitOptions wanted = anisotropy_wanted(options);
  const bool flat = bounding_box(samples.points).size().z == 0;
  if (flat && !options.angles.empty() && *wanted.angles != std::array<double, 3>{options.angles[0], 0, 0}) {
    throw ParameterError("angles", "the samples are all at one elevation, so give only an azimuth.");
  }
  const std::size_t needed = wanted.angles ? (flat ? 2 : 3) : (flat ? 3 : 6);
  if (wanted.anisotropic && options.directions.empty()) {
    for (const auto& direction : directions_for(wanted, flat)) options.directions.push_back(direction.text());
    progress.note(fmt::format("Measured along {} directions, each within {} degrees.",
                              options.directions.size(), Direction{}.tolerance));
  } else if (wanted.anisotropic && !options.variogram && options.directions.size() < needed) {
    progress.warn(fmt::format(
        "It takes {} directions to settle this anisotropy, and there are {}; add some, or give none.", needed,
        options.directions.size()));
  } else if (!wanted.anisotropic && !options.variogram && !options.directions.empty()) {
    progress.note(
        "The model is the same in every direction; add --anisotropic or --angles to fit the directions.");
  }
}

std::vector<FieldVariograms> variograms_at_lags(const Samples& samples, const FieldTable& values,
                                                std::span<const std::string> names,
                                                const VariogramOptions& options, Progress& progress) {
  auto fields = measure_fields(options, samples, values, names, progress);
  progress.start("Fitting", fields.size());
  for (auto& field : fields) {
    try {
      field.fitted = fit_field(options, field, samples.values.empty());
    } catch (const ParameterError&) {
      throw;
    } catch (const InputError& error) {
      throw InputError(fmt::format("{}, {}: {}", samples.source, field.name, error.what()));
    }
    progress.advance();
  }
  doubt_long_ranges(options, fields, progress);
  return fields;
}

}  // namespace isolith

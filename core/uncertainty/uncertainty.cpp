#include "uncertainty/uncertainty.h"

#include "base/error.h"
#include "base/findings.h"
#include "base/text.h"
#include "data/rock_names.h"
#include "uncertainty/boundary_simulator.h"
#include "uncertainty/calibrated_simulator.h"
#include "uncertainty/direct_simulator.h"
#include "uncertainty/facies_simulator.h"

namespace isolith {
namespace {

void check_contact_variogram(const Variogram& model) {
  if (model.has_sill() && std::abs(model.sill() - 1) <= 0.05) return;
  throw ParameterError("contact-variogram",
                       "it is that of normal scores, so it needs a sill of 1, as in \"1 gau(400,400,100)\".");
}

std::size_t count_set(const std::vector<bool>& flags) { return std::count(flags.begin(), flags.end(), true); }

/// The others simulate every block, unless a zone is asked for.
bool always_has_zone(UncertaintyMethod method) {
  return method != UncertaintyMethod::calibrated && !simulates_facies(method);
}

}  // namespace

std::vector<std::string> uncertainty_method_names() {
  return {"calibrated", "boundary", "direct", "snesim", "sis", "plurigaussian"};
}

Parameters parameters_of(UncertaintyOptions& options) {
  auto variogram = parsed("contact-variogram", options.contact_variogram,
                          {.help = "For boundary, of the field that moves the contacts; for direct, of the "
                                   "distances' normal scores; for sis and plurigaussian, of the indicators "
                                   "or hidden fields. Its sill is 1. Taken from the samples by default",
                           .syntax = "MODEL"});
  variogram.parse = [&options, read = variogram.parse](std::string_view text) {
    read(text);
    if (options.contact_variogram) check_contact_variogram(*options.contact_variogram);
  };
  return Parameters{
             choice("uncertainty", options.method, uncertainty_method_names(),
                    {.help = "How realizations are made: calibrated by cross-validation, by one of three "
                             "published methods for contacts, or as facies by sis or plurigaussian"})} +
         parameters_of(options.zone) + parameters_of(options.band) + Parameters{variogram} +
         parameters_of(options.patterns);
}

void warn_of_unused(const UncertaintyOptions& options, bool has_reference, Progress& progress) {
  const UncertaintyMethod method = options.method;
  const bool zoned = always_has_zone(method) || options.zone.zone != ZoneKind::automatic || has_reference;
  UncertaintyOptions given = options, usual;
  Parameters unused;
  if (method != UncertaintyMethod::boundary && (!zoned || options.zone.zone_width))
    unused = parameters_of(given.band);
  if (method != UncertaintyMethod::snesim) unused = unused + parameters_of(given.patterns);
  if (method == UncertaintyMethod::calibrated || method == UncertaintyMethod::snesim)
    unused.push_back(parsed("contact-variogram", given.contact_variogram, {}));
  const Parameters defaults = parameters_of(usual);
  for (const Parameter& each : unused) {
    if (each.text() == find_parameter(defaults, each.name).text()) continue;
    progress.warn(fmt::format("--{} has no effect on --uncertainty {} with this zone.", each.name,
                              uncertainty_method_names()[static_cast<std::size_t>(method)]));
  }
}

std::vector<int> matched_reference(std::span<const int> codes, std::span<const std::string> code_names,
                                   std::span<const std::string> names, Progress& progress) {
  std::vector<std::size_t> counts = count_categories(codes, code_names.size());
  std::vector<int> matches(code_names.size(), no_category), reference;
  Findings unknown;
  for (std::size_t code = 0; code < code_names.size(); ++code) {
    const std::string& name = code_names[code];
    matches[code] = matching_rock(name, names);
    if (matches[code] == no_category && counts[code] > 0) unknown.add("\"{}\"", name);
  }
  reference.reserve(codes.size());
  for (const int code : codes) reference.push_back(code < 0 ? no_category : matches[code]);
  const std::size_t missing = std::ranges::count(reference, no_category);
  if (missing == reference.size()) {
    throw ParameterError("reference-model",
                         fmt::format("no block or point has one of the samples' categories, which are {}.",
                                     join(names, ", ")));
  }
  unknown.warn(progress, "", "Rocks of the reference model that no sample has", "They are taken as unknown.");
  if (missing > 0) {
    progress.warn(fmt::format(
        "The reference model has no known rock at {} of the {} blocks or points, so the rock model "
        "stands in there.",
        missing, reference.size()));
  }
  return reference;
}

UncertainRocks::UncertainRocks(const ModelledRocks& rocks, const UncertaintyOptions& options,
                               std::vector<int> reference)
    : rocks_(rocks), options_(options), reference_(std::move(reference)) {
  check_options(options);
  auto& [kind, width] = options_.zone;
  if (kind == ZoneKind::c && width)
    throw ParameterError("zone-width", "is for the zones contacts and u; --c-parameter sets the width of c.");
  if (kind == ZoneKind::automatic && (width || !reference_.empty())) kind = ZoneKind::contacts;
  const std::vector<int>& modelled = rocks.model.categories;
  if (reference_.empty()) reference_ = modelled;
  if (reference_.size() != modelled.size() ||
      std::ranges::any_of(reference_, [&](int k) { return k >= std::ssize(rocks.samples.category_names); }))
    throw ParameterError("reference-model",
                         "it needs one of the samples' categories, or none, for each block or point.");
  for (std::size_t i = 0; i < modelled.size(); ++i) {
    if (reference_[i] < 0 || modelled[i] == no_category) reference_[i] = modelled[i];
  }
}

const Band& UncertainRocks::band(Progress& progress) {
  if (!band_) band_ = find_band(rocks_, options_.band, progress);
  options_.band = band_->chosen;
  return *band_;
}

const Jackknife* UncertainRocks::jackknife() const {
  return band_ && band_->jackknife ? &*band_->jackknife : nullptr;
}

std::vector<bool> UncertainRocks::measured_zone(Progress& progress) {
  measures_ = options_.zone.zone == ZoneKind::u ? u_coefficients(rocks_.model.distances)
                                                : contact_distances(rocks_.targets, reference_, progress);
  auto& width = options_.zone.zone_width;
  if (!width) {
    width = width_taking(measures_, count_set(band(progress).zone));
    progress.note(fmt::format("Chose --zone-width {}, for a zone as large as the band of C.", *width));
  }
  return zone_within(measures_, *width);
}

const std::vector<bool>& UncertainRocks::zone(Progress& progress) {
  if (zone_) return *zone_;
  const bool measured = options_.zone.zone == ZoneKind::contacts || options_.zone.zone == ZoneKind::u;
  const auto& found = zone_.emplace(measured ? measured_zone(progress) : band(progress).zone);
  progress.note(fmt::format("The uncertainty zone holds {} of the {} blocks or points.", count_set(found),
                            found.size()));
  return found;
}

std::unique_ptr<RockSimulator> UncertainRocks::bare_simulator(UncertaintyMethod method, Progress& progress) {
  const auto& variogram = options_.contact_variogram;
  switch (method) {
    case UncertaintyMethod::boundary:
      return std::make_unique<BoundarySimulator>(rocks_, band(progress), variogram);
    case UncertaintyMethod::direct:
      return std::make_unique<DirectSimulator>(rocks_, zone(progress), variogram, progress);
    case UncertaintyMethod::snesim:
      require_blocks_for_snesim(rocks_.targets);
      return std::make_unique<SnesimSimulator>(rocks_, zone(progress), reference_, options_.patterns,
                                               progress);
    case UncertaintyMethod::sis:
      return std::make_unique<FaciesSimulator>(rocks_, FaciesMethod::sis, variogram, progress);
    case UncertaintyMethod::plurigaussian:
      return std::make_unique<FaciesSimulator>(rocks_, FaciesMethod::plurigaussian, variogram, progress);
    case UncertaintyMethod::calibrated:
      break;
  }
  return std::make_unique<CalibratedSimulator>(rocks_, progress);
}

std::unique_ptr<RockSimulator> UncertainRocks::simulator(UncertaintyMethod method, Progress& progress) {
  for (const GeologicalEvent& event : rocks_.model.fitted.geology().events) {
    if (event.kind != EventKind::sheet || method == UncertaintyMethod::calibrated) continue;
    progress.warn(fmt::format(
        "Realizations by {} do not follow the sheets of \"{}\", so do not rely on its P10 to P90.",
        uncertainty_method_names()[static_cast<std::size_t>(method)], event.rock));
  }
  auto made = bare_simulator(method, progress);
  if (always_has_zone(method) || options_.zone.zone != ZoneKind::automatic)
    made->freeze_outside(zone(progress), reference_);
  if (count_set(made->zone()) == 0) progress.warn(all_frozen_warning);
  return made;
}

std::unique_ptr<RockSimulator> make_simulator(const ModelledRocks& rocks, const UncertaintyOptions& options,
                                              Progress& progress) {
  return UncertainRocks(rocks, options).simulator(options.method, progress);
}

}  // namespace isolith

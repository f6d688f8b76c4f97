#include "geology/fields/member_fields.h"

#include "base/parallel.h"
#include "geology/fields/signed_distances.h"
#include "geology/structure/tuning.h"

namespace isolith {
namespace {

struct MeasuredSamples {
  std::vector<std::size_t> rows;
  std::vector<double> distances;  ///< for each row, of each wanted category
  std::vector<bool> at_contact;   ///< of a wanted category
};

/// Both ends of a hole, both sides of each contact, and samples ever farther apart away from the boundaries.
MeasuredSamples measure_down(const std::vector<SampleDepth>& hole, const Samples& samples,
                             const BoundarySearch& search, std::span<const std::size_t> wanted) {
  MeasuredSamples kept;
  std::vector<double> distances(samples.category_names.size());
  double implied = 0;
  for (std::size_t j = 0; j < hole.size(); ++j) {
    const std::size_t i = hole[j].sample;
    const auto contact_before = [&](std::size_t next) {
      if (next == 0 || next == hole.size()) return false;
      const std::size_t a = samples.categories[hole[next - 1].sample],
                        b = samples.categories[hole[next].sample];
      return a != b && std::ranges::any_of(wanted, [&](std::size_t k) { return k == a || k == b; });
    };
    const bool at_contact = contact_before(j) || contact_before(j + 1);
    if (!at_contact && j > 0 && j + 1 < hole.size() && search.between(i, kept.rows.back()) < implied)
      continue;
    search.measure(i, distances);
    kept.rows.push_back(i);
    kept.at_contact.push_back(at_contact);
    implied = Box::far;
    for (const std::size_t k : wanted) {
      kept.distances.push_back(distances[k]);
      implied = std::min(implied, tuning::implied_share * std::abs(distances[k]));
    }
  }
  return kept;
}

MeasuredSamples measure_holes(const Drillholes& drilling, const Anisotropy& shape,
                              std::span<const std::size_t> wanted, Progress& progress) {
  const Samples& samples = drilling.samples;
  const BoundarySearch search(samples, shape);
  const std::vector<Drillhole>& holes = drilling.holes;
  std::vector<MeasuredSamples> measured(holes.size());
  parallel_for(holes.size(), 8, [&](std::size_t begin, std::size_t end) {
    for (std::size_t h = begin; h < end; ++h)
      measured[h] = measure_down(holes[h].samples, samples, search, wanted);
    progress.advance(0);
  });
  MeasuredSamples all;
  for (const MeasuredSamples& hole : measured) {
    std::ranges::copy(hole.rows, std::back_inserter(all.rows));
    std::ranges::copy(hole.distances, std::back_inserter(all.distances));
    std::ranges::copy(hole.at_contact, std::back_inserter(all.at_contact));
  }
  return all;
}

/// A latent field's values at the samples whose distances to one category were measured.
std::vector<double> held_to_sides(const MeasuredSamples& measured, const std::vector<double>& expected) {
  // Where such a field changes sign between two places h apart, each expects a size of √(πh)/2. Both sides
  // of a contact take that, which keeps it midway. Any other sample takes at least half of it.
  std::vector<double> values(measured.rows.size());
  for (std::size_t j = 0; j < values.size(); ++j) {
    const double sign = std::copysign(1.0, measured.distances[j]);
    const double usual = std::sqrt(std::numbers::pi * std::abs(measured.distances[j])) / 2;
    values[j] =
        sign * (measured.at_contact[j] ? usual : std::fmax(sign * expected[measured.rows[j]], usual / 2));
  }
  return values;
}

/// `known` has a value for each drift, row after row.
Estimates krige_member(const MemberTask& task, const std::vector<std::size_t>& rows,
                       const std::vector<double>& known, const Structure& kernel,
                       const std::vector<Drift>& drifts, Progress& progress) {
  Samples kept;
  for (const std::size_t row : rows) kept.points.push_back(task.drilling.samples.points[row]);
  FieldTable values(kept.size(), drifts.size());
  std::ranges::copy(known, &values(0, 0));
  KrigingOptions global{.interpolation = {.interpolator = Interpolator::global,
                                          .variogram = Variogram{0, {kernel}},
                                          .tolerance = task.tolerance},
                        .no_variance = true};
  global.field_drifts = drifts;
  // A member's stages and notes are not the model's, but its warnings are.
  Progress::Listener listener = cancel_only(progress);
  listener.on_warning = [&](const std::string& text) { progress.warn(text); };
  Progress quiet(listener);
  return krige(kept, values, task.targets, global, quiet);
}

}  // namespace

Estimates distance_member(const MemberTask& task, const Structure& kernel,
                          std::span<const std::size_t> wanted, const std::vector<Drift>& drifts,
                          Progress& progress) {
  const MeasuredSamples measured = measure_holes(task.drilling, kernel.anisotropy, wanted, progress);
  return krige_member(task, measured.rows, measured.distances, kernel, drifts, progress);
}

std::vector<std::size_t> telling_samples(const Drillholes& drilling, std::size_t category,
                                         Progress& progress) {
  return measure_holes(drilling, {}, {&category, 1}, progress).rows;
}

Estimates latent_member(const MemberTask& task, const LatentField& field, Progress& progress) {
  const MeasuredSamples measured = measure_holes(task.drilling, field.shape, {&field.category, 1}, progress);
  const LatentValues latent = latent_values(task.drilling, field, OwnHole::kept, progress);
  std::vector<double> residuals = held_to_sides(measured, latent.expected);
  for (std::size_t j = 0; j < residuals.size(); ++j)
    residuals[j] -= latent.cone.at(task.drilling.samples.points[measured.rows[j]]);
  Estimates fields = krige_member(task, measured.rows, residuals, {Shape::linear, 1, field.shape},
                                  {field.tilted ? Drift::linear : Drift::constant}, progress);
  if (latent.cone.slope == 0) return fields;
  fields.at = [kriged = fields.at, cone = latent.cone](const Targets& places, Progress& work) {
    FieldTable values = kriged(places, work);
    for (std::size_t i = 0; i < places.size(); ++i) values(i, 0) += cone.at(places[i]);
    return values;
  };
  return fields;
}

}  // namespace isolith

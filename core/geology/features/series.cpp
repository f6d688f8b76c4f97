#include "geology/features/series.h"

#include <algorithm>
#include <cmath>

#include "geology/cross_validation/hole_set.h"
#include "geology/cross_validation/left_out.h"
#include "geology/structure/tuning.h"
#include "interpolation/algebra/field_function.h"

namespace isolith {
namespace {

/// `bases` are the potentials at the base of each unit but the last, from the youngest.
void set_unit_fields(double potential, std::span<const double> bases, std::span<double> fields) {
  for (std::size_t k = 0; k < fields.size(); ++k) {
    fields[k] = std::max(k < bases.size() ? bases[k] - potential : -Box::far,
                         k > 0 ? potential - bases[k - 1] : -Box::far);
  }
}

}  // namespace

FieldTable LayeredSeries::at(const Targets& restored, Progress& progress) const {
  const std::vector<double> potential = field_.at(restored, progress);
  FieldTable fields(potential.size(), units_.names.size());
  for (std::size_t i = 0; i < potential.size(); ++i)
    set_unit_fields(potential[i], units_.bases, fields.row(i));
  return fields;
}

FieldTable LayeredSeries::without(const HoleSet& holes, Progress& progress) const {
  const std::vector<std::size_t>& probes = holes.patches().samples;
  const std::vector<int> folds = folds_of(data_.contacts, tuning::folds);
  FieldTable fields(probes.size(), units_.names.size());
  Progress quiet(cancel_only(progress));
  for (int fold = 0; fold < tuning::folds; ++fold) {
    std::vector<std::size_t> kept;
    for (std::size_t i = 0; i < folds.size(); ++i) {
      if (folds[i] != fold) kept.push_back(i);
    }
    if (kept.empty() || kept.size() == folds.size()) continue;
    SeriesFitOptions options = fit_;
    const PotentialField refitted = fit_series(data_.with_contacts(kept), options, quiet);
    std::vector<double> bases = refitted.levels();
    if (std::ranges::any_of(bases, [](double level) { return std::isnan(level); })) continue;
    std::ranges::sort(bases, std::greater());
    const auto potential = refitted.at(Targets(data_.contacts.subset(probes).points), quiet);
    for (std::size_t p = 0; p < probes.size(); ++p) {
      if (folds[probes[p]] == fold) set_unit_fields(potential[p], bases, fields.row(p));
    }
  }
  return fields;
}

}  // namespace isolith

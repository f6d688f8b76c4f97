#include "planning/prospect_draws.h"

#include <algorithm>
#include <cmath>

#include "base/parallel.h"
#include "base/random.h"
#include "geology/realizations/realizations_at.h"
#include "interpolation/algebra/covariance.h"

namespace isolith {
namespace {

constexpr std::size_t places_at_once = 1U << 14U;

/// The variance of a composite about its block, as a share of the grade squared, times the composite's
/// length.
double assay_scatter(const Prospect& prospect) {
  const DomainEstimator& domain = prospect.grades()->of_domains()[prospect.rock()];
  const KrigedValue value = domain.value(0);
  const Variogram& model = value.plan->variogram.value();
  const double mean = effect_of_cap(value.samples->own().values, value.samples->weights, Box::far).mean;
  const double of_blocks =
      model.has_sill() ? Covariance(model).within(domain.space().support()) : model.sill() - model.nugget;
  const double length = domain.space().is_accumulated() ? prospect.thickness()
                                                        : usual_step(prospect.grades()->composites().samples);
  return length * std::max(0.0, model.sill() - of_blocks) / (mean * mean + of_blocks);
}

}  // namespace

void PlaceSums::add(const Point& place, std::size_t sum, double weight) {
  terms.push_back({static_cast<std::uint32_t>(places.size()), static_cast<std::uint32_t>(sum),
                   static_cast<float>(weight)});
  places.push_back(place);
  sums = std::max(sums, sum + 1);
}

ProspectDraws::ProspectDraws(const Prospect& prospect, const RealizationOptions& run, bool wants_metal,
                             Progress& progress)
    : prospect_(prospect), run_(run) {
  if (!wants_metal || !prospect.grades()) return;
  const DomainEstimator& domain = prospect.grades()->of_domains()[prospect.rock()];
  if (domain.estimates(0)) grades_.emplace(domain, prospect.rock(), run, progress);
}

std::vector<std::vector<CategoryIndex>> ProspectDraws::rocks(const Targets& places,
                                                             Progress& progress) const {
  if (const auto& realizations = prospect_.realizations())
    return drawn_rocks(*realizations, places, run_, progress);
  const std::vector<int> fixed = prospect_.domains().at(places, progress);
  return std::vector(count(), std::vector<CategoryIndex>(fixed.begin(), fixed.end()));
}

FieldTable ProspectDraws::metal_at(const Targets& places, std::span<const double> cores, std::size_t first,
                                   Progress& progress) const {
  const DomainEstimator& domain = prospect_.grades()->of_domains()[prospect_.rock()];
  const DomainSpace::Blocks restored = domain.space().of_blocks(places);
  FieldTable metal = std::move(grades_.value().at(restored, progress)[0]);
  const std::vector<double> densities = domain.densities_at(restored.places, progress);
  const auto unit = prospect_.grades()->elements()[0].units.metal();
  const double scatter = cores.empty() ? 0 : assay_scatter(prospect_);
  parallel_for(places.size(), 512, [&](std::size_t begin, std::size_t end) {
    for (std::size_t i = begin; i < end; ++i) {
      const double factor = prospect_.units().mass_per_volume(densities[i]) * (unit ? unit->factor : 1);
      const double deviation = cores.empty() ? 0 : std::sqrt(12 * scatter / cores[i]);
      for (std::size_t r = 0; r < count(); ++r) {
        const Random noise(run_.seed, run_.first_realization + r, Purpose::field_nugget);
        metal(i, r) *= factor * (deviation > 0 ? 1 + deviation * (noise.uniform(first + i) - 0.5) : 1);
      }
    }
  });
  return metal;
}

ProspectDraws::Sums ProspectDraws::sums(const PlaceSums& asked, Progress& progress) const {
  Sums found{{asked.sums, count()}, {has_metal() ? asked.sums : 0, count()}};
  Progress quiet(cancel_only(progress));
  for (std::size_t first = 0; first < asked.places.size(); first += places_at_once) {
    const std::size_t size = std::min(places_at_once, asked.places.size() - first);
    const auto some = std::span(asked.places).subspan(first, size);
    const Targets places(std::vector(some.begin(), some.end()));
    const auto drawn = rocks(places, quiet);
    const FieldTable metal = has_metal()
                                 ? metal_at(places,
                                            asked.cores.empty() ? std::span<const double>()
                                                                : std::span(asked.cores).subspan(first, size),
                                            first, quiet)
                                 : FieldTable();
    const auto from = [&](std::size_t place) {
      return std::ranges::lower_bound(asked.terms, place, {}, &PlaceSums::Term::place);
    };
    const std::span terms(from(first), from(first + size));
    parallel_for(count(), 16, [&](std::size_t begin, std::size_t end) {
      for (const PlaceSums::Term& term : terms) {
        for (std::size_t r = begin; r < end; ++r) {
          if (drawn[r][term.place - first] != prospect_.rock()) continue;
          found.rock.row(term.sum)[r] += term.weight;
          if (has_metal())
            found.metal.row(term.sum)[r] += static_cast<float>(term.weight * metal(term.place - first, r));
        }
      }
    });
  }
  return found;
}

}  // namespace isolith

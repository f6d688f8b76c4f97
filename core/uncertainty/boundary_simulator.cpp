#include "uncertainty/boundary_simulator.h"

#include <nlohmann/json.hpp>

#include "geology/structure/tuning.h"
#include "interpolation/surfaces/topography.h"
#include "statistics/normal_scores.h"

namespace isolith {

BoundarySimulator::BoundarySimulator(const ModelledRocks& rocks, const Band& band,
                                     const std::optional<Variogram>& variogram)
    : RockSimulator(rocks), rocks_(rocks), hierarchy_(band.hierarchy) {
  freeze_outside(band.zone);
  for (std::size_t i = 0; i < band.zone.size(); ++i) {
    if (band.zone[i]) band_.push_back(i);
  }
  splits_.reserve(band.parts.size());
  for (const Band::Part& part : band.parts) {
    Split split{std::vector<CategoryIndex>(band_.size()), some_targets(rocks.targets, part.within)};
    split.variogram = variogram.value_or(part.continuity);
    const double deviation = std::sqrt(split.variogram.sill());
    for (std::size_t row = 0; row < band_.size(); ++row) {
      split.inside[row] = part.inside[band_[row]] ? 1 : 0;
      if (!part.within[band_[row]]) continue;
      const double share = std::clamp(part.inside_share[split.rows.size()], 1e-12, 1 - 1e-12);
      split.limits.push_back(static_cast<float>(-deviation * normal_quantile(share)));
      split.rows.push_back(row);
    }
    splits_.push_back(std::move(split));
  }
}

void BoundarySimulator::describe(nlohmann::ordered_json& findings) const {
  for (const Split& split : splits_) findings["variograms"].push_back(split.variogram.text());
}

CategoryIndex BoundarySimulator::category_at(std::size_t row,
                                             const std::vector<std::vector<CategoryIndex>>& inside) const {
  for (std::size_t s = splits_.size() - 1;;) {
    const auto& side = inside[s][row] != 0 ? hierarchy_.splits[s].inside : hierarchy_.splits[s].outside;
    if (!side.split) return static_cast<CategoryIndex>(side.categories[0]);
    s = *side.split;
  }
}

void BoundarySimulator::draw(const RealizationOptions& run, const Draws& draws, Progress& progress) const {
  std::vector<GaussianField> fields;
  std::vector<std::vector<CategoryIndex>> inside;
  fields.reserve(splits_.size());
  inside.reserve(splits_.size());
  for (const Split& split : splits_) {
    const std::uint64_t seed = run.seed + (std::uint64_t{fields.size() + 1} << 32U);
    fields.emplace_back(split.variogram, seed, tuning::contact_waves, rocks_.samples.points[0]);
    inside.push_back(split.inside);
  }
  std::vector<CategoryIndex> categories = kept();
  for (int number = run.first_realization; number < run.end(); ++number) {
    for (std::size_t s = 0; s < splits_.size(); ++s) {
      const Split& split = splits_[s];
      if (split.rows.empty()) continue;
      const auto field = fields[s].at(split.places, number, progress);
      for (std::size_t i = 0; i < field.size(); ++i)
        inside[s][split.rows[i]] = field[i] > split.limits[i] ? 1 : 0;
    }
    for (std::size_t row = 0; row < band_.size(); ++row) categories[band_[row]] = category_at(row, inside);
    draws(number, categories);
  }
}

}  // namespace isolith

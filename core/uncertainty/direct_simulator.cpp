#include "uncertainty/direct_simulator.h"

#include <fmt/format.h>

#include <nlohmann/json.hpp>
#include <numeric>

#include "base/text.h"
#include "interpolation/surfaces/topography.h"
#include "simulation/sgs/scores.h"
#include "simulation/sgs/sgs.h"
#include "uncertainty/model/boundary_samples.h"

namespace isolith {
namespace {

/// Fitted where the distances are measured, and without the nugget, which would pepper the contacts.
Variogram variogram_of_distances(const BoundarySamples& boundary, const Targets& targets,
                                 Progress& progress) {
  SgsData data;
  data.samples.points = boundary.shape.metric()(boundary.samples.points, boundary.samples.points[0]);
  data.samples.values = boundary.distances;
  const SgsOptions options{.ties = Ties::same};
  const auto scores = sgs::scores_of(data, targets, options, 0, progress);
  Variogram model = sgs::variogram_of(scores, data.samples, targets, options, progress);
  model.nugget = 0;
  if (model.sill() <= 0)
    model = {0, {{Shape::matern, 1, Anisotropy::sphere(std::ranges::max(boundary.distances))}}};
  const double sill = model.sill();
  for (Structure& each : model.structures) each.contribution = round_to_digits(each.contribution / sill, 3);
  return boundary.shaped(model);
}

SgsOptions options_for_distances(const Variogram& variogram, std::size_t nodes) {
  return {.variogram = variogram,
          .search = {.max_samples = 16},
          .max_nodes = 16,
          .no_assign = true,
          .ties = Ties::same,
          .realizations_per_path = realizations_per_path(nodes)};
}

/// The nugget that SGS adds where the variogram is numerically singular.
double nugget_added(const SgsData& data, const Variogram& variogram, const Targets& targets,
                    Progress& progress) {
  const SgsOptions options = options_for_distances(variogram, 0);
  const auto scores = sgs::scores_of(data, targets, options, 0, progress);
  return sgs::variogram_of(scores, data.samples, targets, options, progress).nugget - variogram.nugget;
}

}  // namespace

int realizations_per_path(std::size_t nodes) {
  constexpr std::size_t values_in_hand = std::size_t{1} << 25, batch = 16;
  return static_cast<int>(batch * std::clamp<std::size_t>(values_in_hand / batch / (nodes + 1), 1, 8));
}

DirectSimulator::DirectSimulator(const ModelledRocks& rocks, const std::vector<bool>& zone,
                                 const std::optional<Variogram>& variogram, Progress& progress)
    : RockSimulator(rocks), names_(rocks.samples.category_names), places_(std::vector<Point>()) {
  freeze_outside(zone);
  simulated_ = this->zone();
  places_ = some_targets(rocks.targets, simulated_);
  if (places_.size() == 0) return;
  Progress quiet(cancel_only(progress));
  progress.start("Fitting the distances' variograms", names_.size());
  distances_.reserve(names_.size());
  for (int k = 0; k < std::ssize(names_); ++k, progress.advance()) {
    std::vector<int> others(names_.size());
    std::iota(others.begin(), others.end(), 0);
    std::erase(others, k);
    BoundarySamples boundary = boundary_samples(rocks, std::array{k}, others);
    boundary.samples.values = boundary.distances;
    distances_.push_back({{.samples = boundary.samples.subset(boundary.needed),
                           .histogram = {boundary.distances},
                           .stream = static_cast<std::uint32_t>(k + 1)},
                          variogram ? *variogram : variogram_of_distances(boundary, places_, quiet)});
    Distances& made = distances_.back();
    made.regularisation = nugget_added(made.data, made.variogram, places_, quiet);
    if (made.regularisation > 0) {
      progress.warn(
          fmt::format("The variogram of the distances of \"{}\" is numerically singular on places this "
                      "close together. It was regularised with a nugget of {:g}.",
                      names_[k], made.regularisation));
    }
  }
}

void DirectSimulator::describe(nlohmann::ordered_json& findings) const {
  for (std::size_t k = 0; k < distances_.size(); ++k) {
    findings["variograms"][names_[k]] = distances_[k].variogram.text();
    findings["regularisation"][names_[k]] = distances_[k].regularisation;
  }
}

void DirectSimulator::draw(const RealizationOptions& run, const Draws& draws, Progress& progress) const {
  Progress quiet(cancel_only(progress));
  std::vector<Sgs> engines;
  engines.reserve(distances_.size());
  for (const Distances& each : distances_) {
    const SgsOptions options = options_for_distances(each.variogram, places_.size() * names_.size());
    engines.emplace_back(each.data, places_, options, run, quiet);
  }
  std::vector<CategoryIndex> categories = kept(), nearest(places_.size());
  std::vector<float> minimum;
  for (int number = run.first_realization; number < run.end(); ++number) {
    minimum.assign(places_.size(), std::numeric_limits<float>::infinity());
    for (std::size_t k = 0; k < engines.size(); ++k) {
      const auto distances = engines[k].next(quiet);
      for (std::size_t i = 0; i < minimum.size(); ++i) {
        nearest[i] = distances[i] < minimum[i] ? static_cast<CategoryIndex>(k) : nearest[i];
        minimum[i] = std::min(minimum[i], distances[i]);
      }
    }
    for (std::size_t i = 0, row = 0; i < categories.size(); ++i) {
      if (simulated_[i]) categories[i] = nearest[row++];
    }
    draws(number, categories);
  }
}

}  // namespace isolith

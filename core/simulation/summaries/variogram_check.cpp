#include "simulation/summaries/variogram_check.h"

#include <algorithm>

#include "base/parallel.h"

namespace isolith {
namespace {

constexpr std::size_t max_checked_blocks = 150'000;
constexpr std::size_t max_checked_points = 2500;

/// The longest range along a unit vector, or 0 for a pure nugget.
double range_along(const Variogram& model, const Point& direction) {
  double range = 0;
  for (const auto& each : model.structures)
    range = std::max(range, 1 / norm(each.anisotropy.metric()(direction)));
  return range;
}

}  // namespace

VariogramCheck::VariogramCheck(const Targets& targets, const Variogram& model) {
  if (targets.size() > 1) targets.grid() ? plan_grid(targets, model) : plan_points(targets, model);
}

void VariogramCheck::plan_grid(const Targets& targets, const Variogram& model) {
  const Grid& grid = *targets.grid();
  Grid lattice = grid;
  std::array<std::size_t, 3> stride{};
  std::array<Point, 3> directions{};
  for (std::size_t a = 0; a < 3; ++a) {
    directions[a][a] = 1 / grid.cell[a];
    directions[a] = grid.offset(directions[a]);
    // About twelve lags to a range, or to half the grid where that is shorter.
    const double reach = std::min(range_along(model, directions[a]) / grid.cell[a], grid.counts[a] / 2.0);
    stride[a] = std::max<std::size_t>(1, static_cast<std::size_t>(reach / 12));
    lattice.counts[a] = grid.counts[a] / stride[a];
    lattice.cell[a] *= stride[a];
  }
  while (lattice.size() > max_checked_blocks) {
    std::size_t& longest = *std::ranges::max_element(lattice.counts);
    longest -= longest / 8;
  }
  // The lattice lies round the middle target, which a mask may put anywhere in the grid.
  auto first = grid.ijk(targets.cell(targets.size() / 2));
  for (std::size_t a = 0; a < 3; ++a) {
    const std::size_t span = (lattice.counts[a] - 1) * stride[a];
    first[a] = std::min(first[a] - std::min(first[a], span / 2), grid.counts[a] - 1 - span);
    const double wanted = std::max(6.0, 1.5 * range_along(model, directions[a]) / lattice.cell[a]);
    const int lags = static_cast<int>(std::min(wanted, lattice.counts[a] / 2.0));
    if (lags < 2) continue;
    steps_.push_back({{a == 0, a == 1, a == 2}, lags});
    axes_.push_back({std::string("Along the grid's ") + "xyz"[a], directions[a]});
  }
  for (std::size_t block = 0; block < lattice.size(); ++block) {
    auto at = lattice.ijk(block);
    for (std::size_t a = 0; a < 3; ++a) at[a] = first[a] + at[a] * stride[a];
    chosen_.push_back(targets.target_of_cell(grid.index(at[0], at[1], at[2])).value_or(no_target));
  }
  lattice_ = lattice;
}

void VariogramCheck::plan_points(const Targets& targets, const Variogram& model) {
  const Anisotropy shape = model.main_anisotropy().shape();
  const Metric metric = shape.metric();
  const std::size_t count = std::min(targets.size(), max_checked_points);
  for (std::size_t i = 0; i < count; ++i) {
    chosen_.push_back(i * targets.size() / count);
    points_.push_back(metric(targets[chosen_.back()] - targets[0]));
  }
  const Point longest = shape.axes()[std::ranges::max_element(shape.ranges) - shape.ranges.begin()];
  const double extent = norm(bounding_box(points_).size()) / 2;
  const double range = range_along(model, longest);
  lags_ = {.width = (range > 0 ? std::min(1.5 * range, extent) : extent) / 15, .count = 15};
  if (lags_.width > 0)
    axes_.push_back(
        {shape.is_isotropic() ? "All directions" : "All directions, scaled to the longest range", longest});
}

void VariogramCheck::add(std::span<const float> realization, const std::function<double(double)>& to_score) {
  if (axes_.empty()) return;
  std::vector<double> scores(chosen_.size(), no_data);
  parallel_for(chosen_.size(), 4096, [&](std::size_t begin, std::size_t end) {
    for (std::size_t i = begin; i < end; ++i) {
      if (chosen_[i] == no_target || std::isnan(realization[chosen_[i]])) continue;
      scores[i] = to_score ? to_score(realization[chosen_[i]]) : realization[chosen_[i]];
    }
  });
  if (!lattice_) {
    Progress unwatched;
    axes_[0].measured.push_back(experimental_variograms(points_, FieldTable(std::move(scores)),
                                                        {&omnidirectional, 1}, lags_, unwatched)[0][0]);
    return;
  }
  for (std::size_t a = 0; a < axes_.size(); ++a) {
    axes_[a].measured.push_back(
        grid_variogram(*lattice_, std::span<const double>(scores), steps_[a].first, steps_[a].second));
  }
}

}  // namespace isolith

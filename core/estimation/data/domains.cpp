#include "estimation/data/domains.h"

#include <algorithm>
#include <numeric>

#include "geology/fields/distance_fields.h"
#include "geometry/inside_solid.h"
#include "geometry/winding.h"
#include "interpolation/kriging/block_support.h"
#include "mesh/block_shares.h"
#include "mesh/rock_mesher.h"

namespace isolith {
namespace {

/// Points along each side of a block, where a share cannot be had by clipping.
constexpr double share_lattice = 4;

Targets points_in_blocks(const Targets& blocks, std::span<const std::size_t> some,
                         std::span<const Point> offsets) {
  std::vector<Point> places;
  places.reserve(some.size() * offsets.size());
  for (const std::size_t block : some) {
    const Point centre = blocks[block];
    for (const Point& offset : offsets) places.push_back(centre + offset);
  }
  return Targets(std::move(places));
}

bool has_the_same_blocks(const Grid& source, const Grid& grid) {
  const Point steps = source.position(grid.origin);
  const auto whole = [](double step) { return std::abs(step - std::rint(step)) < 1e-6; };
  return source.cell == grid.cell && source.rotation == grid.rotation && whole(steps.x) && whole(steps.y) &&
         whole(steps.z);
}

}  // namespace

Domains::Domains(const std::optional<Surface>& topography)
    : ground_(topography ? ground_from(*topography) : Ground()) {}

Domains::Domains(GeologicalModel model, const Targets& asked, const std::optional<Surface>& topography,
                 Progress& progress)
    : Domains(topography) {
  names_ = model.rocks();
  if (const auto& grid = asked.grid()) {
    const RockMesher mesher(*grid, topography, model.drilling(), {}, progress, model.strata());
    solids_ = mesher.of_distances(model.fields(), progress, model.faults().get()).solids;
  }
  model_ = std::move(model);
}

Domains::Domains(RockSource source, const std::optional<Surface>& topography) : Domains(topography) {
  source_ = std::move(source);
  names_ = source_.names;
  if (!source_.wireframes) return;
  std::string outside = "outside";
  while (std::ranges::count(names_, outside) > 0) outside += "_0";
  names_.push_back(outside);
  solids_ = std::move(source_.solids);
  for (Solid& solid : solids_) {
    solid.mesh = consistently_wound(std::move(solid.mesh));
    if (volume(solid.mesh) >= 0) continue;
    for (Triangle& triangle : solid.mesh.triangles) std::swap(triangle[1], triangle[2]);
  }
}

std::vector<int> Domains::at(const Targets& places, Progress& progress) const {
  Progress quiet(cancel_only(progress));
  if (places.size() == 0) return {};
  if (model_) return classify(model_->fields_at(places, quiet));
  if (!source_.rocks_at) return std::vector(places.size(), 0);
  std::vector<int> found = source_.rocks_at(places, quiet);
  if (are_wireframes()) std::ranges::replace(found, no_category, static_cast<int>(names_.size()) - 1);
  return found;
}

std::vector<bool> Domains::under_ground(const Targets& places) const {
  std::vector<bool> under(places.size(), true);
  if (!ground_ || places.size() == 0) return under;
  const std::vector<double> elevations = ground_(places);
  for (std::size_t i = 0; i < under.size(); ++i) under[i] = !(places[i].z > elevations[i]);
  return under;
}

std::vector<double> Domains::rock_shares(const Targets& blocks) const {
  std::vector<double> shares(blocks.size(), 1);
  if (!ground_) return shares;
  const Grid& grid = *blocks.grid();
  Grid level = grid;
  level.counts[2] = 1;
  std::vector<std::size_t> columns(level.size());
  std::iota(columns.begin(), columns.end(), 0);
  const std::vector<Point> offsets = block_support({share_lattice, share_lattice, 1}, blocks);
  const std::vector<double> elevations = ground_(points_in_blocks(level, columns, offsets));
  for (std::size_t i = 0; i < shares.size(); ++i) {
    const double floor = blocks[i].z - grid.cell.z / 2;
    double sum = 0;
    for (const double elevation :
         std::span(elevations).subspan(blocks.cell(i) % level.size() * offsets.size(), offsets.size()))
      sum += std::clamp((elevation - floor) / grid.cell.z, 0.0, 1.0);
    shares[i] = sum / static_cast<double>(offsets.size());
  }
  return shares;
}

void Domains::sample_shares(const Targets& blocks, std::span<const std::size_t> some, FieldTable& shares,
                            FieldTable* lost, Progress& progress) const {
  const bool same = !lost && source_.grid && has_the_same_blocks(*source_.grid, *blocks.grid());
  const std::vector<Point> offsets = block_support(std::vector(same ? 0 : 3, share_lattice), blocks);
  const double each = 1 / static_cast<double>(offsets.size());
  const std::size_t at_once = (std::size_t{1} << 21U) / offsets.size();
  for (std::size_t first = 0; first < some.size(); first += at_once) {
    const auto part = some.subspan(first, std::min(at_once, some.size() - first));
    const Targets places = points_in_blocks(blocks, part, offsets);
    const std::vector<int> domains = at(places, progress);
    for (std::size_t i = 0; i < domains.size(); ++i) {
      if (domains[i] != no_category) shares(part[i / offsets.size()], domains[i]) += each;
    }
    if (!lost) continue;
    const std::vector<bool> under = under_ground(places);
    for (int k = 0; k < std::ssize(solids_); ++k) {
      const std::vector<bool> inside = inside_solid(solids_[k].mesh, places);
      for (std::size_t i = 0; i < inside.size(); ++i) {
        if (inside[i] && (domains[i] != k || !under[i])) (*lost)(part[i / offsets.size()], k) += each;
      }
    }
  }
}

FieldTable Domains::wireframe_shares(const Targets& blocks, Progress& progress) const {
  const FieldTable clipped = block_shares(solids_, blocks);
  const std::vector<double> rock = rock_shares(blocks);
  std::vector<double> volumes;
  std::vector<bool> open;
  for (const Solid& solid : solids_) {
    volumes.push_back(volume(solid.mesh));
    open.push_back(edge_faults(solid.mesh).unpaired > 0);
  }
  std::vector<std::size_t> order(solids_.size()), doubtful;
  std::iota(order.begin(), order.end(), 0);
  std::ranges::stable_sort(order, {}, [&](std::size_t k) { return volumes[k]; });
  // Clipping is exact for one closed wireframe. It knows nothing of the air or of the others, and a gap in
  // a wireframe spoils the blocks below it.
  const bool any_open = std::count(open.begin(), open.end(), true) > 0;
  for (std::size_t i = 0; i < blocks.size(); ++i) {
    const auto partial =
        std::ranges::count_if(clipped.row(i), [](double share) { return share > 0 && share < 1; });
    if (rock[i] > 0 && (any_open || partial + (rock[i] < 1) > 1)) doubtful.push_back(i);
  }
  FieldTable sampled(blocks.size(), names_.size(), 0), lost = sampled, shares = sampled;
  sample_shares(blocks, doubtful, sampled, &lost, progress);
  for (std::size_t i = 0; i < blocks.size(); ++i) {
    double left = rock[i];
    for (const std::size_t k : order) {
      const double whole = open[k] ? sampled(i, k) : clipped(i, k);
      left -= shares(i, k) = std::clamp(whole < 1 && !open[k] ? whole - lost(i, k) : whole, 0.0, left);
    }
    shares(i, solids_.size()) = left;
  }
  return shares;
}

FieldTable Domains::shares(const Targets& blocks, Progress& progress) const {
  FieldTable shares(blocks.size(), names_.size(), 0);
  if (blocks.size() == 0) return shares;
  if (!blocks.grid()) {
    const std::vector<int> domains = at(blocks, progress);
    const std::vector<bool> under = under_ground(blocks);
    for (std::size_t i = 0; i < domains.size(); ++i) {
      if (under[i] && domains[i] != no_category) shares(i, domains[i]) = 1;
    }
    return shares;
  }
  if (model_) return block_shares(solids_, blocks);
  if (are_wireframes()) return wireframe_shares(blocks, progress);
  const std::vector<double> rock = rock_shares(blocks);
  if (!source_.rocks_at) return FieldTable(rock);
  std::vector<std::size_t> all(blocks.size());
  std::iota(all.begin(), all.end(), 0);
  sample_shares(blocks, all, shares, nullptr, progress);
  for (std::size_t i = 0; i < rock.size(); ++i) {
    for (double& share : shares.row(i)) share *= rock[i];
  }
  return shares;
}

}  // namespace isolith

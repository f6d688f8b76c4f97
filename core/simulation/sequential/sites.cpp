#include "simulation/sequential/sites.h"

#include <atomic>
#include <map>
#include <mutex>
#include <numeric>

#include "base/error.h"
#include "base/parallel.h"
#include "geometry/tiles.h"
#include "variogram/variogram.h"

namespace isolith::sequential {
namespace {

/// Who takes whose value. Items are the samples and then the targets.
struct Claims {
  std::vector<std::uint32_t> owner;   ///< of each item: itself, another item, or no_site for none
  std::vector<Point> sample_places;   ///< once moved
  std::vector<std::uint32_t> blocks;  ///< the target that each sample was moved to, or no_site
};

/// Points at one place belong to the first of them.
void claim_same_places(std::vector<Point> points, Claims& claims) {
  const PointIndex index(std::move(points));
  parallel_for(index.points().size(), 4096, [&](std::size_t begin, std::size_t end) {
    for (std::size_t i = begin; i < end; ++i) {
      for (const auto other : index.within(index.points()[i], same_place)) {
        claims.owner[i] = std::min(claims.owner[i], other);
      }
    }
  });
  for (std::size_t i = 0; i < index.points().size(); ++i) claims.owner[i] = claims.owner[claims.owner[i]];
}

Point local_origin(const Targets& targets) { return targets.grid() ? targets.grid()->origin : targets[0]; }

Point local_place(const Targets& targets, std::size_t target) {
  if (!targets.grid()) return targets[target] - targets[0];
  const auto at = targets.grid()->ijk(targets.cell(target));
  return targets.grid()->offset({1.0 * at[0], 1.0 * at[1], 1.0 * at[2]});
}

/// Each block goes to the sample nearest its centre, if that lies on the centre or may be moved there.
void claim_blocks(const Samples& samples, const Targets& targets, bool assign, Claims& claims) {
  const auto distance = [&](std::size_t i, std::size_t target) {
    // Rounded, so that samples equally far are chosen in the same way wherever the origin is.
    return std::floor(norm(claims.sample_places[i] - local_place(targets, target)) / same_place + 0.01);
  };
  for (std::uint32_t i = 0; i < samples.size(); ++i) {
    const auto target = targets.target_holding(samples.points[i]);
    if (claims.owner[i] != i || !target || (!assign && distance(i, *target) > 0)) continue;
    auto& holder = claims.owner[samples.size() + *target];
    const bool free = holder >= samples.size();
    if (!free && distance(holder, *target) <= distance(i, *target)) {
      claims.owner[i] = holder;
      continue;
    }
    if (!free) claims.owner[holder] = i;
    holder = i;
    claims.blocks[i] = *target;
  }
  for (std::size_t i = 0; i < samples.size(); ++i) {
    if (claims.blocks[i] != no_site) claims.sample_places[i] = local_place(targets, claims.blocks[i]);
  }
}

Claims claims_of(const Samples& samples, const Targets& targets, bool assign, Progress& progress) {
  Claims claims{std::vector<std::uint32_t>(samples.size() + targets.size()),
                Metric{}(samples.points, local_origin(targets)),
                std::vector<std::uint32_t>(samples.size(), no_site)};
  std::iota(claims.owner.begin(), claims.owner.end(), 0U);
  auto points = claims.sample_places;
  for (std::size_t t = 0; !targets.grid() && t < targets.size(); ++t)
    points.push_back(local_place(targets, t));
  claim_same_places(std::move(points), claims);
  if (targets.grid()) claim_blocks(samples, targets, assign, claims);

  std::size_t unused = 0;
  for (std::size_t i = 0; i < samples.size(); ++i) unused += claims.owner[i] != i ? 1 : 0;
  if (unused > 0) {
    progress.note(fmt::format("{} of {} samples share a {}, and count only in the histogram.{}", unused,
                              samples.size(),
                              assign ? "block with one nearer its centre" : "place with an earlier one",
                              assign ? " --no-assign leaves all of them in place." : ""));
  }
  return claims;
}

/// Leaves out the free targets that `fails` picks from a tile, and says why.
void leave_out(const Targets& targets, const std::function<std::vector<bool>(const Tile&)>& fails,
               const char* reason, Claims& claims, Progress& progress) {
  std::atomic<std::size_t> count = 0;
  for_each_tile(targets, [&](const Tile& tile) {
    const auto failed = fails(tile);
    for (std::size_t i = 0; i < failed.size(); ++i) {
      auto& owner = claims.owner[claims.blocks.size() + tile.targets[i]];
      if (!failed[i] || owner < claims.blocks.size() || owner == no_site) continue;
      owner = no_site;
      ++count;
    }
    progress.advance(0);
  });
  if (count == 0) return;
  progress.warn(fmt::format("{} of {} blocks or points {}, and are left as no-data.", count.load(),
                            targets.size(), reason));
}

/// The targets in an order that keeps near ones together.
std::vector<std::uint32_t> targets_in_sweep(const Targets& targets) {
  std::vector<std::uint32_t> order(targets.grid() ? targets.size() : 0);
  std::iota(order.begin(), order.end(), 0U);
  if (targets.grid()) return order;
  std::map<std::tuple<double, double, double, std::size_t>, std::vector<std::size_t>> tiles;
  std::mutex guard;
  for_each_tile(targets, [&](const Tile& tile) {
    const std::scoped_lock lock(guard);
    tiles[{tile.places[0].z, tile.places[0].y, tile.places[0].x, tile.targets[0]}] = tile.targets;
  });
  for (const auto& tile : tiles) order.insert(order.end(), tile.second.begin(), tile.second.end());
  return order;
}

/// Numbers the sites, given the samples that are sites.
void number_sites(const Targets& targets, const Claims& claims, std::size_t assigned, Sites& sites) {
  const std::size_t first_target = claims.blocks.size();
  sites.targets = targets_in_sweep(targets);
  std::erase_if(sites.targets,
                [&](std::uint32_t t) { return claims.owner[first_target + t] != first_target + t; });
  sites.nodes = sites.targets.size();
  sites.nodes_and_assigned = sites.nodes + assigned;
  sites.places.resize(sites.nodes + sites.samples.size());
  sites.cells.resize(sites.grid ? sites.nodes_and_assigned : 0);
  std::vector<std::uint32_t> site_of_item(claims.owner.size(), no_site);
  parallel_for(sites.places.size(), 1 << 14, [&](std::size_t begin, std::size_t end) {
    for (std::size_t site = begin; site < end; ++site) {
      const bool node = site < sites.nodes;
      const std::size_t item = node ? first_target + sites.targets[site] : sites.samples[site - sites.nodes];
      const std::size_t target = node ? sites.targets[site] : claims.blocks[item];
      site_of_item[item] = site;
      sites.places[site] = node ? local_place(targets, target) : claims.sample_places[item];
      if (site >= sites.cells.size()) continue;
      std::ranges::copy(sites.grid->ijk(targets.cell(target)), sites.cells[site].begin());
    }
  });
  sites.of_target.resize(targets.size());
  for (std::size_t t = 0; t < targets.size(); ++t) {
    const auto owner = claims.owner[first_target + t];
    sites.of_target[t] = owner == no_site ? no_site : site_of_item[owner];
  }
}

}  // namespace

Sites place_sites(const Samples& samples, const Targets& targets, std::span<const double> means,
                  const SequentialOptions& options, const Anisotropy& continuity, Progress& progress,
                  std::span<const Point> soft) {
  const auto& limits = options.search;
  const bool assign = targets.grid() && !options.no_assign;
  const bool has_minimum = limits.min_samples > 1 || limits.min_octants > 0;
  auto claims = claims_of(samples, targets, assign, progress);
  Sites sites{
      .grid = targets.grid(),
      .samples_are_nodes = assign && !has_minimum && limits.max_per_octant + limits.max_per_hole == 0};
  if (sites.samples_are_nodes && samples.size() > 0 && limits.max_samples != SearchOptions{}.max_samples) {
    progress.warn(
        "Samples in the grid are assigned to blocks and count as nodes, so --max-nodes limits them and "
        "--max-samples does not. --no-assign keeps the two limits apart.");
  }

  std::vector<std::uint32_t> others;
  std::vector<Point> places;
  std::vector<int> holes;
  for (std::uint32_t i = 0; i < samples.size(); ++i) {
    if (claims.owner[i] != i) continue;
    if (sites.samples_are_nodes && claims.blocks[i] != no_site) {
      sites.samples.push_back(i);
      continue;
    }
    others.push_back(i);
    places.push_back(claims.sample_places[i]);
    if (!samples.holes.empty()) holes.push_back(samples.holes[i]);
  }
  sites.samples.insert(sites.samples.end(), others.begin(), others.end());
  const auto soft_places = Metric{}(soft, local_origin(targets));
  places.insert(places.end(), soft_places.begin(), soft_places.end());
  if (!samples.holes.empty()) holes.resize(places.size(), -1);
  const auto& ellipsoid = sites.other_samples.emplace(places, holes, limits, continuity).ellipsoid();
  sites.metric = ellipsoid.shape().metric();
  if (limits.radius) sites.reach = std::ranges::max(ellipsoid.ranges) * (1 + 1e-12);
  if (options.trend)
    sites.followed = {options.trend, local_origin(targets), {places, holes, limits, continuity}};

  const auto lack_samples = [&](const Tile& tile) {
    std::vector<Point> local;
    for (const auto target : tile.targets) local.push_back(local_place(targets, target));
    std::vector<bool> failed;
    if (const auto& followed = sites.followed) {
      const TrendSearch& search = followed->other_samples;
      for (const Point& place : local)
        failed.push_back(search.find(place, search.metric(followed->at(place))).empty());
      return failed;
    }
    for (const auto count : sites.other_samples->find(local).counts) failed.push_back(count == 0);
    return failed;
  };
  const auto lack_means = [&](const Tile& tile) {
    std::vector<bool> failed;
    for (const auto target : tile.targets) failed.push_back(std::isnan(means[target]));
    return failed;
  };
  if (has_minimum && samples.size() > 0) {
    leave_out(targets, lack_samples, "have too few samples or octants within the search", claims, progress);
  }
  if (!means.empty()) leave_out(targets, lack_means, "have no local mean", claims, progress);
  number_sites(targets, claims, sites.samples.size() - others.size(), sites);
  sites.places.insert(sites.places.end(), soft_places.begin(), soft_places.end());
  for (std::size_t i = 0; i < soft.size(); ++i) sites.samples.push_back(samples.size() + i);
  return sites;
}

}  // namespace isolith::sequential

#include "simulation/sgs/site_search.h"

#include <numeric>

namespace isolith::sgs {
namespace {

std::vector<std::uint32_t> assigned_and_path(const Sites& sites, std::span<const std::uint32_t> path) {
  std::vector<std::uint32_t> order(sites.nodes_and_assigned - sites.nodes);
  std::iota(order.begin(), order.end(), sites.nodes);
  order.insert(order.end(), path.begin(), path.end());
  return order;
}

}  // namespace

SiteSearch::SiteSearch(const Sites& sites, std::span<const std::uint32_t> path, const SgsOptions& options)
    : sites_(sites),
      order_(assigned_and_path(sites, path)),
      metric_(sites.other_samples->ellipsoid().shape().metric()),
      reach_(options.search.radius ? std::ranges::max(options.search.radius->ellipsoid.ranges) * (1 + 1e-12)
                                   : Box::far),
      wanted_(options.max_nodes),
      lattice_(sites, order_, metric_, reach_, wanted_) {
  for (std::size_t size = 0; size < order_.size();) {
    size = std::min(order_.size(), size + size / 3 + 16);
    prefixes_.emplace_back().size = size;
  }
}

void SiteSearch::find_in_tree(std::uint32_t turn, std::vector<std::uint32_t>& found) const {
  auto& prefix = *std::ranges::lower_bound(prefixes_, turn, {}, &Prefix::size);
  std::call_once(prefix.built, [&] {
    std::vector<Point> places(prefix.size);
    for (std::size_t i = 0; i < places.size(); ++i) places[i] = metric_(sites_.places[order_[i]]);
    prefix.index.emplace(std::move(places));
  });
  const Point place = metric_(sites_.places[order_[turn]]);
  // The tree also holds later sites, so it is asked for more than are wanted, and again if they are too few.
  for (std::size_t count = wanted_ * prefix.size / std::max(1U, turn) + wanted_ / 8 + 2;; count *= 2) {
    found.clear();
    for (const auto& hit : prefix.index->nearest(place, count)) {
      if (hit.squared_distance > reach_ * reach_) return;
      if (hit.index < turn) found.push_back(hit.index);
      if (found.size() == wanted_) return;
    }
    if (count >= prefix.size) return;
  }
}

void SiteSearch::add_samples(std::size_t node, std::span<const std::uint32_t> samples,
                             Neighbourhoods& found) const {
  const auto distance = [&](std::size_t site) {
    return squared_norm(metric_(sites_.places[site] - sites_.places[node]));
  };
  const bool full = found.sites.size() - found.starts.back() == wanted_;
  const double limit = sites_.samples_are_nodes && full ? distance(found.sites.back()) : Box::far;
  for (const auto sample : samples) {
    const std::size_t site = sites_.nodes_and_assigned + sample;
    if (distance(site) <= limit) found.sites.push_back(site);
  }
}

Neighbourhoods SiteSearch::find(std::size_t begin, std::size_t end) const {
  const std::size_t first_turn = order_.size() - sites_.nodes + begin;
  Neighbourhoods found{.nodes = std::span(order_).subspan(first_turn, end - begin)};
  std::vector<Point> places;
  for (const auto node : found.nodes) places.push_back(sites_.places[node]);
  const auto samples = sites_.other_samples->find(places);
  found.sites.reserve(places.size() * (wanted_ + samples.stride));
  std::vector<std::uint32_t> turns;
  for (std::size_t i = 0; i < places.size(); ++i) {
    const auto node = found.nodes[i];
    const std::uint32_t turn = first_turn + i;
    if (!sites_.grid || !lattice_.find(sites_.cells[node], turn, turns)) find_in_tree(turn, turns);
    for (auto& each : turns) each = order_[each];
    found.sites.insert(found.sites.end(), turns.begin(), turns.end());
    if (samples.counts[i] > 0) add_samples(node, samples.of(i), found);
    found.starts.push_back(found.sites.size());
  }
  return found;
}

}  // namespace isolith::sgs

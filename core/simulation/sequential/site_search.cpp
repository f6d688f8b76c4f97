#include "simulation/sequential/site_search.h"

#include <numeric>

namespace isolith::sequential {
namespace {

/// So many nodes take little time however many neighbours they have.
constexpr std::size_t cheap_turns = 1 << 13;

std::vector<std::uint32_t> assigned_and_path(const Sites& sites, std::span<const std::uint32_t> path) {
  std::vector<std::uint32_t> order(sites.nodes_and_assigned - sites.nodes);
  std::iota(order.begin(), order.end(), sites.nodes);
  order.insert(order.end(), path.begin(), path.end());
  return order;
}

}  // namespace

SiteSearch::SiteSearch(const Sites& sites, const Lattice& lattice, std::span<const std::uint32_t> path,
                       std::optional<int> max_nodes, const Anisotropy& continuity)
    : sites_(sites),
      lattice_(lattice),
      order_(assigned_and_path(sites, path)),
      turns_(lattice.turns_of(sites, order_)),
      wanted_(max_nodes.value_or(usual_nodes)),
      in_ranges_(continuity.metric()),
      sparse_turns_(max_nodes ? 0 : std::max(order_.size() / 8, cheap_turns)) {
  for (std::size_t size = 0; size < order_.size();) {
    size = std::min(order_.size(), size + size / 3 + 16);
    prefixes_.emplace_back().size = size;
  }
  if (!sites.followed) return;
  std::vector<Point> places(order_.size());
  for (std::size_t turn = 0; turn < places.size(); ++turn) places[turn] = sites.places[order_[turn]];
  in_turn_.emplace(places);
}

SiteSearch::Metrics SiteSearch::metrics_at(std::uint32_t node, Neighbourhoods& found) const {
  if (!sites_.followed) return {sites_.metric, in_ranges_};
  const TrendSearch& search = sites_.followed->other_samples;
  const LocalTrend& trend = found.trends.emplace_back(sites_.followed->at(sites_.places[node]));
  return {search.metric(trend), trend.metric_of(search.continuity(), search.continuity())};
}

void SiteSearch::find_along_trend(std::uint32_t turn, const Metric& metric, std::size_t wanted,
                                  std::vector<std::uint32_t>& found) const {
  found.clear();
  const auto take = [&](std::uint32_t earlier, const Point& /*offset*/) {
    found.push_back(earlier);
    return found.size() < wanted;
  };
  if (in_turn_) in_turn_->walk(sites_.places[order_[turn]], metric, take, sites_.reach, turn);
}

void SiteSearch::find_in_tree(std::uint32_t turn, std::size_t wanted,
                              std::vector<std::uint32_t>& found) const {
  auto& prefix = *std::ranges::lower_bound(prefixes_, turn, {}, &Prefix::size);
  std::call_once(prefix.built, [&] {
    std::vector<Point> places(prefix.size);
    for (std::size_t i = 0; i < places.size(); ++i) places[i] = sites_.metric(sites_.places[order_[i]]);
    prefix.index.emplace(std::move(places));
  });
  const Point place = sites_.metric(sites_.places[order_[turn]]);
  // The tree also holds later sites, so it is asked for more than are wanted, and again if they are too few.
  for (std::size_t count = wanted * prefix.size / std::max(1U, turn) + wanted / 8 + 2;; count *= 2) {
    found.clear();
    for (const auto& hit : prefix.index->nearest(place, count)) {
      if (hit.squared_distance > sites_.reach * sites_.reach) return;
      if (hit.index < turn) found.push_back(hit.index);
      if (found.size() == wanted) return;
    }
    if (count >= prefix.size) return;
  }
}

bool SiteSearch::find_nodes(std::uint32_t turn, const Metrics& metrics, Lattice::Found& found) const {
  const auto node = order_[turn];
  const auto nearest = [&](std::size_t wanted) {
    if (sites_.followed) {
      find_along_trend(turn, metrics.search, wanted, found.turns);
    } else if (!sites_.grid || !lattice_.find(turns_, sites_.cells[node], turn, wanted, found)) {
      found.offsets.clear();
      find_in_tree(turn, wanted, found.turns);
    }
    return found.turns.size() == wanted;
  };
  if (!nearest(wanted_)) return false;
  // It takes the weights of nodes near the range, many of them negative, to end the correlation there.
  const auto ranges_reached = [&] {
    return norm(metrics.in_ranges(sites_.places[order_[found.turns.back()]] - sites_.places[node]));
  };
  if (turn >= sparse_turns_ || ranges_reached() <= 1.0 / 3) return true;
  if (!nearest(2 * wanted_)) return false;
  return turn >= sparse_turns_ / 4 || ranges_reached() <= 0.6 || nearest(3 * wanted_);
}

void SiteSearch::add_samples(std::size_t node, const Metric& metric, std::span<const std::uint32_t> samples,
                             bool full, Neighbourhoods& found) const {
  const auto distance = [&](std::size_t site) {
    return squared_norm(metric(sites_.places[site] - sites_.places[node]));
  };
  const double limit = sites_.samples_are_nodes && full ? distance(found.sites.back()) : Box::far;
  for (const auto sample : samples) {
    const std::size_t site = sites_.nodes_and_assigned + sample;
    if (distance(site) <= limit) found.sites.push_back(site);
  }
}

Neighbourhoods SiteSearch::find(std::size_t begin, std::size_t end) const {
  const std::size_t first_turn = order_.size() - sites_.nodes + begin;
  Neighbourhoods found{.nodes = std::span(order_).subspan(first_turn, end - begin)};
  std::vector<Point> places(found.nodes.size());
  if (sites_.places.size() > sites_.nodes_and_assigned) {
    for (std::size_t i = 0; i < places.size(); ++i) places[i] = sites_.places[found.nodes[i]];
  }
  const auto samples = sites_.followed ? Neighbours{} : sites_.other_samples->find(places);
  found.sites.reserve(places.size() * (wanted_ + samples.stride));
  found.offsets.reserve(found.sites.capacity());
  Lattice::Found nodes;
  for (std::size_t i = 0; i < places.size(); ++i) {
    const Metrics metrics = metrics_at(found.nodes[i], found);
    const bool full = find_nodes(first_turn + i, metrics, nodes);
    for (auto& each : nodes.turns) each = order_[each];
    found.sites.insert(found.sites.end(), nodes.turns.begin(), nodes.turns.end());
    if (sites_.followed) {
      add_samples(found.nodes[i], metrics.search,
                  sites_.followed->other_samples.find(places[i], metrics.search), full, found);
    } else if (samples.counts[i] > 0) {
      add_samples(found.nodes[i], metrics.search, samples.of(i), full, found);
    }
    found.offsets.insert(found.offsets.end(), nodes.offsets.begin(), nodes.offsets.end());
    found.offsets.resize(found.sites.size(), Neighbourhoods::off_lattice);
    found.starts.push_back(found.sites.size());
  }
  return found;
}

}  // namespace isolith::sequential

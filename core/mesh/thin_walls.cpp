#include "mesh/thin_walls.h"

#include <utility>

#include "mesh/edge_search.h"

namespace isolith {
namespace {

/// Against the one rock beyond the wall, since a third would put a kink in the margin.
double lead_along(const FieldLattice& lattice, const EdgeSearch& edge, std::span<const double> distances) {
  return distances[lattice.rock(edge.from)] - distances[lattice.rock(edge.to)];
}

void plan_walls_round(FieldLattice& lattice, Tetrahedra::Index node, const WallSearchOptions& options,
                      std::vector<EdgeSearch>& searches) {
  for (const auto other : lattice.strangers_round(node)) {
    EdgeSearch search{node, other, 0, {}};
    const double start = lead_along(lattice, search, lattice.distances(node)),
                 end = lead_along(lattice, search, lattice.distances(other));
    if (!(start < 0 && end > 0) || !lattice.crossings.try_emplace(edge_key(node, other)).second) continue;
    const auto guess = options.guess ? options.guess(node, other) : std::nullopt;
    search.share = guess > 0.0 && guess < 1.0 ? *guess : start / (start - end);
    search.values = {start, end};
    searches.push_back(search);
  }
}

/// Whether a third rock is there, and by more than the tie that fields may have at a contact.
bool is_parting(const FieldLattice& lattice, const EdgeSearch& edge, std::span<const double> found) {
  const int rock = nearest_rock_of(found);
  if (rock == no_category) return false;
  const double span = lead_along(lattice, edge, lattice.distances(edge.to)) -
                      lead_along(lattice, edge, lattice.distances(edge.from));
  return std::min(found[lattice.rock(edge.from)], found[lattice.rock(edge.to)]) - found[rock] > 1e-3 * span;
}

void close_in_on_walls(FieldLattice& lattice, std::vector<EdgeSearch> searches, bool keep_partings,
                       std::vector<Tetrahedra::Index>& added) {
  constexpr int max_looks = 5;
  for (int look = 1; !searches.empty(); ++look) {
    const auto round = std::exchange(searches, {});
    const auto places = places_to_look(lattice.tetrahedra, round);
    const FieldTable found = lattice.fields_at(places);
    for (std::size_t i = 0; i < round.size(); ++i) {
      EdgeSearch search = round[i];
      const double last = search.share;
      search.close_in(lead_along(lattice, search, found.row(i)));
      if (look < max_looks && std::abs(search.share - last) > 0.1 * std::min(last, 1 - last)) {
        searches.push_back(search);
      } else if (keep_partings && is_parting(lattice, search, found.row(i)) && lattice.holds(places[i])) {
        added.push_back(lattice.tetrahedra.split_edge(search.from, search.to, last));
        lattice.set(added.back(), found.row(i));
      } else {
        lattice.crossings[edge_key(search.from, search.to)] =
            search.from < search.to ? search.share : 1 - search.share;
      }
    }
  }
}

}  // namespace

std::vector<Tetrahedra::Index> find_walls(FieldLattice& lattice,
                                          std::span<const Tetrahedra::Index> thin_nodes,
                                          const WallSearchOptions& options) {
  std::vector<Tetrahedra::Index> added;
  std::vector<EdgeSearch> searches;
  for (const auto node : thin_nodes) {
    if (lattice.rock(node) != no_category) plan_walls_round(lattice, node, options, searches);
    if (searches.size() >= FieldLattice::batch_size)
      close_in_on_walls(lattice, std::exchange(searches, {}), options.keep_partings, added);
  }
  close_in_on_walls(lattice, std::move(searches), options.keep_partings, added);
  return added;
}

}  // namespace isolith

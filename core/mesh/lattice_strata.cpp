#include "mesh/lattice_strata.h"

#include <utility>

namespace isolith {
namespace {

/// How near a node may be put to the end of an edge or the face of a leaf, as a share of the way across.
constexpr double min_node_share = 1e-4;
/// The maximum number of evaluations along one edge.
constexpr int max_stratum_looks = 6;

double off_the_nodes(double share) { return std::clamp(share, min_node_share, 1 - min_node_share); }

bool is_wanted(const Stratum& stratum) { return stratum.rock != no_category; }

/// Takes searches in batches, each until `look` says that it has ended or the looks run out.
template <class Search, class Evaluate, class Look>
void run_edge_searches(const Tetrahedra& tetrahedra, const std::vector<Search>& all, const Evaluate& evaluate,
                       const Look& look) {
  for (std::size_t first = 0; first < all.size(); first += FieldLattice::batch_size) {
    const auto batch = std::span(all).subspan(first, std::min(FieldLattice::batch_size, all.size() - first));
    std::vector<Search> open(batch.begin(), batch.end());
    for (int looks = 1; !open.empty(); ++looks) {
      auto round = std::exchange(open, {});
      for (Search& each : round) each.share = off_the_nodes(each.share);
      const FieldTable found = evaluate(places_to_look(tetrahedra, round));
      for (std::size_t i = 0; i < round.size(); ++i) {
        const bool last = looks == max_stratum_looks;
        if (!look(round[i], found.row(i), last) && !last) open.push_back(round[i]);
      }
    }
  }
}

}  // namespace

LatticeStrata::LatticeStrata(FieldLattice& lattice, std::span<const Strata> events)
    : lattice_(lattice), events_(events) {
  for (const Strata& event : events) {
    for (const Stratum& stratum : event.each) {
      if (is_wanted(stratum)) strata_.push_back(&stratum);
    }
  }
}

FieldTable LatticeStrata::heights_at(std::span<const Point> places) const {
  const Targets targets = lattice_.targets_at(places);
  FieldTable all(places.size(), 2 * strata_.size());
  std::size_t column = 0;
  for (const Strata& event : events_) {
    if (std::ranges::none_of(event.each, is_wanted)) continue;
    const FieldTable own = event.heights(targets);
    for (std::size_t k = 0; k < own.columns(); ++k) {
      if (!is_wanted(event.each[k / 2])) continue;
      for (std::size_t i = 0; i < own.rows(); ++i) all(i, column) = own(i, k);
      ++column;
    }
  }
  return all;
}

void LatticeStrata::keep(std::span<const double> heights) {
  for (const double height : heights) heights_.push_back(static_cast<float>(height));
  ++known_;
}

void LatticeStrata::evaluate() {
  lattice_.evaluate();
  const std::span nodes(lattice_.tetrahedra.nodes());
  while (known_ < nodes.size()) {
    const FieldTable found =
        heights_at(nodes.subspan(known_, std::min(FieldLattice::batch_size, nodes.size() - known_)));
    for (std::size_t i = 0; i < found.rows(); ++i) keep(found.row(i));
  }
}

bool LatticeStrata::crosses(const Tetrahedra::Cell& leaf, std::size_t stratum) const {
  bool over = false, under = false, present = false;
  for (const Index node : leaf.nodes) {
    const Heights here = heights(node, stratum);
    over |= here.side() > 0;
    under |= here.side() < 0;
    present |= here.thickness() > 0;
    if (!std::isfinite(here.thickness())) return false;
  }
  return over && under && present &&
         std::ranges::any_of(leaf.nodes, [&](Index node) { return lattice_.rock(node) != no_category; });
}

void LatticeStrata::refine() {
  if (strata_.empty()) return;
  const auto& cells = lattice_.tetrahedra.cells();
  for (Index cell = 0; cell < cells.size(); lattice_.refine_contacts()) {
    evaluate();
    for (const std::size_t end = cells.size(); cell < end; ++cell) {
      for (std::size_t s = 0; s < strata_.size(); ++s) {
        if (!cells[cell].is_leaf() || cells[cell].depth >= lattice_.full_depth()) break;
        if (crosses(cells[cell], s)) lattice_.tetrahedra.bisect(cell);
      }
    }
    lattice_.evaluate();
  }
}

void LatticeStrata::add_intercepts() {
  Tetrahedra& tetrahedra = lattice_.tetrahedra;
  for (const Stratum* stratum : strata_) {
    for (const Point& middle : stratum->pierced) {
      const Point place = lattice_.from_world(middle);
      if (!lattice_.holds(place)) continue;
      const auto location = tetrahedra.locate(place);
      const bool is_a_node = std::ranges::max(location.weights) > 1 - 10 * min_node_share;
      if (!is_a_node) tetrahedra.insert(location.kept_inside(min_node_share));
    }
  }
  evaluate();
}

void LatticeStrata::split_at_middle(std::size_t stratum) {
  // Edges just beyond the stratum's end are split too, so that its tip is sought along its middle surface.
  std::vector<std::pair<Index, Index>> edges;
  for (const auto& cell : lattice_.tetrahedra.cells()) {
    if (!cell.is_leaf() || !crosses(cell, stratum)) continue;
    for (const Index under : cell.nodes) {
      for (const Index over : cell.nodes) {
        if (heights(under, stratum).side() < 0 && heights(over, stratum).side() > 0 &&
            !lattice_.gouge_of(under, over))
          edges.emplace_back(under, over);
      }
    }
  }
  std::ranges::sort(edges);
  edges.erase(std::unique(edges.begin(), edges.end()), edges.end());

  std::vector<EdgeSearch> searches;
  searches.reserve(edges.size());
  for (const auto& [under, over] : edges) {
    const double start = heights(under, stratum).over_middle(), end = heights(over, stratum).over_middle();
    searches.push_back({under, over, start / (start - end), {start, end}});
  }
  run_edge_searches(
      lattice_.tetrahedra, searches, [&](std::span<const Point> places) { return heights_at(places); },
      [&](EdgeSearch& search, std::span<const double> found, bool last) {
        const Heights here{found[2 * stratum], found[2 * stratum + 1]};
        if (!last && std::abs(here.over_middle()) > 0.1 * std::abs(here.thickness())) {
          search.close_in(here.over_middle());
          return false;
        }
        lattice_.tetrahedra.split_edge(search.from, search.to, search.share);
        keep(found);
        return true;
      });
  evaluate();
}

std::optional<std::size_t> LatticeStrata::stratum_of(Index node) const {
  for (std::size_t s = 0; s < strata_.size() && node < known_; ++s) {
    if (strata_[s]->rock == lattice_.rock(node) && heights(node, s).outside() < 0) return s;
  }
  return {};
}

std::optional<double> LatticeStrata::exit_from(std::size_t stratum, Index from, Index to) const {
  if (to >= known_) return {};
  const Heights start = heights(from, stratum), end = heights(to, stratum);
  if (!(end.outside() > 0)) return {};
  return std::min(end.top > 0 ? start.top / (start.top - end.top) : 1,
                  end.base < 0 ? start.base / (start.base - end.base) : 1);
}

std::optional<double> LatticeStrata::wall_between(Index from, Index to) const {
  const auto first = stratum_of(from), second = stratum_of(to);
  const auto leaves = first ? exit_from(*first, from, to) : std::nullopt;
  const auto enters = second ? exit_from(*second, to, from) : std::nullopt;
  if (!enters) return leaves;
  return leaves ? (*leaves + 1 - *enters) / 2 : 1 - *enters;
}

void LatticeStrata::split_partings(std::span<const Index> inside) {
  // The middle of a parting is as far from one stratum as from the other.
  std::vector<StratumSearch> searches;
  for (const Index from : inside) {
    const std::size_t first = stratum_of(from).value_or(0);
    for (const Index to : lattice_.tetrahedra.neighbours(from)) {
      if (to < from || lattice_.rock(to) != lattice_.rock(from) || lattice_.gouge_of(from, to)) continue;
      const auto second = stratum_of(to);
      if (!second || !(heights(to, first).outside() > 0 && heights(from, *second).outside() > 0)) continue;
      const auto lead = [&](Index node) {
        return heights(node, first).outside() - heights(node, *second).outside();
      };
      searches.push_back(
          {{from, to, wall_between(from, to).value_or(0.5), {lead(from), lead(to)}}, {first, *second}});
    }
  }
  run_edge_searches(
      lattice_.tetrahedra, searches, [&](std::span<const Point> places) { return heights_at(places); },
      [&](StratumSearch& search, std::span<const double> found, bool) {
        const auto outside = [&](std::size_t s) { return Heights{found[2 * s], found[2 * s + 1]}.outside(); };
        const double first = outside(search.strata[0]), second = outside(search.strata[1]);
        if (!(std::min(first, second) > 0.3 * std::max(first, second))) {
          search.close_in(first - second);
          return std::max(first, second) <= 0;
        }
        lattice_.tetrahedra.split_edge(search.from, search.to, search.share);
        keep(found);
        return true;
      });
  evaluate();
}

std::vector<LatticeStrata::Index> LatticeStrata::add_nodes() {
  if (strata_.empty()) return {};
  add_intercepts();
  for (std::size_t s = 0; s < strata_.size(); ++s) split_at_middle(s);

  std::vector<Index> nodes;
  lattice_.thicknesses.resize(known_);
  for (Index node = 0; node < known_; ++node) {
    const auto s = stratum_of(node);
    if (!s) continue;
    nodes.push_back(node);
    const double thickness = heights(node, *s).thickness() / lattice_.cell_along(strata_[*s]->frame.pole());
    lattice_.thicknesses[node] = static_cast<float>(thickness);
  }
  auto parting = static_cast<Index>(known_);
  split_partings(nodes);
  for (; parting < known_; ++parting) nodes.push_back(parting);
  return nodes;
}

}  // namespace isolith

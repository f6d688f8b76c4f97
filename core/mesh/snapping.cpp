#include "mesh/snapping.h"

#include <map>

#include "geometry/point_index.h"
#include "mesh/interfaces.h"

namespace isolith {
namespace {

/// How far, in cells, a contact bends the surfaces.
constexpr double widest_bend = 2.5;

/// The distance from each contact to the next, up to the widest bend.
std::vector<double> room_round(std::span<const ContactMark> contacts) {
  std::vector<Point> places(contacts.size());
  for (std::size_t i = 0; i < places.size(); ++i) places[i] = contacts[i].place;
  const PointIndex index(places);
  std::vector<double> room(places.size(), widest_bend);
  for (std::size_t i = 0; places.size() > 1 && i < places.size(); ++i)
    room[i] = std::min(widest_bend, std::sqrt(index.nearest(places[i], 2).back().squared_distance));
  return room;
}

bool is_near_a_fault(const FieldLattice& lattice, const Tetrahedra::Location& location, double cells) {
  return std::ranges::any_of(lattice.tetrahedra.carried_at(location),
                             [&](double level) { return std::abs(level) < cells; });
}

/// Whether a fault parts the contact's two rocks there already. The lattice's fault is flat in each leaf, and
/// a node that closed the last hair's breadth to the contact would be a speck of rock in the wrong wall.
bool is_a_fault_contact(const FieldLattice& lattice, const ContactMark& contact) {
  if (lattice.tetrahedra.carried.empty() || !lattice.holds(contact.place) ||
      !is_near_a_fault(lattice, lattice.tetrahedra.locate(contact.place), 0.02))
    return false;
  Interfaces interfaces(lattice);
  const Point step = contact.step * (0.05 / norm(contact.step));
  return interfaces.rock_at(contact.place - step) == contact.rocks[0] &&
         interfaces.rock_at(contact.place + step) == contact.rocks[1];
}

/// Gives the contact's two rocks the same distance there, and the least, by changing the nodes near it.
void bend_to(FieldLattice& lattice, const PointIndex& nodes, const ContactMark& contact, double room) {
  const auto location = lattice.tetrahedra.locate(contact.place);
  // The fields jump at a fault, so they say nothing of how far a contact beside it is from its interface.
  if (is_near_a_fault(lattice, location, 0.05)) return;
  const auto here = lattice.distances(location);
  const auto& corners = lattice.tetrahedra.cells()[location.cell].nodes;
  const auto weight = [&](std::uint32_t node) {
    return std::pow(std::max(0.0, 1 - squared_norm(nodes.points()[node] - contact.place) / (room * room)), 2);
  };
  double gain = 0;
  for (std::size_t i = 0; i < 4; ++i) gain += location.weights[i] * weight(corners[i]);
  // Where other contacts are nearer than the nodes, bending to one would undo the others.
  if (gain < 0.3 || nearest_rock_of(here) == no_category) return;

  const double mean = (here[contact.rocks[0]] + here[contact.rocks[1]]) / 2;
  double level = mean;
  for (std::size_t k = 0; k < here.size(); ++k) {
    if (std::ranges::count(contact.rocks, static_cast<int>(k)) == 0)
      level = std::min(level, here[k] - 0.1 * (mean - here[k]));
  }
  for (const auto node : nodes.within(contact.place, room)) {
    std::vector bent(lattice.distances(node).begin(), lattice.distances(node).end());
    for (const int rock : contact.rocks) bent[rock] += (level - here[rock]) * weight(node) / gain;
    lattice.set(node, bent);
    for (const auto cell : lattice.tetrahedra.around(node)) {
      for (const auto other : lattice.tetrahedra.cells()[cell].nodes)
        lattice.crossings.erase(edge_key(node, other));
    }
  }
}

/// Adds a node of the mark's rock, or with no_category of whatever rock is there.
void plant(FieldLattice& lattice, const RockMark& mark, double min_weight) {
  const auto location = lattice.tetrahedra.locate(mark.place).kept_inside(min_weight);
  auto distances = lattice.distances(location);
  const int found = nearest_rock_of(distances);
  if (found == no_category) return;
  if (mark.rock != no_category && found != mark.rock) {
    // As deep as takes the rock about as far as its reach.
    double depth = 0;
    for (const auto node : lattice.tetrahedra.cells()[location.cell].nodes) {
      const double share =
          std::clamp(mark.reach / norm(lattice.tetrahedra.nodes()[node] - mark.place), 0.01, 0.5);
      depth += std::abs(margin_of(mark.rock, lattice.distances(node))) * share / (1 - share) / 4;
    }
    distances[mark.rock] = std::nextafter(distances[found] - depth, -Box::far);
  }
  lattice.set(lattice.tetrahedra.insert(location), distances);
}

bool has_rock(const FieldLattice& lattice, Tetrahedra::Index cell, int rock) {
  return std::ranges::any_of(lattice.tetrahedra.cells()[cell].nodes,
                             [&](Tetrahedra::Index node) { return lattice.rock(node) == rock; });
}

/// A place on the way from a contact that is still in its leaf, and in the model's space.
Point short_of(const FieldLattice& lattice, Tetrahedra::Index cell, const Point& from, Point way) {
  for (int halving = 0; halving < 24; ++halving, way = way * 0.5) {
    if (lattice.holds(from + way * 1.5) && lattice.tetrahedra.locate(from + way * 1.5).cell == cell) break;
  }
  return from + way;
}

/// The node that the contacts' leaf needs next, so that one of them can be pinned in it.
std::optional<RockMark> wanted_node(const FieldLattice& lattice, Tetrahedra::Index cell,
                                    std::span<const ContactMark* const> contacts) {
  const ContactMark& contact = *contacts[0];
  // A node on the line of the hole would leave the contact on an edge.
  const auto askew = [](const Point& way) { return way + Point{0.11, -0.17, 0.13} * norm(way); };
  if (contacts.size() > 1) {
    const Point way = (contacts[1]->place - contact.place) * 0.5;
    return RockMark{short_of(lattice, cell, contact.place, askew(way)),
                    contact.rocks[dot(way, contact.step) > 0 ? 1 : 0], norm(way)};
  }
  for (const std::size_t side : {0, 1}) {
    if (has_rock(lattice, cell, contact.rocks[side])) continue;
    const Point place =
        short_of(lattice, cell, contact.place, askew(contact.step * (side == 0 ? -0.5 : 0.5)));
    return RockMark{place, contact.rocks[side], norm(place - contact.place)};
  }
  for (const auto node : lattice.tetrahedra.cells()[cell].nodes) {
    if (lattice.rock(node) != no_category) continue;
    const Point way = lattice.tetrahedra.nodes()[node] - contact.place;
    return RockMark{short_of(lattice, cell, contact.place, way * 0.5), no_category};
  }
  return {};
}

using ContactsByLeaf = std::map<Tetrahedra::Index, std::vector<const ContactMark*>>;

ContactsByLeaf contacts_by_leaf(const FieldLattice& lattice, std::span<const ContactMark> contacts) {
  ContactsByLeaf found;
  for (const auto& contact : contacts) {
    if (lattice.holds(contact.place))
      found[lattice.tetrahedra.locate(contact.place).cell].push_back(&contact);
  }
  return found;
}

}  // namespace

void refine_at_contacts(FieldLattice& lattice, std::span<const ContactMark> contacts) {
  const auto room = room_round(contacts);
  for (std::size_t i = 0; i < contacts.size(); ++i) {
    if (!lattice.holds(contacts[i].place)) continue;
    const double halvings = std::clamp(std::log2(2 / room[i]), 0.0, 3.0);
    lattice.refine_at(contacts[i].place, lattice.full_depth() + static_cast<int>(std::ceil(3 * halvings)));
  }
  lattice.evaluate();
  lattice.refine_contacts();
}

std::vector<std::size_t> snap(FieldLattice& lattice, std::span<const ContactMark> contacts,
                              std::span<const RockMark> intercepts) {
  const auto room = room_round(contacts);
  const PointIndex nodes(lattice.tetrahedra.nodes());
  for (int sweep = 0; sweep < 3; ++sweep) {
    for (std::size_t i = 0; i < contacts.size(); ++i) {
      if (lattice.holds(contacts[i].place)) bend_to(lattice, nodes, contacts[i], room[i]);
    }
  }
  std::vector<ContactMark> to_pin;
  std::vector<std::size_t> numbers;
  for (std::size_t i = 0; i < contacts.size(); ++i) {
    if (is_a_fault_contact(lattice, contacts[i])) continue;
    to_pin.push_back(contacts[i]);
    numbers.push_back(i);
  }
  constexpr int max_rounds = 10;
  for (int round = 0; round < max_rounds; ++round) {
    const std::size_t before = lattice.tetrahedra.nodes().size();
    for (const std::size_t i : missed_marks(lattice, intercepts)) {
      if (round == 0 || round == max_rounds / 2) plant(lattice, intercepts[i], 0.002);
    }
    for (const auto& [cell, within] : contacts_by_leaf(lattice, to_pin)) {
      if (!lattice.tetrahedra.cells()[cell].is_leaf()) continue;
      if (const auto node = wanted_node(lattice, cell, within)) plant(lattice, *node, 0.02);
    }
    if (round >= max_rounds / 2 && lattice.tetrahedra.nodes().size() == before) break;
  }

  std::vector<std::size_t> missed;
  for (const std::size_t i : numbers) {
    const ContactMark& contact = contacts[i];
    const auto location = lattice.tetrahedra.locate(contact.place).kept_inside(1e-5);
    if (!lattice.holds(contact.place) || !has_rock(lattice, location.cell, contact.rocks[0]) ||
        !has_rock(lattice, location.cell, contact.rocks[1]) ||
        !lattice.pins.try_emplace(location.cell, lattice.tetrahedra.place(location)).second)
      missed.push_back(i);
  }
  return missed;
}

}  // namespace isolith

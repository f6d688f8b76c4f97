#pragma once

#include <span>

#include "mesh/thin_bodies.h"

namespace isolith {

/// A logged contact in the lattice's frame.
struct ContactMark {
  Point place;
  Point step;  ///< along the hole, from a sample of the first rock to one of the second
  std::array<int, 2> rocks{};
};

/// Bisects at each contact, and more deeply where another is near.
void refine_at_contacts(FieldLattice& lattice, std::span<const ContactMark> contacts);

/// Bends the distances near each contact until its two rocks meet there, and pins their interface to it.
/// The intercepts get their rocks too. Gives the numbers of the contacts that are not on their interface.
[[nodiscard]] std::vector<std::size_t> snap(FieldLattice& lattice, std::span<const ContactMark> contacts,
                                            std::span<const RockMark> intercepts);

}  // namespace isolith

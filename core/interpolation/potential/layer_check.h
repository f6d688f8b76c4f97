#pragma once

#include <vector>

#include "interpolation/potential/potential_field.h"

namespace isolith {

inline constexpr double middle_of_layer = 0.5, edge_of_layer = 0.1;
/// A field that loses the middles of more layers than this is wrong, and not only smooth.
inline constexpr double max_lost_layers = 0.05;
/// The potential is a thickness, so a sound field has a flattening of about 1.
inline constexpr double max_flattening = 2;

/// Tells whether a field keeps the layers that were picked. Distances from the interfaces cannot, since a
/// field that has gone flat has every interface close to every contact.
class LayerCheck {
 public:
  /// Pairs each contact with the nearest that lies over it along `pole`, if that is of another interface.
  LayerCheck(const Samples& contacts, const Point& pole);

  /// The share of the contacts whose layer is missing, at `depth` times its thickness from its base or top.
  [[nodiscard]] double lost(const PotentialField& field, double depth) const;
  /// The thickness of the layers as picked, over their differences of potential.
  [[nodiscard]] double flattening(const PotentialField& field) const;
  [[nodiscard]] bool has_collapsed(const PotentialField& field) const {
    return lost(field, middle_of_layer) > max_lost_layers || flattening(field) > max_flattening;
  }

 private:
  struct Intercept {
    Point base, top;
    int base_interface, top_interface;
  };

  std::vector<Intercept> intercepts_;
  std::size_t contacts_;
  Point pole_;
};

}  // namespace isolith

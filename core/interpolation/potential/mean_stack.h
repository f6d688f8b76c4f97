#pragma once

#include <span>
#include <vector>

#include "base/field_table.h"
#include "data/samples.h"

namespace isolith {

/// How the interfaces lie on one another on the whole, and how they vary together.
struct MeanStack {
  std::vector<int> downwards;   ///< the interfaces that have contacts, from the top
  std::vector<double> heights;  ///< of each interface, all different; no-data for one without contacts
  /// The covariances of the interfaces' heights at one place, as multiples of the reference's variance. The
  /// reference is the most even of the well-drilled interfaces, and each layer away from it adds the variance
  /// of its own thickness.
  FieldTable sills;
};

/// Heights are measured along `pole`, from the first contact.
[[nodiscard]] MeanStack mean_stack(const Samples& contacts, const Point& pole);

/// Where a place lies on the plane through `origin` that has this pole, measured from there.
[[nodiscard]] inline Point along_plane(const Point& place, const Point& origin, const Point& pole) {
  const Point offset = relative(place, origin);
  return offset - pole * dot(offset, pole);
}

}  // namespace isolith

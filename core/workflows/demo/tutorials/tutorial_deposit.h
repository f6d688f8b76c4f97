#pragma once

#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "geometry/point.h"

namespace isolith {

/// A hole as it is laid out. Its collar lies on the topography.
struct LaidOutHole {
  double x = 0, y = 0;
  double azimuth = 0;
  double dip = 90;  ///< degrees below the horizontal
  double length = 0;
};

/// An invented deposit whose truth is known. Places are in metres from its `corner`.
struct TutorialDeposit {
  Point corner;  ///< in UTM coordinates
  Point size;    ///< of the surveyed topography, in plan
  std::function<double(double x, double y)> topography;
  /// The rock at a place under the topography.
  std::function<std::string_view(const Point&)> rock;
  std::vector<std::string> values;  ///< the names of the grades
  /// The grades, and then the density in t/m3, of a rock at a place.
  std::function<std::vector<double>(std::string_view rock, const Point&)> grades;
  /// The distance above its fault, if it has one.
  std::function<double(const Point&)> above_fault{};
  std::string slip{};      ///< what the core shows of the fault's movement, as --slip takes it
  bool has_lease = false;  ///< whether the deposit runs on beyond the surveyed area, which is then its lease

  std::string hole_prefix;
  std::vector<LaidOutHole> holes;
  double sample_length = 1;      ///< the maximum; samples end at contacts
  double sampling_error = 0;     ///< the standard deviation of the logarithm of an assay over the true grade
  std::vector<std::string> ore;  ///< the rocks that are assayed and estimated
  std::vector<std::string> waste;  ///< the others
  std::string cutoffs;             ///< as --cutoffs takes them, with 0 for the comparison with the truth
  std::string block;               ///< as --block takes it
};

/// A copper-gold stock with a richer breccia pipe on its flank, in weakly mineralised andesite.
[[nodiscard]] TutorialDeposit porphyry_deposit();
/// Three steep quartz veins in basalt, displaced by a reverse fault.
[[nodiscard]] TutorialDeposit gold_vein_deposit();
/// Three gently folded seams, of which the top one subcrops and the middle one is washed out in places.
[[nodiscard]] TutorialDeposit coal_deposit();

}  // namespace isolith

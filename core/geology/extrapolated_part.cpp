#include "geology/extrapolated_part.h"

#include <fmt/core.h>

#include "geology/geological_model.h"
#include "geology/inference/rock_extent.h"

namespace isolith {

Parameter extrapolation_parameter(std::optional<double>& distance) {
  return parameter(
      "extrapolation-distance", distance,
      {.help = "Volumes farther than this from every sample count as extrapolated. By default it "
               "comes from the spacing of the data",
       .syntax = "DISTANCE",
       .unit = "coordinate units",
       .limits = positive});
}

double usual_extrapolation_distance(const Drillholes& drilling) {
  return tested_distance(cut_patches(drilling));
}

double extrapolation_distance_of(const GeologicalModel& model) {
  const auto& stated = model.geology().extrapolation_distance;
  return stated ? *stated : usual_extrapolation_distance(model.drilling());
}

std::string extrapolated_text(double part, double whole) {
  return whole > 0 && part >= 0 ? fmt::format("{:.1f}%", 100 * part / whole) : "-";
}

}  // namespace isolith

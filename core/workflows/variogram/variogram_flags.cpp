// The parameters of a variogram study.
#include "base/error.h"
#include "workflows/variogram/variogram_study.h"

namespace isolith {

Parameters parameters_of(VariogramStudy& study) {
  auto direction = parameter(
      "direction", study.directions,
      {.help =
           "A direction to measure along; may be repeated. A positive dip is upward. The tolerance is 22.5 "
           "degrees by default, and the bandwidth is the greatest distance from the axis",
       .syntax = "AZIMUTH[,DIP[,TOLERANCE[,BANDWIDTH]]]"});
  direction.parse = [&study, store = direction.parse](std::string_view text) {
    constexpr std::size_t maximum = 24;
    store(text);
    if (study.directions.size() > maximum)
      throw InputError(fmt::format("takes at most {} directions.", maximum));
    for (const auto& each : study.directions) static_cast<void>(Direction::parse(each));
  };
  const Parameters columns{
      parameter("value", study.value, {.help = "The column of numbers", .syntax = "COLUMN"}),
      parameter("category", study.category,
                {.help = "In place of --value, a column of categories: each one's signed distances are taken",
                 .syntax = "COLUMN"})};
  const Parameters measuring{
      parameter(
          "lag", study.lag,
          {.help = "The width of a lag; by default the lags extend to the median distance between samples",
           .syntax = "LENGTH",
           .limits = positive}),
      parameter("lags", study.lags, {.help = "How many lags", .syntax = "N", .limits = {1, 200}}),
      parameter("downhole-lag", study.downhole_lag,
                {.help = "The width of a lag down the holes; by default the samples' median spacing",
                 .syntax = "LENGTH",
                 .limits = positive}),
      direction,
      parameter("max-pairs", study.max_pairs,
                {.help = "Past about this many pairs of samples, an even sample of them is measured",
                 .syntax = "N",
                 .limits = {.minimum = 10000}})};
  const Parameters fitting{
      parsed(
          "structures", study.structures,
          {.help =
               "The terms to fit, of nug, sph, exp, gau, cub, mat, mat12, mat52 and lin, as in \"nug + sph + "
               "sph\"; by default the best of a few",
           .syntax = "TERMS"}),
      parameter("anisotropic", study.anisotropic,
                {.help = "Fit three ranges and three angles to each structure"}),
      parameter("angles", study.angles,
                {.help = "Fit three ranges to each structure, along the axes of these angles",
                 .syntax = "AZIMUTH[,DIP[,RAKE]]"}),
      parsed("variogram", study.variogram,
             {.help = "A model to draw against the data, in place of fitting one", .syntax = "MODEL"})};
  return parameters_of(study.samples) + columns + measuring + fitting + parameters_of(study.output);
}

}  // namespace isolith

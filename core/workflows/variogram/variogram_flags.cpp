// The parameters of a variogram study.
#include "base/error.h"
#include "workflows/variogram/variogram_study.h"

namespace isolith {

Parameters parameters_of(VariogramOptions& options) {
  auto direction = parameter(
      "direction", options.directions,
      {.help =
           "A direction to measure along; may be repeated. A positive dip is upward. The tolerance is 22.5 "
           "degrees by default, and the bandwidth is the greatest distance from the axis",
       .syntax = "AZIMUTH[,DIP[,TOLERANCE[,BANDWIDTH]]]"});
  direction.parse = [&options, store = direction.parse](std::string_view text) {
    constexpr std::size_t maximum = 24;
    store(text);
    if (options.directions.size() > maximum)
      throw InputError(fmt::format("takes at most {} directions.", maximum));
    for (const auto& each : options.directions) static_cast<void>(Direction::parse(each));
  };
  const Parameters general{
      parameter("only", options.only,
                {.help = "A domain to measure, leaving out the others; may be repeated", .syntax = "NAME"}),
      choice("measure", options.measure, {"auto", "variogram", "correlogram", "normal-scores"},
             {.help = "What is measured, and what the model is of. By default the model is of the values "
                      "themselves"}),
      parameter(
          "automatic", options.automatic,
          {.help = "Choose the lags, the nugget, the anisotropy and the structures, draw maps, and give "
                   "cautions. By domain this is the default, unless lags, directions, structures or an "
                   "anisotropy are asked for"})};
  const Parameters measuring{
      parameter(
          "lag", options.lag,
          {.help = "The width of a lag; by default the lags extend to the median distance between samples",
           .syntax = "LENGTH",
           .limits = positive}),
      parameter("lags", options.lags, {.help = "How many lags", .syntax = "N", .limits = {1, 200}}),
      parameter("downhole-lag", options.downhole_lag,
                {.help = "The width of a lag down the holes; by default the samples' median spacing",
                 .syntax = "LENGTH",
                 .limits = positive}),
      direction,
      parameter("max-pairs", options.max_pairs,
                {.help = "Past about this many pairs of samples, an even sample of them is measured",
                 .syntax = "N",
                 .limits = {.minimum = 10000}})};
  const Parameters fitting{
      parsed(
          "structures", options.structures,
          {.help =
               "The terms to fit, of nug, sph, exp, gau, cub, mat, mat12, mat52 and lin, as in \"nug + sph + "
               "sph\"; by default the best of a few",
           .syntax = "TERMS"}),
      parameter("anisotropic", options.anisotropic,
                {.help = "Fit three ranges and three angles to each structure"}),
      parameter("angles", options.angles,
                {.help = "Fit three ranges to each structure, along the axes of these angles",
                 .syntax = "AZIMUTH[,DIP[,RAKE]]"}),
      parsed("variogram", options.variogram,
             {.help = "A model to draw against the data, in place of fitting one", .syntax = "MODEL"})};
  return general + measuring + fitting;
}

Parameters parameters_of(VariogramStudy& study) {
  const Parameters columns{
      parameter("value", study.value, {.help = "The column of numbers", .syntax = "COLUMN"}),
      parameter("category", study.category,
                {.help = "A column of categories. With --value, each is a domain with its own variogram. "
                         "Without it, each one's signed distances are taken",
                 .syntax = "COLUMN"})};
  return parameters_of(study.samples) + columns + parameters_of(study.options) + parameters_of(study.output);
}

}  // namespace isolith

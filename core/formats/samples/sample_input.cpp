#include "formats/samples/sample_input.h"

#include "base/path_list.h"

namespace isolith {

Parameters parameters_of(SampleInput& input) {
  const auto column = [](const char* name, std::string& field, const std::string& what) {
    return parameter(
        name, field,
        {.help = "The column of " + what + ", if its name is not a usual one", .syntax = "COLUMN"});
  };
  return {
      parameter("points", input.points,
                {.help = "A table of samples with coordinates, as CSV, GSLIB text or .xlsx; or a workbook "
                         "whose sheets are the drillhole tables",
                 .syntax = "POINTS",
                 .positional = true}),
      parameter("collar", input.collar, {.help = "The table of collars: hole, x, y, z"}),
      parameter("survey", input.survey,
                {.help = "The table of surveys: hole, depth, azimuth, dip. Without it holes are straight"}),
      parameter("intervals", input.intervals, input.more_intervals,
                {.help = "The table of intervals: hole, from, to and what was logged. Several are merged, so "
                         "that assays get their lithology"}),
      parameter("composite", input.composite,
                {.help = "The greatest length of a composite. Composites end at contacts and gaps",
                 .syntax = "LENGTH",
                 .limits = {.minimum = 0.001}}),
      column("x", input.names.x, "eastings"),
      column("y", input.names.y, "northings"),
      column("z", input.names.z, "elevations"),
      column("hole", input.names.hole, "hole names"),
      column("from", input.names.from, "the depths at which intervals start"),
      column("to", input.names.to, "the depths at which intervals end"),
      column("thickness", input.names.thickness, "thicknesses in a log that lacks start or end depths"),
      column("depth", input.names.depth, "survey depths"),
      column("azimuth", input.names.azimuth, "survey azimuths"),
      column("dip", input.names.dip, "survey dips"),
      choice("dip-down", input.dip_down, {"auto", "positive", "negative", "both"},
             {.help = "Which sign of dip points down; auto takes the sign that most holes start with, and "
                      "both sends every hole down"}),
      choice("dip-from", input.dip_from, {"auto", "horizontal", "vertical"},
             {.help = "What survey dips are measured from; auto takes the vertical for zenith angles, and "
                      "for inclinations that start under 45 degrees"}),
      choice(
          "coordinate-unit", input.units.coordinates, {"auto", "metres", "feet"},
          {.help =
               "The unit of the coordinates, to which depths are converted; auto takes it from the header"}),
      choice(
          "depth-unit", input.units.depths, {"auto", "metres", "feet"},
          {.help =
               "The unit of depths down the holes; auto takes it from the header, or else the coordinates"}),
      parameter("skip-unknown-holes", input.skip_unknown_holes,
                {.help = "Leave out the intervals of holes that have no collar, instead of stopping"}),
      parameter("ignore", input.rules.ignore,
                {.help = "Categories to treat as unknown rock, such as core loss", .syntax = "CODE,CODE"}),
      parameter("group", input.rules.group,
                {.help = "Categories to join under one name", .syntax = "NAME=CODE,CODE"}),
      parameter("exact-codes", input.rules.exact_codes,
                {.help = "Keep apart codes that differ only in case or spacing, such as Qa and QA"}),
      parameter("missing", input.codes.missing,
                {.help = "Codes for a missing value, besides the usual NA, NS, -99, -999 and 1e31",
                 .syntax = "CODE,CODE"}),
      parameter("keep", input.codes.keep,
                {.help = "Codes to take as data although they usually mean none, such as -99 or \"No Core\"",
                 .syntax = "CODE,CODE"}),
  };
}

}  // namespace isolith

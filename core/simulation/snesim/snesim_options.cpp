#include "simulation/snesim/snesim_options.h"

namespace isolith {

Parameters parameters_of(SnesimOptions& options) {
  return {
      parameter("template-nodes", options.template_nodes,
                {.help = "How many of the nearest blocks make a pattern", .limits = {1, 1000}}),
      parsed("radius", options.radius,
             {.help = "The ellipsoid that holds the template on the finest grid; without it, the nearest "
                      "blocks counted in cells",
              .syntax = "R[,R2,R3][; AZIMUTH,DIP,RAKE]"}),
      parameter("multigrids", options.multigrids,
                {.help = "Levels of the grid, each twice as coarse as the last; more keep larger shapes",
                 .limits = {1, 12}}),
      parameter("multigrid-spacing", options.multigrid_spacing,
                {.help = "In place of --multigrids, the spacing of each level in blocks, from 1,1,1 upward",
                 .syntax = "1,1,1,X,Y,Z...",
                 .limits = {1, max_multigrid_spacing}}),
      choice("sweep", options.sweep, {"auto", "none", "x", "y", "z", "x+y", "x-y"},
             {.help = "Simulates the coarsest level section by section in this direction, which keeps "
                      "channels whole; none is a random path. With neither --multigrids nor "
                      "--multigrid-spacing, auto chooses it and the levels from the image, and a random path "
                      "has 4 levels"}),
      parameter("min-replicates", options.min_replicates,
                {.help = "The farthest data are dropped until the image holds the pattern this often",
                 .limits = {.minimum = 1}}),
      parameter(
          "proportions", options.proportions,
          {.help = "The share to aim at for each category, in the image's order; by default the image's",
           .syntax = "P1,P2...",
           .limits = {0, 1}}),
      parameter("servo", options.servo,
                {.help = "How hard to steer toward the proportions: 0 not at all, 1 at the cost of patterns",
                 .limits = {0, 1}}),
      parameter("tau-image", options.tau_image,
                {.help = "The weight of the image against soft probabilities", .limits = {0, 10}}),
      parameter("tau-soft", options.tau_soft,
                {.help = "The weight of soft probabilities against the image", .limits = {0, 10}}),
      parameter("rotation", options.rotation,
                {.help = "Turns the patterns clockwise in plan: one angle, or one for each rotation zone",
                 .syntax = "ANGLE...",
                 .unit = "degrees",
                 .limits = {-360, 360}}),
      parameter("affinity", options.affinity,
                {.help = "Enlarges the patterns along the image's axes: three factors, or three for each "
                         "affinity zone",
                 .syntax = "X,Y,Z...",
                 .limits = {0.01, 100}}),
  };
}

}  // namespace isolith

// The library's main calls, which docs/library.md describes. An installation has these headers and what they
// include.
#pragma once

#include "base/error.h"
#include "base/parallel.h"
#include "base/version.h"
#include "formats/geology/geology_file.h"
#include "formats/samples/sample_input.h"
#include "formats/surfaces/solid_file.h"
#include "formats/surfaces/surface_file.h"
#include "formats/tables/held_table.h"
#include "geology/fit.h"
#include "geology/rock_model.h"
#include "geology/series_model.h"
#include "interpolation/kriging/krige.h"
#include "mesh/rock_mesher.h"
#include "simulation/fields/field_simulation.h"
#include "simulation/sgs/domain_sgs.h"
#include "simulation/sgs/sgs.h"
#include "simulation/snesim/snesim.h"
#include "uncertainty/ensemble.h"
#include "variogram/experimental.h"
#include "variogram/fit.h"

#pragma once

#include <functional>

#include "data/block_model.h"
#include "interpolation/kriging/krige.h"

namespace isolith {

/// Of the values that are not missing.
struct Statistics {
  std::size_t count = 0;
  double mean = no_data;
  double deviation = no_data;
  double minimum = no_data;
  double maximum = no_data;
};

struct KrigeOutcome {
  Statistics samples;
  Statistics estimates;
  KrigingOptions chosen;      ///< the options, with what they left open filled in
  double regularisation = 0;  ///< the largest of any tile, as is the residual
  double residual = 0;
  DepositUnits units{};
};

/// Takes a tile's number and its columns estimate and variance, which last only for the call.
using TileSink = std::function<void(int tile, const BlockModel& blocks)>;

/// Estimates the samples' values in tiles of at most `maximum` targets, and hands those over in order.
KrigeOutcome krige_in_tiles(const Samples& samples, const Targets& targets, const KrigingOptions& options,
                            std::size_t maximum, const TileSink& take, Progress& progress);

}  // namespace isolith

#pragma once

#include "workflows/study/resumable_run.h"

namespace isolith::cli {

/// The workers of a Dask scheduler, reached through python/isolith/_cluster.py. Each task takes so many
/// threads; with 0, its share of its machine.
[[nodiscard]] Cluster dask_cluster(const std::string& scheduler, int threads);

}  // namespace isolith::cli

#include "base/parallel.h"

#include <tbb/global_control.h>
#include <tbb/info.h>
#include <tbb/parallel_for.h>
#include <tbb/task_arena.h>

#include <algorithm>
#include <optional>

namespace isolith {

void parallel_for(std::size_t count, std::size_t grain,
                  const std::function<void(std::size_t, std::size_t)>& body) {
  const std::size_t pieces = (count + grain - 1) / grain;
  if (pieces == 1) return body(0, count);
  tbb::parallel_for(std::size_t{0}, pieces,
                    [&](std::size_t piece) { body(piece * grain, std::min(count, (piece + 1) * grain)); });
}

void with_threads(int threads, const std::function<void()>& work) {
  if (threads <= 0) return work();
  std::optional<tbb::global_control> beyond_cores;
  if (threads > tbb::info::default_concurrency()) {
    beyond_cores.emplace(tbb::global_control::max_allowed_parallelism, threads);
  }
  tbb::task_arena(threads).execute(work);
}

int thread_count() { return tbb::this_task_arena::max_concurrency(); }

}  // namespace isolith

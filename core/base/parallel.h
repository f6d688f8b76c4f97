#pragma once

#include <cstddef>
#include <functional>

namespace isolith {

/// Calls `body(begin, end)` for [0, grain), [grain, 2 grain), ... up to `count`, in parallel.
/// The pieces do not depend on the number of threads, so neither need the results.
void parallel_for(std::size_t count, std::size_t grain,
                  const std::function<void(std::size_t begin, std::size_t end)>& body);

/// Runs `work` on the calling thread, with at most `threads` threads under it. 0 means all cores.
void with_threads(int threads, const std::function<void()>& work);

/// How many threads parallel_for may use here.
[[nodiscard]] int thread_count();

}  // namespace isolith

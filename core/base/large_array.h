#pragma once

#include <cstddef>
#include <memory>

namespace isolith {

struct FreeLargeArray {
  std::size_t alignment = 0;
  void operator()(float* values) const;
};

using LargeArray = std::unique_ptr<float[], FreeLargeArray>;

/// Room that is not cleared and starts on a cache line. Where the system has huge pages it asks for them,
/// which makes scattered reads of many megabytes quicker.
[[nodiscard]] LargeArray large_array(std::size_t count);

}  // namespace isolith

#include "base/large_array.h"

#include <new>

#ifdef __linux__
#include <sys/mman.h>
#endif

namespace isolith {

void FreeLargeArray::operator()(float* values) const {
  ::operator delete (values, std::align_val_t{alignment});
}

LargeArray large_array(std::size_t count) {
  constexpr std::size_t cache_line = 64, huge_page = std::size_t{2} << 20;
  const std::size_t bytes = count * sizeof(float), alignment = bytes < 2 * huge_page ? cache_line : huge_page;
  void* memory = ::operator new (bytes, std::align_val_t{alignment});
#ifdef __linux__
  // It is only advice, so a refusal does not matter.
  if (alignment == huge_page) madvise(memory, bytes / huge_page * huge_page, MADV_HUGEPAGE);
#endif
  return {static_cast<float*>(memory), {alignment}};
}

}  // namespace isolith

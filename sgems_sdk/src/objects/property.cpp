#include <algorithm>

#include "base/memory.h"
#include "grid/grid_property.h"

namespace {

float* new_values(GsTLInt size) {
  isolith::require_target_memory(size, sizeof(float), "A property of");
  return new float[size];
}

}  // namespace

Grid_continuous_property::Grid_continuous_property(GsTLInt size, std::string name)
    : name_(std::move(name)), size_(size), values_(new_values(size)) {
  std::fill_n(data(), size, no_data_value);
}

Grid_continuous_property::Grid_continuous_property(const Grid_continuous_property& other) { *this = other; }

Grid_continuous_property& Grid_continuous_property::operator=(const Grid_continuous_property& other) {
  if (this == &other) return *this;
  // Views of the values stay true while the size is the same.
  auto own = values_ && size_ == other.size_ ? values_ : std::shared_ptr<float[]>(new float[other.size_]);
  if (own != other.values_) std::copy_n(other.data(), other.size_, own.get());
  take_over(other);
  values_ = std::move(own);
  return *this;
}

void Grid_continuous_property::take_over(const Grid_continuous_property& other) {
  name_ = other.name_;
  parameters_ = other.parameters_;
  size_ = other.size_;
  values_ = other.values_;
  hard_ = other.hard_;
  weights_ = other.weights_;
}

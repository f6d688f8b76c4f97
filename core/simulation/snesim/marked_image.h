#pragma once

#include <span>
#include <vector>

#include "simulation/snesim/padded_grid.h"
#include "simulation/snesim/training_image.h"

namespace isolith::snesim_detail {

/// A training image laid out for scanning with one template.
struct MarkedImage {
  MarkedImage(const TrainingImage& image, std::span<const Offset> offsets);

  std::size_t categories;
  std::vector<Mark> marks;             ///< by place
  std::vector<std::uint32_t> centres;  ///< places
  std::vector<std::ptrdiff_t> steps;   ///< from a centre to each node of the template
};

}  // namespace isolith::snesim_detail

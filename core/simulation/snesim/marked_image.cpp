#include "simulation/snesim/marked_image.h"

namespace isolith::snesim_detail {

MarkedImage::MarkedImage(const TrainingImage& image, std::span<const Offset> offsets)
    : categories(image.category_names.size()) {
  const PaddedGrid padded(image.grid, offsets);
  marks.resize(padded.size());
  steps = padded.steps(offsets);
  for (std::size_t row = 0; row < image.grid.size(); row += image.grid.counts[0]) {
    std::uint32_t place = padded.place(image.grid.ijk(row));
    for (std::size_t cell = row; cell < row + image.grid.counts[0]; ++cell, ++place) {
      marks[place] = static_cast<Mark>(std::max(0, image.categories[cell] + 1));
      if (image.is_centre(cell)) centres.push_back(place);
    }
  }
}

}  // namespace isolith::snesim_detail

#pragma once

#include <vector>

#include "formats/geotiff/tiff_directory.h"

namespace isolith {

/// One band of an image, row by row as it is stored. It is no-data in the strips or tiles that a sparse file
/// leaves out. Throws InputError.
[[nodiscard]] std::vector<double> tiff_band(const TiffDirectory& image, std::size_t band = 0);

}  // namespace isolith

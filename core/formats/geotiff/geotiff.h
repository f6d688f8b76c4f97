#pragma once

#include <string>
#include <string_view>

#include "geometry/surface.h"

namespace isolith {

/// One band in strips or tiles, plain or compressed by LZW or Deflate.
/// `source` names the file in messages. Throws InputError.
[[nodiscard]] Surface parse_geotiff(std::string_view bytes, const std::string& source);

}  // namespace isolith

#pragma once

#include <cstddef>
#include <string>
#include <string_view>

namespace isolith {

/// Undoes TIFF compression 1 (none), 5 (LZW) or 8 and 32946 (Deflate), to at most `size` bytes.
/// Damaged data give fewer. Throws InputError for another scheme.
[[nodiscard]] std::string tiff_decompress(int compression, std::string_view bytes, std::size_t size);

}  // namespace isolith

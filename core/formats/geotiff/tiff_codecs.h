#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

namespace isolith {

/// Undoes a TIFF compression, to at most `size` bytes: none, LZW, Deflate, PackBits, Zstandard or LZMA.
/// Damaged data give fewer. Throws InputError for another scheme.
[[nodiscard]] std::string tiff_decompress(std::size_t compression, std::string_view bytes, std::size_t size);

inline constexpr std::size_t lerc_compression = 34887;

/// One of the interleaved bands of a strip or tile in Esri's LERC, which packs values and not bytes. Those
/// that it masks are no-data. Throws InputError.
[[nodiscard]] std::vector<double> lerc_values(std::string_view bytes, std::size_t across, std::size_t down,
                                              std::size_t bands, std::size_t band);

}  // namespace isolith

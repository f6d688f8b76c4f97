#include "formats/geotiff/tiff_codecs.h"

#include <zlib.h>

#include <vector>

#include "base/error.h"

namespace isolith {
namespace {

std::string undo_lzw(std::string_view bytes, std::size_t size) {
  constexpr unsigned clear = 256, end = 257, first_entry = 258;
  // Every entry is a stretch of the output: one code's text and the byte after it.
  std::vector<std::pair<std::size_t, std::size_t>> entries;
  std::string out;
  unsigned buffer = 0, held = 0;
  for (const char byte : bytes) {
    buffer = buffer << 8 | static_cast<unsigned char>(byte);
    held += 8;
    const std::size_t known = first_entry + entries.size();
    const unsigned width = known < 512 ? 9 : known < 1024 ? 10 : known < 2048 ? 11 : 12;
    if (held < width) continue;
    held -= width;
    const unsigned code = buffer >> held & ((1U << width) - 1);
    if (code == end || code >= known || out.size() >= size) break;
    if (code == clear) {
      entries.clear();
      continue;
    }
    const std::size_t start = out.size();
    if (code < clear) out += static_cast<char>(code);
    for (std::size_t i = 0; code >= first_entry && i < entries[code - first_entry].second; ++i)
      out += out[entries[code - first_entry].first + i];
    entries.emplace_back(start, out.size() - start + 1);
  }
  return out.substr(0, size);
}

std::string undo_deflate(std::string_view bytes, std::size_t size) {
  std::string out(size, '\0');
  auto written = static_cast<uLongf>(size);
  const int status =
      uncompress(reinterpret_cast<Bytef*>(out.data()), &written, reinterpret_cast<const Bytef*>(bytes.data()),
                 static_cast<uLong>(bytes.size()));
  out.resize(status == Z_OK || status == Z_BUF_ERROR ? written : 0);
  return out;
}

}  // namespace

std::string tiff_decompress(int compression, std::string_view bytes, std::size_t size) {
  if (compression == 1) return std::string(bytes.substr(0, size));
  if (compression == 5) return undo_lzw(bytes, size);
  if (compression == 8 || compression == 32946) return undo_deflate(bytes, size);
  throw InputError(
      fmt::format("its compression ({}) is not read; save it with LZW, Deflate or none.", compression));
}

}  // namespace isolith

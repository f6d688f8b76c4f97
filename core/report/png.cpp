#include <zlib.h>

#include <algorithm>
#include <array>
#include <cstring>
#include <memory>
#include <stdexcept>
#include <string>

#include "formats/files/atomic_file.h"
#include "report/canvas.h"

namespace isolith {
namespace {

/// A report holds only so many bytes of pictures.
constexpr std::size_t max_quickly_packed = 140'000;

std::string big_endian(std::size_t value) {
  return {static_cast<char>(value >> 24), static_cast<char>(value >> 16), static_cast<char>(value >> 8),
          static_cast<char>(value)};
}

void write_png_chunk(std::ostream& out, const std::string& type, const std::string& data) {
  const std::string body = type + data;
  out << big_endian(data.size()) << body
      << big_endian(crc32(0, reinterpret_cast<const Bytef*>(body.data()), static_cast<uInt>(body.size())));
}

/// Subtracts the row above, in pieces of a fixed size, which the compiler turns into vector code.
void subtract_row(std::span<const std::uint8_t> row, const std::uint8_t* above, std::uint8_t* out) {
  std::array<std::uint8_t, 16> piece{};
  std::size_t i = 0;
  for (; i + piece.size() <= row.size(); i += piece.size()) {
    for (std::size_t k = 0; k < piece.size(); ++k) piece[k] = row[i + k] - above[i + k];
    std::memcpy(out + i, piece.data(), piece.size());
  }
  for (; i < row.size(); ++i) out[i] = row[i] - above[i];
}

/// Under PNG's "up" filter our pictures are mostly runs of zeros, which zlib's fastest strategy packs well.
/// One with much lettering or many dots packs into half as much if it is done `thoroughly`, so the quick way
/// is given up, with nothing, as soon as it passes its limit.
std::string packed_rows(const Canvas& canvas, bool thoroughly) {
  z_stream stream{};
  if (deflateInit2(&stream, thoroughly ? 6 : 1, Z_DEFLATED, 15, 8, thoroughly ? Z_DEFAULT_STRATEGY : Z_RLE) !=
      Z_OK)
    throw std::bad_alloc();
  const std::unique_ptr<z_stream, decltype(&deflateEnd)> closer(&stream, deflateEnd);
  const std::vector<std::uint8_t> zeros(canvas.row(0).size());
  std::vector<std::uint8_t> filtered(zeros.size() + 1, 2);
  std::array<char, 16384> buffer{};
  std::string packed;
  // Starting afresh before zlib's window fills saves it from sliding hash tables that this strategy never
  // reads.
  const auto rows_per_block = static_cast<int>(std::max<std::size_t>(1, 64000 / filtered.size()));
  for (int y = 0; y < canvas.height(); ++y) {
    subtract_row(canvas.row(y), y == 0 ? zeros.data() : canvas.row(y - 1).data(), &filtered[1]);
    stream.next_in = filtered.data();
    stream.avail_in = static_cast<uInt>(filtered.size());
    const int flush = y + 1 == canvas.height()                       ? Z_FINISH
                      : !thoroughly && (y + 1) % rows_per_block == 0 ? Z_FULL_FLUSH
                                                                     : Z_NO_FLUSH;
    do {
      stream.next_out = reinterpret_cast<Bytef*>(buffer.data());
      stream.avail_out = buffer.size();
      if (deflate(&stream, flush) == Z_STREAM_ERROR) {
        throw std::runtime_error("zlib could not compress a picture.");
      }
      packed.append(buffer.data(), buffer.size() - stream.avail_out);
    } while (stream.avail_out == 0);
    if (!thoroughly && packed.size() > max_quickly_packed) return {};
  }
  return packed;
}

}  // namespace

void write_png(const std::filesystem::path& file, const Canvas& canvas) {
  write_file(file, [&](std::ostream& out) {
    const std::string eight_bit_rgb{8, 2, 0, 0, 0};
    out << "\x89PNG\r\n\x1a\n";
    write_png_chunk(out, "IHDR", big_endian(canvas.width()) + big_endian(canvas.height()) + eight_bit_rgb);
    const std::string quick = packed_rows(canvas, false);
    write_png_chunk(out, "IDAT", quick.empty() ? packed_rows(canvas, true) : quick);
    write_png_chunk(out, "IEND", "");
  });
}

}  // namespace isolith

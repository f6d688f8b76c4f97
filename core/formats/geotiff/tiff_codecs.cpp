#include "formats/geotiff/tiff_codecs.h"

#include <Lerc_c_api.h>
#include <lzma.h>
#include <zlib.h>
#include <zstd.h>

#include <array>
#include <cstdint>

#include "base/field_table.h"
#include "formats/geotiff/tiff_directory.h"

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

std::string undo_packbits(std::string_view bytes, std::size_t size) {
  std::string out;
  for (std::size_t at = 0; at + 1 < bytes.size() && out.size() < size;) {
    const std::size_t head = static_cast<unsigned char>(bytes[at++]);
    if (head < 128) {
      out += bytes.substr(at, head + 1);
      at += head + 1;
    } else if (head > 128) {
      out.append(257 - head, bytes[at++]);
    }
  }
  return out.substr(0, size);
}

std::string undo_zstandard(std::string_view bytes, std::size_t size) {
  std::string out(size, '\0');
  const std::size_t written = ZSTD_decompress(out.data(), size, bytes.data(), bytes.size());
  out.resize(ZSTD_isError(written) != 0 ? 0 : written);
  return out;
}

std::string undo_lzma(std::string_view bytes, std::size_t size) {
  std::string out(size, '\0');
  std::uint64_t memory = 1 << 28;  // four times what the strongest setting needs
  std::size_t read = 0, written = 0;
  const lzma_ret status = lzma_stream_buffer_decode(
      &memory, 0, nullptr, reinterpret_cast<const std::uint8_t*>(bytes.data()), &read, bytes.size(),
      reinterpret_cast<std::uint8_t*>(out.data()), &written, size);
  out.resize(status == LZMA_OK ? written : 0);
  return out;
}

}  // namespace

std::string tiff_decompress(std::size_t compression, std::string_view bytes, std::size_t size) {
  if (compression == 1) return std::string(bytes.substr(0, size));
  if (compression == 5) return undo_lzw(bytes, size);
  if (compression == 8 || compression == 32946) return undo_deflate(bytes, size);
  if (compression == 32773) return undo_packbits(bytes, size);
  if (compression == 34925) return undo_lzma(bytes, size);
  if (compression == 50000) return undo_zstandard(bytes, size);
  throw InputError(
      fmt::format("its compression ({}) is not read; save it with LZW, Deflate or none.", compression));
}

std::vector<double> lerc_values(std::string_view bytes, std::size_t across, std::size_t down,
                                std::size_t bands, std::size_t band) {
  const std::size_t cells = across * down;
  std::string unpacked;
  if (!bytes.starts_with("Lerc2") && !bytes.starts_with("CntZ")) {
    const std::size_t room = 1024 + 9 * cells * bands;  // doubles that did not shrink, and their mask
    unpacked =
        bytes.starts_with("\x28\xB5\x2F\xFD") ? undo_zstandard(bytes, room) : undo_deflate(bytes, room);
    bytes = unpacked;
  }
  const auto* const blob = reinterpret_cast<const unsigned char*>(bytes.data());
  const auto size = static_cast<unsigned>(bytes.size());
  std::array<unsigned, 5> stated{};  // version, type, bands, columns, rows
  if (lerc_getBlobInfo(blob, size, stated.data(), nullptr, stated.size(), 0) != 0 || stated[2] != bands ||
      stated[3] != across || stated[4] != down)
    throw damaged_tiff();
  std::vector<unsigned char> valid(cells);
  std::vector<double> values(cells * bands);
  if (lerc_decodeToDouble(blob, size, 1, valid.data(), static_cast<int>(bands), static_cast<int>(across),
                          static_cast<int>(down), 1, values.data()) != 0)
    throw damaged_tiff();
  for (std::size_t i = 0; i < cells; ++i) values[i] = valid[i] != 0 ? values[i * bands + band] : no_data;
  values.resize(cells);
  return values;
}

}  // namespace isolith

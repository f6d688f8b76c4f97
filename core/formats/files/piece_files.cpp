#include "formats/files/piece_files.h"

#include <fmt/core.h>
#include <zlib.h>

#include <random>

namespace isolith {
namespace {

/// It is followed by the size of each part, and then by the parts.
struct PieceHead {
  std::uint64_t number = 0;
  std::uint64_t parts = 0;
  std::uint64_t bytes = 0;  ///< of all that follows
  std::uint64_t checksum = 0;
};

template <class Parts>
std::uint64_t piece_checksum(std::uint64_t number, const Parts& parts) {
  auto sum = static_cast<uLong>(number);
  for (const auto& part : parts) {
    if (!part.empty()) sum = crc32_z(sum, reinterpret_cast<const Bytef*>(part.data()), part.size());
  }
  return sum;
}

template <class T>
bool read_piece_values(std::istream& in, T* values, std::size_t count) {
  return static_cast<bool>(
      in.read(reinterpret_cast<char*>(values), static_cast<std::streamsize>(count * sizeof(T))));
}

std::optional<PieceFiles::Parts> read_piece_at(const std::filesystem::path& file, std::uint64_t start) {
  std::ifstream in(file, std::ios::binary);
  PieceHead head;
  if (!read_piece_values(in.seekg(static_cast<std::streamoff>(start)), &head, 1) ||
      head.parts > head.bytes / 8)
    return std::nullopt;
  std::vector<std::uint64_t> sizes(head.parts);
  read_piece_values(in, sizes.data(), sizes.size());
  std::uint64_t left = head.bytes - 8 * head.parts;
  PieceFiles::Parts parts;
  for (const std::uint64_t size : sizes) {
    if (size > left) return std::nullopt;
    left -= size;
    read_piece_values(in, parts.emplace_back(size).data(), size);
  }
  if (!in || left > 0 || piece_checksum(head.number, parts) != head.checksum) return std::nullopt;
  return parts;
}

}  // namespace

PieceFiles::PieceFiles(std::filesystem::path folder, std::string prefix)
    : folder_(std::move(folder)), prefix_(std::move(prefix)) {
  look();
}

void PieceFiles::look() {
  std::error_code gone;
  for (const auto& entry : std::filesystem::directory_iterator(folder_, gone)) {
    if (!entry.path().filename().string().starts_with(prefix_)) continue;
    // Not the entry's own size, which on Windows lags behind a file that is being written.
    const std::uint64_t size = std::filesystem::file_size(entry.path(), gone);
    std::uint64_t& start = seen_[entry.path()];
    if (gone || size <= start) continue;
    std::ifstream in(entry.path(), std::ios::binary);
    PieceHead head;
    while (size - start >= sizeof head &&
           read_piece_values(in.seekg(static_cast<std::streamoff>(start)), &head, 1) && head.parts > 0 &&
           head.bytes <= size - start - sizeof head) {
      places_.emplace(static_cast<int>(head.number), Place{entry.path(), start});
      start += sizeof head + head.bytes;
    }
  }
}

std::optional<PieceFiles::Parts> PieceFiles::read(int number) const {
  for (auto [each, end] = places_.equal_range(number); each != end; ++each) {
    if (auto parts = read_piece_at(each->second.file, each->second.start)) return parts;
  }
  return std::nullopt;
}

bool PieceFiles::add(int number, const Piece& piece) {
  if (!out_.is_open()) {
    std::random_device entropy;
    out_.open(folder_ / fmt::format("{}{:08x}{:08x}", prefix_, entropy(), entropy()), std::ios::binary);
  }
  const auto write = [&](std::span<const std::byte> bytes) {
    out_.write(reinterpret_cast<const char*>(bytes.data()), std::ssize(bytes));
  };
  PieceHead head{static_cast<std::uint64_t>(number), piece.size(), 8 * piece.size(),
                 piece_checksum(number, piece)};
  std::vector<std::uint64_t> sizes;
  for (const auto& part : piece) head.bytes += sizes.emplace_back(part.size());
  write(std::as_bytes(std::span(&head, 1)));
  write(piece_part(sizes));
  for (const auto& part : piece) write(part);
  return static_cast<bool>(out_.flush());
}

}  // namespace isolith

#include "formats/geotiff/tiff_directory.h"

// Offsets are doubles, which hold those of any file exactly, and do not wrap round in a damaged one.
#include <array>
#include <bit>

namespace isolith {

TiffDirectory::TiffDirectory(std::string_view file) : file_(file), big_endian_(file.starts_with("MM")) {
  const double version = big_endian_ || file.starts_with("II") ? number_at(2, 2) : 0;
  if (version != 42 && version != 43) throw InputError("it is not a TIFF file.");
  if (version == 43) pointer_ = 8;
  read_at(number_at(pointer_, pointer_));
}

void TiffDirectory::read_at(double start) {
  const double head = pointer_ == 8 ? 8 : 2, each = 4 + 2 * pointer_;
  next_at_ = start + head + each * number_at(start, head);
  entries_.clear();
  for (double at = start + head; at < next_at_; at += each)
    entries_[static_cast<TiffTag>(word(part(at, 2)))] = at;
}

std::optional<TiffDirectory> TiffDirectory::next() const {
  const double start = number_at(next_at_, pointer_);
  if (start == 0) return std::nullopt;
  TiffDirectory following = *this;
  following.read_at(start);
  return following;
}

std::string_view TiffDirectory::part(double at, double size) const {
  if (!(at >= 0 && size >= 0 && at + size <= static_cast<double>(file_.size()))) throw damaged_tiff();
  return file_.substr(static_cast<std::size_t>(at), static_cast<std::size_t>(size));
}

std::uint64_t TiffDirectory::word(std::string_view bytes) const {
  std::uint64_t value = 0;
  for (std::size_t i = 0; i < bytes.size(); ++i)
    value = value << 8 | static_cast<unsigned char>(bytes[big_endian_ ? i : bytes.size() - 1 - i]);
  return value;
}

double TiffDirectory::number_at(double at, double size) const {
  return static_cast<double>(word(part(at, size)));
}

TiffDirectory::Entry TiffDirectory::entry(TiffTag tag) const {
  constexpr std::array<std::size_t, 19> sizes{1, 1, 1, 2, 4, 8, 1, 1, 2, 4, 8, 4, 8, 4, 1, 1, 8, 8, 8};
  const auto found = entries_.find(tag);
  if (found == entries_.end()) return {};
  const std::uint64_t type = word(part(found->second + 2, 2));
  if (type >= sizes.size()) throw damaged_tiff();
  const double length = number_at(found->second + 4, pointer_) * static_cast<double>(sizes[type]);
  const double inside = found->second + 4 + pointer_;
  return {type, sizes[type], part(length <= pointer_ ? inside : number_at(inside, pointer_), length)};
}

std::vector<double> TiffDirectory::numbers(TiffTag tag) const {
  constexpr std::uint64_t single = 11, twofold = 12;
  const auto [type, size, bytes] = entry(tag);
  std::vector<double> values(bytes.size() / size);
  for (std::size_t i = 0; i < values.size(); ++i) {
    const std::uint64_t raw = word(bytes.substr(i * size, size));
    values[i] = type == twofold  ? std::bit_cast<double>(raw)
                : type == single ? std::bit_cast<float>(static_cast<std::uint32_t>(raw))
                                 : static_cast<double>(raw);
  }
  return values;
}

std::size_t TiffDirectory::count(TiffTag tag, std::size_t otherwise) const {
  const auto values = numbers(tag);
  if (values.empty()) return otherwise;
  if (!(values[0] >= 0 && values[0] < 0x1p32)) throw damaged_tiff();
  return static_cast<std::size_t>(values[0]);
}

std::string TiffDirectory::text(TiffTag tag) const {
  const std::string_view letters = entry(tag).values;
  return std::string(letters.substr(0, letters.find('\0')));
}

}  // namespace isolith

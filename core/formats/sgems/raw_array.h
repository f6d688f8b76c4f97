// Files that hold nothing but numbers of one type.
#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <filesystem>
#include <fstream>
#include <limits>
#include <span>
#include <vector>

#include "base/error.h"
#include "formats/files/atomic_file.h"

namespace isolith {

[[nodiscard]] inline float nearest_float(double value) {
  constexpr double largest = std::numeric_limits<float>::max();
  return static_cast<float>(std::clamp(value, -largest, largest));
}

/// Turns the machine's byte order into `order`, or back.
template <class Number>
void reorder_bytes(std::vector<Number>& numbers, std::endian order) {
  if (order == std::endian::native) return;
  auto* bytes = reinterpret_cast<char*>(numbers.data());
  for (std::size_t i = 0; i < numbers.size(); ++i, bytes += sizeof(Number))
    std::reverse(bytes, bytes + sizeof(Number));
}

/// Holds the count against the file's size before it allocates. Throws InputError.
template <class Number>
[[nodiscard]] std::vector<Number> read_raw_array(const std::filesystem::path& file, std::size_t count,
                                                 std::endian order) {
  std::error_code failure;
  const auto size = std::filesystem::file_size(file, failure);
  if (failure)
    throw InputError(fmt::format("{}: cannot open the file: {}.", file.string(), failure.message()));
  if (size != count * sizeof(Number)) {
    throw InputError(
        fmt::format("{}: its {} values should take {} bytes, but it has {}; the file is {}.", file.string(),
                    count, count * sizeof(Number), size,
                    size < count * sizeof(Number) ? "cut short or damaged" : "of another object"));
  }
  std::vector<Number> numbers(count);
  std::ifstream in(file, std::ios::binary);
  if (!in.read(reinterpret_cast<char*>(numbers.data()), static_cast<std::streamsize>(size)))
    throw InputError(fmt::format("{}: cannot read the file.", file.string()));
  reorder_bytes(numbers, order);
  return numbers;
}

template <class Number>
void write_raw_array(const std::filesystem::path& file, std::vector<Number> numbers, std::endian order) {
  reorder_bytes(numbers, order);
  write_file(file, [&](std::ostream& out) {
    out.write(reinterpret_cast<const char*>(numbers.data()),
              static_cast<std::streamsize>(numbers.size() * sizeof(Number)));
  });
}

}  // namespace isolith

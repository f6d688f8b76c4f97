#include "formats/npy/npy.h"

#include <algorithm>
#include <array>
#include <bit>
#include <cerrno>
#include <charconv>
#include <optional>
#include <vector>

#include "base/error.h"
#include "base/memory.h"
#include "base/text.h"

namespace isolith {
namespace {

static_assert(std::endian::native == std::endian::little,
              "arrays are read and written as they lie in memory");

constexpr std::string_view npy_magic = "\x93NUMPY";
constexpr std::size_t npy_prefix = 10;  // the magic, the version and the header's length
constexpr std::size_t npy_start = 128;  // the format aligns the values to 64 bytes
constexpr std::array<std::string_view, 4> npy_types{"|i1", "<i2", "<f4", "<f8"};

/// Calls `work` with a zero of the C++ type that stands for `type`.
template <class Work>
void with_npy_type(NpyType type, const Work& work) {
  if (type == NpyType::int8) return work(std::int8_t{});
  if (type == NpyType::int16) return work(std::int16_t{});
  if (type == NpyType::float32) return work(float{});
  work(double{});
}

std::size_t npy_width(NpyType type) { return std::size_t{1} << static_cast<unsigned>(type); }

/// What stands between `open` and `close` after a key of the header's Python dictionary.
std::string_view npy_entry(std::string_view header, std::string_view key, char open, char close) {
  const std::size_t colon = header.find(':', header.find(key));
  const std::size_t first = header.find(open, colon);
  if (first == std::string_view::npos) return {};
  return trim(header.substr(first + 1, header.find(close, first + 1) - first - 1));
}

std::optional<NpyShape> npy_shape(std::string_view header) {
  const auto* const type = std::ranges::find(npy_types, npy_entry(header, "'descr'", '\'', '\''));
  const auto counts = split(npy_entry(header, "'shape'", '(', ')'), ",");
  const bool by_rows = npy_entry(header, "'fortran_order'", ':', ',') == "False";
  if (type == npy_types.end() || counts.size() != 2 || !by_rows) return std::nullopt;
  const auto read_count = [](const std::string& text, std::size_t& count) {
    return std::from_chars(text.data(), text.data() + text.size(), count).ec == std::errc();
  };
  NpyShape shape{static_cast<NpyType>(type - npy_types.begin())};
  if (!read_count(counts[0], shape.rows) || !read_count(counts[1], shape.columns)) return std::nullopt;
  return shape;
}

}  // namespace

NpyWriter::NpyWriter(std::filesystem::path file, const NpyShape& shape)
    : file_(std::move(file)), shape_(shape), out_(file_, std::ios::binary) {
  require_disk(file_, 1.0 * shape.rows * shape.columns * npy_width(shape.type), file_.filename().string());
  std::string header =
      fmt::format("{{'descr': '{}', 'fortran_order': False, 'shape': ({}, {}), }}",
                  npy_types[static_cast<std::size_t>(shape.type)], shape.rows, shape.columns);
  header.resize(npy_start - npy_prefix - 1, ' ');
  header += '\n';
  out_ << npy_magic << '\1' << '\0' << static_cast<char>(header.size()) << '\0' << header;
  check();
}

void NpyWriter::check() const {
  if (out_) return;
  throw std::runtime_error(
      fmt::format("cannot write {}: {}.", file_.filename().string(), std::generic_category().message(errno)));
}

template <class T>
void NpyWriter::append(std::span<const T> values) {
  with_npy_type(shape_.type, [&]<class Stored>(Stored) {
    const auto bytes = static_cast<std::streamsize>(values.size() * sizeof(Stored));
    if constexpr (std::is_same_v<Stored, T>) {
      out_.write(reinterpret_cast<const char*>(values.data()), bytes);
    } else {
      std::vector<Stored> stored(values.size());
      std::ranges::transform(values, stored.begin(), [](T value) { return static_cast<Stored>(value); });
      out_.write(reinterpret_cast<const char*>(stored.data()), bytes);
    }
  });
  check();
  written_ += values.size();
}

void NpyWriter::seek(std::size_t row, std::size_t column) {
  out_.seekp(
      static_cast<std::streamoff>(npy_start + (row * shape_.columns + column) * npy_width(shape_.type)));
}

void NpyWriter::close() {
  if (written_ != shape_.rows * shape_.columns) {
    throw std::logic_error(fmt::format("{} was given {} values for {} rows of {}.", file_.filename().string(),
                                       written_, shape_.rows, shape_.columns));
  }
  out_.close();
  check();
}

NpyReader::NpyReader(std::filesystem::path file) : file_(std::move(file)), in_(file_, std::ios::binary) {
  const auto fault = [&](std::string_view cause) {
    return InputError(fmt::format("{}: {}", file_.string(), cause));
  };
  std::error_code error;
  const std::size_t size = std::filesystem::file_size(file_, error);
  if (!in_ || error) throw fault("cannot open the file.");
  std::string prefix(npy_prefix, '\0');
  in_.read(prefix.data(), npy_prefix);
  if (!in_ || !prefix.starts_with(npy_magic) || prefix[6] != 1)
    throw fault("is not a NumPy array of format 1.");
  std::string header(static_cast<unsigned char>(prefix[8]) + 256U * static_cast<unsigned char>(prefix[9]),
                     ' ');
  in_.read(header.data(), static_cast<std::streamsize>(header.size()));
  const auto shape = in_ ? npy_shape(header) : std::nullopt;
  if (!shape || shape->rows == 0 || shape->columns == 0) {
    throw fault("is not a two-dimensional array of int8, int16, float32 or float64, stored row after row.");
  }
  shape_ = *shape;
  start_ = npy_prefix + header.size();
  if ((size - start_) / npy_width(shape_.type) / shape_.columns < shape_.rows) {
    throw fault(fmt::format("is too short for its {} rows of {} values; it may have been cut off in copying.",
                            shape_.rows, shape_.columns));
  }
}

template <class T>
void NpyReader::read(std::size_t row, std::size_t column, std::span<T> values) {
  if (std::is_integral_v<T> && !shape_.holds_integers()) {
    throw InputError(fmt::format("{}: holds values, not categories.", file_.string()));
  }
  in_.seekg(static_cast<std::streamoff>(start_ + (row * shape_.columns + column) * npy_width(shape_.type)));
  with_npy_type(shape_.type, [&]<class Stored>(Stored) {
    const auto bytes = static_cast<std::streamsize>(values.size() * sizeof(Stored));
    if constexpr (std::is_same_v<Stored, T>) {
      in_.read(reinterpret_cast<char*>(values.data()), bytes);
    } else {
      std::vector<Stored> stored(values.size());
      in_.read(reinterpret_cast<char*>(stored.data()), bytes);
      std::ranges::transform(stored, values.begin(), [](Stored value) { return static_cast<T>(value); });
    }
  });
  if (!in_) throw InputError(fmt::format("{}: cannot read row {}.", file_.string(), row));
}

template void NpyWriter::append(std::span<const std::int8_t>);
template void NpyWriter::append(std::span<const std::int16_t>);
template void NpyWriter::append(std::span<const float>);
template void NpyWriter::append(std::span<const double>);
template void NpyReader::read(std::size_t, std::size_t, std::span<std::int16_t>);
template void NpyReader::read(std::size_t, std::size_t, std::span<float>);
template void NpyReader::read(std::size_t, std::size_t, std::span<double>);

}  // namespace isolith

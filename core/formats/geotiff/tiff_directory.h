#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "base/error.h"

namespace isolith {

enum class TiffTag {
  kind = 254,
  width = 256,
  height = 257,
  bits = 258,
  compression = 259,
  photometric = 262,
  strip_offsets = 273,
  bands = 277,
  strip_rows = 278,
  strip_bytes = 279,
  planar = 284,
  predictor = 317,
  tile_width = 322,
  tile_height = 323,
  tile_offsets = 324,
  tile_bytes = 325,
  extra_samples = 338,
  sample_format = 339,
  pixel_scale = 33550,
  tie_point = 33922,
  transformation = 34264,
  geo_keys = 34735,
  gdal_metadata = 42112,
  missing = 42113,
};

/// The tags of one image of a TIFF or BigTIFF file. Every function throws InputError.
class TiffDirectory {
 public:
  /// The file's first image. The bytes must outlive it.
  explicit TiffDirectory(std::string_view file);

  [[nodiscard]] std::optional<TiffDirectory> next() const;

  /// None if the tag is absent.
  [[nodiscard]] std::vector<double> numbers(TiffTag tag) const;
  [[nodiscard]] std::size_t count(TiffTag tag, std::size_t otherwise = 0) const;
  [[nodiscard]] std::string text(TiffTag tag) const;

  /// A stretch of the file.
  [[nodiscard]] std::string_view part(double at, double size) const;
  /// The whole number that these bytes make, in the file's byte order.
  [[nodiscard]] std::uint64_t word(std::string_view bytes) const;

 private:
  struct Entry {
    std::uint64_t type = 0;
    std::size_t size = 1;  ///< of one value
    std::string_view values;
  };

  void read_at(double start);
  [[nodiscard]] double number_at(double at, double size) const;
  [[nodiscard]] Entry entry(TiffTag tag) const;

  std::string_view file_;
  bool big_endian_;
  double pointer_ = 4;  ///< the size of an offset: 8 in BigTIFF
  double next_at_ = 0;
  std::map<TiffTag, double> entries_;
};

[[nodiscard]] inline InputError damaged_tiff() { return InputError("it is damaged or cut short."); }

}  // namespace isolith

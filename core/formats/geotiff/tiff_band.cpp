#include "formats/geotiff/tiff_band.h"

#include <algorithm>
#include <bit>
#include <cmath>

#include "base/field_table.h"
#include "base/memory.h"
#include "formats/geotiff/tiff_codecs.h"

namespace isolith {
namespace {

void check_raster_size(std::size_t across, std::size_t down) {
  if (across == 0 || down == 0) throw damaged_tiff();
  if (across * down > 100'000'000)
    throw InputError(fmt::format("{} x {} cells is over the limit of 100 million; crop it.", across, down));
}

double half_precision(std::uint64_t raw) {
  const int exponent = static_cast<int>(raw >> 10 & 31);
  const auto fraction = static_cast<double>((raw & 1023) + (exponent > 0 ? 1024 : 0));
  const double size = exponent == 31 ? no_data : std::ldexp(fraction, std::max(exponent, 1) - 25);
  return (raw >> 15 & 1) != 0 ? -size : size;
}

/// How a row of a strip or tile holds its samples.
class TiffRows {
 public:
  TiffRows(const TiffDirectory& image, std::size_t across, std::size_t interleaved)
      : image_(&image),
        bits_(image.count(TiffTag::bits, 1)),
        format_(image.count(TiffTag::sample_format, 1)),
        predictor_(image.count(TiffTag::predictor, 1)),
        across_(across),
        interleaved_(interleaved) {
    const bool known =
        format_ == real ? bits_ == 16 || bits_ == 32 || bits_ == 64 : bits_ >= 1 && bits_ <= 64;
    if (!known || format_ > 4 || (packed() && predictor_ > 1))
      throw InputError(fmt::format("samples of {} bits in format {} are not read.", bits_, format_));
    if (predictor_ > 3) throw InputError(fmt::format("its predictor ({}) is not read.", predictor_));
  }

  [[nodiscard]] std::size_t row_bytes() const { return (across_ * interleaved_ * bits_ + 7) / 8; }

  /// Appends one of the interleaved bands.
  void decode(std::string row, std::size_t band, std::vector<double>& values) const {
    // Predictor 3 stores differences of bytes, the most significant of every sample first; 2, of samples.
    for (std::size_t i = interleaved_; predictor_ == 3 && i < row.size(); ++i)
      row[i] = static_cast<char>(row[i] + row[i - interleaved_]);
    std::uint64_t raw = 0;
    for (std::size_t i = 0; i < across_; ++i) {
      raw = stored(row, i * interleaved_ + band) + (predictor_ == 2 ? raw : 0);
      values.push_back(value_of(raw));
    }
  }

 private:
  static constexpr std::size_t with_sign = 2, real = 3;

  [[nodiscard]] bool packed() const { return bits_ % 8 != 0; }

  [[nodiscard]] std::uint64_t stored(std::string_view row, std::size_t sample) const {
    const auto byte = [&](std::size_t at) -> std::uint64_t { return static_cast<unsigned char>(row[at]); };
    const std::size_t size = bits_ / 8;
    std::uint64_t raw = 0;
    if (packed()) {
      for (std::size_t bit = sample * bits_; bit < (sample + 1) * bits_; ++bit)
        raw = raw << 1 | (byte(bit / 8) >> (7 - bit % 8) & 1);
    } else if (predictor_ == 3) {
      for (std::size_t b = 0; b < size; ++b) raw = raw << 8 | byte(b * across_ * interleaved_ + sample);
    } else {
      raw = image_->word(row.substr(sample * size, size));
    }
    return raw;
  }

  [[nodiscard]] double value_of(std::uint64_t raw) const {
    const std::size_t spare = 64 - bits_;
    if (format_ == with_sign) return static_cast<double>(static_cast<std::int64_t>(raw << spare) >> spare);
    if (format_ != real) return static_cast<double>(raw << spare >> spare);
    if (bits_ == 16) return half_precision(raw);
    return bits_ == 64 ? std::bit_cast<double>(raw) : std::bit_cast<float>(static_cast<std::uint32_t>(raw));
  }

  const TiffDirectory* image_;
  std::size_t bits_, format_, predictor_, across_, interleaved_;
};

}  // namespace

std::vector<double> tiff_band(const TiffDirectory& image, std::size_t band) {
  const std::size_t width = image.count(TiffTag::width), height = image.count(TiffTag::height);
  const bool tiled = image.count(TiffTag::tile_width) > 0, apart = image.count(TiffTag::planar, 1) == 2;
  const std::size_t across = tiled ? image.count(TiffTag::tile_width) : width;
  const std::size_t down =
      tiled ? image.count(TiffTag::tile_height) : std::min(height, image.count(TiffTag::strip_rows, height));
  const std::size_t bands = image.count(TiffTag::bands, 1), interleaved = apart ? 1 : bands;
  check_raster_size(width, height);
  check_raster_size(across, down);
  const auto offsets = image.numbers(tiled ? TiffTag::tile_offsets : TiffTag::strip_offsets),
             sizes = image.numbers(tiled ? TiffTag::tile_bytes : TiffTag::strip_bytes);
  const std::size_t in_row = (width + across - 1) / across, pieces = in_row * ((height + down - 1) / down);
  const std::size_t first = apart ? band * pieces : 0;
  if (band >= bands || bands > 2 || std::min(offsets.size(), sizes.size()) < first + pieces)
    throw damaged_tiff();
  const TiffRows rows(image, across, interleaved);
  const std::size_t compression = image.count(TiffTag::compression, 1);
  // A height and its point, for each cell.
  require_memory(32.0 * static_cast<double>(width * height), "the raster", "Crop it.");

  std::vector<double> all, values;
  for (std::size_t piece = 0; piece < pieces; ++piece) {
    if (sizes[first + piece] == 0) continue;
    const std::size_t top = piece / in_row * down, left = piece % in_row * across;
    const std::size_t used = std::min(down, height - top);
    const std::string_view packed = image.part(offsets[first + piece], sizes[first + piece]);
    if (compression == lerc_compression) {
      values = lerc_values(packed, across, tiled ? down : used, interleaved, apart ? 0 : band);
    } else {
      const std::string data = tiff_decompress(compression, packed, rows.row_bytes() * down);
      if (data.size() < rows.row_bytes() * used) throw damaged_tiff();
      values.clear();
      for (std::size_t row = 0; row < used; ++row)
        rows.decode(data.substr(row * rows.row_bytes(), rows.row_bytes()), apart ? 0 : band, values);
    }
    all.resize(width * height, no_data);
    for (std::size_t row = 0; row < used; ++row)
      std::copy_n(&values[row * across], std::min(across, width - left), &all[(top + row) * width + left]);
  }
  if (all.empty()) throw InputError("all of its cells are empty.");
  return all;
}

}  // namespace isolith

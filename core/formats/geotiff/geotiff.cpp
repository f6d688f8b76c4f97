#include "formats/geotiff/geotiff.h"

// Elevations from a GeoTIFF. Debian's libtiff links a library under the GPL, so we read the format ourselves.
#include <bit>
#include <map>

#include "base/error.h"
#include "base/field_table.h"
#include "base/text.h"
#include "formats/geotiff/tiff_codecs.h"

namespace isolith {
namespace {

enum class TiffTag {
  width = 256,
  height = 257,
  bits = 258,
  compression = 259,
  strip_offsets = 273,
  bands = 277,
  strip_rows = 278,
  strip_bytes = 279,
  predictor = 317,
  tile_width = 322,
  tile_height = 323,
  tile_offsets = 324,
  tile_bytes = 325,
  sample_format = 339,
  pixel_scale = 33550,
  tie_point = 33922,
  geo_keys = 34735,
  missing = 42113,
};

class TiffImage {
 public:
  explicit TiffImage(std::string_view bytes) : bytes_(bytes), big_endian_(bytes.starts_with("MM")) {
    if ((!big_endian_ && !bytes.starts_with("II")) || word(bytes, 2, 2) != 42)
      throw InputError("it is not a classic TIFF file.");
    const std::size_t directory = word(bytes, 4, 4);
    for (std::size_t i = 0; i < word(bytes, directory, 2); ++i)
      entries_[static_cast<TiffTag>(word(bytes, directory + 2 + 12 * i, 2))] = directory + 2 + 12 * i;
  }

  [[nodiscard]] Grid cells() const {
    const auto scale = numbers(TiffTag::pixel_scale), tie = numbers(TiffTag::tie_point),
               keys = numbers(TiffTag::geo_keys);
    if (scale.size() < 2 || tie.size() < 6 || !(scale[0] > 0 && scale[1] > 0))
      throw InputError("it has no corner and cell size; save it as a north-up GeoTIFF.");
    // The tie point is a cell's corner, unless key 1025 says that it is the centre.
    double half = 0.5;
    for (std::size_t i = 4; i + 3 < keys.size(); i += 4) {
      if (keys[i] == 1025 && keys[i + 3] == 2) half = 0;
    }
    const std::size_t width = count(TiffTag::width, 0), height = count(TiffTag::height, 0);
    check_size(width, height);
    return {{width, height, 1},
            {tie[3] + (half - tie[0]) * scale[0], tie[4] - (height - 1 + half - tie[1]) * scale[1]},
            {scale[0], scale[1], 1}};
  }

  /// Row by row from the north-west.
  [[nodiscard]] std::vector<double> heights(std::size_t width, std::size_t height) const {
    if (count(TiffTag::bands, 1) != 1)
      throw InputError("it has several bands, as a picture does; give one band of elevations.");
    const bool tiled = entries_.contains(TiffTag::tile_width);
    const std::size_t across = count(TiffTag::tile_width, width);
    const std::size_t down =
        tiled ? count(TiffTag::tile_height, 0) : std::min(height, count(TiffTag::strip_rows, height));
    check_size(across, down);
    const auto offsets = numbers(tiled ? TiffTag::tile_offsets : TiffTag::strip_offsets),
               sizes = numbers(tiled ? TiffTag::tile_bytes : TiffTag::strip_bytes);
    const std::size_t in_row = (width + across - 1) / across, pieces = in_row * ((height + down - 1) / down);
    const std::size_t row_bytes = across * sample_bytes();
    if (offsets.size() < pieces || sizes.size() < pieces) throw damaged();
    std::vector<double> out(width * height);
    for (std::size_t piece = 0; piece < pieces; ++piece) {
      const std::size_t top = piece / in_row * down, left = piece % in_row * across;
      const std::string data =
          tiff_decompress(static_cast<int>(count(TiffTag::compression, 1)),
                          part(bytes_, whole(offsets[piece]), whole(sizes[piece])), row_bytes * down);
      for (std::size_t row = top; row < std::min(height, top + down); ++row) {
        const auto values = decode_row(std::string(part(data, (row - top) * row_bytes, row_bytes)));
        std::copy_n(values.begin(), std::min(across, width - left), out.begin() + row * width + left);
      }
    }
    const auto letters = numbers(TiffTag::missing);
    const auto missing = to_number(
        split(std::string(letters.begin(), letters.end()) + "\n-", std::string_view("\0\n", 2)).front());
    for (double& value : out) {
      if (!(std::abs(value) < 1e30) || (missing && std::abs(value - *missing) <= 1e-6 * std::abs(*missing)))
        value = no_data;
    }
    return out;
  }

 private:
  static InputError damaged() { return InputError("it is damaged or cut short."); }

  static std::string_view part(std::string_view bytes, std::size_t at, std::size_t size) {
    if (at > bytes.size() || size > bytes.size() - at) throw damaged();
    return bytes.substr(at, size);
  }

  static std::size_t whole(double value) {
    if (!(value >= 0 && value < 0x1p32)) throw damaged();
    return static_cast<std::size_t>(value);
  }

  static void check_size(std::size_t across, std::size_t down) {
    if (across == 0 || down == 0) throw damaged();
    if (across * down > 100'000'000)
      throw InputError(fmt::format("{} x {} cells is over the limit of 100 million; crop it.", across, down));
  }

  [[nodiscard]] std::uint64_t word(std::string_view bytes, std::size_t at, std::size_t size) const {
    const auto own = part(bytes, at, size);
    std::uint64_t value = 0;
    for (std::size_t i = 0; i < size; ++i)
      value = value << 8 | static_cast<unsigned char>(own[big_endian_ ? i : size - 1 - i]);
    return value;
  }

  /// A tag's values: letters, 16 or 32-bit counts, or doubles.
  [[nodiscard]] std::vector<double> numbers(TiffTag tag) const {
    const auto entry = entries_.find(tag);
    if (entry == entries_.end()) return {};
    const std::size_t type = word(bytes_, entry->second + 2, 2), length = word(bytes_, entry->second + 4, 4);
    const std::size_t size = type == 12 ? 8 : type == 4 ? 4 : type == 3 ? 2 : 1;
    const auto data = part(
        bytes_, length * size <= 4 ? entry->second + 8 : word(bytes_, entry->second + 8, 4), length * size);
    std::vector<double> values(length);
    for (std::size_t i = 0; i < length; ++i) {
      const std::uint64_t raw = word(data, i * size, size);
      values[i] = type == 12 ? std::bit_cast<double>(raw) : static_cast<double>(type == 2 ? raw & 0x7F : raw);
    }
    if (tag == TiffTag::missing && type != 2) throw damaged();
    return values;
  }

  [[nodiscard]] std::size_t count(TiffTag tag, std::size_t otherwise) const {
    const auto values = numbers(tag);
    return values.empty() ? otherwise : whole(values[0]);
  }

  [[nodiscard]] std::size_t sample_bytes() const {
    const std::size_t bits = count(TiffTag::bits, 1);
    if (!std::has_single_bit(bits) || bits > 64 || bits < (count(TiffTag::sample_format, 1) == 3 ? 32 : 8))
      throw InputError(fmt::format("samples of {} bits are not read.", bits));
    return bits / 8;
  }

  [[nodiscard]] std::vector<double> decode_row(std::string row) const {
    const std::size_t size = sample_bytes(), predictor = count(TiffTag::predictor, 1),
                      format = count(TiffTag::sample_format, 1);
    const std::size_t spare = 64 - 8 * size;
    std::vector<double> values(row.size() / size);
    // Predictor 3 stores differences of bytes, the most significant of every sample first; 2, of samples.
    for (std::size_t i = 1; predictor == 3 && i < row.size(); ++i)
      row[i] = static_cast<char>(row[i] + row[i - 1]);
    std::uint64_t raw = 0;
    for (std::size_t i = 0; i < values.size(); ++i) {
      raw = predictor == 3 ? 0 : word(row, i * size, size) + (predictor == 2 ? raw : 0);
      for (std::size_t b = 0; predictor == 3 && b < size; ++b)
        raw = raw << 8 | static_cast<unsigned char>(row[b * values.size() + i]);
      if (format == 3) {
        values[i] =
            size == 8 ? std::bit_cast<double>(raw) : std::bit_cast<float>(static_cast<std::uint32_t>(raw));
      } else {
        values[i] = format == 2 ? static_cast<double>(static_cast<std::int64_t>(raw << spare) >> spare)
                                : static_cast<double>(raw << spare >> spare);
      }
    }
    return values;
  }

  std::string_view bytes_;
  bool big_endian_;
  std::map<TiffTag, std::size_t> entries_;
};

}  // namespace

Surface parse_geotiff(std::string_view bytes, const std::string& source) {
  try {
    const TiffImage image(bytes);
    const Grid cells = image.cells();
    return raster_from_north(cells, image.heights(cells.counts[0], cells.counts[1]));
  } catch (const InputError& error) {
    throw InputError(fmt::format("{}: {}", source, error.what()));
  }
}

}  // namespace isolith

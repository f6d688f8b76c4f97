#include "formats/geotiff/geotiff.h"

// Elevations from a GeoTIFF. Debian's libtiff links a library under the GPL, so we read the format ourselves.
#include <pugixml.hpp>

#include "base/field_table.h"
#include "base/text.h"
#include "formats/files/text_file.h"
#include "formats/geotiff/raster.h"
#include "formats/geotiff/tiff_band.h"

namespace isolith {
namespace {
namespace fs = std::filesystem;

/// What turns stored numbers into elevations in their places.
struct RasterMeaning {
  std::optional<RasterPlace> place;
  std::optional<double> missing;
  double scale = 1, offset = 0;
};

double geo_key(const TiffDirectory& image, double key) {
  const auto keys = image.numbers(TiffTag::geo_keys);
  for (std::size_t i = 4; i + 3 < keys.size(); i += 4) {
    if (keys[i] == key) return keys[i + 3];
  }
  return 0;
}

RasterPlace place_from_corner(const Point& corner, const Point& along, const Point& down) {
  return {corner + (along + down) * 0.5, along, down};
}

std::optional<RasterPlace> tagged_place(const TiffDirectory& image) {
  const auto scale = image.numbers(TiffTag::pixel_scale), tie = image.numbers(TiffTag::tie_point),
             matrix = image.numbers(TiffTag::transformation);
  RasterPlace place;
  if (scale.size() >= 2 && tie.size() >= 6 && scale[0] != 0) {
    place = {{tie[3] - tie[0] * scale[0], tie[4] + tie[1] * scale[1]}, {scale[0], 0}, {0, -scale[1]}};
  } else if (matrix.size() == 16) {
    place = {{matrix[3], matrix[7]}, {matrix[0], matrix[4]}, {matrix[1], matrix[5]}};
  } else {
    return std::nullopt;
  }
  // The tags give a cell's corner, unless key 1025 says that it is the centre.
  return geo_key(image, 1025) == 2 ? place
                                   : place_from_corner(place.first, place.next_column, place.next_row);
}

RasterMeaning tagged_meaning(const TiffDirectory& image) {
  RasterMeaning meaning{tagged_place(image), to_number(trim(image.text(TiffTag::missing)))};
  pugi::xml_document metadata;
  metadata.load_string(image.text(TiffTag::gdal_metadata).c_str());
  for (const pugi::xml_node item : metadata.document_element().children("Item")) {
    const std::string role = lower_case(item.attribute("role").value());
    if (item.attribute("sample").as_int() != 0 || (role != "scale" && role != "offset")) continue;
    const auto value = to_number(trim(item.child_value()));
    if (!value) throw InputError(fmt::format("its {} is not a number.", role));
    (role == "scale" ? meaning.scale : meaning.offset) = *value;
  }
  return meaning;
}

/// The first file that is named as `base` with one of the endings, in lower or upper case.
std::optional<fs::path> file_beside(const fs::path& base, std::initializer_list<const char*> endings) {
  for (const char* ending : endings) {
    std::error_code unknown;
    if (const fs::path file = fs::path(base) += ending; fs::is_regular_file(file, unknown)) return file;
  }
  return std::nullopt;
}

std::vector<double> six_numbers(const std::string& text, std::string_view separators, const fs::path& file) {
  std::vector<double> numbers;
  for (const auto& word : split(text, separators)) {
    if (!word.empty()) numbers.push_back(to_number(word).value_or(no_data));
  }
  if (numbers.size() != 6 || std::ranges::any_of(numbers, [](double each) { return std::isnan(each); }))
    throw InputError(fmt::format("{} needs six numbers to place it.", file.filename().string()));
  return numbers;
}

/// ArcGIS and QGIS keep here what is set after the raster was written, so it overrules the tags.
void add_auxiliary_file(const fs::path& file, RasterMeaning& meaning, Progress& progress) {
  pugi::xml_document document;
  if (!document.load_string(read_text(file, progress).c_str()))
    return progress.warn(fmt::format("{} is not valid XML, and is not used.", file.string()));
  const pugi::xml_node root = document.document_element(), band = root.child("PAMRasterBand");
  std::vector<std::string> taken;
  const auto take = [&](const char* name, const char* what, auto& value) {
    const auto number = to_number(trim(band.child_value(name)));
    if (!number) return;
    value = *number;
    taken.emplace_back(what);
  };
  take("NoDataValue", "no-data value", meaning.missing);
  take("Scale", "scale", meaning.scale);
  take("Offset", "offset", meaning.offset);
  if (const pugi::xml_node place = root.child("GeoTransform")) {
    const auto n = six_numbers(place.child_value(), ", \t\r\n", file);
    meaning.place = place_from_corner({n[0], n[3]}, {n[1], n[4]}, {n[2], n[5]});
    taken.emplace_back("position");
  }
  if (!taken.empty())
    progress.note(fmt::format("{} gives the raster's {}.", file.string(), join(taken, ", ")));
}

RasterPlace world_file_place(const fs::path& raster, Progress& progress) {
  const auto file = file_beside(fs::path(raster).replace_extension(),
                                {".tfw", ".TFW", ".tifw", ".TIFW", ".tiffw", ".TIFFW", ".wld", ".WLD"});
  if (!file)
    throw InputError("it has no corner and cell size; save it as a GeoTIFF, or put its .tfw file beside it.");
  std::string text = read_text(*file, progress);
  std::ranges::replace(text, ',', '.');
  const auto n = six_numbers(text, " \t\r\n", *file);
  progress.note(fmt::format("{} gives the raster's position.", file->string()));
  return {{n[4], n[5]}, {n[0], n[1]}, {n[2], n[3]}};
}

void mask_heights(std::vector<double>& heights, const std::vector<double>& mask) {
  if (mask.size() != heights.size()) throw InputError("its mask is of another size.");
  for (std::size_t i = 0; i < heights.size(); ++i) {
    if (!(mask[i] > 0)) heights[i] = no_data;
  }
}

/// Overviews, and their masks, are images too.
std::optional<TiffDirectory> internal_mask(const TiffDirectory& image) {
  constexpr std::size_t full_size_mask = 4;
  auto other = image.next();
  // A damaged file's images may go round in a circle.
  for (int left = 64; other && left > 0; --left, other = other->next()) {
    if (other->count(TiffTag::kind) == full_size_mask) return other;
  }
  return std::nullopt;
}

std::vector<double> masked_heights(const TiffDirectory& image, const fs::path& file) {
  constexpr std::size_t palette = 3;
  const std::size_t bands = image.count(TiffTag::bands, 1);
  const bool alpha = bands == 2 && image.count(TiffTag::extra_samples) != 0;
  if ((bands != 1 && !alpha) || image.count(TiffTag::photometric) == palette)
    throw InputError("it has several bands or a palette, as a picture does; give one band of elevations.");
  std::vector<double> heights = tiff_band(image);
  if (alpha) mask_heights(heights, tiff_band(image, 1));
  if (const auto mask = internal_mask(image)) {
    mask_heights(heights, tiff_band(*mask));
  } else if (const auto beside = file_beside(file, {".msk", ".MSK"})) {
    const std::string bytes = file_bytes(*beside);
    mask_heights(heights, tiff_band(TiffDirectory(bytes)));
  }
  return heights;
}

}  // namespace

Surface read_geotiff(const fs::path& file, Progress& progress) {
  const std::string bytes = file_bytes(file), source = file.string();
  try {
    const TiffDirectory image(bytes);
    RasterMeaning meaning = tagged_meaning(image);
    if (const auto auxiliary = file_beside(file, {".aux.xml", ".AUX.XML"}))
      add_auxiliary_file(*auxiliary, meaning, progress);
    const RasterPlace place = meaning.place ? *meaning.place : world_file_place(file, progress);
    if (geo_key(image, 1024) == 2)
      progress.warn(source + " is in longitude and latitude. Reproject it to the coordinates of the holes.");
    std::vector<double> heights = masked_heights(image, file);
    mark_raster_gaps(heights, meaning.missing, source, progress);
    for (double& z : heights) {
      z = z * meaning.scale + meaning.offset;
      if (std::isinf(z)) throw InputError("its scale or offset is not valid.");
    }
    return placed_raster(place, image.count(TiffTag::width), heights);
  } catch (const InputError& error) {
    throw InputError(fmt::format("{}: {}", source, error.what()));
  }
}

}  // namespace isolith

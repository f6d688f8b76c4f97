// Esri's ASCII raster.
#include <map>

#include "base/error.h"
#include "base/field_table.h"
#include "base/text.h"
#include "formats/geotiff/raster.h"
#include "formats/surfaces/surface_formats.h"
#include "formats/tables/records.h"

namespace isolith {

Surface parse_ascii_grid(std::string text, const std::string& source, Progress& progress) {
  // Where the locale has decimal commas, Esri writes them.
  std::ranges::replace(text, ',', '.');
  std::map<std::string, double> header{{"nodata_value", -9999}};
  std::vector<double> heights;
  const auto is_nan = [](std::string_view word) { return lower_case(word).ends_with("nan"); };
  for (Records records(text, ' '); records.next();) {
    const auto number = [&](std::string_view word) {
      const auto value = is_nan(word) ? no_data : to_number(word);
      if (!value) throw InputError(source, records.line(), fmt::format("\"{}\" is not a number.", word));
      return *value;
    };
    const auto words = records.cells().first(records.width());
    if (heights.empty() && words.size() == 2 && !to_number(words[0]) && !is_nan(words[0])) {
      header[lower_case(words[0])] = number(words[1]);
      continue;
    }
    for (const auto word : words) heights.push_back(number(word));
  }
  const auto stated = [&](const std::string& key, const std::string& otherwise = "") {
    const auto found = header.find(header.contains(key) ? key : otherwise);
    if (found == header.end() || std::isnan(found->second))
      throw InputError(fmt::format("{}: the raster's header has no {}.", source, key));
    return found->second;
  };
  const double columns = stated("ncols"), rows = stated("nrows");
  const Point cell{stated("cellsize", "dx"), stated("cellsize", "dy"), 1};
  if (columns < 1 || rows < 1 || std::floor(columns) * std::floor(rows) != heights.size() || cell.x <= 0 ||
      cell.y <= 0) {
    throw InputError(fmt::format("{}: the header states {} x {} cells of {}, but there are {} values.",
                                 source, columns, rows, cell.x, heights.size()));
  }
  const Point first{stated("xllcorner", "xllcenter") + (header.contains("xllcorner") ? cell.x / 2 : 0),
                    stated("yllcorner", "yllcenter") + (header.contains("yllcorner") ? cell.y / 2 : 0)};
  mark_raster_gaps(heights, header["nodata_value"], source, progress);
  return raster_from_north(
      {{static_cast<std::size_t>(columns), static_cast<std::size_t>(rows), 1}, first, cell}, heights);
}

}  // namespace isolith

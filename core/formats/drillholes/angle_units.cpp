#include "formats/drillholes/angle_units.h"

#include <algorithm>

#include "base/text.h"
#include "formats/tables/column_numbers.h"
#include "formats/tables/columns.h"
#include "formats/tables/role_names.h"

namespace isolith {
namespace {

/// "Grad" is the gon in English, and the degree in German and other languages. An angle over 360 is proof.
bool grad_means_gon(const Table& table) {
  Progress quiet;
  for (std::size_t k = 0; k < table.columns(); ++k) {
    if (column_unit(table, k) != "grad") continue;
    if (name_has_any(table.name(k), "azimuth bearing dip")) return true;
    const Measures angles(table, k, {}, quiet);
    for (std::size_t row = 0; row < table.rows(); ++row) {
      if (angles.has(row) && angles.at(row) > 360 && angles.at(row) <= 400) return true;
    }
  }
  return false;
}

}  // namespace

double degrees_per_unit(const Table& table, std::size_t column, Progress& progress) {
  constexpr double gon = 0.9;
  const std::string &name = table.name(column), unit = column_unit(table, column);
  if (unit == "grad") {
    const bool in_gon = grad_means_gon(table);
    progress.warn(fmt::format(
        "{}: {} is taken to be in {}. If that is wrong, write \"{}\" for \"grad\" in the header.",
        table.source(), name, in_gon ? "gon, 400 to the circle" : "degrees", in_gon ? "deg" : "gon"));
    return in_gon ? gon : 1;
  }
  static const WordList gons("gon gons grads grades gradians neugrad");
  if (!gons.has(unit) && std::ranges::none_of(name_words(name), [](auto& word) { return gons.has(word); }))
    return 1;
  progress.note(fmt::format("{}: {} is in gon, and was converted to degrees.", table.source(), name));
  return gon;
}

}  // namespace isolith

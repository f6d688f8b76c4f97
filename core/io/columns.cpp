#include "io/columns.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <functional>

#include "base/text.h"

namespace isolith {
namespace {

struct RoleNames {
  const char* flag;
  const char* meaning;
  const char* usual;  ///< as name_key gives them, the likeliest first
};

constexpr std::array<RoleNames, 9> role_names{{
    {"x", "eastings",
     "x xcollar collarx easting east eastings xcoord xcoordinate coordx xloc xlocation locationx xpt midx xc "
     "xcentre xcenter centroidx xutm utmx utme utmeast utmeasting collareast collareasting este leste"},
    {"y", "northings",
     "y ycollar collary northing north northings ycoord ycoordinate coordy yloc ylocation locationy ypt midy "
     "yc ycentre ycenter centroidy yutm utmy utmn utmnorth utmnorthing collarnorth collarnorthing norte"},
    {"z", "elevations",
     "z zcollar collarz elevation elev rl zcoord zcoordinate coordz zloc zlocation locationz zpt midz zc "
     "zcentre zcenter centroidz zutm utmz collarrl collarelev collarelevation altitude cota"},
    {"hole", "hole names",
     "bhid holeid dhid hole holename holeno holenumber drillhole drillholeid drillholename drillholenumber "
     "borehole boreholeid ddh dh well wellid wellname furo sondaje"},
    {"from", "start depths",
     "from depthfrom fromdepth mfrom geolfrom sampfrom samplefrom startdepth topdepth depthtop top de desde"},
    {"to", "end depths",
     "to depthto todepth mto geolto sampto sampleto enddepth bottomdepth depthbottom basedepth bottom base "
     "ate hasta"},
    {"depth", "survey depths",
     "at depth surveydepth atdepth depthat md measureddepth distance dist prof profundidade profundidad"},
    {"azimuth", "azimuths", "azimuth az azi azim azm brg bearing trueazimuth azimut azimute"},
    {"dip", "dips", "dip inclination incl inc plunge mergulho"},
}};

/// The words of a name, in lower case.
std::vector<std::string> name_words(std::string_view name) {
  auto words = split(lower_case(name), " \t\r\n_-.,:;/()[]{}#*'\"");
  std::erase(words, "");
  return words;
}

/// The key of "Depth (m)", "depth_m" and "Depth in metres" is "depth".
std::string key_without_unit(std::string_view name) {
  auto words = name_words(name.substr(0, name.find_first_of("([", 1)));
  if (words.size() > 1 && is_unit(words.back())) {
    words.pop_back();
    if (words.size() > 1 && words.back() == "in") words.pop_back();
  }
  return join(words, "");
}

std::string column_list(const Table& table) { return '"' + join(table.header().names, "\", \"") + '"'; }

std::optional<std::size_t> only_column(const Table& table, std::string_view name,
                                       const std::function<bool(const std::string&)>& fits) {
  std::optional<std::size_t> found;
  for (std::size_t k = 0; k < table.columns(); ++k) {
    if (!fits(table.name(k))) continue;
    if (found) {
      throw InputError(
          table.source(), table.header().line,
          fmt::format("\"{}\" could be column {} (\"{}\") or {} (\"{}\"). Rename one, or give its "
                      "flag the full name or the number.",
                      name, *found + 1, table.name(*found), k + 1, table.name(k)));
    }
    found = k;
  }
  return found;
}

std::optional<std::size_t> column_with_key(const Table& table, std::string_view name) {
  const std::string key = name_key(name);
  if (key.empty()) return std::nullopt;
  if (const auto k = only_column(table, name, [&](auto& each) { return name_key(each) == key; })) return k;
  return only_column(table, name, [&](auto& each) { return key_without_unit(each) == key; });
}

}  // namespace

std::string name_key(std::string_view name) { return join(name_words(name), ""); }

bool is_unit(std::string_view text) {
  static const auto units = split(
      "m meter meters metre metres ft feet km cm mm masl deg degree degrees \xC2\xB0 % pct percent wt% ppm "
      "ppb "
      "gpt gt ozt opt mgkg gcm3 gcc tm3 kgm3",
      " ");
  return std::ranges::find(units, name_key(text)) != units.end();
}

std::optional<std::size_t> find_column(const Table& table, std::string_view name) {
  const auto words = name_words(name);
  if (name.empty()) return std::nullopt;
  if (const auto k = only_column(table, name, [&](auto& each) { return each == name; })) return k;
  if (const auto k = column_with_key(table, name)) return k;
  if (const auto number = to_number(name)) {
    const bool fits =
        *number >= 1 && *number <= static_cast<double>(table.columns()) && *number == std::floor(*number);
    return fits ? std::optional(static_cast<std::size_t>(*number) - 1) : std::nullopt;
  }
  return only_column(table, name, [&](auto& each) {
    auto start = name_words(each);
    start.resize(words.size());
    return !words.empty() && start == words;
  });
}

std::size_t named_column(const Table& table, std::string_view name) {
  if (const auto column = find_column(table, name)) return *column;
  throw InputError(table.source(), table.header().line,
                   fmt::format("there is no column \"{}\"{}. The columns are {}.", name,
                               closest_name_hint(name, table.header().names), column_list(table)));
}

std::optional<std::size_t> usual_column(const Table& table, std::string_view names) {
  for (const auto& name : split(names, " ")) {
    if (const auto column = column_with_key(table, name)) return column;
  }
  return std::nullopt;
}

std::optional<std::size_t> find_column(const Table& table, Role role, std::string_view given,
                                       Progress& progress) {
  if (!given.empty()) return named_column(table, given);
  const RoleNames& names = role_names.at(static_cast<std::size_t>(role));
  std::optional<std::size_t> found;
  for (const auto& usual : split(names.usual, " ")) {
    const auto column = column_with_key(table, usual);
    if (column && found && *column != *found) {
      progress.note(fmt::format("{}: the {} are taken from \"{}\", not \"{}\"; --{} chooses.", table.source(),
                                names.meaning, table.name(*found), table.name(*column), names.flag));
    }
    if (!found) found = column;
  }
  return found;
}

std::size_t required_column(const Table& table, Role role, std::string_view given, Progress& progress) {
  if (const auto column = find_column(table, role, given, progress)) return *column;
  const RoleNames& names = role_names.at(static_cast<std::size_t>(role));
  throw InputError(table.source(), table.header().line,
                   fmt::format("no column has a usual name for {}. Name it with --{}; the columns are {}.",
                               names.meaning, names.flag, column_list(table)));
}

std::string_view if_present(const Table& table, std::string_view given) {
  return find_column(table, given) ? given : std::string_view();
}

}  // namespace isolith

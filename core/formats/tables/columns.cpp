#include "formats/tables/columns.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <functional>

#include "base/text.h"
#include "formats/files/unicode_text.h"

namespace isolith {
namespace {

struct RoleNames {
  const char* flag;
  const char* meaning;
  const char* usual;  ///< as name_key gives them, the likeliest first
};

// English, then Portuguese, Spanish and French.
constexpr std::array<RoleNames, 9> role_names{{
    {"x", "eastings",
     "x xcollar collarx easting east eastings xcoord xcoordinate coordx xloc xlocation locationx xpt midx xc "
     "xcentre xcenter centroidx xutm utmx utme utmeast utmeasting collareast collareasting "
     "este leste xcolar colarx coordenadax coordenadaeste coordenadaleste coordeste coordleste coorde "
     "utmeste "
     "utmleste esteutm lesteutm estecollar est estant abscisse coordonneex coordonneeest utmest estutm"},
    {"y", "northings",
     "y ycollar collary northing north northings ycoord ycoordinate coordy yloc ylocation locationy ypt midy "
     "yc ycentre ycenter centroidy yutm utmy utmn utmnorth utmnorthing collarnorth collarnorthing "
     "norte ycolar colary coordenaday coordenadanorte coordnorte coordn utmnorte norteutm nortecollar nord "
     "nordant ordonnee coordonneey coordonneenord utmnord nordutm"},
    {"z", "elevations",
     "z zcollar collarz elevation elev rl zcoord zcoordinate coordz zloc zlocation locationz zpt midz zc "
     "zcentre zcenter centroidz zutm utmz collarrl collarelev collarelevation altitude "
     "cota zcolar colarz cotacolar cotacollar coordenadaz elevacao elevacion altitud cote coordonneez"},
    {"hole", "hole names",
     "bhid holeid dhid hole holename holeno holenumber drillhole drillholeid drillholename drillholenumber "
     "borehole boreholeid ddh dh well wellid wellname "
     "furo sondaje sondagem furosondagem poco sondeo pozo taladro barreno perforacion sondage forage trou "
     "trouforage puits"},
    {"from", "start depths",
     "from depthfrom fromdepth mfrom geolfrom sampfrom samplefrom startdepth topdepth depthtop top "
     "de desde profde profdesde profundidadede profundidaddesde profondeurde profinicial profundidadeinicial "
     "profundidadinicial profondeurdebut inicio debut topo depuis"},
    {"to", "end depths",
     "to depthto todepth mto geolto sampto sampleto enddepth bottomdepth depthbottom basedepth bottom base "
     "ate hasta profate profhasta profundidadeate profundidadhasta profondeura proffinal profundidadefinal "
     "profundidadfinal profondeurfin fim fin jusqua para a"},
    {"depth", "survey depths",
     "at depth surveydepth atdepth depthat md measureddepth distance dist "
     "prof profundidade profundidad profondeur distancia"},
    {"azimuth", "azimuths",
     "azimuth az azi azim azm brg bearing trueazimuth azimut azimute acimut rumo rumbo direcao direccion "
     "direction"},
    {"dip", "dips",
     "dip inclination incl inc plunge mergulho inclinacao inclinacion buzamiento manteo pendage inclinaison "
     "plongee plongement"},
}};

/// Names for x and y that count only together, and when there are no usual ones.
constexpr std::array<std::array<const char*, 2>, 2> paired_names{
    {{"e", "n"}, {"longitude longitud long lon lng", "latitude latitud lat"}}};

/// The words of a name, in lower case and without accents.
std::vector<std::string> name_words(std::string_view name) {
  std::string plain = plain_letters(name);
  for (std::size_t at; (at = plain.find("\xE2\x80\x99")) != std::string::npos;) plain.replace(at, 3, " ");
  auto words = split(plain, " \t\r\n_-.,:;/()[]{}#*'\"");
  std::erase(words, "");
  return words;
}

bool is_one_of(const std::string& word, std::string_view list) {
  return fmt::format(" {} ", list).find(' ' + word + ' ') != std::string::npos;
}

/// The words of "Depth (m)", "depth_m" and "Depth in metres" are "depth".
std::vector<std::string> words_without_unit(std::string_view name) {
  auto words = name_words(name.substr(0, name.find_first_of("([", 1)));
  if (words.size() > 1 && is_unit(words.back())) {
    words.pop_back();
    if (words.size() > 1 && is_one_of(words.back(), "in em en")) words.pop_back();
  }
  return words;
}

/// The key of "Nome do furo" and "ID_Furo" is "furo".
std::string bare_key(std::vector<std::string> words) {
  if (words.size() > 2) {
    const auto last = words.end() - 1;
    const auto joins = [](const std::string& word) { return is_one_of(word, "de do da del du d la l of"); };
    words.erase(std::remove_if(words.begin() + 1, last, joins), last);
  }
  const char* labels = "id no n\xC2\xB0 nr nro num numero nome nombre nom name cod codigo code";
  if (words.size() > 1 && is_one_of(words.front(), labels)) words.erase(words.begin());
  if (words.size() > 1 && is_one_of(words.back(), labels)) words.pop_back();
  return join(words, "");
}

std::string column_list(const Table& table) { return '"' + join(table.header().names, "\", \"") + '"'; }

std::optional<std::size_t> only_column(const Table& table, std::string_view name,
                                       const std::function<bool(std::size_t)>& fits) {
  std::optional<std::size_t> found;
  for (std::size_t k = 0; k < table.columns(); ++k) {
    if (!fits(k)) continue;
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

/// A table's names in ever looser forms, in which order they are tried.
class ColumnKeys {
 public:
  /// Without `grades`, columns such as Y_ppm are passed over.
  explicit ColumnKeys(const Table& table, bool grades = true) : table_(table), keys_(table.columns()) {
    for (std::size_t k = 0; k < table.columns(); ++k) {
      if (!grades && is_one_of(column_unit(table, k), "% pct percent wt% ppm ppb gpt gt ozt opt mgkg"))
        continue;
      const auto words = words_without_unit(table.name(k));
      keys_[k] = {name_key(table.name(k)), join(words, ""), bare_key(words)};
    }
  }

  /// The first column with this key, where it does not matter that there may be more.
  [[nodiscard]] std::optional<std::size_t> any(const std::string& key) const {
    const auto found =
        std::ranges::find_if(keys_, [&](auto& forms) { return forms[0] == key || forms[1] == key; });
    return found == keys_.end() ? std::nullopt : std::optional<std::size_t>(found - keys_.begin());
  }

  [[nodiscard]] std::optional<std::size_t> find(std::string_view name, std::size_t forms = 2) const {
    const std::string key = name_key(name);
    for (std::size_t form = 0; form < forms && !key.empty(); ++form) {
      if (const auto k = only_column(table_, name, [&](std::size_t i) { return keys_[i][form] == key; }))
        return k;
    }
    return std::nullopt;
  }

  [[nodiscard]] std::optional<std::size_t> first_of(std::string_view names, std::size_t forms = 2) const {
    for (const auto& name : split(names, " ")) {
      if (const auto column = find(name, forms)) return column;
    }
    return std::nullopt;
  }

  /// For a role that no column has a usual name for.
  [[nodiscard]] std::optional<std::size_t> last_resort(Role role, const char* usual) const {
    if (const auto column = first_of(usual, 3)) return column;
    if (role != Role::x && role != Role::y) return std::nullopt;
    for (const auto& pair : paired_names) {
      if (const auto x = first_of(pair[0]), y = first_of(pair[1]); x && y) return role == Role::x ? x : y;
    }
    return std::nullopt;
  }

 private:
  const Table& table_;
  std::vector<std::array<std::string, 3>> keys_;
};

}  // namespace

std::string name_key(std::string_view name) { return join(name_words(name), ""); }

bool is_unit(std::string_view text) {
  static const auto units = split(
      "m meter meters metre metres metro metros mt mts ft feet foot pies pes pieds usft km cm mm masl msnm "
      "deg degree degrees graus grados degres \xC2\xB0 % pct percent wt% ppm ppb gpt gt ozt opt mgkg gcm3 "
      "gcc "
      "tm3 kgm3",
      " ");
  return std::ranges::find(units, name_key(text)) != units.end();
}

bool name_has_any(std::string_view name, std::string_view parts) {
  const std::string key = name_key(name);
  return std::ranges::any_of(split(parts, " "),
                             [&](auto& part) { return key.find(part) != std::string::npos; });
}

std::string column_unit(const Table& table, std::size_t column) {
  const auto& units = table.header().units;
  if (column < units.size() && is_unit(units[column])) return name_key(units[column]);
  const auto words = name_words(table.name(column));
  const auto unit = words.empty() ? words.end() : std::find_if(words.begin() + 1, words.end(), is_unit);
  if (unit != words.end()) return *unit;
  return is_one_of(join(words, ""), "mfrom mto") ? "m" : "";
}

std::optional<std::size_t> find_column(const Table& table, std::string_view name) {
  const auto words = name_words(name);
  if (name.empty()) return std::nullopt;
  if (const auto k = only_column(table, name, [&](std::size_t i) { return table.name(i) == name; })) return k;
  if (const auto k = ColumnKeys(table).find(name)) return k;
  if (const auto number = to_number(name)) {
    const bool fits =
        *number >= 1 && *number <= static_cast<double>(table.columns()) && *number == std::floor(*number);
    return fits ? std::optional(static_cast<std::size_t>(*number) - 1) : std::nullopt;
  }
  return only_column(table, name, [&](std::size_t k) {
    auto start = name_words(table.name(k));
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
  return ColumnKeys(table).first_of(names);
}

std::optional<std::size_t> find_column(const Table& table, Role role, std::string_view given,
                                       Progress& progress) {
  if (!given.empty()) return named_column(table, given);
  const RoleNames& names = role_names.at(static_cast<std::size_t>(role));
  const ColumnKeys keys(table, false);
  auto usual_names = split(names.usual, " ");
  // Beside Easting and Northing, Y is yttrium.
  if (role == Role::y && !keys.any("x"))
    std::rotate(usual_names.begin(), usual_names.begin() + 1, usual_names.end());
  std::optional<std::size_t> found;
  for (const auto& usual : usual_names) {
    const auto column = found ? keys.any(usual) : keys.find(usual);
    if (column && found && *column != *found) {
      progress.note(fmt::format("{}: the {} are taken from \"{}\", not \"{}\"; --{} chooses.", table.source(),
                                names.meaning, table.name(*found), table.name(*column), names.flag));
    }
    if (!found) found = column;
  }
  return found ? found : keys.last_resort(role, names.usual);
}

bool has_columns(const Table& table, std::initializer_list<std::pair<Role, std::string_view>> wanted) {
  Progress quiet;
  return std::ranges::all_of(wanted, [&](const auto& each) {
    return find_column(table, each.first, if_present(table, each.second), quiet).has_value();
  });
}

bool has_columns(const Table& table, std::span<const std::string> names) {
  return std::ranges::all_of(names,
                             [&](const std::string& name) { return find_column(table, name).has_value(); });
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

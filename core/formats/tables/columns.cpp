#include "formats/tables/columns.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <functional>

#include "base/text.h"
#include "formats/tables/qualified_names.h"
#include "formats/tables/role_names.h"

namespace isolith {
namespace {

/// Names for x and y that count only together, and when there are no usual ones.
constexpr std::array<std::array<const char*, 2>, 2> paired_names{
    {{"e", "n"}, {"longitude longitud long lon lng долгота 经度", "latitude latitud lat широта 纬度"}}};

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
  const WordList& labels = labelling_words();
  if (words.size() > 1 && labels.has(words.front())) words.erase(words.begin());
  if (words.size() > 1 && labels.has(words.back())) words.pop_back();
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

  [[nodiscard]] std::optional<std::size_t> first_of(std::span<const std::string> names,
                                                    std::size_t forms = 2) const {
    for (const auto& name : names) {
      if (const auto column = find(name, forms)) return column;
    }
    return std::nullopt;
  }

 private:
  const Table& table_;
  std::vector<std::array<std::string, 3>> keys_;
};

void note_preference(const Table& table, Role role, std::size_t taken, std::size_t other,
                     Progress& progress) {
  const RoleNames& names = names_of(role);
  progress.note(fmt::format("{}: the {} are taken from \"{}\", not \"{}\"; --{} chooses.", table.source(),
                            names.meaning, table.name(taken), table.name(other), names.flag));
}

/// The column with the likeliest of a role's usual names. One that is empty gives way to one that is not.
std::optional<std::size_t> usually_named(const Table& table, const ColumnKeys& keys, Role role,
                                         Progress& progress) {
  const RoleNames& names = names_of(role);
  auto usual_names = names.usual.words();
  // Beside Easting and Northing, Y is yttrium.
  if (role == Role::y && !keys.any("x"))
    std::rotate(usual_names.begin(), usual_names.begin() + 1, usual_names.end());
  std::optional<std::size_t> found;
  for (const auto& usual : usual_names) {
    auto column = found ? keys.any(usual) : keys.find(usual);
    if (column && found && *column != *found) {
      if (!values_suit(table, *found, role) && values_suit(table, *column, role)) std::swap(column, found);
      note_preference(table, role, *found, *column, progress);
    }
    if (!found) found = column;
  }
  return found ? found : keys.first_of(names.usual.words(), 3);
}

std::optional<std::size_t> named_with_partner(const ColumnKeys& keys, Role role, std::size_t pair) {
  if (role != Role::x && role != Role::y) return std::nullopt;
  const auto x = keys.first_of(split(paired_names.at(pair)[0], " "));
  const auto y = keys.first_of(split(paired_names.at(pair)[1], " "));
  return !x || !y ? std::nullopt : role == Role::x ? x : y;
}

/// Names that count only where a table must have the column. Among points they would as likely be of samples,
/// or of a value.
std::optional<std::size_t> loosely_named(const Table& table, Role role) {
  const auto column = ColumnKeys(table).first_of(names_of(role).loose.words(), 3);
  if (column && values_suit(table, *column, role)) return column;
  const auto qualified = loosely_qualified_columns(table, role);
  return qualified.size() == 1 ? std::optional(qualified[0]) : std::nullopt;
}

void note_choice(const Table& table, Role role, std::size_t column, Progress& progress) {
  const RoleNames& names = names_of(role);
  progress.note(fmt::format("{}: the {} are taken from \"{}\"; --{} chooses another column.", table.source(),
                            names.meaning, table.name(column), names.flag));
}

std::optional<std::size_t> column_by_meaning(const Table& table, Role role, Progress& progress) {
  const ColumnKeys keys(table, false);
  auto usual = usually_named(table, keys, role, progress);
  if (!usual) usual = named_with_partner(keys, role, 0);
  const bool doubtful = usual && (!values_suit(table, *usual, role) ||
                                  (role == Role::y && usual == keys.any("y") && !keys.any("x")));
  // Whoever checks the run may not read Russian or Chinese.
  if (usual && !doubtful && static_cast<unsigned char>(table.name(*usual)[0]) >= 0xD0)
    note_choice(table, role, *usual, progress);
  if (usual && !doubtful && role != Role::z && role != Role::azimuth) return usual;
  auto qualified = qualified_columns(table, role);
  if (usual) std::erase(qualified, *usual);
  if (qualified.size() == 1 && (!usual || doubtful)) {
    note_choice(table, role, qualified[0], progress);
    return qualified[0];
  }
  if (!usual) return qualified.empty() ? named_with_partner(keys, role, 1) : std::nullopt;
  for (const std::size_t other : qualified) note_preference(table, role, *usual, other, progress);
  return usual;
}

/// Russian and Chinese surveyors call the northing X. It has seven digits, and a Gauss-Krueger easting has
/// six, or eight with its zone. Only the last is proof.
bool in_surveyors_order(const Table& table, Progress& progress) {
  const auto beyond_latin = [](char c) { return static_cast<unsigned char>(c) >= 0xD0 && c != '\xE2'; };
  if (std::ranges::none_of(join(table.header().names, ""), beyond_latin)) return false;
  Progress quiet;
  const auto x = column_by_meaning(table, Role::x, quiet), y = column_by_meaning(table, Role::y, quiet);
  if (!x || !y || !values_between(table, *x, 1e6, 1e7)) return false;
  const bool zoned = values_between(table, *y, 1e7, 6.1e7);
  if (!zoned && !values_between(table, *y, 1e5, 1e6)) return false;
  const std::string &first = table.name(*x), &second = table.name(*y);
  progress.warn(
      fmt::format("{}: {} looks like a Gauss-Krueger northing, {} as the easting. If that is wrong the "
                  "model is mirrored; give --x \"{}\" --y \"{}\".",
                  table.source(), first, zoned ? "so " + second + " is taken" : "but is taken",
                  zoned ? first : second, zoned ? second : first));
  return zoned;
}

/// As find_column, for a column that the table cannot do without. A given name may be absent.
std::optional<std::size_t> needed_column(const Table& table, Role role, std::string_view given,
                                         Progress& progress) {
  if (!given.empty()) return find_column(table, given);
  auto column = find_column(table, role, "", progress);
  if (column || !qualified_columns(table, role).empty()) return column;
  column = loosely_named(table, role);
  if (column) note_choice(table, role, *column, progress);
  return column;
}

/// "a, b or c".
std::string listed_with(std::span<const std::string> words, const char* last_joint) {
  return words.size() == 1 ? words[0] : join(words.first(words.size() - 1), ", ") + last_joint + words.back();
}

}  // namespace

std::string name_key(std::string_view name) { return join(name_words(name), ""); }

bool is_unit(std::string_view text) {
  static const auto units = split(
      "m meter meters metre metres metro metros mt mts ft feet foot pies pes pieds usft km cm mm masl msnm "
      "deg degree degrees graus grados degres \xC2\xB0 % pct percent wt% ppm ppb gpt gt ozt opt mgkg gcm3 "
      "gcc "
      "centimetres centimeters millimetres millimeters tm3 kgm3 in inch inches gon gons grad grads м см мм "
      "град 米 厘米 毫米 度",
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
  // Neither "Depth in feet" nor a Depth_In beside a Depth_Out is in inches.
  const auto goes_out = [](const std::string& name) { return name_key(name).ends_with("out"); };
  for (std::size_t i = 1; i < words.size(); ++i) {
    const bool mere_word =
        words[i] == "in" && (i + 1 < words.size() || std::ranges::any_of(table.header().names, goes_out));
    if (is_unit(words[i]) && !mere_word) return words[i];
  }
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
  return ColumnKeys(table).first_of(split(names, " "));
}

std::optional<std::size_t> find_column(const Table& table, Role role, std::string_view given,
                                       Progress& progress) {
  if (!given.empty()) return named_column(table, given);
  if ((role != Role::x && role != Role::y) || !in_surveyors_order(table, progress))
    return column_by_meaning(table, role, progress);
  Progress quiet;
  return column_by_meaning(table, role == Role::x ? Role::y : Role::x, quiet);
}

bool has_columns(const Table& table, WantedRoles wanted) {
  Progress quiet;
  return std::ranges::all_of(wanted, [&](const auto& each) {
    return needed_column(table, each.first, if_present(table, each.second), quiet).has_value();
  });
}

std::size_t likeness(const Table& table, WantedRoles wanted) {
  const ColumnKeys keys(table, false);
  Progress quiet;
  std::size_t sum = 0;
  for (const auto& [role, given] : wanted) {
    if (find_column(table, given) || usually_named(table, keys, role, quiet)) {
      sum += 2;
    } else if (needed_column(table, role, "", quiet) || !qualified_columns(table, role).empty()) {
      ++sum;
    }
  }
  return sum;
}

std::string quoted_names(const Table& table, std::span<const std::size_t> columns) {
  std::vector<std::string> names(columns.size());
  std::ranges::transform(columns, names.begin(), [&](std::size_t k) { return '"' + table.name(k) + '"'; });
  return join(names, ", ");
}

bool has_columns(const Table& table, std::span<const std::string> names) {
  return std::ranges::all_of(names,
                             [&](const std::string& name) { return find_column(table, name).has_value(); });
}

std::size_t required_column(const Table& table, Role role, std::string_view given, Progress& progress) {
  return required_columns(table, {{role, given}}, progress)[0];
}

std::vector<std::size_t> required_columns(const Table& table, WantedRoles wanted, Progress& progress) {
  std::vector<std::size_t> columns;
  std::vector<std::string> faults, meanings, flags;
  for (const auto& [role, given] : wanted) {
    const RoleNames& names = names_of(role);
    if (const auto column = needed_column(table, role, given, progress)) {
      columns.push_back(*column);
    } else if (!given.empty()) {
      faults.push_back(
          fmt::format("there is no column \"{}\"{}", given, closest_name_hint(given, table.header().names)));
    } else {
      flags.push_back(std::string("--") + names.flag);
      auto fitting = qualified_columns(table, role);
      if (fitting.empty()) fitting = loosely_qualified_columns(table, role);
      if (fitting.empty()) meanings.emplace_back(names.meaning);
      if (!fitting.empty())
        faults.push_back(
            fmt::format("the {} could be any of {}", names.meaning, quoted_names(table, fitting)));
    }
  }
  if (columns.size() == wanted.size()) return columns;
  if (!meanings.empty()) faults.push_back("no column has a usual name for " + listed_with(meanings, " or "));
  const std::string advice = flags.empty()
                                 ? "The"
                                 : fmt::format("Name {} with {}; the", flags.size() > 1 ? "them" : "it",
                                               listed_with(flags, " and "));
  throw MissingColumns(table.source(), table.header().line,
                       fmt::format("{}. {} columns are {}.", join(faults, "; "), advice, column_list(table)));
}

std::string_view if_present(const Table& table, std::string_view given) {
  return find_column(table, given) ? given : std::string_view();
}

}  // namespace isolith

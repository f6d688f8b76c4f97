#include "formats/tables/qualified_names.h"

#include <algorithm>
#include <cmath>

#include "base/text.h"
#include "formats/files/unicode_text.h"
#include "formats/tables/missing_codes.h"
#include "formats/tables/number_text.h"
#include "formats/tables/role_names.h"

namespace isolith {
namespace {

bool is_ascii_digit(char c) { return c >= '0' && c <= '9'; }

/// The words of a name, also where only a capital, a digit or another script parts them: "CollarRL2".
std::vector<std::string> name_parts(std::string_view name) {
  const auto lower = [](char c) { return c >= 'a' && c <= 'z'; };
  const auto upper = [](char c) { return c >= 'A' && c <= 'Z'; };
  std::string spaced;
  for (std::size_t i = 0; i < name.size(); ++i) {
    if (i > 0 && lower(name[i - 1]) && upper(name[i])) spaced += ' ';
    spaced += name[i];
  }
  std::vector<std::string> parts;
  for (const std::string& word : name_words(spaced)) {
    for (std::size_t i = 0; i < word.size(); ++i) {
      if (i == 0 || is_ascii_digit(word[i - 1]) != is_ascii_digit(word[i]) ||
          beyond_ascii(word[i - 1]) != beyond_ascii(word[i]))
        parts.emplace_back();
      parts.back() += word[i];
    }
  }
  return parts;
}

/// Chinese has no spaces, so its words are found anywhere.
bool has_word(const WordList& list, const std::string& part) {
  return std::ranges::any_of(list.words(), [&](const std::string& word) {
    return part == word ||
           (static_cast<unsigned char>(word[0]) >= 0xE3 && part.find(word) != std::string::npos);
  });
}

/// How a name reads as that of one role.
class NameReading {
 public:
  NameReading(std::string_view name, Role role) : role_(role), names_(names_of(role)) {
    // No name of a role is nearly so long, and the search for glued words is cubic.
    if (name.size() > 120) return;
    for (const std::string& part : name_parts(name)) add(part);
  }

  [[nodiscard]] bool looks_alike() const { return named_ && !describes_; }
  /// Whether it has a word for the role and none against it.
  [[nodiscard]] bool possible() const { return looks_alike() && !against_; }
  /// Whether the name needs no partner to be taken.
  [[nodiscard]] bool certain() const {
    return possible() && (unknown_.empty() || (telling_ && !of_direction()));
  }
  /// Whether it says what the column is, if not of what.
  [[nodiscard]] bool likely() const { return possible() && (telling_ || lettered_); }
  /// As in Pit_X and Pit_Y.
  [[nodiscard]] bool pairs_with(const NameReading& other) const {
    return possible() && other.possible() && unknown_ == other.unknown_;
  }
  /// Whether its only word for the role is a letter such as E, which could be anything.
  [[nodiscard]] bool slight() const { return !spelt_out_; }

 private:
  [[nodiscard]] bool of_direction() const { return role_ == Role::azimuth || role_ == Role::dip; }
  [[nodiscard]] const WordList& qualifiers() const {
    return of_direction() ? direction_qualifiers() : qualifying_words();
  }

  void add(const std::string& part) {
    describes_ = describes_ || has_word(describing_words(), part);
    against_ = against_ || has_word(names_.against, part);
    const bool telling = std::ranges::any_of(names_.telling.words(), [&](const std::string& word) {
      return part == word || (word.size() >= 6 && part.find(word) != std::string::npos);
    });
    telling_ = telling_ || telling;
    lettered_ = lettered_ || part == names_.flag;
    // The rest of "beddingazimuth".
    if (telling && of_direction() && role_word_in(part) == 0) unknown_.push_back(part);
    if (const std::size_t size = telling ? part.size() : role_word_in(part); size > 0) {
      named_ = true;
      spelt_out_ = spelt_out_ || size > 1 || part.find_first_of("xyz") != std::string::npos;
    } else if (!is_ascii_digit(part[0]) && !only_qualifiers(part)) {
      unknown_.push_back(part);
    }
  }

  [[nodiscard]] bool is_role_word(std::string_view word) const {
    const auto cut_short = [&](const std::string& whole) {
      if (whole.starts_with(word)) return word.size() >= (beyond_ascii(word[0]) ? 6 : 4);
      // Or letters are left out, as in "nrthng".
      std::size_t found = 0;
      for (const char c : whole) found += found < word.size() && word[found] == c;
      return found == word.size() && found >= 5 && word[0] == whole[0] && !beyond_ascii(word[0]);
    };
    return names_.usual.has(word) || names_.hinting.has(word) ||
           std::ranges::any_of(names_.telling.words(), cut_short);
  }

  /// Whether the text is qualifiers end to end.
  [[nodiscard]] bool only_qualifiers(std::string_view text) const {
    std::vector<bool> ends(text.size() + 1);
    ends[0] = true;
    for (std::size_t at = 0; at < text.size(); ++at) {
      const auto mark = [&](const WordList& list) {
        for (const std::string& word : list.words()) {
          if (text.substr(at).starts_with(word)) ends[at + word.size()] = true;
        }
      };
      if (ends[at]) mark(qualifiers());
      if (ends[at] && role_ == Role::hole) mark(labelling_words());
    }
    return ends.back();
  }

  /// The size of the role's word in a part that has only qualifiers besides, as "ecoord" has; or else 0.
  [[nodiscard]] std::size_t role_word_in(std::string_view part) const {
    if (is_role_word(part)) return part.size();
    // "mine" is not "min" and "e", nor "data" an "at".
    if (qualifiers().has(part)) return 0;
    for (std::size_t start = 0; start < part.size(); ++start) {
      if (!only_qualifiers(part.substr(0, start))) continue;
      for (std::size_t size = part.size() - start; size > 0; --size) {
        const bool distinct = size > 2 || part.size() - size > 2;
        if (distinct && is_role_word(part.substr(start, size)) && only_qualifiers(part.substr(start + size)))
          return size;
      }
    }
    return 0;
  }

  Role role_;
  const RoleNames& names_;
  std::vector<std::string> unknown_;
  bool named_ = false;
  bool telling_ = false;
  bool lettered_ = false;
  bool spelt_out_ = false;
  bool against_ = false;
  bool describes_ = false;
};

/// Some of a column's cells, from all down the table.
struct SomeCells {
  std::vector<double> numbers;
  std::size_t texts = 0;

  SomeCells(const Table& table, std::size_t column, std::size_t step) {
    const MissingTest missing({});
    const auto given = table.numbers(column);
    for (std::size_t row = 0; row < table.rows(); row += step) {
      const auto cell = given.empty() ? table.cell(row, column) : std::string_view();
      const NumberSpelling spelling = given.empty() ? read_spelling(cell) : NumberSpelling{given[row]};
      if (spelling.is_number()) {
        const double number = spelling.with_comma.value_or(spelling.with_point.value_or(0));
        if (std::isfinite(number) && !missing.number(number)) numbers.push_back(number);
      } else if (!missing.word(cell)) {
        ++texts;
      }
    }
  }
  static SomeCells of(const Table& table, std::size_t column) {
    SomeCells some(table, column, table.rows() / 1000 + 1);
    return some.numbers.empty() && some.texts == 0 ? SomeCells(table, column, 1) : some;
  }

  /// Whether most are numbers, and most of those in the range: a few faults are for the reader to name.
  [[nodiscard]] bool between(double low, double high) const {
    const std::size_t inside =
        std::ranges::count_if(numbers, [&](double v) { return v >= low && v <= high; });
    return numbers.size() > texts && 4 * inside >= 3 * numbers.size();
  }
};

bool same_cells(const Table& table, std::size_t a, std::size_t b) {
  for (std::size_t row = 0; row < table.rows(); ++row) {
    if (table.cell(row, a) != table.cell(row, b)) return false;
  }
  return true;
}

std::vector<NameReading> readings_as(const Table& table, Role role) {
  std::vector<NameReading> readings;
  readings.reserve(table.columns());
  for (const std::string& name : table.header().names) readings.emplace_back(name, role);
  return readings;
}

std::optional<Role> partner_of(Role role) {
  if (role == Role::x) return Role::y;
  if (role == Role::y || role == Role::z) return Role::x;
  if (role == Role::from) return Role::to;
  return role == Role::to ? std::optional(Role::from) : std::nullopt;
}

}  // namespace

bool values_between(const Table& table, std::size_t column, double low, double high) {
  return SomeCells::of(table, column).between(low, high);
}

bool values_suit(const Table& table, std::size_t column, Role role) {
  const SomeCells cells = SomeCells::of(table, column);
  switch (role) {
    case Role::hole:
      return cells.texts > 0 || (!cells.numbers.empty() && std::ranges::all_of(cells.numbers, [](double v) {
               return v == std::floor(v);
             }));
    case Role::x:
    case Role::y:
      return cells.between(-1e9, 1e9);
    case Role::z:
      return cells.between(-1e5, 1e5);
    case Role::azimuth:
      return cells.between(-360, 360);
    case Role::dip:
      return cells.between(-90, 180);
    default:
      return cells.between(0, 1e5);
  }
}

std::vector<std::size_t> qualified_columns(const Table& table, Role role) {
  const auto readings = readings_as(table, role);
  std::vector<NameReading> partners;
  if (const auto partner = partner_of(role);
      partner && std::ranges::any_of(readings, &NameReading::possible)) {
    for (const NameReading& each : readings_as(table, *partner)) {
      if (each.possible()) partners.push_back(each);
    }
  }
  std::vector<std::size_t> found;
  // More than a few are as ambiguous as two.
  for (std::size_t k = 0; k < table.columns() && found.size() < 10; ++k) {
    const NameReading& name = readings[k];
    const bool paired = std::ranges::any_of(partners, [&](auto& other) { return name.pairs_with(other); });
    const bool fits = paired || (name.certain() && !name.slight());
    if (fits && values_suit(table, k, role) &&
        std::ranges::none_of(found, [&](std::size_t other) { return same_cells(table, k, other); }))
      found.push_back(k);
  }
  if (role != Role::x && role != Role::y) return found;
  // Beside projected coordinates, those in degrees do not count.
  const auto in_degrees = [&](std::size_t k) { return values_between(table, k, -180, 180); };
  if (!std::ranges::all_of(found, in_degrees)) std::erase_if(found, in_degrees);
  return found;
}

std::vector<std::size_t> loosely_qualified_columns(const Table& table, Role role) {
  std::vector<std::size_t> found;
  if (role != Role::z && role != Role::azimuth && role != Role::dip) return found;
  for (std::size_t k = 0; k < table.columns(); ++k) {
    if (NameReading(table.name(k), role).likely() && values_suit(table, k, role)) found.push_back(k);
  }
  return found;
}

std::vector<std::size_t> lookalike_columns(const Table& table, Role role) {
  std::vector<std::size_t> found;
  for (std::size_t k = 0; k < table.columns(); ++k) {
    const bool named =
        NameReading(table.name(k), role).looks_alike() || names_of(role).loose.has(name_key(table.name(k)));
    if (named && values_suit(table, k, role)) found.push_back(k);
  }
  return found;
}

}  // namespace isolith

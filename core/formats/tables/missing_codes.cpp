#include "formats/tables/missing_codes.h"

#include <algorithm>
#include <array>
#include <cmath>

#include "base/text.h"
#include "formats/tables/columns.h"

namespace isolith {
namespace {

constexpr std::array<double, 11> usual_missing_numbers{
    -99, -999, -9999, -99999, -999999, -99.99, -999.25, -999.99, -9999.99, -9966699, -2147483648.0};

void add_missing_codes(const std::vector<std::string>& lists, std::vector<std::string>& words,
                       std::vector<double>& numbers) {
  for (const auto& list : lists) {
    for (const auto& code : split(list, ",")) {
      words.push_back(lower_case(code));
      if (const auto number = to_number(code)) numbers.push_back(*number);
    }
  }
}

template <class List, class Item>
bool is_among(const List& list, const Item& item) {
  return std::ranges::find(list, item) != list.end();
}

}  // namespace

MissingTest::MissingTest(const MissingCodes& codes) {
  add_missing_codes(codes.missing, words_, numbers_);
  add_missing_codes(codes.keep, kept_words_, kept_numbers_);
}

bool MissingTest::number(double value) const {
  const bool usual = std::abs(value) >= 1e20 || (value <= -99 && is_among(usual_missing_numbers, value));
  return (usual || is_among(numbers_, value)) && !is_among(kept_numbers_, value);
}

bool MissingTest::listed(std::string_view text, const std::vector<std::string>& usual) const {
  if (text.empty()) return true;
  const std::string lower = lower_case(text);
  if (is_among(kept_words_, lower)) return false;
  // A spreadsheet's errors, such as #REF! and #NAME?, in any language.
  if (text.starts_with('#') && (text.ends_with('!') || text.ends_with('?') || text.starts_with("#N/")))
    return true;
  // The key of "-", "--" and "*" is empty.
  const std::string key = name_key(text);
  return key.empty() || is_among(usual, key) || is_among(words_, lower);
}

bool MissingTest::word(std::string_view text) const {
  static const auto usual = split(
      "na nan null none ? \xE2\x80\x93 \xE2\x80\x94 ns nd nr nss is ins lnr missing nodata nosample "
      "notsampled notassayed sd semdados semamostra sindato sindatos sinmuestra nonanalyse",
      " ");
  return listed(text, usual);
}

bool MissingTest::category(std::string_view text) const {
  static const auto usual = split(
      "na nan null ? missing unknown nodata nocore coreloss lostcore norecovery notrecovered notrecorded "
      "notlogged unlogged nolog nosample notsampled semdados semamostra semrecuperacao desconhecido "
      "sindato sindatos sinmuestra sinrecuperacion desconocido inconnu pertedecarotte",
      " ");
  if (const auto value = to_number(text)) return number(*value);
  return listed(text, usual);
}

}  // namespace isolith

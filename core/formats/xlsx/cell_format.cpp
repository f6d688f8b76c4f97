#include "formats/xlsx/cell_format.h"

#include <fmt/core.h>

#include <algorithm>
#include <chrono>
#include <cmath>

#include "base/text.h"

namespace isolith {

CellFormat CellFormat::built_in(int id) {
  const auto among = [id](int first, int last) { return id >= first && id <= last; };
  return {.date = among(14, 22) || among(27, 36) || among(45, 47) || among(50, 58), .percent = among(9, 10)};
}

CellFormat CellFormat::parse(std::string_view code) {
  // Quotes, brackets and the character after \, _ or * are only for show.
  std::string acting;
  for (std::size_t i = 0; i < code.size() && code[i] != ';'; ++i) {
    if (code[i] == '"' || code[i] == '[') {
      i = std::min(code.find(code[i] == '"' ? '"' : ']', i + 1), code.size());
    } else if (code[i] == '\\' || code[i] == '_' || code[i] == '*') {
      ++i;
    } else {
      acting += code[i];
    }
  }
  const bool zeros = code.size() <= 20 && code.find_first_not_of('0') == std::string_view::npos;
  return {.date = lower_case(acting).find_first_of("dmyhs") != std::string::npos &&
                  acting.find('#') == std::string::npos && !acting.starts_with('0'),
          .percent = acting.find('%') != std::string::npos,
          .digits = zeros ? static_cast<int>(code.size()) : 0};
}

std::string CellFormat::text(double number, bool from_1904) const {
  using namespace std::chrono;
  if (date && number >= 0 && number < 3e6) {
    // Excel counts a 29 February 1900, which never was.
    const sys_days start = from_1904 ? year(1904) / 1 / 1 : year(1899) / 12 / (number < 60 ? 31 : 30);
    const year_month_day when(start + days(static_cast<int>(number)));
    const auto minute = static_cast<int>((number - std::floor(number)) * 1440 + 1e-3);
    return fmt::format("{}-{:02}-{:02}{}", static_cast<int>(when.year()), static_cast<unsigned>(when.month()),
                       static_cast<unsigned>(when.day()),
                       minute > 0 ? fmt::format(" {:02}:{:02}", minute / 60, minute % 60) : "");
  }
  if (percent) return fmt::format("{:.15g}%", 100 * number);
  if (digits > 1 && number >= 0 && number == std::floor(number))
    return fmt::format("{:0{}.0f}", number, digits);
  return fmt::format("{:.15g}", number);
}

}  // namespace isolith

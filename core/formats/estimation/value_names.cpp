#include "formats/estimation/value_names.h"

#include <algorithm>

#include "base/text.h"
#include "formats/tables/sheet_choice.h"
#include "formats/tables/table.h"
#include "interpolation/algebra/field_function.h"

namespace isolith {

std::vector<std::string> rejoined_names(std::span<const std::string> pieces,
                                        std::span<const std::string> columns) {
  std::vector<std::string> names;
  while (!pieces.empty()) {
    std::string& name = names.emplace_back(pieces.front());
    std::size_t taken = 1;
    for (const std::string& column : columns) {
      const std::vector<std::string> own = split(lower_case(column), ",");
      const auto is_same = [](const std::string& word, const std::string& piece) {
        return word == lower_case(piece);
      };
      if (own.size() <= taken || own.size() > pieces.size() ||
          !std::equal(own.begin(), own.end(), pieces.begin(), is_same))
        continue;
      name = column;
      taken = own.size();
    }
    pieces = pieces.subspan(taken);
  }
  return names;
}

std::vector<std::string> rejoined_names(std::span<const std::string> pieces, const SampleInput& input,
                                        Progress& progress) {
  std::vector<std::string> columns;
  const auto add_columns = [&](const Table& table) {
    columns.insert(columns.end(), table.header().names.begin(), table.header().names.end());
    return true;
  };
  std::vector<std::filesystem::path> files = input.more_intervals;
  files.insert(files.end(), {input.points, input.intervals});
  // What is wrong with a table is said when its rows are read.
  Progress quiet(cancel_only(progress));
  for (const std::filesystem::path& file : files) {
    if (pieces.size() < 2 || file.empty()) continue;
    if (SheetChoice(file, quiet).passing(add_columns).empty()) add_columns(read_table(file, quiet));
  }
  return rejoined_names(pieces, columns);
}

}  // namespace isolith

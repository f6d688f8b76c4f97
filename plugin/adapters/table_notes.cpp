#include "adapters/table_notes.h"

#include <fmt/core.h>

namespace isolith::plugin {

void note_rows(const TextRows& table, Progress& progress) {
  const bool lines = !table.empty() && table[0].size() == 1;
  for (std::size_t row = lines ? 0 : 1; row < table.size(); ++row) {
    std::string text = lines ? table[row][0] : fmt::format("{}, {}", table[row][0], table[0][0]);
    for (std::size_t c = 1; c < table[row].size(); ++c)
      text += fmt::format("{} {} {}", c == 1 ? ':' : ';', table[0][c], table[row][c]);
    progress.note(lines ? text : text + '.');
  }
}

}  // namespace isolith::plugin

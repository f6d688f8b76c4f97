#include "formats/xlsx/sheet_cells.h"

#include <algorithm>
#include <span>
#include <stdexcept>

#include "base/text.h"

namespace isolith {

std::optional<CellAddress> CellAddress::parse(std::string_view text) {
  CellAddress address;
  for (const char c : text) {
    if (c >= 'A' && c <= 'Z' && address.row == 0) {
      address.column = 26 * address.column + (c - 'A' + 1);
    } else if (c >= '0' && c <= '9') {
      address.row = 10 * address.row + (c - '0');
    } else if (c != '$') {
      return std::nullopt;
    }
    if (address.row > max_rows || address.column > max_columns) return std::nullopt;
  }
  return address.row > 0 && address.column > 0 ? std::optional(address) : std::nullopt;
}

void SheetCells::spend(std::uint64_t bytes) {
  if ((spent_ += bytes) > max_bytes_) throw std::length_error("sheet");
}

void SheetCells::add(CellAddress address, std::string_view text) {
  text = trim(text);
  if (text.empty()) return;
  spend(sizeof(Cell) + text.size());
  cells_.push_back(
      {address, static_cast<std::uint32_t>(texts_.size()), static_cast<std::uint32_t>(text.size())});
  for (const char c : text) texts_ += c == '\t' || c == '\n' || c == '\r' ? ' ' : c;
}

void SheetCells::fill_down(CellAddress first, std::uint32_t last_row) {
  if (sorted_ == 0) {
    std::ranges::stable_sort(cells_, {}, &Cell::address);
    sorted_ = cells_.size();
  }
  const auto known = std::span(cells_).first(sorted_);
  const auto found = std::ranges::lower_bound(known, first, {}, &Cell::address);
  if (found == known.end() || found->address != first) return;
  for (Cell copy = *found; ++copy.address.row <= last_row;) {
    spend(sizeof(Cell) + copy.size);
    cells_.push_back(copy);
  }
}

SheetText SheetCells::text() {
  if (!std::ranges::is_sorted(cells_, {}, &Cell::address))
    std::ranges::stable_sort(cells_, {}, &Cell::address);
  std::vector<std::size_t> place(CellAddress::max_columns + 1);
  for (const auto& cell : cells_) place[cell.address.column] = 1;
  SheetText sheet;
  for (std::size_t& each : place) each = each > 0 ? sheet.columns++ : 0;

  std::string& out = sheet.text;
  std::size_t tabs = 0;
  const auto tab_to = [&](std::size_t column) {
    spend(column - tabs);
    out.append(column - tabs, '\t');
    tabs = column;
  };
  CellAddress last{1, 0};
  for (const auto& cell : cells_) {
    if (cell.address == last) continue;
    if (cell.address.row > last.row) {
      if (last.column > 0) tab_to(sheet.columns - 1);
      out.append(cell.address.row - last.row, '\n');
      tabs = 0;
    }
    last = cell.address;
    tab_to(place[last.column]);
    const auto text = std::string_view(texts_).substr(cell.start, cell.size);
    if (!text.starts_with('"') || sheet.columns == 1) {
      out += text;
      continue;
    }
    out += '"';
    for (const char c : text) out.append(c == '"' ? 2 : 1, c);
    out += '"';
  }
  if (last.column > 0) tab_to(sheet.columns - 1);
  return sheet;
}

}  // namespace isolith

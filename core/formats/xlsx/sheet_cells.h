#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace isolith {

/// Where a cell is, from 1.
struct CellAddress {
  static constexpr std::uint32_t max_rows = 1'048'576;
  static constexpr std::uint32_t max_columns = 16'384;

  std::uint32_t row = 0;
  std::uint32_t column = 0;

  /// From "C12". Empty if that is no cell of a sheet.
  [[nodiscard]] static std::optional<CellAddress> parse(std::string_view text);
  // NOLINTNEXTLINE(modernize-use-nullptr): clang-tidy 14 sees a pointer in the defaulted comparison
  friend auto operator<=>(const CellAddress&, const CellAddress&) = default;
};

/// A sheet as tab-separated text, a line for each row, without the columns that are wholly empty.
struct SheetText {
  std::string text;
  std::size_t columns = 0;

  /// Unknown for a single column, into which lines of delimited text are often pasted whole.
  [[nodiscard]] std::optional<char> separator() const {
    return columns > 1 ? std::optional('\t') : std::nullopt;
  }
};

/// The filled cells of a sheet, in any order.
class SheetCells {
 public:
  /// Everything throws std::length_error rather than hold more than `max_bytes`.
  explicit SheetCells(std::uint64_t max_bytes) : max_bytes_(max_bytes) {}

  void add(CellAddress address, std::string_view text);
  /// Gives every row of a merged range the text of its first cell. Comes after the last add().
  void fill_down(CellAddress first, std::uint32_t last_row);
  [[nodiscard]] SheetText text();

 private:
  struct Cell {
    CellAddress address;
    std::uint32_t start = 0;
    std::uint32_t size = 0;
  };

  void spend(std::uint64_t bytes);

  std::uint64_t max_bytes_;
  std::uint64_t spent_ = 0;
  std::string texts_;
  std::vector<Cell> cells_;
  std::size_t sorted_ = 0;  ///< how many of the cells are in order
};

}  // namespace isolith

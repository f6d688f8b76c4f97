#pragma once

#include <cstddef>
#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "formats/samples/sample_input.h"
#include "formats/sgems/sgems_object.h"
#include "geometry/block_centres.h"
#include "geometry/targets.h"

namespace isolith {

/// A file with values for blocks: a table, with or without coordinates, or a binary SGeMS object.
/// Every function throws InputError that names the file.
class BlockFile {
 public:
  static constexpr std::size_t no_row = static_cast<std::size_t>(-1);

  /// `spelling` gives the names of the coordinate columns and the missing-value codes.
  BlockFile(const std::filesystem::path& file, const SampleInput& spelling, Progress& progress);

  [[nodiscard]] const std::string& source() const { return source_; }
  [[nodiscard]] std::size_t rows() const { return table_ ? table_->rows() : object_.size(); }
  /// The names of the columns that are not coordinates.
  [[nodiscard]] const std::vector<std::string>& names() const { return names_; }
  /// The column `given` by the parameter `flag`; if none is, the only one, or the one called `usual`.
  [[nodiscard]] std::string choose(const std::string& given, const std::string& flag,
                                   const std::string& usual = "") const;

  [[nodiscard]] std::vector<double> numbers(const std::string& column, Progress& progress) const;
  [[nodiscard]] Codes categories(const std::string& column, Progress& progress) const;

  /// The grid that the file states, if any.
  [[nodiscard]] std::optional<Grid> grid() const;
  /// Each row's place. Empty where the rows are just in the order of a grid.
  [[nodiscard]] const std::vector<Point>& places() const { return places_; }
  /// For each target on a grid, the row that lies in it or has its number, or no_row.
  /// Loose points must be among the file's rows, in order.
  [[nodiscard]] std::vector<std::size_t> rows_of(const Targets& targets, Progress& progress) const;
  /// Likewise for each layer of a grid, by elevation where the rows have one.
  [[nodiscard]] std::vector<std::size_t> rows_of_layers(const Grid& grid, Progress& progress) const;

 private:
  void find_coordinates(const SampleInput& spelling, Progress& progress);
  [[nodiscard]] std::vector<std::size_t> rows_by_place(const Targets& targets, const Grid& grid,
                                                       std::span<const Point> places,
                                                       Progress& progress) const;

  std::string source_;
  MissingCodes codes_;
  std::optional<Table> table_;
  SgemsObject object_;
  std::vector<std::string> names_;
  std::vector<Point> places_;
  std::optional<std::size_t> elevation_column_;
};

}  // namespace isolith

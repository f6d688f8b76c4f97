#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "data/intervals.h"
#include "formats/drillholes/collars.h"

namespace isolith {

/// The columns that place a log's rows down their holes. It has at least one of the three depths.
struct LogColumns {
  std::size_t hole = 0;
  std::optional<std::size_t> from{}, to{}, thickness{};
};

/// Finds them by their names, or else by how their depths follow on. Throws MissingColumns.
[[nodiscard]] LogColumns log_columns(const Table& table, const DrillholeInput& input, const Collars* collars,
                                     const Problems& problems);

/// The intervals of one hole's rows, whether the log has both depths of each, or its tops, its bases or its
/// thicknesses.
class LogDepths {
 public:
  /// Says how a log without both depths is read. Only in a check may there be no collars.
  LogDepths(const Table& table, const LogColumns& columns, const MissingCodes& codes, Collars* collars,
            const Problems& problems);

  /// Leaves out the rows of gathered errors. Throws InputError.
  [[nodiscard]] std::vector<Interval> of_hole(const std::string& hole, std::vector<std::size_t> rows);
  /// Gives the warnings of all the holes.
  void report() const;

 private:
  [[nodiscard]] std::vector<Interval> between_depths(std::span<const std::size_t> rows) const;
  [[nodiscard]] std::vector<Interval> down_from_tops(const std::string& hole,
                                                     std::span<const std::size_t> rows);
  [[nodiscard]] std::vector<Interval> up_from_bases(std::span<const std::size_t> rows) const;
  [[nodiscard]] std::vector<Interval> stacked(std::span<const std::size_t> rows) const;
  [[nodiscard]] std::vector<Interval> in_order(const Measures& depths,
                                               std::span<const std::size_t> rows) const;
  [[nodiscard]] std::optional<double> thickness_of(std::size_t row) const;

  const Table& table_;
  Collars* collars_;
  Problems problems_;
  std::optional<Measures> tops_, bases_, thicknesses_;
  Doubts empty_, open_ended_, rising_, unplaced_;
};

}  // namespace isolith

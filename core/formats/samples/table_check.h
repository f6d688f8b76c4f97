#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "formats/samples/sample_input.h"
#include "formats/tables/problems.h"

namespace isolith {

/// Everything that is wrong with a drillhole database or a table of points.
struct TableCheck {
  /// How much of one table of intervals or points could be read.
  struct Content {
    std::string file;
    std::size_t rows = 0;
    std::size_t holes = 0;
    double length = 0;  ///< of all its intervals
    LengthUnit unit = LengthUnit::automatic;
  };

  std::vector<Problem> problems{};  ///< errors first, then by kind, file and line
  std::vector<Content> tables{};

  [[nodiscard]] std::size_t count(Problem::Severity severity) const;
};

/// Reads the tables as a run would, but goes on past every fault. It looks at every logged column, and at
/// every sheet of intervals in a workbook; the `columns` must be there, and be usable as such. Choices are
/// notes of `progress`. Throws InputError only for faults in the parameters.
[[nodiscard]] TableCheck check_tables(const SampleInput& input, const SampleColumns& columns,
                                      Progress& progress);

}  // namespace isolith

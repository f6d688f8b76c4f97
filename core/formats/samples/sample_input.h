#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "base/parameter.h"
#include "base/progress.h"
#include "data/drillholes.h"
#include "formats/drillholes/drillhole_input.h"
#include "formats/tables/column_codes.h"

namespace isolith {

/// Where samples come from: a table of points, or collar, survey and interval tables, or a workbook of
/// either.
struct SampleInput {
  std::filesystem::path points{};
  std::filesystem::path collar{};
  std::filesystem::path survey{};
  std::filesystem::path intervals{};
  std::optional<double> composite{};
  ColumnNames names{};
  MissingCodes codes{};
  CodeRules rules{};
  DipDown dip_down = DipDown::automatic;
  bool skip_unknown_holes = false;
  LengthUnits units{};
  std::vector<std::filesystem::path> more_intervals{};  ///< further tables, which are merged with `intervals`
  DipFrom dip_from = DipFrom::automatic;

  /// Whether any file was named.
  [[nodiscard]] bool given() const {
    return !(points.empty() && collar.empty() && survey.empty() && intervals.empty());
  }
  /// The part that read_hole_tables takes.
  [[nodiscard]] DrillholeInput drillholes() const {
    return {collar, survey, intervals,      names,   codes, dip_down, skip_unknown_holes,
            units,  {},     more_intervals, dip_from};
  }
};

[[nodiscard]] Parameters parameters_of(SampleInput& input);

/// The columns that a study needs, by name. Empty ones are not read.
struct SampleColumns {
  std::string category{};
  std::string value{};
  std::vector<std::string> further{};  ///< numbers, into Samples::columns
  bool composited = false;             ///< choose a composite length for values too, as for categories
};

/// The samples that have the category and the value, with coincident ones merged. Throws InputError.
[[nodiscard]] Samples read_samples(const SampleInput& given, const SampleColumns& columns,
                                   Progress& progress);

/// The same samples in their holes, with the traces and the logged intervals if there are tables of those.
[[nodiscard]] Drillholes read_drillholes(const SampleInput& given, const SampleColumns& columns,
                                         Progress& progress);

/// The place of every row of a table of points, in order. Throws InputError.
[[nodiscard]] std::vector<Point> read_places(const std::filesystem::path& file, const SampleInput& input,
                                             Progress& progress);
/// The same, of a table that has been read.
[[nodiscard]] std::vector<Point> read_places(const Table& table, const SampleInput& input,
                                             Progress& progress);

}  // namespace isolith

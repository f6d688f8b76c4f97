#pragma once

#include "formats/samples/sample_input.h"

namespace isolith {

/// Throws InputError unless there is either a table of points or both collars and intervals.
void check_tables_given(const SampleInput& input);

/// Throws ParameterError for "out" if writing that file would replace one of the tables.
void check_not_an_input(const std::filesystem::path& out, const SampleInput& input);

/// Where `points` is a workbook: the same input with its sheet named or, if the sheets are rather collars
/// and intervals, with the workbook as those tables. Throws InputError.
[[nodiscard]] SampleInput with_workbook_opened(SampleInput input, const SampleColumns& columns,
                                               Progress& progress);

/// The drillhole tables, whose sheet of intervals is the one with these columns.
[[nodiscard]] DrillholeInput drillholes_with(const SampleInput& input, const SampleColumns& columns);

}  // namespace isolith

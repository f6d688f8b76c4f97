#pragma once

#include <filesystem>
#include <span>
#include <string>
#include <vector>

#include "formats/drillholes/drillhole_input.h"
#include "formats/tables/sheet_choice.h"

namespace isolith {

/// Throws ParameterError if the collars or the intervals are not named.
void check_tables_given(const DrillholeInput& input);

// What a sheet holds is told from its columns.
[[nodiscard]] bool holds_collars(const Table& table, const ColumnNames& names);
[[nodiscard]] bool holds_surveys(const Table& table, const ColumnNames& names);
/// `logged` are further columns that it must have.
[[nodiscard]] bool holds_intervals(const Table& table, const ColumnNames& names,
                                   std::span<const std::string> logged = {});
/// Whether it could be a log of any kind, also of tops, bases or thicknesses.
[[nodiscard]] bool may_hold_log(const Table& table, const ColumnNames& names);

/// The collar table itself, or its sheet in a workbook. Throws InputError.
[[nodiscard]] std::filesystem::path collar_sheet(const SheetChoice& book, const ColumnNames& names,
                                                 Progress& progress);

/// The same tables, with the sheet named in each path that is a workbook. Without a survey, one is looked
/// for in the collars' workbook. Where the logged columns are on several sheets, all of those are taken.
/// Throws InputError.
[[nodiscard]] DrillholeInput with_sheets(DrillholeInput input, Progress& progress);

}  // namespace isolith

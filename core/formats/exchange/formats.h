// The readers and writers behind dataset_file.h, whose table lists them. All throw InputError.
#pragma once

#include "formats/exchange/dataset_file.h"
#include "formats/sgems/sgems_object.h"
#include "formats/tables/table.h"

namespace isolith {

/// CSV, GSLIB text or any other table. Rows that are a whole grid, in order, are its blocks.
[[nodiscard]] Dataset read_table_dataset(const std::filesystem::path& file, const TableHints& hints,
                                         Progress& progress);
[[nodiscard]] Dataset read_sgems_dataset(const std::filesystem::path& file, const TableHints& hints,
                                         Progress& progress);

[[nodiscard]] Dataset read_sgems_folders(const std::filesystem::path& project, const TableHints& hints,
                                         Progress& progress);

// A writer is given only what its row of the table says that it holds.

void write_csv(const std::filesystem::path& file, const Dataset& content, Progress& progress);
void write_gslib(const std::filesystem::path& file, const Dataset& content, Progress& progress);
void write_sgems_dataset(const std::filesystem::path& file, const Dataset& content, Progress& progress);

void write_sgems_folder(const std::filesystem::path& folder, const Dataset& content, Progress& progress);
void write_sgems_folders(const std::filesystem::path& project, const Dataset& content, Progress& progress);

[[nodiscard]] BlockModel values_of_object(SgemsObject object);
/// With the names of its categories.
[[nodiscard]] SgemsObject named_object_of(const BlockModel& values);

/// A table's column: numbers, unless it holds text or `as_text` says so.
[[nodiscard]] Column read_attribute(const Table& table, std::size_t column, const MissingCodes& codes,
                                    bool as_text, Progress& progress);

}  // namespace isolith

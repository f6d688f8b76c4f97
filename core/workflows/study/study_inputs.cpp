#include "workflows/study/study_inputs.h"

#include <nlohmann/json.hpp>
#include <set>

#include "base/error.h"
#include "base/path_list.h"
#include "formats/files/json_file.h"
#include "formats/files/kept_files.h"
#include "formats/files/staging.h"
#include "formats/xlsx/workbook.h"
#include "workflows/study/earlier_results.h"

namespace isolith {
namespace fs = std::filesystem;
namespace {

/// The files, and the whole folders, that reading an input may touch.
std::set<fs::path> parts_read(const fs::path& input) {
  if (std::error_code absent; !fs::is_directory(input, absent)) return {SheetPath::of(input).file};
  const fs::path folder = results_path(input);
  std::set<fs::path> parts{folder / "blocks.csv", folder / "solids"};
  const auto names = listed_results(folder, summary_in(folder));
  for (const auto& name : names) parts.insert(folder / name);
  return names.empty() ? std::set{folder} : parts;
}

bool is_or_lies_in(fs::path place, const fs::path& outer) {
  for (std::error_code absent; !fs::equivalent(place, outer, absent); place = place.parent_path()) {
    if (!place.has_relative_path()) return false;
  }
  return true;
}

}  // namespace

std::vector<StudyInput> inputs_of(const Parameters& parameters) {
  std::vector<StudyInput> inputs;
  for (const Parameter& each : parameters) {
    const std::vector<std::string> paths = paths_of(each);
    for (std::size_t i = 0; each.name != "out" && i < paths.size(); ++i)
      inputs.push_back({&each, i == 0 ? each.name : fmt::format("{} {}", each.name, i + 1), paths[i]});
  }
  return inputs;
}

std::optional<std::string> reader_of(const fs::path& place, const Parameters& parameters) {
  std::error_code absent;
  const fs::path resolved = fs::weakly_canonical(fs::absolute(place, absent), absent);
  const auto holds_it = [&](const fs::path& part) { return is_or_lies_in(resolved, part); };
  for (const StudyInput& each : inputs_of(parameters)) {
    if (fs::equivalent(each.path, place, absent) || std::ranges::any_of(parts_read(each.path), holds_it))
      return each.path;
  }
  return std::nullopt;
}

void refuse_writing_over_inputs(const fs::path& place, const Parameters& parameters) {
  const auto reader = reader_of(place, parameters);
  if (!reader) return;
  throw ParameterError(
      "out", fmt::format("the results would {} {}, which this run reads; choose another place for them.",
                         fs::is_directory(*reader) ? "change" : "replace", *reader));
}

std::optional<Checksum> input_checksum(const fs::path& input, Progress& progress) {
  if (std::error_code absent; !fs::is_directory(input, absent))
    return checksum_of(SheetPath::of(input).file, progress);
  std::set<fs::path> files;
  for (const auto& part : parts_read(input))
    std::ranges::copy(files_under(part), std::inserter(files, files.end()));
  std::uint64_t bytes = 0;
  std::string list;
  for (const auto& file : files) {
    const std::uint64_t size = fs::file_size(file);
    bytes += size;
    list += fmt::format("{} {} {}\n", file.filename().string(), size,
                        checksum_of(file, progress, large_file_bytes).value_or(Checksum{}).sha256);
  }
  return Checksum{bytes, sha256_of(list)};
}

}  // namespace isolith

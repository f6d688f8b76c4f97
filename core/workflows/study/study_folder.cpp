#include "workflows/study/study_folder.h"

#include <algorithm>
#include <nlohmann/json.hpp>

#include "base/error.h"
#include "base/text.h"
#include "base/version.h"
#include "formats/files/checksum.h"
#include "workflows/study/saved_study.h"
#include "workflows/study/study_report.h"

namespace isolith {
namespace fs = std::filesystem;
namespace {

/// The files that the run before wrote into the folder, by its own account.
std::vector<fs::path> earlier_results(const fs::path& folder) {
  const auto summary = summary_in(folder);
  std::vector<fs::path> files;
  if (!summary.is_object() || !summary.contains("isolith") || !summary.contains("files")) return files;
  for (const auto& name : summary["files"]) {
    if (!name.is_string()) continue;
    const fs::path file = fs::weakly_canonical(folder / name.get<std::string>());
    const fs::path inside = file.lexically_relative(folder);
    if (!inside.empty() && *inside.begin() != ".." && fs::is_regular_file(file)) files.push_back(file);
  }
  return files;
}

/// The parameter that reads this file, if any.
const Parameter* reader_of(const fs::path& file, const Parameters& parameters) {
  for (const auto& each : parameters) {
    std::error_code absent;
    if (each.kind == Parameter::Kind::path && fs::equivalent(each.text(), file, absent)) return &each;
  }
  return nullptr;
}

/// A study that has no choice of results writes them all.
bool asks_for_report(const Parameters& given) {
  const auto write = std::ranges::find(given, "write", &Parameter::name);
  return write == given.end() || StudyOutput{.write = write->text()}.wants("report");
}

}  // namespace

bool StudyOutput::wants(std::string_view kind) const {
  const auto kinds = split(lower_case(write), ",");
  return kinds.empty() || std::ranges::find(kinds, kind) != kinds.end();
}

Parameters parameters_of(StudyOutput& output) {
  auto write =
      parameter("write", output.write,
                {.help = "Which results to write, of blocks, realizations, pictures, solids and report, or "
                         "none; all by default. summary.json and study.json are always written",
                 .syntax = "LIST"});
  write.parse = [&output](std::string_view text) {
    for (const auto& kind : split(text, ",")) {
      static_cast<void>(
          choice_index(kind, {"blocks", "realizations", "pictures", "solids", "report", "none"}));
    }
    output.write = text;
  };
  return {
      parameter("out", output.out, {.help = "The folder for the results", .syntax = "DIR", .required = true}),
      write};
}

StudyFolder::StudyFolder(const fs::path& folder) : folder_(results_path(folder)), staging_(folder_) {
  // Refuses at once to replace the results of a newer release.
  static_cast<void>(summary_in(folder_));
}

StudyFolder::~StudyFolder() = default;

fs::path StudyFolder::file(const std::string& name) {
  if (std::ranges::find(names_, name) == names_.end()) names_.push_back(name);
  fs::create_directories((staging_.path() / name).parent_path());
  return staging_.path() / name;
}

void StudyFolder::show(nlohmann::ordered_json model) {
  shown_ = std::make_unique<nlohmann::ordered_json>(std::move(model));
}

nlohmann::ordered_json StudyFolder::checked_inputs(const Parameters& parameters, Progress& progress) const {
  auto inputs = nlohmann::ordered_json::object();
  const auto paths = saved_study_json("", parameters, folder_)["study"];
  for (const auto& each : parameters) {
    if (each.kind != Parameter::Kind::path || each.name == "out" || each.text().empty()) continue;
    if (inputs.contains(each.name)) continue;
    const auto name = paths[each.name].get<std::string>();
    auto& input = inputs[each.name] = {{"file", name}};
    // A demonstration reads files that it has written itself.
    const bool own = std::ranges::find(names_, name) != names_.end();
    const fs::path source = own ? staging_.path() / name : fs::path(each.text());
    const auto checksum = checksum_of(source, progress);
    if (!checksum) continue;
    input.update({{"bytes", checksum->bytes}, {"sha256", checksum->sha256}});
    std::error_code gone;
    const auto changed = fs::last_write_time(source, gone);
    if (!own && !gone && changed > started_ && changed <= fs::file_time_type::clock::now()) {
      progress.warn(fmt::format(
          "{} changed during the run, so its checksum may not be that of what was read.", each.text()));
    }
  }
  return inputs;
}

void StudyFolder::commit(const std::string& command, const Parameters& given, const Parameters& chosen,
                         const nlohmann::ordered_json& results, Progress& progress) {
  write_json(file("study.json"), saved_study_json(command, given, folder_));
  const fs::path report_file = asks_for_report(given) ? file("report.html") : fs::path();
  const fs::path summary_file = file("summary.json");
  nlohmann::ordered_json summary{{"format", summary_format}, {"isolith", version()}, {"command", command}};
  if (results.is_object()) summary.update(results);
  summary["parameters"] = saved_study_json(command, chosen, folder_)["study"];
  summary["inputs"] = checked_inputs(given + chosen, progress);
  summary["notes"] = progress.notes();
  summary["warnings"] = progress.warnings();
  summary["files"] = names_;
  write_json(summary_file, summary);
  if (!report_file.empty())
    write_report(report_file, {summary, given, chosen, folder_, staging_.path()}, shown_.get());

  for (const auto& name : names_) {
    const fs::path place = folder_ / name;
    if (const Parameter* reader = reader_of(place, given)) {
      throw ParameterError(
          "out", fmt::format("the results would replace {}, which this run reads; choose another folder.",
                             reader->text()));
    }
    if (fs::is_directory(place) || fs::is_regular_file(place.parent_path())) {
      throw ParameterError(
          "out", fmt::format("something else is in the way of {}; move it, or choose another folder.",
                             place.string()));
    }
  }
  // The last chance to cancel: the moves below always run to their end.
  progress.advance(0);
  auto stale = earlier_results(folder_);
  std::erase_if(stale, [&](const fs::path& old) { return reader_of(old, given) != nullptr; });
  if (staging_.swap_in(stale)) return;
  for (const auto& name : names_) fs::create_directories((folder_ / name).parent_path());
  for (const auto& name : names_) {
    fs::rename(staging_.path() / name, folder_ / name);
    std::erase(stale, fs::weakly_canonical(folder_ / name));
  }
  for (const auto& old : stale) {
    std::error_code ignored;

    // Its folders go too, once they are empty. The study's own never is.
    for (fs::path place = old; fs::remove(place, ignored);) place = place.parent_path();
  }
}

}  // namespace isolith

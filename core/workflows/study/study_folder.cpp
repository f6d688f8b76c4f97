#include "workflows/study/study_folder.h"

#include <algorithm>
#include <nlohmann/json.hpp>

#include "base/error.h"
#include "base/path_list.h"
#include "base/text.h"
#include "base/version.h"
#include "formats/files/file_in_use.h"
#include "formats/files/kept_files.h"
#include "formats/files/native_files.h"
#include "workflows/study/earlier_results.h"
#include "workflows/study/saved_study.h"
#include "workflows/study/study_inputs.h"
#include "workflows/study/study_report.h"

namespace isolith {
namespace fs = std::filesystem;
namespace {

/// A study that has no choice of results writes them all.
bool asks_for_report(const Parameters& given) {
  const auto write = std::ranges::find(given, "write", &Parameter::name);
  return write == given.end() || StudyOutput{.write = write->text()}.wants("report");
}

/// A file was opened during the run. Neither run's results are lost: the new ones go beside the folder.
[[noreturn]] void set_results_aside(const fs::path& fresh, const fs::path& folder, const fs::path& in_use) {
  fs::path aside = fs::path(folder) += "-new";
  for (int number = 2; fs::exists(aside); ++number)
    aside = fs::path(folder) += fmt::format("-new-{}", number);
  std::error_code failure;
  move_file(fresh, aside, failure);
  throw InputError(fmt::format("{}, so the earlier results stay as they were. {}", in_use_text(in_use),
                               failure ? "Close it there, and run this again."
                                       : fmt::format("This run's results are in {}.", aside.string())));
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
  // Refuses at once to replace the results of a newer release, or those that cannot be replaced.
  for (const auto& name : listed_results(folder_, summary_in(folder_))) refuse_file_in_use(folder_ / name);
}

StudyFolder::~StudyFolder() = default;

fs::path StudyFolder::file(const std::string& name) {
  if (std::ranges::find(names_, name) == names_.end()) names_.push_back(name);
  fs::create_directories((staging_.path() / name).parent_path());
  return staging_.path() / name;
}

void StudyFolder::show(const std::string& key, nlohmann::ordered_json content) {
  if (!shown_) shown_ = std::make_unique<nlohmann::ordered_json>();
  (*shown_)[key] = std::move(content);
}

nlohmann::ordered_json StudyFolder::checked_inputs(const Parameters& parameters, Progress& progress) const {
  auto inputs = nlohmann::ordered_json::object();
  for (const StudyInput& each : inputs_of(parameters)) {
    if (inputs.contains(each.key)) continue;
    const std::string name = path_from(folder_, each.path);
    auto& input = inputs[each.key] = {{"file", name}};
    // A demonstration reads files that it has written itself.
    const bool own =
        !each.parameter->about.may_be_superseded && std::ranges::find(names_, name) != names_.end();
    const fs::path source = own ? staging_.path() / name : fs::path(each.path);
    const auto checksum = input_checksum(source, progress);
    if (!checksum) continue;
    input.update({{"bytes", checksum->bytes}, {"sha256", checksum->sha256}});
    std::error_code gone;
    const auto changed = fs::last_write_time(source, gone);
    if (!own && !gone && !fs::is_directory(source) && changed > started_ &&
        changed <= fs::file_time_type::clock::now()) {
      progress.warn(fmt::format(
          "{} changed during the run, so its checksum may not be that of what was read.", each.path));
    }
  }
  return inputs;
}

void StudyFolder::check_places(Parameters given) const {
  std::erase_if(given, [](const Parameter& each) { return each.about.may_be_superseded; });
  refuse_writing_over_inputs(folder_, given);
  for (const auto& name : names_) {
    const fs::path place = folder_ / name;
    refuse_writing_over_inputs(place, given);
    if (fs::is_directory(place) || fs::is_regular_file(place.parent_path())) {
      throw ParameterError(
          "out", fmt::format("something else is in the way of {}; move it, or choose another folder.",
                             place.string()));
    }
  }
}

std::vector<std::string> StudyFolder::supersede(const Parameters& parameters, const fs::path& kept_folder,
                                                nlohmann::ordered_json& inputs) const {
  std::vector<std::string> superseded;
  for (const auto& each : parameters) {
    if (!each.about.may_be_superseded || paths_of(each).empty()) continue;
    const std::string name = results_path(each.text()).lexically_relative(folder_).generic_string();
    if (std::ranges::count(names_, name) == 0) continue;
    each.set((kept_folder / name).string());
    inputs[each.name]["file"] = (kept_folder.filename() / name).generic_string();
    if (std::ranges::count(superseded, name) == 0) superseded.push_back(name);
  }
  return superseded;
}

void StudyFolder::move_into_place(const std::string& command, const Parameters& given,
                                  const fs::path& kept_folder, const std::vector<std::string>& superseded,
                                  Progress& progress) {
  const auto summary = summary_in(folder_);
  auto displaced = listed_results(folder_, summary);
  std::erase_if(displaced,
                [&](const std::string& name) { return reader_of(folder_ / name, given).has_value(); });
  for (const auto& name : names_) {
    if (fs::exists(fs::symlink_status(folder_ / name)) && std::ranges::count(displaced, name) == 0)
      displaced.push_back(name);
  }
  const auto unchanged = unchanged_results(folder_, summary, command, progress);
  for (const auto& name : displaced) {
    if (is_in_use(folder_ / name)) set_results_aside(staging_.path(), folder_, folder_ / name);
  }
  // The last chance to cancel: the moves below always run to their end.
  progress.advance(0);
  std::vector<fs::path> replaced;
  std::vector<std::string> kept;
  for (const auto& name : displaced) {
    // Where case is ignored, two names may be one file, which has then moved already.
    if (!fs::exists(fs::symlink_status(folder_ / name))) continue;
    const bool read = std::ranges::count(superseded, name) > 0;
    if (!read && std::ranges::count(unchanged, name) > 0) {
      replaced.push_back(folder_ / name);
      continue;
    }
    fs::create_directories((kept_folder / name).parent_path());
    move_into(folder_ / name, kept_folder / name);
    if (!read) kept.push_back(name);
  }
  if (!staging_.swap_in(replaced)) {
    for (const auto& name : names_) fs::create_directories((folder_ / name).parent_path());
    for (const auto& name : names_) move_into(staging_.path() / name, folder_ / name);
    for (const auto& name : displaced) {
      if (std::ranges::count(names_, name) > 0) continue;
      std::error_code ignored;
      if (!fs::exists(kept_folder / name, ignored)) fs::remove(folder_ / name, ignored);
      // Its folders go too, once they are empty. The study's own never is.
      for (fs::path place = (folder_ / name).parent_path(); fs::remove(place, ignored);)
        place = place.parent_path();
    }
  }
  report_kept(kept, kept_folder, "isolith " + command, progress);
  for (const auto& name : superseded) {
    progress.note(fmt::format("Moved the {} that this run read to {}, where study.json finds it.", name,
                              kept_folder.string()));
  }
}

void StudyFolder::commit(const std::string& command, const Parameters& given, const Parameters& chosen,
                         const nlohmann::ordered_json& results, Progress& progress) {
  const fs::path study_file = file("study.json");
  const fs::path report_file = asks_for_report(given) ? file("report.html") : fs::path();
  static_cast<void>(file("summary.json"));
  check_places(given);
  auto inputs = checked_inputs(given + chosen, progress);
  const fs::path kept_folder = next_kept_folder(folder_);
  const auto superseded = supersede(given + chosen, kept_folder, inputs);

  write_json(study_file, saved_study_json(command, given, folder_));
  nlohmann::ordered_json summary{{"format", summary_format}, {"isolith", version()}, {"command", command}};
  if (results.is_object()) summary.update(results);
  summary["parameters"] = saved_study_json(command, chosen, folder_)["study"];
  summary["inputs"] = inputs;
  summary["notes"] = progress.notes();
  summary["warnings"] = progress.warnings();
  summary["files"] = names_;
  if (!report_file.empty())
    write_report(report_file, {summary, given, chosen, folder_, staging_.path()}, shown_.get());
  write_sealed_summary(staging_.path(), std::move(summary), progress);
  move_into_place(command, given, kept_folder, superseded, progress);
}

}  // namespace isolith

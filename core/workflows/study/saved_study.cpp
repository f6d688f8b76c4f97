#include "workflows/study/saved_study.h"

#include <nlohmann/json.hpp>

#include "base/error.h"
#include "base/path_list.h"
#include "base/text.h"
#include "base/version.h"
#include "formats/files/kept_files.h"
#include "formats/xlsx/workbook.h"
#include "workflows/study/study_inputs.h"

namespace isolith {
namespace fs = std::filesystem;
namespace {

using Json = nlohmann::ordered_json;

std::string value_text(const Json& value) {
  if (value.is_null()) return "";
  if (!value.is_array()) return value.is_string() ? value.get<std::string>() : value.dump();
  std::vector<std::string> lines;
  for (const auto& each : value) lines.push_back(each.is_string() ? each.get<std::string>() : each.dump());
  return join(lines, "\n");
}

std::vector<std::pair<std::string, std::string>> value_texts(const Json& values) {
  std::vector<std::pair<std::string, std::string>> texts;
  for (const auto& item : values.items()) texts.emplace_back(item.key(), value_text(item.value()));
  return texts;
}

/// The summary of the study's run. It is empty if the folder has none of that command.
Json summary_beside(const SavedStudy& study) {
  Json summary = summary_in(fs::canonical(study.file).parent_path());
  return summary.is_object() && summary["command"] == study.command ? summary : Json::object();
}

/// The path as a user would type it here, so that a replay's messages are those of the first run.
std::string saved_path(const fs::path& folder, const std::string& text) {
  fs::path path = (folder / text).lexically_normal();
  // A study that was moved aside names its inputs from the folder above.
  if (is_kept_folder(folder) && !fs::exists(SheetPath::of(path).file))
    path = (folder.parent_path() / text).lexically_normal();
  std::error_code nowhere;
  const fs::path from_here = path.lexically_relative(fs::current_path(nowhere));
  return (from_here.empty() || *from_here.begin() == ".." ? path : from_here).string();
}

}  // namespace

Json parameters_json(const Parameters& parameters) {
  Json out = Json::object();
  for (const auto& each : parameters) {
    const std::string text = each.text();
    if (text.empty()) continue;
    if (each.kind == Parameter::Kind::flag) {
      out[each.name] = text == "1";
    } else if (each.kind == Parameter::Kind::integer || each.kind == Parameter::Kind::number) {
      out[each.name] = Json::parse(text);
    } else if (has_several_values(each)) {
      out[each.name] = split(text, "\n");
    } else {
      out[each.name] = text;
    }
  }
  return out;
}

bool holds_results_of(const std::filesystem::path& folder, const std::string& command) {
  if (std::error_code absent; !std::filesystem::is_regular_file(folder / "study.json", absent)) return false;
  const auto summary = summary_in(folder);
  return summary.is_object() && summary.value("command", nlohmann::ordered_json()) == command;
}

std::string path_from(const fs::path& folder, const std::string& path) {
  std::error_code unresolved;
  const fs::path full = fs::weakly_canonical(fs::absolute(path), unresolved);
  return unresolved ? path : full.lexically_proximate(folder).generic_string();
}

Json saved_study_json(const std::string& command, const Parameters& parameters, const fs::path& folder) {
  Json values = parameters_json(parameters);
  for (const auto& each : parameters) {
    std::vector<std::string> paths = paths_of(each);
    for (std::string& path : paths) path = path_from(folder, path);
    if (!paths.empty()) values[each.name] = has_several_values(each) ? Json(paths) : Json(paths[0]);
  }
  return {{"format", study_format}, {"isolith", version()}, {"command", command}, {"study", values}};
}

SavedStudy read_saved_study(const fs::path& file) {
  const auto fault = [&](const std::string& cause) {
    return InputError(fmt::format("{}: {}", file.string(), cause));
  };
  Json content = read_json(file, study_format);
  const bool shaped =
      content.is_object() && content["format"].is_number_integer() && content["command"].is_string();

  if (!shaped || !content["study"].is_object()) {
    throw fault("is not a saved study; give the study.json that a run wrote beside its results.");
  }
  return {file, content["command"].get<std::string>(), value_texts(content["study"]),
          value_text(content["isolith"])};
}

SavedStudy SavedStudy::as_chosen() const {
  Json summary = summary_beside(*this);
  if (!summary["parameters"].is_object()) {
    throw InputError(fmt::format("{}: the choices of its run are in summary.json, which is not beside it.",
                                 file.string()));
  }
  return {file, command, value_texts(summary["parameters"]), release};
}

void SavedStudy::warn_of_changes(const Parameters& applied, Progress& progress) const {
  if (!release.empty() && release != version()) {
    progress.warn(fmt::format("{} was written by Isolith {}, and this is {}, so the results may differ.",
                              file.string(), release, version()));
  }
  const Json summary = summary_beside(*this);
  for (const StudyInput& each : inputs_of(applied)) {
    const Json::json_pointer recorded("/inputs/" + each.key + "/sha256");
    if (!summary.contains(recorded)) continue;
    if (const auto now = input_checksum(each.path, progress); now && summary[recorded] != now->sha256) {
      progress.warn(
          fmt::format("{} has changed since the study was run: its checksum is {:.12}, and was {:.12}.",
                      each.path, now->sha256, value_text(summary[recorded])));
    }
  }
}

void SavedStudy::apply(const Parameters& parameters) const {
  const fs::path folder = fs::canonical(file).parent_path();
  try {
    for (const auto& [name, text] : values) {
      const Parameter& each = find_parameter(parameters, name);
      each.set(text);
      std::vector<std::string> paths = paths_of(each);
      for (std::string& path : paths) path = saved_path(folder, path);
      if (!paths.empty()) each.set(join(paths, "\n"));
    }
  } catch (const InputError& error) {
    throw InputError(fmt::format("{}: {}", file.string(), error.what()));
  }
}

}  // namespace isolith

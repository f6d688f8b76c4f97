#include "workflows/study/study_report.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <fstream>
#include <nlohmann/json.hpp>

#include "base/colour.h"
#include "base/path_list.h"
#include "base/text.h"
#include "formats/files/atomic_file.h"
#include "report/page.h"
#include "workflows/study/saved_study.h"
#include "workflows/workflow.h"

namespace isolith {
namespace {

/// A word that a POSIX shell takes as it stands.
std::string shell_word(const std::string& text) {
  constexpr std::string_view harmless =
      "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_-+.,/:=@%";
  if (!text.empty() && text.find_first_not_of(harmless) == std::string::npos) return text;
  std::string word = "'";
  for (const char c : text) word += c == '\'' ? std::string("'\\''") : std::string(1, c);
  return word + "'";
}

/// A parameter's values as its flag takes them, with paths from the results' folder.
std::vector<std::string> flag_values(const Parameter& parameter, const std::filesystem::path& folder) {
  const std::string text = parameter.text();
  if (text.empty()) return {};
  std::vector<std::string> paths = paths_of(parameter);
  for (std::string& path : paths) path = path_from(folder, path);
  if (!paths.empty()) return paths;
  return parameter.kind == Parameter::Kind::lines ? split(text, "\n") : std::vector{text};
}

/// The command and then each flag with its value. Defaults are spelt out, as they may change.
std::vector<std::string> repeating_command(const FinishedStudy& study) {
  std::vector<std::string> parts{"isolith " + study.summary["command"].get<std::string>()};
  for (const auto& each : study.given) {
    if (each.name == "out") continue;
    for (const auto& value : flag_values(each, study.folder)) {
      if (each.about.positional) {
        parts[0] += ' ' + shell_word(value.starts_with('-') ? "./" + value : value);
      } else if (each.kind != Parameter::Kind::flag) {
        parts.push_back("--" + each.name + (value.starts_with('-') ? '=' : ' ') + shell_word(value));
      } else if (value == "1") {
        parts.push_back("--" + each.name);
      }
    }
  }
  parts.emplace_back("--out repeat");
  return parts;
}

nlohmann::ordered_json parameter_rows(const FinishedStudy& study) {
  auto rows = nlohmann::ordered_json::array();
  for (const auto& each : study.chosen) {
    if (each.name == "out") continue;
    const auto given = std::ranges::find(study.given, each.name, &Parameter::name);
    rows.push_back({{"name", each.name},
                    {"values", flag_values(each, study.folder)},
                    {"switch", each.kind == Parameter::Kind::flag},
                    {"chosen", given != study.given.end() && given->text() != each.text()},
                    {"help", each.about.help}});
  }
  return rows;
}

std::array<int, 3> channels_of(Colour colour) { return {colour.red, colour.green, colour.blue}; }

/// What the page shows of every study, in the room that it has.
nlohmann::ordered_json report_text(const FinishedStudy& study) {
  constexpr std::size_t name_letters = 300, message_letters = 3000;
  nlohmann::ordered_json results = study.summary, data{{"shortened", nlohmann::ordered_json::array()}};
  const auto add = [&](const std::string& key, const nlohmann::ordered_json& value, std::size_t letters,
                       std::size_t room = page_room::text) {
    const auto cut = shortened(value, letters, room);
    // As text, since no-data does not equal itself.
    const auto text = [](const nlohmann::ordered_json& each) {
      return each.dump(-1, ' ', false, nlohmann::ordered_json::error_handler_t::replace);
    };
    if (text(cut) != text(value)) data["shortened"].push_back(key);
    data[key] = cut;
    results.erase(key);
  };
  add("categories", results.value("categories", nlohmann::ordered_json::array()), name_letters);
  for (const char* key : {"isolith", "command", "inputs", "warnings", "notes", "files"})
    add(key, study.summary[key], message_letters);
  add("parameters", parameter_rows(study), message_letters);
  add("repeat", repeating_command(study), page_room::text);
  results.erase("format");
  add("results", results, name_letters, 3 * page_room::text);
  for (const Workflow& each : all_workflows()) {
    if (study.summary["command"] == each.name) data["title"] = each.title;
  }
  data["warning_count"] = study.summary["warnings"].size();

  data["colours"] = nlohmann::ordered_json::array();
  for (std::size_t k = 0; k < std::min<std::size_t>(data["categories"].size(), 5000); ++k)
    data["colours"].push_back(channels_of(category_colour(static_cast<int>(k))));
  for (int percent = 0; percent <= 100; ++percent)
    data["scale"].push_back(channels_of(scale_colour(percent / 100.0)));
  return data;
}

/// Adds as many of the study's pictures as fit, but not those that the page draws for itself.
void add_pictures(const FinishedStudy& study, std::size_t room, nlohmann::ordered_json& data) {
  for (const auto& each : study.summary["files"]) {
    const auto name = each.get<std::string>();
    const bool redrawn =
        (name.starts_with("pictures/model-") && data.contains("model")) || name == "pictures/reliability.png";
    if (!name.starts_with("pictures/") || !name.ends_with(".png") || redrawn) continue;
    std::vector<char> png(std::filesystem::file_size(study.staging / name));
    const std::size_t bytes = png.size() * 4 / 3 + 6 * name.size() + 30;
    if (bytes > room) {
      if (std::ranges::count(data["shortened"], "pictures") == 0) data["shortened"].push_back("pictures");
      continue;
    }
    room -= bytes;
    std::ifstream(study.staging / name, std::ios::binary).read(png.data(), std::ssize(png));
    data["pictures"].push_back({{"name", name}, {"png", base64(std::as_bytes(std::span(png)))}});
  }
}

}  // namespace

void write_report(const std::filesystem::path& file, const FinishedStudy& study,
                  const nlohmann::ordered_json* shown) {
  nlohmann::ordered_json data = report_text(study);
  if (shown != nullptr) data.update(*shown);
  data["pictures"] = nlohmann::ordered_json::array();
  std::string html = page_html(data);
  add_pictures(study, page_room::whole - std::min(html.size(), page_room::whole), data);
  if (!data["pictures"].empty() || !data["shortened"].empty()) html = page_html(data);
  write_file(file, [&](std::ostream& out) { out << html; });
}

}  // namespace isolith

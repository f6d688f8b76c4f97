#include "workflows/study/earlier_results.h"

#include <algorithm>
#include <nlohmann/json.hpp>

#include "formats/files/checksum.h"
#include "formats/files/json_file.h"
#include "formats/files/kept_files.h"

namespace isolith {
namespace fs = std::filesystem;
namespace {

nlohmann::ordered_json with_seal(nlohmann::ordered_json summary) {
  summary.erase("seal");
  const std::string seal = sha256_of(json_text(summary));
  summary["seal"] = seal;
  return summary;
}

}  // namespace

void write_sealed_summary(const fs::path& folder, nlohmann::ordered_json summary, Progress& progress) {
  auto checksums = nlohmann::ordered_json::object();
  for (const auto& name : listed_results(folder, summary)) {
    const fs::path file = folder / name;
    if (fs::file_size(file) > large_file_bytes && stamp_file(file, summary["command"])) continue;
    if (const auto checksum = checksum_of(file, progress)) checksums[name] = checksum->sha256;
  }
  summary["checksums"] = checksums;
  write_json(folder / "summary.json", with_seal(std::move(summary)));
}

std::vector<std::string> listed_results(const fs::path& folder, const nlohmann::ordered_json& summary) {
  std::vector<std::string> names;
  if (!summary.is_object() || !summary.contains("isolith") || !summary.contains("files")) return names;
  for (const auto& each : summary["files"]) {
    if (!each.is_string()) continue;
    const auto name = each.get<std::string>();
    // A link, or a name that leads out of the folder, is not what a run wrote.
    std::error_code absent;
    const fs::path inside = fs::canonical(folder / name, absent).lexically_relative(folder);
    if (!absent && inside == name && std::ranges::count(names, name) == 0 && *inside.begin() != ".." &&
        fs::is_regular_file(folder / name))
      names.push_back(name);
  }
  return names;
}

std::vector<std::string> unchanged_results(const fs::path& folder, const nlohmann::ordered_json& summary,
                                           const std::string& command, Progress& progress) {
  const auto checksums = summary.find("checksums");
  if (checksums == summary.end() || summary.value("command", nlohmann::ordered_json()) != command) return {};
  auto names = listed_results(folder, summary);
  std::erase_if(names, [&](const std::string& name) {
    const bool sealed = name == "summary.json";
    if (!sealed && !checksums->contains(name)) return !has_stamp(folder / name, command);
    const auto now = checksum_of(folder / name, progress);
    if (!now) return true;
    return sealed ? now->sha256 != sha256_of(json_text(with_seal(summary)))
                  : (*checksums)[name] != now->sha256;
  });
  return names;
}

}  // namespace isolith

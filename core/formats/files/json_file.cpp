#include "formats/files/json_file.h"

#include <nlohmann/json.hpp>

#include "base/error.h"
#include "base/version.h"
#include "formats/files/atomic_file.h"
#include "formats/files/text_file.h"

namespace isolith {
namespace {

nlohmann::ordered_json parse_json_file(const std::filesystem::path& file) {
  using Json = nlohmann::ordered_json;
  const auto fault = [&](const std::string& cause) {
    return InputError(fmt::format("{}: {}", file.string(), cause));
  };
  if (std::error_code absent; !std::filesystem::exists(file, absent) || std::filesystem::is_directory(file))
    throw fault("cannot open the file.");
  try {
    return Json::parse(file_bytes(file), [&](int depth, Json::parse_event_t, Json&) {
      if (depth > 16) throw fault("is nested too deeply to be a study.");
      return true;
    });
  } catch (const Json::exception& error) {
    const std::string message = error.what();
    throw fault(message.substr(message.find("] ") + 2));
  }
}

void require_json_format(const nlohmann::ordered_json& content, const std::filesystem::path& file,
                         int known) {
  const auto format = content.find("format");
  if (format == content.end() || !format->is_number() || *format <= known) return;
  throw InputError(
      fmt::format("{}: has format {}, but Isolith {} reads up to format {}; use a newer release.",
                  file.string(), format->dump(), version(), known));
}

}  // namespace

nlohmann::ordered_json read_json(const std::filesystem::path& file, int known_format) {
  auto content = parse_json_file(file);
  require_json_format(content, file, known_format);
  return content;
}

nlohmann::ordered_json summary_in(const std::filesystem::path& folder) {
  nlohmann::ordered_json summary;
  try {
    summary = parse_json_file(folder / "summary.json");
  } catch (const InputError&) {
    return {};
  }
  if (summary.contains("isolith")) require_json_format(summary, folder / "summary.json", summary_format);
  return summary;
}

std::string json_text(const nlohmann::ordered_json& content) {
  return content.dump(2, ' ', false, nlohmann::ordered_json::error_handler_t::replace) + '\n';
}

void write_json(const std::filesystem::path& file, const nlohmann::ordered_json& content) {
  write_file(file, [&](std::ostream& out) { out << json_text(content); });
}

}  // namespace isolith

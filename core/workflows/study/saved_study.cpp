#include "workflows/study/saved_study.h"

#include <nlohmann/json.hpp>

#include "base/error.h"
#include "base/text.h"
#include "base/version.h"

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
    } else if (each.kind == Parameter::Kind::lines) {
      out[each.name] = split(text, "\n");
    } else {
      out[each.name] = text;
    }
  }
  return out;
}

Json saved_study_json(const std::string& command, const Parameters& parameters, const fs::path& folder) {
  Json values = parameters_json(parameters);
  for (const auto& each : parameters) {
    if (each.kind != Parameter::Kind::path || each.text().empty()) continue;
    std::error_code unresolved;
    const fs::path full = fs::weakly_canonical(fs::absolute(each.text()), unresolved);
    if (!unresolved) values[each.name] = full.lexically_proximate(folder).generic_string();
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
  SavedStudy study{file, content["command"].get<std::string>(), {}};
  for (const auto& item : content["study"].items())
    study.values.emplace_back(item.key(), value_text(item.value()));
  return study;
}

void SavedStudy::apply(const Parameters& parameters) const {
  const fs::path folder = fs::canonical(file).parent_path();
  try {
    for (const auto& [name, text] : values) {
      const Parameter& each = find_parameter(parameters, name);
      const bool is_path = each.kind == Parameter::Kind::path && !text.empty();
      each.set(is_path ? (folder / text).lexically_normal().string() : text);
    }
  } catch (const InputError& error) {
    throw InputError(fmt::format("{}: {}", file.string(), error.what()));
  }
}

}  // namespace isolith

#include "model_record.h"

#include <algorithm>
#include <nlohmann/json.hpp>

#include "base/error.h"
#include "base/text.h"
#include "formats/files/checksum.h"
#include "formats/geology/geology_file.h"
#include "formats/geology/intercepts_file.h"

namespace isolith::host {
namespace {

/// It is raised when an earlier release would misread the file.
constexpr int model_record_format = 1;
constexpr std::string_view record_ending = "/model.json";

std::string digest_of(const StoredFiles& files, const std::string& name) {
  const auto found = files.find(name);
  return (found == files.end() ? "" : found->second->sha256()) + '\n';
}

/// Without the sheet of a workbook.
std::string file_part(const std::string& value) { return value.substr(0, value.find('#')); }

}  // namespace

std::vector<std::string> flag_values(const Flags& flags, const std::string& name) {
  std::vector<std::string> values;
  for (const auto& [flag, value] : flags) {
    if (flag == name) values.push_back(value);
  }
  return values;
}

std::string flag_value(const Flags& flags, const std::string& name) {
  const auto values = flag_values(flags, name);
  return values.empty() ? "" : values.front();
}

std::string ModelRecord::input_signature(const StoredFiles& files) const {
  Flags sorted = flags;
  std::ranges::stable_sort(sorted, {}, &Flags::value_type::first);
  std::string all;
  for (const auto& [flag, value] : sorted)
    all += fmt::format("{}={}\n{}", flag, value, digest_of(files, file(file_part(value))));
  return sha256_of(all);
}

std::string ModelRecord::signature(const StoredFiles& files) const {
  std::string all = input_signature(files);
  for (const char* own : {geology_file_name, intercepts_file_name, drawing_file_name})
    all += digest_of(files, file(own));
  return sha256_of(all);
}

std::string ModelRecord::source_of(const std::string& value) const {
  const std::string own = file_part(value);
  return sources.contains(own) ? sources.at(own) + value.substr(own.size()) : value;
}

void ModelRecord::store() const {
  const auto listed = [](const Flags& some) {
    auto list = nlohmann::ordered_json::array();
    for (const auto& [flag, value] : some) list.push_back(nlohmann::ordered_json::array({flag, value}));
    return list;
  };
  nlohmann::ordered_json content{{"format", model_record_format},
                                 {"flags", listed(flags)},
                                 {"sources", sources},
                                 {"fitted", fitted},
                                 {"built", built},
                                 {"studies", nlohmann::ordered_json::object()}};
  for (const auto& [command, study] : studies)
    content["studies"][command] = {{"flags", listed(study.flags)}, {"made_from", study.made_from}};
  store_file(
      name + std::string(record_ending),
      StoredFile::of_text(content.dump(1, ' ', false, nlohmann::ordered_json::error_handler_t::replace)));
}

std::vector<std::string> model_names(const StoredFiles& files) {
  std::vector<std::string> names;
  for (const auto& [name, file] : files) {
    if (name.ends_with(record_ending) && name.find('/') + record_ending.size() == name.size())
      names.push_back(name.substr(0, name.find('/')));
  }
  return names;
}

ModelRecord model_record(const std::string& name, const StoredFiles& files) {
  const std::string file = name + std::string(record_ending);
  if (!files.contains(file))
    throw InputError(
        fmt::format("the project has no model \"{}\"{}.", name, closest_name_hint(name, model_names(files))));
  try {
    const auto content = nlohmann::json::parse(stored_text(files, file));
    if (content.at("format") > model_record_format)
      throw InputError(
          fmt::format("a newer release of Isolith made the model \"{}\". Upgrade to use it.", name));
    ModelRecord record{name, content.at("flags").get<Flags>(),
                       content.at("sources").get<std::map<std::string, std::string>>(),
                       content.at("fitted").get<std::string>(), content.at("built").get<std::string>()};
    for (const auto& study : content.at("studies").items())
      record.studies[study.key()] = {study.value().at("flags").get<Flags>(),
                                     study.value().at("made_from").get<std::string>()};
    return record;
  } catch (const nlohmann::json::exception& error) {
    throw InputError(fmt::format("the project's {} is damaged: {}", file, error.what()));
  }
}

}  // namespace isolith::host

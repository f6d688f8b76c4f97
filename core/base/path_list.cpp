#include "base/path_list.h"

#include "base/text.h"

namespace isolith {
namespace {

constexpr const char* path_list_syntax = "FILE";
constexpr const char* table_parts_syntax = "TABLE";

}  // namespace

Parameter parameter(std::string name, std::vector<std::filesystem::path>& field, About about) {
  about.syntax = path_list_syntax;
  return {std::move(name),
          Parameter::Kind::lines,
          std::move(about),
          {},
          [&field](std::string_view text) {
            std::vector<std::string> lines = split(text, "\n");
            std::erase(lines, "");
            field.assign(lines.begin(), lines.end());
          },
          [&field] {
            std::string text;
            for (const auto& each : field) text += (text.empty() ? "" : "\n") + each.string();
            return text;
          }};
}

Parameter parameter(std::string name, std::filesystem::path& first, std::vector<std::filesystem::path>& more,
                    About about) {
  Parameter all = parameter(std::move(name), more, std::move(about));
  all.about.syntax = table_parts_syntax;
  all.parse = [&first, &more, parse = all.parse](std::string_view text) {
    parse(text);
    first = more.empty() ? std::filesystem::path() : more.front();
    if (!more.empty()) more.erase(more.begin());
  };
  all.text = [&first, &more, text = all.text] {
    return first.string() + (more.empty() ? "" : '\n' + text());
  };
  return all;
}

bool is_path_list(const Parameter& parameter) {
  return parameter.kind == Parameter::Kind::lines &&
         (parameter.about.syntax == path_list_syntax || parameter.about.syntax == table_parts_syntax);
}

bool has_several_values(const Parameter& parameter) {
  return parameter.kind == Parameter::Kind::lines &&
         (parameter.about.syntax != table_parts_syntax || paths_of(parameter).size() > 1);
}

std::vector<std::string> paths_of(const Parameter& parameter) {
  std::vector<std::string> named;
  if (parameter.kind == Parameter::Kind::path) named.push_back(parameter.text());
  if (is_path_list(parameter)) named = split(parameter.text(), "\n");
  std::erase(named, "");
  return named;
}

}  // namespace isolith

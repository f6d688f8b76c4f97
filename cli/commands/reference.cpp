#include "reference.h"

#include <fmt/core.h>

#include <map>

#include "base/text.h"
#include "flag_groups.h"

namespace isolith::cli {
namespace {

std::string table_cell(const std::string& text) {
  std::string out;
  for (const char c : text) out += c == '|' ? std::string("\\|") : std::string(1, c);
  return out;
}

std::string flag_row(const Parameter& parameter) {
  return fmt::format("| `{}` | {} |\n", table_cell(usage_of(parameter)), table_cell(describe(parameter)));
}

/// A flag that several commands share is spelt out only under the first, which `first_use` has by its row.
std::string group_rows(const FlagGroup& group, const std::string& command,
                       std::map<std::string, std::string>& first_use) {
  std::string rows = fmt::format("| **{}** | |\n", group.title);
  std::map<std::string, std::vector<std::string>> shared;
  for (const auto& each : group.flags) {
    const auto [use, is_new] = first_use.emplace(flag_row(each), command);
    if (is_new) {
      rows += use->first;
    } else {
      shared[use->second].push_back(
          fmt::format("`{}`", each.about.positional ? value_syntax(each) : "--" + each.name));
    }
  }
  for (const auto& [other, flags] : shared)
    rows += fmt::format("| {} | As for `{}` |\n", join(flags, ", "), other);
  return rows;
}

}  // namespace

std::string value_syntax(const Parameter& parameter) {
  if (!parameter.about.syntax.empty()) return parameter.about.syntax;
  switch (parameter.kind) {
    case Parameter::Kind::choice:
      return join(parameter.choices, "|");
    case Parameter::Kind::integer:
      return "N";
    case Parameter::Kind::number:
      return "NUMBER";
    case Parameter::Kind::path:
      return "FILE";
    default:
      return "TEXT";
  }
}

std::string describe(const Parameter& parameter) {
  const About& about = parameter.about;
  std::vector<std::string> facts;
  if (about.required) facts.emplace_back("required");
  if (!about.unit.empty()) facts.push_back(about.unit);
  if (!about.limits.text().empty()) facts.push_back(about.limits.text());
  if (parameter.kind == Parameter::Kind::lines) facts.emplace_back("may be repeated");
  if (parameter.kind != Parameter::Kind::flag && !parameter.text().empty())
    facts.push_back("default " + parameter.text());
  return facts.empty() ? about.help : fmt::format("{} ({})", about.help, join(facts, "; "));
}

std::string usage_of(const Parameter& parameter) {
  if (parameter.about.positional) return value_syntax(parameter);
  return "--" + parameter.name +
         (parameter.kind == Parameter::Kind::flag ? "" : " " + value_syntax(parameter));
}

Parameters SharedFlags::with(const Command& command) const {
  return command.parameters + (command.spreads ? Parameters{threads, scheduler} : Parameters{threads});
}

std::string reference_page(const std::vector<Command>& commands, const SharedFlags& shared_flags) {
  const std::string head = "| Flag | Meaning |\n|---|---|\n";
  std::string page =
      "# Flags\n\n`isolith COMMAND --help` shows a command's common flags, and `--help-all` shows all of "
      "them, in the groups of this page.\n"
      "`isolith --reference` writes this page from the same declarations. Every command takes:\n\n" +
      head + flag_row(shared_flags.threads);
  std::map<std::string, std::string> first_use;
  for (const auto& command : commands) {
    page += fmt::format("\n## isolith {}\n\n{}.\n\n```\n{}\n```\n\n{}", command.name, command.summary,
                        command.example, head);
    Parameters flags = shared_flags.with(command);
    std::erase_if(flags, [&](const Parameter& each) { return each.name == shared_flags.threads.name; });
    for (const FlagGroup& group : in_groups(flags)) page += group_rows(group, command.name, first_use);
  }
  page.pop_back();
  return page;
}

}  // namespace isolith::cli

#include "help.h"

#include <fmt/core.h>

#include <algorithm>

#include "base/text.h"
#include "flag_groups.h"

namespace isolith::cli {

std::string help_entry(const std::string& name, const std::string& text) {
  constexpr std::size_t indent = 30;
  constexpr std::size_t width = 100;
  std::string out;
  std::string line = "  " + name;
  bool started = false;
  for (const auto& word : split(text, " ")) {
    if (started ? line.size() + word.size() >= width : line.size() >= indent) {
      out += line + '\n';
      line.clear();
    }
    line.resize(std::max(line.size(), indent), ' ');
    line += ' ' + word;
    started = true;
  }
  return out + line + '\n';
}

std::string command_help(const Command& command, const SharedFlags& shared, bool all) {
  const Parameters every = shared.with(command), shown = all ? every : common_flags(command);
  std::string usage = "isolith " + command.name;
  for (const Parameter& each : every)
    if (each.about.positional)
      usage += each.about.required ? " " + usage_of(each) : " [" + usage_of(each) + "]";
  std::string help =
      fmt::format("{}.\n\nUsage: {} [FLAGS]\n\nExample:\n  {}\n", command.summary, usage, command.example);
  for (const FlagGroup& group : in_groups(shown)) {
    help += fmt::format("\n{}:\n", group.title);
    for (const Parameter& each : group.flags) help += help_entry(usage_of(each), describe(each));
  }
  if (shown.size() < every.size())
    help += fmt::format("\nThese are the common flags. isolith {} --help-all lists all {}.\n", command.name,
                        every.size());
  return help;
}

}  // namespace isolith::cli

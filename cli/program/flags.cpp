#include "flags.h"

#include <CLI/CLI.hpp>
#include <sstream>

#include "base/error.h"
#include "base/text.h"
#include "base/version.h"
#include "flag_groups.h"
#include "help.h"
#include "native_terminal.h"
#include "shell_pages.h"
#include "terminal.h"

namespace isolith::cli {
namespace {

/// The program's own help, with each text wrapped under its own column.
class WrappedHelp : public CLI::Formatter {
 public:
  std::string make_option(const CLI::Option* option, bool positional) const override {
    return help_entry(make_option_name(option, positional), option->get_description());
  }
  std::string make_subcommand(const CLI::App* command) const override {
    return help_entry(command->get_name(), command->get_description());
  }
};

void add_flag(CLI::App& app, const Parameter& parameter) {
  const std::string help = describe(parameter);
  if (parameter.kind == Parameter::Kind::flag) {
    app.add_flag_callback(
        "--" + parameter.name, [&parameter] { parameter.set("1"); }, help);
    return;
  }
  const std::string name = parameter.about.positional ? value_syntax(parameter) : "--" + parameter.name;
  auto* option = app.add_option(
      name,
      [&parameter](const CLI::results_t& values) {
        parameter.set(join(values, "\n"));
        return true;
      },
      help);
  option->type_name(value_syntax(parameter))->required(parameter.about.required);
  if (parameter.kind == Parameter::Kind::lines)
    option->take_all()->allow_extra_args(parameter.about.positional);
}

/// Names a mistyped command or flag, which is likelier the cause than what the parser missed for it.
void refuse_unknown(const CLI::App& app, const std::vector<Command>& commands) {
  const auto unknown = app.remaining(true);
  if (unknown.empty()) return;
  std::vector<std::string> names;
  const auto chosen = app.get_subcommands();
  for (const auto& command : commands) {
    if (chosen.empty()) names.push_back(command.name);
    if (chosen.empty() || chosen[0]->get_name() != command.name) continue;
    for (const auto& each : command.parameters) names.push_back("--" + each.name);
  }
  throw InputError(fmt::format("\"{}\" is not a {}{}. See isolith {}.", unknown[0],
                               chosen.empty() ? "command" : "flag", closest_name_hint(unknown[0], names),
                               chosen.empty() ? "--help" : chosen[0]->get_name() + " --help-all"));
}

}  // namespace

std::optional<Invocation> read_flags(int argc, char** argv, const std::vector<Command>& commands) {
  CLI::App app("Isolith turns drillhole logs into a 3D geological model and a resource estimate.", "isolith");
  // On Windows, a path that starts with / would be taken for a flag.
  app.allow_windows_style_options(false);
  app.formatter(std::make_shared<WrappedHelp>());
  app.require_subcommand(1);
  app.set_help_all_flag("--help-all", "Print every flag, and not only the common ones, and exit");
  app.set_version_flag("--version", fmt::format("isolith {}", version()));
  std::function<std::string(const std::vector<Command>&, const SharedFlags&)> page;
  const auto add_page = [&](const char* flag, auto write, const char* help) {
    app.add_flag_callback(
        flag,
        [&page, write] {
          page = write;
          throw CLI::Success();
        },
        help);
  };
  add_page("--reference", reference_page, "Print every command's flags as Markdown and exit");
  add_page("--manual", manual_page, "Print the manual page and exit");
  add_page("--completion", completion_script, "Print the script for completion in Bash and exit");
  app.footer(
      "Example:\n  isolith model --collar collar.csv --survey survey.csv --intervals lithology.csv \\\n"
      "      --category rock --out results\n\nisolith COMMAND --help describes a command and its common "
      "flags.");
  int threads = 0;
  std::string scheduler;
  const SharedFlags shared{
      parameter("threads", threads,
                {.help = "How many threads to use, 0 being all cores. Results do not depend on it",
                 .limits = {0, 1024}}),
      parameter(
          "scheduler", scheduler,
          {.help = "A Dask scheduler, or its scheduler file, whose workers make the realizations and the "
                   "tiles. Results do not depend on it",
           .syntax = "ADDRESS"})};
  for (const auto& command : commands) {
    auto* subcommand = app.add_subcommand(command.name, command.summary);
    subcommand->group(std::string(command_group(command)));
    subcommand->formatter_fn(
        [&command, &shared](const CLI::App*, const std::string&, CLI::AppFormatMode mode) {
          return command_help(command, shared, mode != CLI::AppFormatMode::Normal);
        });
    for (const auto& each : command.parameters) add_flag(*subcommand, each);
    add_flag(*subcommand, shared.threads);
    if (command.spreads) add_flag(*subcommand, shared.scheduler);
  }
  try {
    app.parse(argc, argv);
  } catch (const CLI::Success& request) {
    if (page) {
      print_line(page(commands, shared));
    } else {
      std::ostringstream text;
      app.exit(request, text);
      write_text(stdout, text.str());
    }
    return std::nullopt;
  } catch (const CLI::ParseError& error) {
    if (argc == 1) print_message(app.help());
    refuse_unknown(app, commands);
    throw InputError(fmt::format("{}. See --help.", error.what()));
  }
  const std::string name = app.get_subcommands().front()->get_name();
  return Invocation{&*std::ranges::find(commands, name, &Command::name), threads, scheduler};
}

}  // namespace isolith::cli

#include "flags.h"

#include <CLI/CLI.hpp>

#include "base/error.h"
#include "base/text.h"
#include "base/version.h"
#include "shell_pages.h"
#include "terminal.h"

namespace isolith::cli {
namespace {

/// Help with each flag's text wrapped under its own column.
class WrappedHelp : public CLI::Formatter {
 public:
  std::string make_option(const CLI::Option* option, bool positional) const override {
    constexpr std::size_t indent = 30;
    constexpr std::size_t width = 100;
    std::string out;
    std::string line = "  " + make_option_name(option, positional);
    if (!positional && option->get_type_size() != 0) line += " " + option->get_type_name();
    bool started = false;
    for (const auto& word : split(option->get_description(), " ")) {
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
  if (parameter.kind == Parameter::Kind::lines) option->take_all();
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
  throw InputError(fmt::format("\"{}\" is not a {}{}. See isolith {}--help.", unknown[0],
                               chosen.empty() ? "command" : "flag", closest_name_hint(unknown[0], names),
                               chosen.empty() ? "" : chosen[0]->get_name() + " "));
}

}  // namespace

std::optional<Invocation> read_flags(int argc, char** argv, const std::vector<Command>& commands) {
  CLI::App app("Isolith turns drillhole logs into a 3D rock model.", "isolith");
  app.formatter(std::make_shared<WrappedHelp>());
  app.require_subcommand(1);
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
      "      --category rock --out results");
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
    subcommand->footer("Example:\n  " + command.example);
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
      app.exit(request);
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

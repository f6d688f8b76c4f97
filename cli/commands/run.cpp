#include <fstream>

#include "base/error.h"
#include "base/text.h"
#include "command.h"
#include "host/host.h"
#include "host/python_loader.h"
#include "model_commands.h"

namespace isolith::cli {
namespace {

struct RunArguments {
  std::filesystem::path file;
  std::filesystem::path out;
  bool recorded_choices = false;
};

bool is_saved_study(const std::filesystem::path& file) {
  if (lower_case(file.extension().string()) == ".json") return true;
  char first = 0;
  // A pipe can be read only once.
  if (std::filesystem::is_regular_file(file)) std::ifstream(file) >> first;
  return first == '{';
}

void replay_study(const RunArguments& arguments, Progress& progress) {
  const SavedStudy study = read_saved_study(arguments.file);
  // A demonstration has one set of choices, and they are not among its parameters.
  const Command command =
      saved_command(arguments.recorded_choices && study.command != "demo" ? study.as_chosen() : study);
  if (!arguments.out.empty()) find_parameter(command.parameters, "out").set(arguments.out.string());
  for (const auto& each : command.parameters) {
    if (each.about.required && each.text().empty())
      throw InputError(fmt::format("{}: the study has no \"{}\".", arguments.file.string(), each.name));
  }
  study.warn_of_changes(command.parameters, progress);
  command.run(progress);
}

void run_file(const RunArguments& arguments, Progress& progress) {
  if (is_saved_study(arguments.file)) return replay_study(arguments, progress);
  if (!arguments.out.empty())
    throw ParameterError("out",
                         "it is for a saved study; a command file names its results in SaveGeostatGrid.");
  if (arguments.recorded_choices) throw ParameterError("recorded-choices", "it is for a saved study.");
  host::add_model_commands();
  host::Host host(progress);
  if (lower_case(arguments.file.extension().string()) == ".py")
    return host::run_python_script(arguments.file);
  host.run_file(arguments.file);
}

}  // namespace

Command run_command() {
  auto arguments = std::make_shared<RunArguments>();
  return {
      "run",
      "Run an SGeMS command file or Python script, or replay a saved study",
      "isolith run results/study.json --out again",
      {parameter(
           "file", arguments->file,
           {.help = "SGeMS commands, one on each line; a .py script; or the study.json of an earlier run",
            .syntax = "FILE",
            .required = true,
            .positional = true}),
       parameter("out", arguments->out,
                 {.help = "The folder for a study's results, instead of the study's own", .syntax = "DIR"}),
       parameter("recorded-choices", arguments->recorded_choices,
                 {.help = "Repeat what the study's run chose, as its summary.json records, instead of "
                          "choosing again"})},
      [arguments](Progress& progress) { run_file(*arguments, progress); },
      /*spreads=*/true};
}

}  // namespace isolith::cli

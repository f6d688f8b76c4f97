#include <algorithm>

#include "base/error.h"
#include "command.h"
#include "workflows/study/saved_study.h"

namespace isolith::cli {

// Each is defined in the file of its name.
Command model_command();
Command validate_command();
Command krige_command();
Command potential_command();
Command boundsim_command();
Command demo_command();
Command check_command();
Command compare_command();
Command convert_command();
Command desurvey_command();
Command sgs_command();
Command field_command();
Command snesim_command();
Command postprocess_command();
Command run_command();
Command variogram_command();
Command gui_command();
Command piece_command();

std::vector<Command> all_commands() {
  std::vector<Command> commands;
  commands.push_back(model_command());
  commands.push_back(validate_command());
  commands.push_back(krige_command());
  commands.push_back(potential_command());
  commands.push_back(boundsim_command());
  commands.push_back(demo_command());
  commands.push_back(check_command());
  commands.push_back(compare_command());
  commands.push_back(convert_command());
  commands.push_back(desurvey_command());
  commands.push_back(variogram_command());
  commands.push_back(postprocess_command());
  commands.push_back(run_command());
  commands.push_back(sgs_command());
  commands.push_back(field_command());
  commands.push_back(snesim_command());
  commands.push_back(gui_command());
  commands.push_back(piece_command());
  return commands;
}

bool Command::spreads() const {
  return name == "run" || name == "model" || name == "krige" || name == "sgs" || name == "field" ||
         name == "snesim";
}

Command saved_command(const std::filesystem::path& file) {
  const SavedStudy study = read_saved_study(file);
  const auto commands = all_commands();
  const auto command = std::ranges::find(commands, study.command, &Command::name);
  if (command == commands.end() || study.command == "run" || study.command == "gui" ||
      study.command == "piece") {
    throw InputError(fmt::format("{}: \"{}\" is not a command that this release can replay.", file.string(),
                                 study.command));
  }
  study.apply(command->parameters);
  return *command;
}

}  // namespace isolith::cli

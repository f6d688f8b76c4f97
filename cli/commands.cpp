#include "command.h"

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
  return commands;
}

}  // namespace isolith::cli

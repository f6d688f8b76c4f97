#include "base/error.h"
#include "command.h"
#include "programs.h"

namespace isolith::cli {

Command gui_command() {
  auto files = std::make_shared<std::vector<std::string>>();
  return {
      "gui",
      "Open the workbench",
      "isolith gui mine.prj",
      {parameter("files", *files,
                 {.help = "A project to open, or files to import", .syntax = "FILE", .positional = true})},
      [files](Progress& /*progress*/) {
        const auto workbench = own_program().replace_filename("isolith-workbench") +=
            own_program().extension();
        if (!std::filesystem::exists(workbench)) {
          throw InputError(
              "this installation has no workbench, which needs Qt 5 and Qwt. Take the zip for Windows "
              "or the Debian package, or run ./run gui in the source.");
        }
        std::vector<std::string> arguments{workbench.string()};
        for (const auto& file : *files) arguments.push_back(std::filesystem::absolute(file).string());
        become_program(arguments);
      }};
}

}  // namespace isolith::cli

#include <algorithm>

#include "base/error.h"
#include "command.h"
#include "terminal.h"
#include "workflows/study/study_inputs.h"
#include "workflows/workflow.h"

namespace isolith::cli {

// Each is defined in the file of its name.
Command run_command();
Command gui_command();
Command piece_command();

namespace {

Command command_of(const Workflow& workflow) {
  const Job job = workflow.job();
  const auto run = [job, name = workflow.name, output = workflow.output](Progress& progress) {
    // Before the work, although the folder checks again when it knows every file.
    if (const auto out =
            output == Workflow::Output::folder ? find_parameter(job.parameters, "out").text() : "";
        !out.empty())
      refuse_writing_over_inputs(out, job.parameters);
    auto* const resumable = dynamic_cast<ResumableRun*>(progress.keeper());
    if (resumable) resumable->begin(name, job.parameters);
    const Printout printout = job.run(progress);
    if (resumable) resumable->finish();
    print(printout);
    if (!printout.failure.empty()) throw InputError(printout.failure);
  };
  return {workflow.name, workflow.summary, workflow.example, job.parameters, run, workflow.spreads};
}

}  // namespace

std::vector<Command> all_commands() {
  std::vector<Command> commands;
  for (const Workflow& each : all_workflows()) commands.push_back(command_of(each));
  commands.insert(commands.end(), {run_command(), gui_command(), piece_command()});
  return commands;
}

Command saved_command(const SavedStudy& study) {
  const auto workflow = std::ranges::find(all_workflows(), study.command, &Workflow::name);
  if (workflow == all_workflows().end()) {
    throw InputError(fmt::format("{}: \"{}\" is not a command that this release can replay.",
                                 study.file.string(), study.command));
  }
  Command command = command_of(*workflow);
  study.apply(command.parameters);
  return command;
}

}  // namespace isolith::cli

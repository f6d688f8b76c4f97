// isolith._core: the command's subcommands, for the Python package.
#include "base/error.h"
#include "base/path_list.h"
#include "base/version.h"
#include "engine_call.h"
#include "formats/files/json_file.h"
#include "reference.h"
#include "terminal.h"
#include "workflows/workflow.h"

namespace isolith::package {
namespace {

/// Each command with its flags, and for a workflow what its function is made from.
py::list declarations() {
  using py::literals::operator""_a;
  constexpr std::array kinds{"flag", "integer", "number", "choice", "text", "lines", "path"};
  constexpr std::array outputs{"folder", "table", "file"};
  py::list found;
  for (const auto& command : cli::all_commands()) {
    py::list flags;
    for (const Parameter& each : command.parameters) {
      flags.append(py::dict("name"_a = each.name,
                            "kind"_a = is_path_list(each) ? (has_several_values(each) ? "paths" : "parts")
                                                          : kinds.at(static_cast<std::size_t>(each.kind)),
                            "choices"_a = each.choices, "help"_a = cli::describe(each),
                            "required"_a = each.about.required, "positional"_a = each.about.positional,
                            "syntax"_a = each.about.syntax, "default"_a = each.text()));
    }
    const py::dict declared("name"_a = command.name, "summary"_a = command.summary, "flags"_a = flags);
    const auto workflow = std::ranges::find(all_workflows(), command.name, &Workflow::name);
    if (workflow != all_workflows().end()) {
      declared["output"] = outputs.at(static_cast<std::size_t>(workflow->output));
      declared["help"] = workflow->python_help;
    }
    found.append(declared);
  }
  return found;
}

Cluster cluster_for(const py::object& spread, EngineCall& call) {
  if (spread.is_none()) return {};
  return [&](const PieceOrder& order, const std::function<void()>& tick) {
    const auto work = [&] {
      spread(py::bytes(order.folder.string()), order.stage, order.ranges, py::cpp_function(tick));
    };
    if (!call.call_python(work)) throw Cancelled();
  };
}

py::str run(const std::string& name, const Flags& values, int threads, const py::object& receiver,
            const py::object& spread) {
  const auto commands = cli::all_commands();
  const auto command = std::ranges::find(commands, name, &cli::Command::name);
  if (command == commands.end()) throw InputError("there is no command " + name);
  set_flags(command->parameters, values);
  for (const Parameter& each : command->parameters) {
    if (each.about.required && each.text().empty()) throw ParameterError(each.name, "is required.");
  }
  EngineCall call(threads, receiver);
  ResumableRun resumable(call.listener.on_note, cluster_for(spread, call));
  call.listener.keeper = &resumable;
  const cli::PrintedText printed;
  call.run(command->run);
  return python_text(printed.text);
}

}  // namespace
}  // namespace isolith::package

PYBIND11_MODULE(_core, module) {
  using namespace isolith;
  namespace py = pybind11;
  static const py::handle input_error =
      py::exception<InputError>(module, "InputError", PyExc_ValueError).release();
  py::register_exception_translator([](std::exception_ptr thrown) {
    try {
      std::rethrow_exception(std::move(thrown));
    } catch (const InputError& error) {
      PyErr_SetObject(input_error.ptr(), package::python_text(error.what()).ptr());
    }
  });
  module.attr("version") = version();
  module.attr("summary_format") = summary_format;
  module.def("declarations", package::declarations);
  module.def("run", package::run);
  package::bind_tables(module);
  package::bind_fitted(module);
}

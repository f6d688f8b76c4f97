// isolith._core: the command's subcommands, for the Python package.
#include <pybind11/pybind11.h>
#include <pybind11/stl.h>

#include <chrono>

#include "base/error.h"
#include "base/parallel.h"
#include "base/version.h"
#include "bindings.h"
#include "formats/files/json_file.h"
#include "reference.h"
#include "terminal.h"
#include "workflows/workflow.h"

namespace py = pybind11;

namespace isolith::package {
namespace {

/// Names come from users' files, and need not be UTF-8.
py::str python_text(const std::string& text) { return py::bytes(text).attr("decode")("utf-8", "replace"); }

/// Each command with its flags, and for a workflow what its function is made from.
py::list declarations() {
  using py::literals::operator""_a;
  constexpr std::array kinds{"flag", "integer", "number", "choice", "text", "lines", "path"};
  constexpr std::array outputs{"folder", "table", "file"};
  py::list found;
  for (const auto& command : cli::all_commands()) {
    py::list flags;
    for (const Parameter& each : command.parameters) {
      flags.append(py::dict("name"_a = each.name, "kind"_a = kinds.at(static_cast<std::size_t>(each.kind)),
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

/// Calls Python from a run that has released the interpreter. What Python raises stops the run, and is kept.
class Caller {
 public:
  bool call(const std::function<void()>& work) {
    const py::gil_scoped_acquire held;
    try {
      if (!raised_) work();
    } catch (py::error_already_set& error) {
      raised_ = std::move(error);
    }
    return !raised_;
  }
  void raise_if_any() {
    if (raised_) throw py::error_already_set(std::move(*raised_));
  }

 private:
  std::optional<py::error_already_set> raised_;
};

Progress::Listener listener_for(const py::object& receiver, Caller& caller) {
  using Clock = std::chrono::steady_clock;
  const auto tell = [&](const char* method) {
    return [&, method](const std::string& text) {
      caller.call([&] { receiver.attr(method)(python_text(text)); });
    };
  };
  return {[&, due = Clock::now()](const std::string& stage, double done) mutable {
            if (Clock::now() < due) return true;
            due = Clock::now() + std::chrono::milliseconds(50);
            return caller.call([&] {
              if (PyErr_CheckSignals() != 0) throw py::error_already_set();
              receiver.attr("advance")(python_text(stage), done);
            });
          },
          tell("note"), tell("warn")};
}

Cluster cluster_for(const py::object& spread, Caller& caller) {
  if (spread.is_none()) return {};
  return [&](const PieceOrder& order, const std::function<void()>& tick) {
    const auto work = [&] {
      spread(py::bytes(order.folder.string()), order.stage, order.ranges, py::cpp_function(tick));
    };
    if (!caller.call(work)) throw Cancelled();
  };
}

py::str run(const std::string& name, const std::vector<std::pair<std::string, std::string>>& values,
            int threads, const py::object& receiver, const py::object& spread) {
  const auto commands = cli::all_commands();
  const auto command = std::ranges::find(commands, name, &cli::Command::name);
  if (command == commands.end()) throw InputError("there is no command " + name);
  for (const auto& [flag, text] : values) find_parameter(command->parameters, flag).set(text);
  for (const Parameter& each : command->parameters) {
    if (each.about.required && each.text().empty()) throw ParameterError(each.name, "is required.");
  }
  Caller caller;
  Progress::Listener listener = listener_for(receiver, caller);
  ResumableRun resumable(listener.on_note, cluster_for(spread, caller));
  listener.keeper = &resumable;
  const cli::PrintedText printed;
  try {
    const py::gil_scoped_release released;
    Progress progress(listener);
    with_threads(threads, [&] { command->run(progress); });
  } catch (...) {
    caller.raise_if_any();
    throw;
  }
  caller.raise_if_any();
  return python_text(printed.text);
}

}  // namespace
}  // namespace isolith::package

PYBIND11_MODULE(_core, module) {
  using namespace isolith;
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
}

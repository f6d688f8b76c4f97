// Algorithms written in Python, in the form that the later AR2GeMS takes.
#include <fmt/format.h>

#include "base/error.h"
#include "formats/sgems/parameter_file.h"
#include "geostat/geostat_algo.h"
#include "geostat/parameters_handler.h"
#include "host/host.h"
#include "interpreter.h"
#include "objects/project_objects.h"
#include "utils/manager_repository.h"

namespace py = pybind11;

namespace isolith::python {
namespace {

/// By algorithm. Never destroyed, as the interpreter is not.
py::dict& plugin_classes() {
  static auto* const classes = new py::dict;
  return *classes;
}

py::dict nested_parameters(const ParameterElement& element) {
  py::dict content;
  for (const auto& [key, value] : element.attributes) content[key.c_str()] = value;
  for (const auto& child : element.children) content[child.name.c_str()] = nested_parameters(child);
  return content;
}

class PythonAlgorithm : public Geostat_algo {
 public:
  explicit PythonAlgorithm(std::string name) : name_(std::move(name)) {}
  std::string name() const override { return name_; }

  bool initialize(const Parameters_handler* parameters, Error_messages_handler* /*errors*/) override {
    return succeeds([&] {
      object_ = plugin_classes()[name_.c_str()]();
      return object_.attr("initialize")(nested_parameters(ParameterElement::parse(parameters->text())));
    });
  }

  int execute(GsTL_project* /*project*/) override {
    const bool done = succeeds([&] { return object_.attr("execute")(); });
    return succeeds([&] { return object_.attr("finalize")(); }) && done ? 0 : 1;
  }

 private:
  /// Anything but False is a success, since many plugins return nothing.
  static bool succeeds(const std::function<py::object()>& step) {
    const Interrupts interrupts(Interrupts::To::python);
    try {
      const bool refused = step().is(py::bool_(false));
      flush_output();
      return !refused;
    } catch (const py::error_already_set& error) {
      flush_output();
      throw InputError(traceback_of(error));
    }
  }

  std::string name_;
  py::object object_;
};

}  // namespace

void load_plugin(const std::filesystem::path& file) {
  start();
  try {
    const py::dict globals = run_file(file, file.stem().string().c_str());
    if (!globals.contains("get_plugins")) return;
    for (const py::handle listed : globals["get_plugins"]()) {
      const std::string name = py::str(globals[listed]().attr("name")());
      plugin_classes()[name.c_str()] = globals[listed];
      host::manager_at(geostatAlgo_manager).factory(name, [](std::string& key) -> Named_interface* {
        return new PythonAlgorithm(key);
      });
    }
  } catch (const py::error_already_set& error) {
    const std::string told = traceback_of(error);
    host::Host::progress().warn(
        fmt::format("The plugin {} is skipped: {}.", file.string(), told.substr(told.rfind('\n') + 1)));
  }
}

}  // namespace isolith::python

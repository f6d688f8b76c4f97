#pragma once

#include <functional>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "base/parameter.h"
#include "base/progress.h"
#include "bindings.h"

namespace isolith::package {

/// Names come from users' files, and need not be UTF-8.
[[nodiscard]] py::str python_text(const std::string& text);

/// Each flag's name and text.
using Flags = std::vector<std::pair<std::string, std::string>>;

void set_flags(const Parameters& parameters, const Flags& flags);

/// Work of the engine that releases the interpreter, tells a Python listener of its progress, and hears
/// Ctrl-C.
class EngineCall {
 public:
  EngineCall(int threads, py::object receiver);
  EngineCall(const EngineCall&) = delete;
  EngineCall& operator=(const EngineCall&) = delete;

  /// Calls Python from the work, and tells whether to go on. What Python raises stops the run, and is kept.
  bool call_python(const std::function<void()>& work);
  void run(const std::function<void(Progress&)>& work);

  Progress::Listener listener;

 private:
  void raise_if_any();

  int threads_;
  py::object receiver_;
  std::optional<py::error_already_set> raised_;
};

}  // namespace isolith::package

#include "engine_call.h"

#include <chrono>

#include "base/parallel.h"

namespace isolith::package {

py::str python_text(const std::string& text) { return py::bytes(text).attr("decode")("utf-8", "replace"); }

void set_flags(const Parameters& parameters, const Flags& flags) {
  for (const auto& [flag, text] : flags) find_parameter(parameters, flag).set(text);
}

EngineCall::EngineCall(int threads, py::object receiver) : threads_(threads), receiver_(std::move(receiver)) {
  using Clock = std::chrono::steady_clock;
  const auto tell = [this](const char* method) {
    return [this, method](const std::string& text) {
      call_python([&] { receiver_.attr(method)(python_text(text)); });
    };
  };
  listener = {[this, due = Clock::now()](const std::string& stage, double done) mutable {
                if (Clock::now() < due) return true;
                due = Clock::now() + std::chrono::milliseconds(50);
                return call_python([&] {
                  if (PyErr_CheckSignals() != 0) throw py::error_already_set();
                  receiver_.attr("advance")(python_text(stage), done);
                });
              },
              tell("note"), tell("warn")};
}

bool EngineCall::call_python(const std::function<void()>& work) {
  const py::gil_scoped_acquire held;
  try {
    if (!raised_) work();
  } catch (py::error_already_set& error) {
    raised_ = std::move(error);
  }
  return !raised_;
}

void EngineCall::run(const std::function<void(Progress&)>& work) {
  try {
    const py::gil_scoped_release released;
    Progress progress(listener);
    with_threads(threads_, [&] { work(progress); });
  } catch (...) {
    raise_if_any();
    throw;
  }
  raise_if_any();
}

void EngineCall::raise_if_any() {
  if (raised_) throw py::error_already_set(std::move(*raised_));
}

}  // namespace isolith::package

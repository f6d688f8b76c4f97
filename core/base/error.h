#pragma once

#include <fmt/core.h>

#include <cstddef>
#include <stdexcept>
#include <string>
#include <utility>

namespace isolith {

/// A fault in the user's files or parameters. The message says where, what, and what to do.
class InputError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
  InputError(const std::string& file, std::size_t line, const std::string& cause)
      : std::runtime_error(fmt::format("{}, line {}: {}", file, line, cause)) {}
};

/// A fault in one parameter. The command names its flag, and a plugin marks its field.
class ParameterError : public InputError {
 public:
  ParameterError(std::string name, std::string cause)
      : InputError(fmt::format("--{}: {}", name, cause)), name_(std::move(name)), cause_(std::move(cause)) {}
  [[nodiscard]] const std::string& name() const { return name_; }
  [[nodiscard]] const std::string& cause() const { return cause_; }

 private:
  std::string name_;
  std::string cause_;
};

/// The user stopped the run.
class Cancelled : public std::runtime_error {
 public:
  Cancelled() : std::runtime_error("cancelled") {}
};

}  // namespace isolith

#pragma once

#include <string>
#include <vector>

#include "appli/project.h"
#include "utils/error_messages_handler.h"
#include "utils/named_interface.h"

/// The arguments with which String_Op::decompose_string splits a command into its fields.
namespace Actions {
inline const std::string separator = "::";
inline constexpr bool unique = false;
}  // namespace Actions

/// A command. Register its factory with actions_manager, under the command's name.
class Action : public Named_interface {
 public:
  /// `parameters` holds the fields, joined by `::`. False fails the command.
  virtual bool init(std::string& parameters, GsTL_project* project, Error_messages_handler* errors) = 0;
  virtual bool exec() = 0;
};

#pragma once

#include <string>

#include "utils/named_interface.h"

class Error_messages_handler;
class GsTL_project;

/// A command. Register its factory with actions_manager, under the command's name.
class Action : public Named_interface {
 public:
  /// `parameters` holds the fields, joined by `::`. False fails the command.
  virtual bool init(std::string& parameters, GsTL_project* project, Error_messages_handler* errors) = 0;
  virtual bool exec() = 0;
};

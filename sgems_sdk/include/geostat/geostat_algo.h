#pragma once

#include <string>

#include "geostat/parameters_handler.h"
#include "utils/named_interface.h"

class Error_messages_handler;
class GsTL_project;

/// An algorithm. Each run makes a new one, and calls initialize and then execute.
class Geostat_algo : public Named_interface {
 public:
  /// Reads the parameters. False stops the run and fails the command.
  virtual bool initialize(const Parameters_handler* parameters, Error_messages_handler* errors) = 0;
  /// 0 for success. Anything else fails the command here, though SGeMS ignores it.
  virtual int execute(GsTL_project* proj = nullptr) = 0;

 protected:
  /// Keeps the XML in `parameters_`, to stamp on the results.
  void extract_parameters(const Parameters_handler* parameters) { parameters_ = parameters->text(); }

  std::string parameters_;
};

#pragma once

#include <string>
#include <vector>

#include "base/progress.h"
#include "bridge/form.h"
#include "bridge/host_api.h"
#include "bridge/host_data.h"
#include "bridge/results.h"
#include "bridge/selection.h"

namespace isolith::plugin {

/// One of our algorithms as the host sees it. A subclass declares its form and calls core; this reads
/// the XML, reports faults, shows progress, and lets no exception through to the host.
class Adapter : public HostAlgorithm {
 public:
  explicit Adapter(std::string name) : algorithm_name_(std::move(name)) {}

  std::string name() const final { return algorithm_name_; }
  bool initialize(const Parameters_handler* parameters, Error_messages_handler* errors) final;
  int execute(GsTL_project* project) final;

  /// The inputs, bound to this object's members.
  [[nodiscard]] virtual Form form() = 0;

 private:
  /// Copies data from the host, once the fields are read. A ParameterError from here marks its field.
  virtual void prepare(Progress& /*progress*/) {}
  /// The long work. The host no longer takes reports against fields, so a fault is shown as a message.
  virtual void run(Results& results, Progress& progress) = 0;

  std::string algorithm_name_;
  Form read_form_;
};

using AdapterFactory = Named_interface* (*)(std::string&);
using Factories = std::vector<AdapterFactory>;

template <class Algorithm>
[[nodiscard]] Named_interface* new_adapter(std::string& /*argument*/) {
  return new Algorithm;
}

}  // namespace isolith::plugin

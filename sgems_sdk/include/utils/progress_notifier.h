#pragma once

#include <string>

#include "utils/gstl_messages.h"
#include "utils/named_interface.h"

/// Shows how far long work is. Get one from utils::create_notifier.
class Progress_notifier : public Named_interface {
 public:
  /// One step is done. False means that the user cancelled.
  virtual bool notify() = 0;

  /// For status text.
  virtual Channel& message() { return message_; }
  virtual void title(const std::string& /*text*/) {}
  virtual int total_steps() const { return total_steps_; }
  virtual void total_steps(int count) { total_steps_ = count; }
  /// The number of steps between refreshes.
  virtual int frequency() const { return frequency_; }
  virtual void frequency(int steps) { frequency_ = steps; }

 private:
  Channel message_;
  int total_steps_ = 0;
  int frequency_ = 1;
};

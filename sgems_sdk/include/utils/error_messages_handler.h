#pragma once

#include <string>

/// Collects what is wrong with a command's parameters, a line for each fault. Text is not escaped:
/// the caller must write ", < and & as XML entities in a message for a field.
class Error_messages_handler {
 public:
  virtual ~Error_messages_handler() = default;

  /// Appends `<field diagnostic="message" />`, which marks the widget of that name.
  virtual void report(const std::string& field, const std::string& message);
  virtual void report(bool condition, const std::string& field, const std::string& message);
  /// Appends a plain line.
  virtual void report(const std::string& message);
  virtual void report_if(bool condition, const std::string& message);

  virtual bool empty() { return lines_.empty(); }
  virtual std::string errors() const { return lines_; }
  virtual void clear() { lines_.clear(); }

 private:
  std::string lines_;
};

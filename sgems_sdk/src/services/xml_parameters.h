#pragma once

#include <memory>
#include <optional>
#include <string>

#include "formats/sgems/parameter_file.h"
#include "geostat/parameters_handler.h"

namespace isolith::host {

/// Parameter XML, as SGeMS writes it: unescaped, and with raw newlines in attributes.
class XmlParameters : public Parameters_handler {
 public:
  std::string value(const std::string& path) const override { return root_.value(path); }
  bool handle(const std::string& xml) override;
  bool is_ready() const override { return fault_.empty(); }
  std::string text() const override { return text_; }
  /// Why the document was refused.
  [[nodiscard]] const std::string& fault() const { return fault_; }

 private:
  ParameterElement root_;
  std::string text_;
  std::string fault_ = "there are no parameters yet.";
};

/// What an Error_messages_handler holds, with each report against a field as "field: message".
[[nodiscard]] std::string readable_errors(const std::string& errors);

/// The field and the reason, if a line of an error handler's text is a report against a field.
[[nodiscard]] std::optional<std::pair<std::string, std::string>> field_fault(const std::string& line);

}  // namespace isolith::host

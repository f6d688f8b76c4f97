#pragma once

#include <string>
#include <vector>

#include "bridge/form.h"

namespace isolith::plugin {

/// A titled part of a form, which can be folded away.
struct Section {
  std::string title;
  bool open = false;
  Fields fields{};
};

/// The form with each field's label and unit, and with tooltips that name fields by their labels.
/// A field that field_names.cpp lacks is named after its key.
[[nodiscard]] Form labelled(const std::string& algorithm, Form form);

/// The sections that have fields, the open ones first.
[[nodiscard]] std::vector<Section> form_sections(const std::string& algorithm, const Form& form);

}  // namespace isolith::plugin

#pragma once

#include <functional>
#include <string>
#include <vector>

#include "base/parameter.h"

class Parameters_handler;

namespace isolith::plugin {

/// One input of an algorithm: a widget of its form, and so an element of its XML.
struct Field {
  std::string key;     ///< the widget's object name
  std::string widget;  ///< its class
  std::string tooltip;
  /// Stores the element's content where the field is bound. Throws InputError.
  std::function<void(const Parameters_handler&)> read;

  std::string initial{};               ///< what the form shows at first
  std::vector<std::string> choices{};  ///< of a QComboBox
  Limits limits{};                     ///< of a QSpinBox
  /// Of a property selector: the key of the selector of its object. That may be set only later, since C++
  /// makes the operands of + in any order.
  const std::string* follows = nullptr;
  /// VariogramInput or EllipsoidInput, where that widget may stand in for the text, as `<key>_input`.
  std::string editor{};
  std::string hint{};  ///< what an empty QLineEdit shows in grey
  /// The widget cannot be left blank, so a check box `use_<key>` enables it.
  bool switched = false;
  /// Parameters of core, as XML keys, whose faults mark this field although it has another name.
  std::vector<std::string> answers_for{};
  /// The key of a spin box that counts the copies of this widget, which are named KEY, KEY_2, KEY_3 and so
  /// on.
  std::string repeats{};
  std::string unit{};
  std::string label{};  ///< what users call it, which `labelled` fills in
};

using Fields = std::vector<Field>;

/// The groups in which the workbench lists our algorithms.
namespace group {
inline constexpr const char *geology = "Geological model", *uncertainty = "Uncertainty",
                            *resource = "Resource estimate", *drilling = "Drilling",
                            *simulation = "Simulation", *published = "Steps of the published method",
                            *sgems = "SGeMS's own";
}  // namespace group

/// What an algorithm takes. ui/forms/NAME.ui is drafted from this, and a test holds it to this.
struct Form {
  std::string title{};  ///< under which the workbench lists it
  std::string group{};
  std::string category{};  ///< where a real host's panel lists it: Estimation, Simulation or Utilities
  std::string description{};
  /// In the order in which they are read. Their labels and places are in field_names.cpp.
  Fields fields{};

  /// Throws InputError if there is none.
  [[nodiscard]] Field& field(const std::string& key);
  /// The field that stands for one of core's parameters, or null if none does.
  [[nodiscard]] const Field* field_for(const std::string& parameter) const;
  /// A message of core's, with the fields' labels in place of the command's flags.
  [[nodiscard]] std::string reworded(const std::string& message) const;
};

/// A parameter's name with _ for each -.
[[nodiscard]] std::string xml_key(std::string name);

/// A field for each parameter. An element that is absent or empty leaves the default.
/// "variogram" has a VariogramInput as its editor, and "radius" and "anisotropy" an EllipsoidInput.
[[nodiscard]] Fields fields_of(const Parameters& parameters);

/// A field for the name of a result, bound to `name`.
[[nodiscard]] Field name_field(const std::string& key, std::string& name, const std::string& help);

/// Both lists, in order.
[[nodiscard]] Fields operator+(Fields first, const Fields& second);

}  // namespace isolith::plugin

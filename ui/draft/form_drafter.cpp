// Writes a Qt Designer form for each algorithm into the given folder. The forms load in Qt 4 and 5.
#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <pugixml.hpp>
#include <set>

#include "adapters/adapters.h"
#include "base/text.h"
#include "bridge/form_layout.h"
#include "formats/files/atomic_file.h"

namespace isolith::plugin {
namespace {

using Node = pugi::xml_node;

struct HostWidget {
  const char* base;
  const char* header;
};

const std::map<std::string, HostWidget> host_widgets{
    {"AdvancedNeighborhoodInput", {"QWidget", "neighborhood_filter_input.h"}},
    {"CloneGroupBox", {"QGroupBox", "selectors.h"}},
    {"EllipsoidInput", {"QWidget", "ellipsoid_input.h"}},
    {"FileChooser", {"QWidget", "filechooser.h"}},
    {"GridSelector", {"QWidget", "selectors.h"}},
    {"KrigingTypeSelector", {"QWidget", "kriging_type_selector.h"}},
    {"LowerTailCdfInput", {"QWidget", "non_param_cdf_input.h"}},
    {"NonParamCdfInput", {"QWidget", "non_param_cdf_input.h"}},
    {"OrderedPropertySelector", {"QGroupBox", "selectors.h"}},
    {"PropertySelector", {"QWidget", "selectors.h"}},
    {"SinglePropertySelector", {"QComboBox", "selectors.h"}},
    {"TrendComponents", {"QWidget", "kriging_type_selector.h"}},
    {"UpperTailCdfInput", {"QWidget", "non_param_cdf_input.h"}},
    {"VariogramInput", {"QWidget", "variogram_input.h"}}};

void add_text(Node parent, const char* tag, const std::string& text) {
  parent.append_child(tag).text() = text.c_str();
}

Node add_property(Node owner, const char* name, const char* type, const std::string& value,
                  const char* tag = "property") {
  Node property = owner.append_child(tag);
  property.append_attribute("name") = name;
  add_text(property, type, value);
  return property;
}

Node add_object(Node parent, const char* tag, const std::string& type, const std::string& name) {
  Node object = parent.append_child(tag);
  object.append_attribute("class") = type.c_str();
  object.append_attribute("name") = name.c_str();
  return object;
}

/// Column 0 is for labels, 1 for fields, and -1 spans both.
Node add_cell(Node layout, int row, int column) {
  Node item = layout.append_child("item");
  item.append_attribute("row") = row;
  item.append_attribute("column") = std::max(column, 0);
  if (column < 0) item.append_attribute("colspan") = 2;
  return item;
}

std::string caption(const Field& field) {
  if (field.unit.empty()) return field.label;
  // A line does not break inside the unit.
  return fmt::format("{} ({})", field.label, join(split(field.unit, " "), "\u00a0"));
}

/// Whether the field needs the form's whole width, and so has its label above it.
bool is_wide(const Field& field) {
  if (field.widget == "QComboBox")
    return std::ranges::any_of(field.choices, [](const std::string& each) { return each.size() > 20; });
  if (field.widget == "QLineEdit")
    return !field.editor.empty() || field.hint.size() > 18 ||
           field.key.find("variogram") != std::string::npos;
  return !std::set<std::string>{"QSpinBox", "FileChooser", "SinglePropertySelector"}.contains(field.widget);
}

void add_size_policy(Node widget, const char* horizontal, const char* vertical) {
  Node policy = add_property(widget, "sizePolicy", "sizepolicy", "").first_child();
  policy.remove_children();
  policy.append_attribute("hsizetype") = horizontal;
  policy.append_attribute("vsizetype") = vertical;
}

/// A label that wraps in the width that it is given, and asks for none.
Node add_label(Node cell, const std::string& name, const std::string& text) {
  Node label = add_object(cell, "widget", "QLabel", name);
  add_size_policy(label, "Ignored", "Preferred");
  add_property(label, "text", "string", text);
  add_property(label, "wordWrap", "bool", "true");
  return label;
}

/// Qt wraps a tooltip only if it is rich text.
void add_tooltip(Node widget, const std::string& text) {
  std::string html = "<p>";
  for (const char c : text) html += c == '<' ? "&lt;" : c == '&' ? "&amp;" : std::string(1, c);
  add_property(widget, "toolTip", "string", html + "</p>");
}

void add_initial_value(Node widget, const Field& field) {
  add_property(widget, "accessibleName", "string", field.label);
  if (field.switched) {
    add_property(widget, "enabled", "bool", "false");
    if (is_wide(field)) add_property(widget, "visible", "bool", "false");
  }
  if (field.widget == "QLineEdit" && !field.hint.empty())
    add_property(widget, "placeholderText", "string", field.hint);
  if (field.widget == "QCheckBox") {
    add_property(widget, "text", "string", caption(field));
    if (field.initial == "1") add_property(widget, "checked", "bool", "true");
  } else if (field.widget == "QSpinBox") {
    add_property(widget, "minimum", "number",
                 fmt::format("{:.0f}", field.limits.minimum + (field.limits.above_minimum ? 1 : 0)));
    add_property(widget, "maximum", "number",
                 fmt::format("{:.0f}", field.limits.maximum - (field.limits.below_maximum ? 1 : 0)));
    add_property(widget, "value", "number", field.initial);
  } else if (field.widget == "QComboBox") {
    add_property(widget, "currentIndex", "number",
                 std::to_string(std::ranges::find(field.choices, field.initial) - field.choices.begin()));
    for (const auto& choice : field.choices)
      add_property(widget.append_child("item"), "text", "string", choice);
  } else if (!field.initial.empty()) {
    add_property(widget, field.widget == "FileChooser" ? "fileName" : "text", "string", field.initial);
  }
}

class Draft {
 public:
  Draft(const std::string& name, const Form& form) {
    Node declaration = document_.append_child(pugi::node_declaration);
    declaration.append_attribute("version") = "1.0";
    declaration.append_attribute("encoding") = "UTF-8";
    Node ui = document_.append_child("ui");
    ui.append_attribute("version") = "4.0";
    add_text(ui, "class", name);
    Node top = add_object(ui, "widget", "QWidget", name);
    custom_widgets_ = ui.append_child("customwidgets");
    connections_ = ui.append_child("connections");
    add_property(top, "windowTitle", "string", name);
    add_property(top, "AlgorithmTitle", "string", form.title).append_attribute("stdset") = 0;
    add_property(top, "AlgorithmGroup", "string", form.group).append_attribute("stdset") = 0;
    add_property(top, "AlgorithmCategory", "string", form.category).append_attribute("stdset") = 0;
    add_property(top, "AlgorithmDescription", "string", form.description).append_attribute("stdset") = 0;
    Node column = add_object(top, "layout", "QVBoxLayout", "form_layout");
    add_property(column, "spacing", "number", "3");
    add_property(add_label(column.append_child("item"), "form_description", form.description), "margin",
                 "number", "4");
    for (const Section& section : form_sections(name, form)) add_section(column, section);
    Node spacer = column.append_child("item").append_child("spacer");
    spacer.append_attribute("name") = "form_spacer";
    add_property(spacer, "orientation", "enum", "Qt::Vertical");
  }

  void save(std::ostream& out) const { document_.save(out, " "); }

 private:
  /// A button that shows and hides the fields. Hosts read hidden fields, and take no value from the button.
  void add_section(Node column, const Section& section) {
    std::string name = lower_case(section.title);
    std::ranges::replace_if(
        name, [](char c) { return c < 'a' || c > 'z'; }, '_');
    Node heading = add_object(column.append_child("item"), "widget", "QToolButton", "show_" + name);
    add_size_policy(heading, "Expanding", "Fixed");
    add_property(heading, "text", "string", section.title);
    add_property(heading, "checkable", "bool", "true");
    add_property(heading, "checked", "bool", section.open ? "true" : "false");
    name += "_fields";
    Node body = add_object(column.append_child("item"), "widget", "QWidget", name);
    if (!section.open) add_property(body, "visible", "bool", "false");
    connect(heading.attribute("name").value(), "toggled(bool)", name, "setVisible(bool)");
    Node layout = add_object(body, "layout", "QGridLayout", name + "_layout");
    layout.append_attribute("columnstretch") = "1,1";
    for (const char* margin : {"leftMargin", "topMargin", "rightMargin", "bottomMargin"})
      add_property(layout, margin, "number", "5");
    add_property(layout, "verticalSpacing", "number", "4");
    int row = 0;
    for (const Field& field : section.fields) add_field(layout, row, field, section.title);
  }

  void add_field(Node layout, int& row, const Field& field, const std::string& heading) {
    const bool wide = is_wide(field);
    const bool named_by_heading = wide && row == 0 && !field.switched && caption(field) == heading;
    if (field.widget != "QCheckBox" && !named_by_heading)
      add_caption(wide ? add_cell(layout, row++, -1) : add_cell(layout, row, 0), field);
    Node cell = add_cell(layout, row++, wide ? -1 : 1);
    if (!field.repeats.empty()) cell = add_copies(cell, field);
    Node input = add_input(cell, field.widget, field.key, field.tooltip);
    add_initial_value(input, field);
    if (field.follows != nullptr)
      connect(*field.follows, "object_changed(QString)", field.key, "show_properties(QString)");
    if (!field.editor.empty()) add_editor(layout, row, field);
  }

  void add_caption(Node cell, const Field& field) {
    if (!field.switched) {
      add_tooltip(add_label(cell, field.key + "_label", caption(field)), field.tooltip);
      return;
    }
    const std::string toggle = "use_" + field.key;
    add_property(add_input(cell, "QCheckBox", toggle, field.tooltip), "text", "string", caption(field));
    connect(toggle, "toggled(bool)", field.key, "setEnabled(bool)");
    if (is_wide(field)) connect(toggle, "toggled(bool)", field.key, "setVisible(bool)");
  }

  /// Gives the cell for the first copy.
  Node add_copies(Node cell, const Field& field) {
    const std::string name = field.key + "_copies";
    const Node box = add_input(cell, "CloneGroupBox", name, field.tooltip);
    connect(field.repeats, "valueChanged(int)", name, "set_count(int)");
    return add_object(box, "layout", "QVBoxLayout", name + "_layout").append_child("item");
  }

  /// The host leaves disabled widgets out of the XML, so a switch picks the text or the editor.
  void add_editor(Node layout, int& row, const Field& field) {
    const std::string name = field.key + "_input", toggle = "use_" + name;
    const std::string help =
        fmt::format("Gives the {} number by number instead of as text.", lower_case(field.label));
    add_property(add_input(add_cell(layout, row++, -1), "QCheckBox", toggle, help), "text", "string",
                 "Enter in separate boxes");
    Node editor = add_input(add_cell(layout, row++, -1), field.editor, name, help);
    add_property(editor, "enabled", "bool", "false");
    add_property(editor, "visible", "bool", "false");
    connect(toggle, "toggled(bool)", name, "setEnabled(bool)");
    connect(toggle, "toggled(bool)", name, "setVisible(bool)");
    connect(toggle, "toggled(bool)", field.key, "setDisabled(bool)");
  }

  Node add_input(Node cell, const std::string& type, const std::string& name, const std::string& tooltip) {
    Node widget = add_object(cell, "widget", type, name);
    add_tooltip(widget, tooltip);
    const auto host = host_widgets.find(type);
    const bool declared =
        custom_widgets_.find_child([&](Node each) { return type == each.child_value("class"); });
    if (host != host_widgets.end() && !declared) {
      Node custom = custom_widgets_.append_child("customwidget");
      add_text(custom, "class", type);
      add_text(custom, "extends", host->second.base);
      add_text(custom, "header", std::string("GsTLAppli/extra/qtplugins/") + host->second.header);
    }
    return widget;
  }

  void connect(const std::string& sender, const char* signal, const std::string& receiver, const char* slot) {
    Node connection = connections_.append_child("connection");
    add_text(connection, "sender", sender);
    add_text(connection, "signal", signal);
    add_text(connection, "receiver", receiver);
    add_text(connection, "slot", slot);
  }

  pugi::xml_document document_;
  Node custom_widgets_;
  Node connections_;
};

}  // namespace
}  // namespace isolith::plugin

int main(int argc, char** argv) {
  using namespace isolith;
  try {
    if (argc != 2) throw std::runtime_error("give the folder for the forms.");
    for (const auto create : plugin::all_adapters()) {
      const auto adapter = plugin::make_adapter(create);
      const plugin::Draft draft(adapter->name(), plugin::labelled(adapter->name(), adapter->form()));
      write_file(std::filesystem::path(argv[1]) / (adapter->name() + ".ui"),
                 [&](std::ostream& out) { draft.save(out); });
    }
    return 0;
  } catch (const std::exception& error) {
    std::fprintf(stderr, "Error: %s\n", error.what());
    return 1;
  }
}

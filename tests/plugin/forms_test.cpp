// Holds every form to its algorithm's declaration. `./run generate` brings them in line.
#include <pugixml.hpp>
#include <set>

#include "adapters/adapters.h"
#include "base/text.h"
#include "bridge/field_names.h"
#include "bridge/form_layout.h"
#include "support/files.h"

namespace isolith::plugin {
namespace {

using testing::Contains;
using testing::HasSubstr;

std::string designer_value(pugi::xml_node widget, const char* property) {
  return widget.find_child_by_attribute("property", "name", property).first_child().text().get();
}

/// What the widget writes before the user touches it.
std::string shown_at_first(pugi::xml_node widget, const std::vector<std::string>& items) {
  const std::string type = widget.attribute("class").value();
  if (type == "QCheckBox") return designer_value(widget, "checked") == "true" ? "1" : "0";
  if (type == "QComboBox") return items.at(std::stoul('0' + designer_value(widget, "currentIndex")));
  return designer_value(widget, type == "QSpinBox" ? "value" : type == "FileChooser" ? "fileName" : "text");
}

class AlgorithmForm {
 public:
  explicit AlgorithmForm(const std::string& name) {
    EXPECT_TRUE(document_.load_file((ISOLITH_SOURCE_DIR "/ui/forms/" + name + ".ui").c_str()));
  }

  [[nodiscard]] pugi::xml_node widget(const std::string& name) const {
    return document_.select_node(("//widget[@name='" + name + "']").c_str()).node();
  }
  /// The name and class of every widget that the host would read.
  [[nodiscard]] std::multiset<std::string> inputs() const {
    const std::set<std::string> passive{"QWidget", "QLabel", "QToolButton", "QGroupBox", "QFrame", "Line"};
    std::multiset<std::string> found;
    for (const auto& each : document_.select_nodes("//widget")) {
      const std::string type = each.node().attribute("class").value();
      if (!passive.contains(type)) found.insert(each.node().attribute("name").value() + (' ' + type));
      const bool declared = document_.select_node(("//customwidget[class='" + type + "']").c_str());
      EXPECT_TRUE(type.starts_with('Q') || type == "Line" || declared) << type;
    }
    return found;
  }
  [[nodiscard]] std::set<std::string> connections() const {
    std::set<std::string> found;
    for (const auto& each : document_.select_nodes("//connection")) {
      std::vector<std::string> parts;
      for (const char* part : {"sender", "signal", "receiver", "slot"})
        parts.emplace_back(each.node().child_value(part));
      found.insert(join(parts, " "));
    }
    return found;
  }

 private:
  pugi::xml_document document_;
};

void expect_field(const AlgorithmForm& ui, const Field& field) {
  SCOPED_TRACE(field.key);
  const auto widget = ui.widget(field.key);
  std::vector<std::string> items;
  for (const auto item : widget.children("item")) items.push_back(designer_value(item, "text"));
  EXPECT_EQ(items, field.choices);
  EXPECT_EQ(designer_value(widget, "accessibleName"), field.label);
  EXPECT_EQ(shown_at_first(widget, items), field.initial);
  pugi::xml_document tooltip;
  tooltip.load_string(designer_value(widget, "toolTip").c_str());
  EXPECT_GT(field.tooltip.size(), 1);
  EXPECT_THAT(tooltip.child_value("p"), HasSubstr(field.tooltip));
  if (field.widget == "QSpinBox") {
    const int minimum = std::stoi(designer_value(widget, "minimum")),
              maximum = std::stoi(designer_value(widget, "maximum"));
    EXPECT_TRUE(field.limits.allow(minimum) && !field.limits.allow(minimum - 1));
    EXPECT_TRUE(field.limits.allow(maximum) && !field.limits.allow(maximum + 1));
  }
  if (field.widget == "SinglePropertySelector" || field.widget == "OrderedPropertySelector") {
    ASSERT_NE(field.follows, nullptr);
    EXPECT_THAT(ui.connections(), Contains(*field.follows + " object_changed(QString) " + field.key +
                                           " show_properties(QString)"));
  }
  if (!field.repeats.empty()) {
    EXPECT_THAT(ui.connections(),
                Contains(field.repeats + " valueChanged(int) " + field.key + "_copies set_count(int)"));
  }
  if (field.switched) {
    EXPECT_EQ(designer_value(widget, "enabled"), "false");
    EXPECT_THAT(ui.connections(),
                Contains("use_" + field.key + " toggled(bool) " + field.key + " setEnabled(bool)"));
  }
  if (field.editor.empty()) return;
  const std::string editor = field.key + "_input";
  EXPECT_EQ(designer_value(ui.widget(editor), "enabled"), "false");
  EXPECT_NE(designer_value(ui.widget(editor), "toolTip"), "");
  EXPECT_THAT(ui.connections(), Contains("use_" + editor + " toggled(bool) " + editor + " setEnabled(bool)"));
  EXPECT_THAT(ui.connections(),
              Contains("use_" + editor + " toggled(bool) " + field.key + " setDisabled(bool)"));
}

TEST(Forms, HaveTheDeclaredFieldsAndNoOthers) {
  for (const auto create : all_adapters()) {
    const auto adapter = make_adapter(create);
    SCOPED_TRACE(adapter->name() + ".ui; ./run generate writes it anew");
    const AlgorithmForm ui(adapter->name());
    const Form form = labelled(adapter->name(), adapter->form());
    EXPECT_EQ(designer_value(ui.widget(adapter->name()), "AlgorithmTitle"), form.title);
    EXPECT_EQ(designer_value(ui.widget(adapter->name()), "AlgorithmGroup"), form.group);
    EXPECT_EQ(designer_value(ui.widget(adapter->name()), "AlgorithmCategory"), form.category);
    std::multiset<std::string> declared;
    // The host would take these for parts of the document or of a VariogramInput.
    std::set<std::string> keys{"algorithm", "parameters", "ranges", "angles"};
    for (const auto& field : form.fields) {
      EXPECT_TRUE(keys.insert(field.key).second) << field.key;
      EXPECT_TRUE(!field.follows || keys.contains(*field.follows))
          << field.key << " is read before its object";
      declared.insert(field.key + ' ' + field.widget);
      if (!field.repeats.empty()) declared.insert(field.key + "_copies CloneGroupBox");
      if (field.switched) declared.insert("use_" + field.key + " QCheckBox");
      if (!field.editor.empty())
        declared.insert({field.key + "_input " + field.editor, "use_" + field.key + "_input QCheckBox"});
      expect_field(ui, field);
    }
    EXPECT_EQ(ui.inputs(), declared);
  }
}

TEST(Forms, GiveEveryFieldALabelOfItsOwnAndEveryLabelAField) {
  std::set<std::string> named, used;
  for (const NamedSection& section : named_sections()) {
    for (const FieldName& name : section.names) named.emplace(name.key);
  }
  for (const auto create : all_adapters()) {
    const auto adapter = make_adapter(create);
    SCOPED_TRACE(adapter->name());
    const Form form = labelled(adapter->name(), adapter->form());
    std::set<std::string> labels, shown{""};
    for (const Section& section : form_sections(adapter->name(), form)) {
      for (const Field& field : section.fields) {
        used.insert(field.key);
        EXPECT_TRUE(labels.insert(field.label).second) << field.label;
        EXPECT_THAT(field.tooltip, testing::Not(HasSubstr("--")));
        // A real host loads a file in the order of the widgets.
        EXPECT_TRUE((!field.follows || shown.contains(*field.follows)) && shown.contains(field.repeats))
            << field.key;
        shown.insert(field.key);
      }
    }
  }
  EXPECT_EQ(used, named);
}

TEST(Forms, StartOmegaAtThePapersValue) {
  for (const char* name : {"isolith_softmax", "isolith_model"})
    EXPECT_EQ(designer_value(AlgorithmForm(name).widget("omega"), "text"), "175") << name;
}

}  // namespace
}  // namespace isolith::plugin

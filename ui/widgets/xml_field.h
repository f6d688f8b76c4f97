// How widgets become the elements of SGeMS's parameter XML, and back.
#pragma once

#include <QWidget>
#include <optional>

#include "formats/sgems/parameter_file.h"

namespace isolith::ui {

/// A widget that is one attribute's text.
class TextField {
 public:
  virtual ~TextField() = default;
  [[nodiscard]] virtual QString field_text() const = 0;
  virtual void set_field_text(const QString& text) = 0;
};

/// A widget that is a whole element, whose name is the widget's.
class XmlField {
 public:
  virtual ~XmlField() = default;
  [[nodiscard]] virtual ParameterElement element() const = 0;
  virtual void load(const ParameterElement& element) = 0;
};

/// Of a TextField or one of Qt's own inputs; nothing for any other widget.
[[nodiscard]] std::optional<QString> text_of(const QWidget* widget);
void set_text(QWidget* widget, const QString& text);

/// Nothing for a widget that is no input.
[[nodiscard]] std::optional<ParameterElement> element_of(const QWidget* widget);
void load_element(QWidget* widget, const ParameterElement& element);

[[nodiscard]] const ParameterElement* child_named(const ParameterElement& parent, const std::string& name);
/// Makes it if it is not there. The path's steps are separated by /.
ParameterElement& element_at(ParameterElement& root, const std::string& path);
[[nodiscard]] std::optional<QString> attribute_of(const ParameterElement& element, const std::string& key);
void set_attribute(ParameterElement& element, const std::string& key, const QString& text);

/// A widget whose parts each stand for one attribute. Parts that are disabled are left out.
class BoundFields : public QWidget, public XmlField {
 public:
  using QWidget::QWidget;

  [[nodiscard]] ParameterElement element() const override;
  void load(const ParameterElement& element) override;

 protected:
  /// `place` is "attribute" or "child/child.attribute". An XmlField takes a whole child, "child/child.".
  template <class Editor>
  Editor* bind(const std::string& place, Editor* editor) {
    const std::size_t dot = place.find('.');
    bindings_.push_back(
        {dot == std::string::npos ? "" : place.substr(0, dot), place.substr(dot + 1), editor});
    editor->setAccessibleName(QString::fromStdString(place));
    return editor;
  }

 private:
  struct Binding {
    std::string path;
    std::string attribute;
    QWidget* editor;
  };
  std::vector<Binding> bindings_;
};

}  // namespace isolith::ui

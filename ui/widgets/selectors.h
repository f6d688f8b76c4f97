// SGeMS's selectors of objects, properties, regions and groups. Each keeps a name that a parameter file gave
// it, even if the project has no such thing.
#pragma once

#include <QComboBox>
#include <QListWidget>

#include "catalogue.h"
#include "xml_field.h"

namespace isolith::ui {

/// One name: GridSelectorBasic, SinglePropertySelector and their kin.
class NameCombo : public QComboBox, public TextField {
  Q_OBJECT
 public:
  NameCombo(const Catalogue& catalogue, Catalogue::Kind kind, QWidget* parent = nullptr);

  [[nodiscard]] QString field_text() const override { return currentData().toString(); }
  void set_field_text(const QString& text) override;

 public Q_SLOTS:
  void show_properties(const QString& object);
  void show_regions(const QString& object) { show_properties(object); }
  void show_property_groups(const QString& object) { show_properties(object); }

 Q_SIGNALS:
  /// Also when a file is loaded. It is empty for none.
  void chosen(const QString& name);

 private:
  void fill(const QString& current);

  const Catalogue& catalogue_;
  Catalogue::Kind kind_;
  QString object_;
};

/// Several names, ticked and dragged into order: the multi and the ordered selectors.
class NameList : public QListWidget, public TextField, public XmlField {
  Q_OBJECT
 public:
  /// The multi selectors end their list with a separator, and the ordered ones do not.
  NameList(const Catalogue& catalogue, Catalogue::Kind kind, bool ordered, QWidget* parent = nullptr);

  [[nodiscard]] QString field_text() const override;
  void set_field_text(const QString& text) override { fill(text.split(';', Qt::SkipEmptyParts)); }
  [[nodiscard]] ParameterElement element() const override;
  void load(const ParameterElement& element) override {
    set_field_text(attribute_of(element, "value").value_or(""));
  }
  [[nodiscard]] QSize sizeHint() const override { return {160, 84}; }

 public Q_SLOTS:
  void show_properties(const QString& object);
  void show_regions(const QString& object) { show_properties(object); }
  void show_property_groups(const QString& object) { show_properties(object); }

 Q_SIGNALS:
  void selected_count(int count);

 private:
  [[nodiscard]] QStringList ticked() const;
  void fill(const QStringList& chosen);

  const Catalogue& catalogue_;
  Catalogue::Kind kind_;
  bool ordered_;
  QString object_;
};

/// An object with perhaps a property and a region: GridSelector, PropertySelector and
/// PropertySelectorNoRegion.
class ObjectSelector : public BoundFields {
  Q_OBJECT
 public:
  struct Parts {
    bool property = true;
    bool region = true;
  };
  ObjectSelector(const Catalogue& catalogue, Parts parts, QWidget* parent = nullptr);

  [[nodiscard]] QString object() const { return object_->field_text(); }
  [[nodiscard]] QString property_name() const { return property_ ? property_->field_text() : QString(); }
  void choose(const QString& object, const QString& property);

 Q_SIGNALS:
  void activated(const QString& object);
  void object_changed(const QString& object);
  void property_changed(const QString& property);
  void region_changed(const QString& region);

 private:
  NameCombo* object_;
  NameCombo* property_ = nullptr;
};

}  // namespace isolith::ui

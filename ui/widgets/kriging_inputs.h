// SGeMS's inputs for the kind of kriging, the search and the target histogram.
#pragma once

#include "selectors.h"

namespace isolith::ui {

class KrigingTypeSelector : public BoundFields {
  Q_OBJECT
 public:
  KrigingTypeSelector(const Catalogue& catalogue, QWidget* parent);
  [[nodiscard]] ParameterElement element() const override;

 public Q_SLOTS:
  void set_grid(const QString& name) { grid_->set_field_text(name); }
  void set_hd_grid(const QString& name) { data_->set_field_text(name); }

 Q_SIGNALS:
  void krigingTypeChanged(const QString& type);

 private:
  NameCombo* grid_;
  NameCombo* data_;
};

class OctantSearchInput : public BoundFields {
 public:
  explicit OctantSearchInput(QWidget* parent = nullptr);
};

class AdvancedNeighborhoodInput : public BoundFields {
 public:
  explicit AdvancedNeighborhoodInput(QWidget* parent);
};

class TailCdfInput : public BoundFields {
 public:
  enum class End { lower, upper };
  explicit TailCdfInput(End end, QWidget* parent = nullptr);
};

class NonParamCdfInput : public BoundFields {
  Q_OBJECT
 public:
  NonParamCdfInput(const Catalogue& catalogue, QWidget* parent);

 public Q_SLOTS:
  void setReferenceGrid(const QString& name) { grid_->set_field_text(name); }
  void setReferenceProperty(const QString& name) { property_->set_field_text(name); }

 private:
  NameCombo* grid_;
  NameCombo* property_;
};

}  // namespace isolith::ui

#pragma once

#include <QSpinBox>

#include "small_inputs.h"

namespace isolith::ui {

/// A count, and so many copies of a part, which are called PREFIX1, PREFIX2 and so on.
class RepeatedFields : public BoundFields {
  Q_OBJECT
 public:
  using BoundFields::BoundFields;

 Q_SIGNALS:
  void edited();

 protected:
  void repeat(const QString& caption, const std::string& count_attribute, const std::string& prefix,
              const std::function<QWidget*()>& make_part);

 private:
  std::vector<QWidget*> parts_;
};

class VariogramInput : public RepeatedFields {
  Q_OBJECT
 public:
  explicit VariogramInput(QWidget* parent = nullptr);
};

/// The later AR2GeMS's Indicator_regionalization_input: a covariance for each indicator.
[[nodiscard]] QWidget* new_indicator_covariances(QWidget* parent);

}  // namespace isolith::ui

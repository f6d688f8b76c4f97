#pragma once

#include <QWidget>

#include "catalogue.h"

namespace isolith::ui {

/// Builds a Qt Designer form, with our versions of SGeMS's widgets. The catalogue must outlive it.
/// Throws InputError.
[[nodiscard]] QWidget* load_form(const QString& file, const Catalogue& catalogue);

/// How a form asks to be listed, in dynamic properties of its top widget. Each may be empty.
struct FormListing {
  QString title;        ///< AlgorithmTitle
  QString group;        ///< AlgorithmGroup
  QString description;  ///< AlgorithmDescription
};

[[nodiscard]] FormListing form_listing(const QString& file);

/// What the form calls a field: its accessible name, or else its key.
[[nodiscard]] QString field_label(const QWidget& form, const QString& key);

}  // namespace isolith::ui

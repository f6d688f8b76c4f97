#pragma once

#include <QWidget>

#include "catalogue.h"

namespace isolith::ui {

/// Builds a Qt Designer form, with our versions of SGeMS's widgets. The catalogue must outlive it.
/// Throws InputError.
[[nodiscard]] QWidget* load_form(const QString& file, const Catalogue& catalogue);

/// The form's AlgorithmCategory, or nothing.
[[nodiscard]] QString form_category(const QString& file);

}  // namespace isolith::ui

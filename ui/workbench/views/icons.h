#pragma once

#include <QIcon>

namespace isolith::ui {

/// One of the window's own icons, which are drawn and so are sharp at any size.
[[nodiscard]] QIcon icon(const QString& name);

}  // namespace isolith::ui

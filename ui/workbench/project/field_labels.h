#pragma once

#include <QString>
#include <string>

namespace isolith::ui {

/// The label of the field that stands for a flag, in the import dialog, the geology panel and the guided
/// steps.
[[nodiscard]] QString label_of(const std::string& flag);

/// A message of the command's, with those labels in place of its flags. It is empty for a note that is of no
/// use here.
[[nodiscard]] QString in_window_words(const std::string& message);

}  // namespace isolith::ui

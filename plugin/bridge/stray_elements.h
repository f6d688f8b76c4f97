#pragma once

#include <string>

#include "base/progress.h"
#include "bridge/form.h"

namespace isolith::plugin {

/// Warns of each element of the parameters that the form lacks. SGeMS passes over them, misspelt or not.
void warn_of_stray_elements(const std::string& xml, const Form& form, Progress& progress);

}  // namespace isolith::plugin

#pragma once

#include <functional>

#include "base/progress.h"
#include "bridge/form.h"

namespace isolith::plugin {

/// Runs `work` with a progress that shows each stage in a notifier of the host, and is cancelled by it.
/// Notes go to the status bar and the log. Warnings go to the error channel, which is a modal box, so
/// they go together at the end. All are in the words of the form.
void with_host_progress(const Form& form, const std::function<void(Progress&)>& work);

}  // namespace isolith::plugin

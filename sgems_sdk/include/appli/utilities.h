#pragma once

#include <string>

#include "utils/progress_notifier.h"

namespace utils {

SmartPtr<Progress_notifier> create_notifier(const std::string& title, int total_steps, int frequency);

}  // namespace utils

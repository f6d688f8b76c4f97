#pragma once

namespace isolith::host {

/// Gives the host the commands on models. They are apart from it because they need all of core, which the
/// programs that host plugins have already.
void add_model_commands();

}  // namespace isolith::host

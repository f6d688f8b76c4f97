// SGeMS's own widgets for variograms and ellipsoids, as the text that our parameters take.
// Each gives nothing where its element is absent or blank, and throws InputError.
#pragma once

#include <string>

class Parameters_handler;

namespace isolith::plugin {

/// The number at a path, which must be there.
[[nodiscard]] double number_at(const Parameters_handler& xml, const std::string& path);

[[nodiscard]] std::string variogram_input_text(const Parameters_handler& xml, const std::string& key);
[[nodiscard]] std::string ellipsoid_input_text(const Parameters_handler& xml, const std::string& key);

}  // namespace isolith::plugin

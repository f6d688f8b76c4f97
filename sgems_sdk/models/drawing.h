// What a geologist has drawn on a model's sections, which the project keeps as NAME/drawing.json.
#pragma once

#include <filesystem>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "geometry/point.h"

namespace isolith::host {

struct DrawnLine {
  enum class Kind { rock, contact, fault, boundary };

  Kind kind = Kind::rock;
  std::vector<Point> points{};
  std::string name{};     ///< the rock; of a contact, the one above or inside it; or the fault
  std::string other{};    ///< of a contact, the rock on its other side
  Point normal{0, 1, 0};  ///< of the section that it was drawn on
  bool closed = false;
  std::optional<Point> pole{};  ///< of a fault, if the geologist has stated its dip

  friend bool operator==(const DrawnLine&, const DrawnLine&) = default;
};

using Drawing = std::vector<DrawnLine>;

/// No text is an empty drawing. Throws InputError.
[[nodiscard]] Drawing parse_drawing(const std::string& text);
[[nodiscard]] std::string drawing_text(const Drawing& drawing);

/// The tables that --interpretation, --faults and --boundary take. Each is empty if nothing of its kind is
/// drawn.
[[nodiscard]] std::string interpretation_table(const Drawing& drawing);
/// A fault that is drawn on one section alone, and is not among those `picked` elsewhere, is taken to be
/// square to that section.
[[nodiscard]] std::string fault_table(const Drawing& drawing, std::span<const std::string> picked);
[[nodiscard]] std::string boundary_table(const Drawing& drawing);

}  // namespace isolith::host

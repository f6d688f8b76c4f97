// A flat section with all that is on it, for the screen and for paper.
#pragma once

#include <QPainter>

#include "scene/scene.h"
#include "section/model_picture.h"

namespace isolith::ui {

/// Above the blocks, for the names of the holes.
inline constexpr double section_headroom = 24;

struct SectionLayout {
  Projection view;
  QRectF room;         ///< for the section itself. Its axes and legend are outside that
  double density = 1;  ///< the pictures' pixels for each unit of the painter's
  bool with_legend = true;
  bool with_edits = true;  ///< the drawn lines, and the hatching of what they changed

  /// The part of the room that the section fills.
  [[nodiscard]] QRectF filled(const Viewpoint& viewpoint) const;
};

/// What is left of a page for the section.
[[nodiscard]] QRectF section_room(const QRectF& page, const Scene& scene, const QFontMetrics& font,
                                  bool with_legend);

/// The `contacts` take the place of the blocks if they are on this section.
void paint_section(QPainter& painter, const Scene& scene, const SectionLayout& layout,
                   const RockPicture& contacts);

}  // namespace isolith::ui

#pragma once

#include <QImage>
#include <optional>

#include "geology/blocks/rocks_on_plane.h"
#include "project/project_view.h"

namespace isolith::ui {

/// How the user wants an object shown.
struct Layer {
  QString object;
  QString property{};
  QString region{};
  /// By category or solid; those not listed are checked. A solid that is partly checked is seen through.
  QHash<QString, Qt::CheckState> states{};
  std::optional<float> minimum{}, maximum{};
  double opacity = 0.12;  ///< of the solids that are seen through
  bool as_blocks = false;
  /// A further filter of the nodes.
  std::function<bool(std::size_t node)> only{};
};

struct LegendEntry {
  QString name;
  QColor colour;
};

/// A stretch of a hole or of a drawn line.
struct Segment {
  Point from, to;
  QRgb colour;
};

/// A layer with its object, and the colour of each node. It keeps the project's picture alive.
class ShownLayer {
 public:
  /// The project must have the layer's object.
  ShownLayer(SharedProject project, Layer layer);

  [[nodiscard]] const Layer& layer() const { return layer_; }
  [[nodiscard]] const ObjectView& object() const { return *object_; }
  /// Null for an object without one.
  [[nodiscard]] const PropertyView* property() const { return property_; }
  /// The categories that occur, or the solids. It is empty for numbers.
  [[nodiscard]] const std::vector<LegendEntry>& entries() const { return entries_; }
  [[nodiscard]] Qt::CheckState state(const QString& entry) const {
    return layer_.states.value(entry, Qt::Checked);
  }
  /// For numbers.
  [[nodiscard]] const ColourScale& scale() const { return scale_; }
  [[nodiscard]] bool has_scale() const { return scale_.low <= scale_.high; }

  /// 0 where the node has no data or is filtered out.
  [[nodiscard]] QRgb colour(std::size_t node) const;
  /// Of a grid.
  [[nodiscard]] QImage section(const PlaneRaster& raster) const;
  /// Of drillholes and of drawn lines; none for other objects.
  [[nodiscard]] std::vector<Segment> segments() const;

 private:
  void find_categories();
  [[nodiscard]] std::vector<Segment> hole_segments() const;

  SharedProject project_;
  Layer layer_;
  const ObjectView* object_;
  const PropertyView* property_;
  const std::vector<bool>* region_ = nullptr;
  std::vector<LegendEntry> entries_;
  std::vector<QRgb> of_code_;
  ColourScale scale_;
};

}  // namespace isolith::ui

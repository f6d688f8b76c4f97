#pragma once

#include <array>
#include <cstdint>
#include <string>
#include <vector>

#include "formats/dxf/dxf_groups.h"
#include "formats/dxf/dxf_reader.h"

namespace isolith {

/// Gathers the faces and lines of a block, or of the drawing itself, in its own coordinates.
class DxfShapes {
 public:
  /// Each passes over the other's entities. Both throw InputError.
  void add_faces(const DxfEntity& entity);
  void add_lines(const DxfEntity& entity);

  Surface surface;
  SurfaceParts layers;
  std::vector<DrawnPoint> drawn;

 private:
  [[nodiscard]] std::uint32_t points() const { return static_cast<std::uint32_t>(surface.points.size()); }
  [[nodiscard]] std::uint32_t vertex(const DxfEntity& entity, std::uint32_t first, double index) const;
  void enter_layer(const DxfEntity& entity);
  void add_face(const DxfEntity& entity);
  void add_mesh_vertex(const DxfEntity& entity);
  void join_rows();
  void add_mesh(const DxfEntity& entity);
  void add_corner(const Point& place);
  void add_flat_corner(double x, double y);
  void bend(double bulge);

  struct Polyline {
    unsigned flags = 0;
    std::uint32_t first = 0;
    unsigned rows = 0;
    unsigned columns = 0;
  };
  struct DrawnLine {
    std::string layer;
    std::array<Point, 3> axes{};
    double elevation = 0;
    int number = 0;
    bool closed = false;
  };

  Polyline polyline_;
  DrawnLine line_;
};

}  // namespace isolith

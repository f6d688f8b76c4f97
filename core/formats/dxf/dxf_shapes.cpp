#include "formats/dxf/dxf_shapes.h"

#include <utility>

namespace isolith {
namespace {

// The flags of a POLYLINE.
constexpr unsigned polyline_in_space = 8, polygon_mesh = 16, polyface = 64;

/// Points along a SPLINE, by de Boor's algorithm; or those that it is fitted to, if it has no others.
std::vector<Point> spline_points(const DxfEntity& entity) {
  std::vector<Point> controls, fitted;
  std::vector<double> knots, weights;
  for (const DxfGroup& group : entity.groups) {
    if (group.code == 40 || group.code == 41)
      (group.code == 40 ? knots : weights).push_back(entity.number(group));
    if (group.code < 10 || group.code > 31 || group.code % 10 > 1) continue;
    auto& list = group.code % 10 == 0 ? controls : fitted;
    if (group.code < 20) list.emplace_back();
    if (!list.empty()) list.back()[group.code / 10 - 1] = entity.number(group);
  }
  const std::size_t degree = entity.natural(71);
  if (degree == 0 || degree > 25 || controls.size() <= degree || knots.size() != controls.size() + degree + 1)
    return fitted;
  weights.resize(controls.size(), 1);
  constexpr int chords = 4;  // for each span between knots
  std::vector<Point> points;
  for (std::size_t span = degree; span < controls.size(); ++span) {
    for (int step = points.empty() ? 0 : 1; step <= chords && knots[span + 1] > knots[span]; ++step) {
      const double at = knots[span] + (knots[span + 1] - knots[span]) * step / chords;
      // From the first control point, so that a level contour stays exactly level.
      std::vector<std::pair<Point, double>> blend;
      for (std::size_t k = span - degree; k <= span; ++k)
        blend.emplace_back((controls[k] - controls[0]) * weights[k], weights[k]);
      for (std::size_t round = 1; round <= degree; ++round) {
        for (std::size_t j = degree; j >= round; --j) {
          const double low = knots[span - degree + j],
                       share = (at - low) / (knots[span + 1 + j - round] - low);
          blend[j] = {blend[j - 1].first * (1 - share) + blend[j].first * share,
                      blend[j - 1].second * (1 - share) + blend[j].second * share};
        }
      }
      points.push_back(controls[0] + blend[degree].first * (1 / blend[degree].second));
    }
  }
  return points;
}

}  // namespace

void DxfShapes::add_faces(const DxfEntity& entity) {
  if (entity.type == "3DFACE") add_face(entity);
  if (entity.type == "MESH") add_mesh(entity);
  if (entity.type == "POLYLINE")
    polyline_ = {entity.natural(70), points(), entity.natural(71), entity.natural(72)};
  if (entity.type == "SEQEND") polyline_ = {};
  if ((polyline_.flags & (polygon_mesh | polyface)) == 0) return;
  if (entity.type == "POLYLINE") enter_layer(entity);
  if (entity.type == "VERTEX") add_mesh_vertex(entity);
}

std::uint32_t DxfShapes::vertex(const DxfEntity& entity, std::uint32_t first, double index) const {
  if (index < 0 || first + index >= points()) throw entity.fault("a face has a vertex that its mesh lacks.");
  return first + static_cast<std::uint32_t>(index);
}

void DxfShapes::enter_layer(const DxfEntity& entity) {
  std::string layer = entity.name(8);
  if (layers.empty() || layer != layers.back().name)
    layers.push_back({surface.triangles.size(), std::move(layer)});
}

void DxfShapes::add_face(const DxfEntity& entity) {
  enter_layer(entity);
  const std::uint32_t first = points();
  for (int k = 0; k < 3; ++k) surface.points.push_back(entity.corner(k));
  // A triangle's fourth corner is its third.
  surface.points.push_back(entity.corner(entity.text(13).empty() ? 2 : 3));
  add_polygon(surface, std::array{first, first + 1, first + 2, first + 3});
}

void DxfShapes::add_mesh_vertex(const DxfEntity& entity) {
  const auto [flags, first, rows, columns] = polyline_;
  if ((flags & polyface) != 0 && entity.natural(71) != 0 && (entity.natural(70) & 64U) == 0) {
    std::vector<std::uint32_t> corners;
    for (int code = 71; code <= 74 && entity.natural(code) != 0; ++code)
      corners.push_back(vertex(entity, first, entity.natural(code) - 1));
    return add_polygon(surface, corners);
  }
  surface.points.push_back(entity.corner(0));
  if ((flags & polygon_mesh) != 0 && points() - first == std::uint64_t{rows} * columns) join_rows();
}

/// Flags 1 and 32 close a polygon mesh along its rows and its columns.
void DxfShapes::join_rows() {
  const Polyline mesh = polyline_;
  const auto at = [&](unsigned i, unsigned j) {
    return mesh.first + i % mesh.rows * mesh.columns + j % mesh.columns;
  };
  for (unsigned i = 0; i + 1 < mesh.rows + (mesh.flags & 1U); ++i) {
    for (unsigned j = 0; j + 1 < mesh.columns + (mesh.flags >> 5U & 1U); ++j)
      add_polygon(surface, std::array{at(i, j), at(i + 1, j), at(i + 1, j + 1), at(i, j + 1)});
  }
}

/// After the vertices, code 93 gives the length of a list in which each face is a count and its corners.
void DxfShapes::add_mesh(const DxfEntity& entity) {
  enter_layer(entity);
  const std::uint32_t first = points();
  const auto end = entity.groups.end();
  auto group = entity.groups.begin();
  for (; group != end && group->code != 93; ++group) {
    if (group->code == 10) surface.points.emplace_back();
    if (points() > first && (group->code == 10 || group->code == 20 || group->code == 30))
      surface.points.back()[group->code / 10 - 1] = entity.number(*group);
  }
  std::vector<std::uint32_t> corners;
  double wanted = 0;
  while (group != end && ++group != end && group->code == 90) {
    if (wanted == 0) {
      wanted = entity.number(*group);
      continue;
    }
    corners.push_back(vertex(entity, first, entity.number(*group)));
    if (--wanted == 0) add_polygon(surface, std::exchange(corners, {}));
  }
}

void DxfShapes::add_corner(const Point& place) {
  const bool joined = !drawn.empty() && drawn.back().polyline == line_.number;
  drawn.push_back({line_.layer, place, line_.number, line_.closed, 0, joined});
}

void DxfShapes::add_flat_corner(double x, double y) {
  add_corner(line_.axes[0] * x + line_.axes[1] * y + line_.axes[2] * line_.elevation);
}

void DxfShapes::bend(double bulge) {
  if (!drawn.empty()) drawn.back().bulge = line_.axes[2].z < 0 ? -bulge : bulge;
}

void DxfShapes::add_lines(const DxfEntity& entity) {
  const std::string_view type = entity.type;
  const auto add_run = [&](const std::vector<Point>& run) {
    for (std::size_t i = 0; i < run.size(); ++i)
      drawn.push_back({.layer = entity.name(8), .place = run[i], .joined = i > 0});
  };
  if (type == "POINT") add_run({entity.corner(0)});
  if (type == "LINE") add_run({entity.corner(0), entity.corner(1)});
  if (type == "SPLINE") add_run(spline_points(entity));
  if (type == "POLYLINE" || type == "LWPOLYLINE")
    line_ = {entity.name(8), entity.plane_axes(), entity.number(type == "POLYLINE" ? 30 : 38),
             line_.number + 1, (entity.natural(70) & 1U) != 0};
  const auto& groups = entity.groups;
  for (std::size_t i = 1; type == "LWPOLYLINE" && i < groups.size(); ++i) {
    if (groups[i - 1].code == 10 && groups[i].code == 20)
      add_flat_corner(entity.number(groups[i - 1]), entity.number(groups[i]));
    if (groups[i].code == 42) bend(entity.number(groups[i]));
  }
  constexpr unsigned spline_frame = 16;
  if (type != "VERTEX" || (polyline_.flags & (polygon_mesh | polyface)) != 0 ||
      (entity.natural(70) & spline_frame) != 0)
    return;
  if ((polyline_.flags & polyline_in_space) != 0 || entity.number(30) != 0) {
    add_corner(entity.corner(0));
  } else {
    add_flat_corner(entity.number(10), entity.number(20));
  }
  bend(entity.number(42));
}

}  // namespace isolith

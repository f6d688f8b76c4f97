#include "geometry/triangle_tree.h"

#include <algorithm>
#include <optional>
#include <tuple>

namespace isolith {
namespace {

/// Twice the area that the edge from a to b sweeps round the origin in x and y, and its exact sign. An
/// origin on the edge is taken to lie a hair east of it, and a lesser hair north.
std::pair<double, int> swept_area(const Point& a, const Point& b) {
  const double left = a.x * b.y, right = a.y * b.x;
  const double area = left != right ? left - right : std::fma(a.x, b.y, -left) - std::fma(a.y, b.x, -right);
  const double side = area != 0 ? area : a.y != b.y ? a.y - b.y : b.x - a.x;
  return {area, (side > 0 ? 1 : 0) - (side < 0 ? 1 : 0)};
}

std::optional<Crossing> crossing_of(const std::array<Point, 3>& corners, const Point& place,
                                    std::size_t axis) {
  const std::size_t u = (axis + 1) % 3, v = (axis + 2) % 3;
  const auto seen = [&](const Point& p) { return Point{p[u] - place[u], p[v] - place[v], p[axis]}; };
  const Point a = seen(corners[0]), b = seen(corners[1]), c = seen(corners[2]);
  const auto [of_a, side] = swept_area(b, c);
  const auto [of_b, side_b] = swept_area(c, a);
  if (side == 0 || side_b != side) return std::nullopt;
  const auto [of_c, side_c] = swept_area(a, b);
  if (side_c != side) return std::nullopt;
  const double whole = of_a + of_b + of_c;
  return Crossing{whole == 0 ? a.z : a.z + (of_b * (b.z - a.z) + of_c * (c.z - a.z)) / whole, side};
}

double squared_gap_to_edge(const Point& from, const Point& along) {
  const double length = squared_norm(along);
  return squared_norm(from - along * (length > 0 ? std::clamp(dot(from, along) / length, 0.0, 1.0) : 0));
}

double squared_gap_to_face(const std::array<Point, 3>& corners, const Point& place) {
  const Point u = corners[1] - corners[0], v = corners[2] - corners[0], p = place - corners[0];
  const double uu = dot(u, u), uv = dot(u, v), vv = dot(v, v), pu = dot(p, u), pv = dot(p, v);
  const double whole = uu * vv - uv * uv, s = vv * pu - uv * pv, t = uu * pv - uv * pu;
  if (whole > 0 && s >= 0 && t >= 0 && s + t <= whole)
    return squared_norm(p - u * (s / whole) - v * (t / whole));
  return std::min({squared_gap_to_edge(p, u), squared_gap_to_edge(p, v), squared_gap_to_edge(p - u, v - u)});
}

double squared_gap_to_box(const Box& box, const Point& p) {
  return squared_norm(p - Point{std::clamp(p.x, box.low.x, box.high.x),
                                std::clamp(p.y, box.low.y, box.high.y),
                                std::clamp(p.z, box.low.z, box.high.z)});
}

}  // namespace

TriangleTree::TriangleTree(const Mesh& mesh) {
  faces_.reserve(mesh.triangles.size());
  for (const auto& [a, b, c] : mesh.triangles) {
    Face face{{mesh.vertices[a], mesh.vertices[b], mesh.vertices[c]}, 1};
    for (const std::size_t i : {0, 1, 0}) {
      Point &p = face.corners[i], &q = face.corners[i + 1];
      if (std::tie(p.x, p.y, p.z) <= std::tie(q.x, q.y, q.z)) continue;
      std::swap(p, q);
      face.sense = -face.sense;
    }
    faces_.push_back(face);
  }
  if (!faces_.empty()) build(0, faces_.size());
}

void TriangleTree::build(std::size_t begin, std::size_t end) {
  constexpr std::size_t leaf_size = 6;
  const std::size_t node = nodes_.size();
  nodes_.emplace_back();
  Box box;
  if (end - begin <= leaf_size) {
    for (std::size_t i = begin; i < end; ++i) {
      for (const auto& corner : faces_[i].corners) box.add(corner);
    }
    nodes_[node] = {box, static_cast<std::uint32_t>(begin), static_cast<std::uint32_t>(end - begin)};
    return;
  }
  const auto place = [](const Face& face) { return face.corners[0] + face.corners[1] + face.corners[2]; };
  Box spread;
  for (std::size_t i = begin; i < end; i += 1 + (end - begin) / 64) spread.add(place(faces_[i]));
  const std::size_t axis = spread.longest_axis(), middle = (begin + end) / 2;
  std::nth_element(faces_.begin() + begin, faces_.begin() + middle, faces_.begin() + end,
                   [&](const Face& a, const Face& b) { return place(a)[axis] < place(b)[axis]; });
  build(begin, middle);
  const std::size_t second = nodes_.size();
  build(middle, end);
  box = nodes_[node + 1].box;
  box.add(nodes_[second].box.low);
  box.add(nodes_[second].box.high);
  nodes_[node] = {box, static_cast<std::uint32_t>(second), 0};
}

void TriangleTree::cross(const Point& place, std::size_t axis, std::vector<Crossing>& crossings) const {
  crossings.clear();
  const std::size_t u = (axis + 1) % 3, v = (axis + 2) % 3;
  std::array<std::uint32_t, 64> stack{};
  for (std::size_t waiting = nodes_.empty() ? 0 : 1; waiting > 0;) {
    const std::uint32_t index = stack[--waiting];
    const auto& [box, first, count] = nodes_[index];
    if (place[u] < box.low[u] || place[u] > box.high[u] || place[v] < box.low[v] || place[v] > box.high[v])
      continue;
    for (std::size_t i = first; i < first + count; ++i) {
      if (const auto found = crossing_of(faces_[i].corners, place, axis))
        crossings.push_back({found->at, found->sense * faces_[i].sense});
    }
    if (count > 0) continue;
    stack[waiting++] = first;
    stack[waiting++] = index + 1;
  }
  std::ranges::sort(crossings, {}, &Crossing::at);
}

double TriangleTree::distance(const Point& place) const {
  double minimum = Box::far;
  std::array<std::pair<double, std::uint32_t>, 64> stack{};
  for (std::size_t waiting = nodes_.empty() ? 0 : 1; waiting > 0;) {
    const auto [gap, index] = stack[--waiting];
    if (gap >= minimum) continue;
    const Node& node = nodes_[index];
    for (std::size_t i = node.first; i < node.first + node.count; ++i)
      minimum = std::min(minimum, squared_gap_to_face(faces_[i].corners, place));
    if (node.count > 0) continue;
    const std::pair one{squared_gap_to_box(nodes_[index + 1].box, place), index + 1};
    const std::pair other{squared_gap_to_box(nodes_[node.first].box, place), node.first};
    stack[waiting++] = std::max(one, other);
    stack[waiting++] = std::min(one, other);
  }
  return std::sqrt(minimum);
}

}  // namespace isolith

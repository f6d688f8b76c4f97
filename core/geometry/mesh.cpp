#include "geometry/mesh.h"

#include <algorithm>
#include <limits>
#include <map>
#include <numeric>
#include <utility>

#include "geometry/orientation.h"

namespace isolith {

double volume(const Mesh& mesh) {
  const Point centre = bounding_box(mesh.vertices).centre();
  double sum = 0;
  for (const auto& [a, b, c] : mesh.triangles) {
    sum +=
        dot(mesh.vertices[a] - centre, cross_product(mesh.vertices[b] - centre, mesh.vertices[c] - centre));
  }
  return sum / 6;
}

double area(const Mesh& mesh) {
  double sum = 0;
  for (const auto& [a, b, c] : mesh.triangles) {
    sum += norm(cross_product(mesh.vertices[b] - mesh.vertices[a], mesh.vertices[c] - mesh.vertices[a]));
  }
  return sum / 2;
}

std::size_t count_pieces(const Mesh& mesh) {
  std::vector<std::uint32_t> parents(mesh.vertices.size());
  std::iota(parents.begin(), parents.end(), 0U);
  const auto root_of = [&](std::uint32_t vertex) {
    while (parents[vertex] != vertex) vertex = parents[vertex] = parents[parents[vertex]];
    return vertex;
  };
  for (const auto& [a, b, c] : mesh.triangles) {
    for (const std::uint32_t other : {b, c}) parents[root_of(other)] = root_of(a);
  }
  std::vector<double> volumes(parents.size());
  for (const auto& [a, b, c] : mesh.triangles) {
    const std::uint32_t root = root_of(a);
    const Point& from = mesh.vertices[root];
    volumes[root] +=
        dot(mesh.vertices[a] - from, cross_product(mesh.vertices[b] - from, mesh.vertices[c] - from));
  }
  return std::ranges::count_if(volumes, [](double each) { return each > 0; });
}

Mesh mesh_of_triangles(std::vector<Triangle> triangles, std::span<const Point> vertices) {
  constexpr auto unused = std::numeric_limits<std::uint32_t>::max();
  std::vector<std::uint32_t> numbers(vertices.size(), unused);
  Mesh mesh{{}, std::move(triangles)};
  for (Triangle& corners : mesh.triangles) {
    for (auto& corner : corners) {
      if (numbers[corner] == unused) {
        numbers[corner] = static_cast<std::uint32_t>(mesh.vertices.size());
        mesh.vertices.push_back(vertices[corner]);
      }
      corner = numbers[corner];
    }
  }
  return mesh;
}

EdgeFaults edge_faults(const Mesh& mesh) {
  std::vector<std::pair<std::uint64_t, bool>> sides;
  sides.reserve(3 * mesh.triangles.size());
  for (const auto& triangle : mesh.triangles) {
    for (std::size_t corner = 0; corner < 3; ++corner) {
      const std::uint64_t from = triangle[corner];
      const std::uint64_t to = triangle[(corner + 1) % 3];
      sides.emplace_back(std::min(from, to) << 32 | std::max(from, to), from < to);
    }
  }
  std::sort(sides.begin(), sides.end());

  EdgeFaults faults;
  for (std::size_t first = 0, end = 0; first < sides.size(); first = end) {
    std::size_t rising = 0;
    for (; end < sides.size() && sides[end].first == sides[first].first; ++end) rising += sides[end].second;
    if (2 * rising != end - first) {
      ++faults.unpaired;
    } else if (rising > 1) {
      ++faults.crowded;
    }
  }
  return faults;
}

bool is_closed(const Mesh& mesh) {
  const EdgeFaults faults = edge_faults(mesh);
  return faults.unpaired == 0 && faults.crowded == 0;
}

Mesh welded(const Mesh& mesh) {
  Mesh result;
  std::map<std::array<double, 3>, std::uint32_t> numbers;
  const auto number_of = [&](const Point& p) {
    const auto [entry, added] =
        numbers.try_emplace({p.x, p.y, p.z}, static_cast<std::uint32_t>(numbers.size()));
    if (added) result.vertices.push_back(p);
    return entry->second;
  };
  for (const auto& triangle : mesh.triangles) {
    const Point& a = mesh.vertices[triangle[0]];
    const Point& b = mesh.vertices[triangle[1]];
    const Point& c = mesh.vertices[triangle[2]];
    if (a != b && b != c && c != a) result.triangles.push_back({number_of(a), number_of(b), number_of(c)});
  }
  return result;
}

}  // namespace isolith

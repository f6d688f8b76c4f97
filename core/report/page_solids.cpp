#include <nlohmann/json.hpp>
#include <numeric>
#include <unordered_map>

#include "base/parallel.h"
#include "report/page_views.h"

namespace isolith {
namespace {

/// What a mesh takes on the page is in step with this: a vertex and a triangle are each three 16-bit numbers.
std::size_t rows_of(const Mesh& mesh) { return mesh.vertices.size() + mesh.triangles.size(); }

/// Vertex clustering (Rossignac and Borrel, 1993): the vertices in each cell become their mean. Those on a
/// face of the mesh's box stay apart from the others, so that caps stay flat and their edges sharp.
Mesh clustered(const Mesh& mesh, const Box& box, const Point& cell) {
  const double slack = 1e-7 * norm(box.size());
  std::unordered_map<std::uint64_t, std::uint32_t> cluster_in;
  std::vector<std::uint32_t> cluster_of(mesh.vertices.size());
  std::vector<double> members;
  Mesh out;
  for (std::size_t v = 0; v < mesh.vertices.size(); ++v) {
    const Point& p = mesh.vertices[v];
    std::uint64_t key = 0;
    for (std::size_t axis = 0; axis < 3; ++axis) {
      const double along = p[axis] - box.low[axis];
      const double step = along < slack ? 0 : box.high[axis] - p[axis] < slack ? 1 : 2 + along / cell[axis];
      key = key << 21 | static_cast<std::uint64_t>(std::min(step, 2e6));
    }
    const auto found = cluster_in.try_emplace(key, static_cast<std::uint32_t>(members.size()));
    if (found.second) {
      out.vertices.emplace_back();
      members.push_back(0);
    }
    const std::uint32_t c = cluster_of[v] = found.first->second;
    out.vertices[c] = out.vertices[c] + (p - out.vertices[c]) * (1 / ++members[c]);
  }
  for (const Triangle& t : mesh.triangles) {
    const Triangle merged{cluster_of[t[0]], cluster_of[t[1]], cluster_of[t[2]]};
    if (merged[0] != merged[1] && merged[1] != merged[2] && merged[2] != merged[0])
      out.triangles.push_back(merged);
  }
  return out;
}

/// A mesh of at most so many rows, and with few enough vertices for 16 bits.
Mesh simplified_to(Mesh mesh, std::size_t rows) {
  const auto excess = [&](const Mesh& m) {
    return std::max(static_cast<double>(rows_of(m)) / static_cast<double>(rows),
                    static_cast<double>(m.vertices.size()) / 65535);
  };
  if (excess(mesh) <= 1) return mesh;
  const Box box = bounding_box(mesh.vertices);
  const double diagonal = norm(box.size());
  // A surface crosses about 1.3 cells for each cell's area of it, and each gives a vertex and two triangles.
  double edge = std::max(diagonal * 1e-5, std::sqrt(4 * area(mesh) / static_cast<double>(rows)));
  // Cells are flatter for a flat body, which the page stretches upward.
  const double flatness = std::clamp(4 * box.size().z / diagonal, 0.1, 1.0);
  for (; edge < 20 * diagonal; edge *= 1.03) {
    Mesh simple = clustered(mesh, box, {edge, edge, edge * flatness});
    if (excess(simple) <= 1) return simple;
    edge *= std::sqrt(excess(simple));
  }
  return {};
}

/// Small solids take what they need, and the others share the rest evenly.
std::size_t rows_for_each(std::vector<double> needs, std::size_t rows) {
  std::ranges::sort(needs);
  for (std::size_t k = 0; k + 1 < needs.size(); ++k) {
    const std::size_t even = rows / (needs.size() - k), need = static_cast<std::size_t>(needs[k]);
    if (need > even) return even;
    rows -= need;
  }
  return rows;
}

}  // namespace

nlohmann::ordered_json page_solids(const PageFrame& frame, std::span<const Solid> solids, std::size_t room) {
  constexpr std::size_t max_solids = 200;
  std::vector<double> needs(solids.size());
  for (std::size_t k = 0; k < solids.size(); ++k) needs[k] = static_cast<double>(rows_of(solids[k].mesh));
  const auto shown = heaviest(needs, max_solids);
  // A row is 8 bytes in base 64, if it does not pack at all.
  const std::size_t rows = std::max<std::size_t>(1, rows_for_each(needs, room / 8 * 49 / 50));

  std::vector<nlohmann::ordered_json> out(shown.size());
  parallel_for(shown.size(), 1, [&](std::size_t s, std::size_t) {
    Mesh mesh = solids[shown[s]].mesh;
    const std::size_t whole = mesh.triangles.size();
    for (Point& p : mesh.vertices) p = frame.local(p);
    mesh = simplified_to(std::move(mesh), rows);
    std::vector<std::array<std::uint16_t, 3>> vertices(mesh.vertices.size()),
        triangles(mesh.triangles.size());
    std::ranges::transform(mesh.vertices, vertices.begin(),
                           [&](const Point& p) { return frame.quantised(p); });
    for (std::size_t t = 0; t < triangles.size(); ++t) {
      for (std::size_t c = 0; c < 3; ++c) triangles[t][c] = static_cast<std::uint16_t>(mesh.triangles[t][c]);
    }
    out[s] = {{"rock", shown[s]},
              {"whole", whole},
              {"volume", volume(solids[shown[s]].mesh)},
              {"vertices", packed(vertices)},
              {"triangles", packed(triangles)}};
  });
  return {{"meshes", out}, {"count", std::ranges::count_if(needs, [](double need) { return need > 0; })}};
}

}  // namespace isolith

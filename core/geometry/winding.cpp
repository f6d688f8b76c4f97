#include "geometry/winding.h"

#include <functional>
#include <tuple>

#include "geometry/inside_solid.h"

namespace isolith {
namespace {

/// The face across an edge that only two share, and whether it runs along that edge the same way.
struct FaceAcross {
  std::int64_t face = -1;
  bool opposed = false;
};

std::vector<std::array<FaceAcross, 3>> faces_across(const Mesh& mesh) {
  std::vector<std::tuple<std::uint64_t, std::uint32_t, std::uint8_t, bool>> sides;
  sides.reserve(3 * mesh.triangles.size());
  for (std::uint32_t face = 0; face < mesh.triangles.size(); ++face) {
    for (std::uint8_t k = 0; k < 3; ++k) {
      const std::uint64_t from = mesh.triangles[face][k], to = mesh.triangles[face][(k + 1) % 3];
      sides.emplace_back(std::min(from, to) << 32 | std::max(from, to), face, k, from < to);
    }
  }
  std::sort(sides.begin(), sides.end());
  std::vector<std::array<FaceAcross, 3>> across(mesh.triangles.size());
  for (std::size_t first = 0, end = 0; first < sides.size(); first = end) {
    while (end < sides.size() && std::get<0>(sides[end]) == std::get<0>(sides[first])) ++end;
    if (end - first != 2) continue;
    const auto [edge, a, side_a, a_rises] = sides[first];
    const auto [same_edge, b, side_b, b_rises] = sides[first + 1];
    across[a][side_a] = {b, a_rises == b_rises};
    across[b][side_b] = {a, a_rises == b_rises};
  }
  return across;
}

/// Faces that are joined edge to edge.
struct WoundPatch {
  std::vector<std::uint32_t> faces;
  bool mended = false;
};

void turn_over(Triangle& face) { std::swap(face[1], face[2]); }

/// In each patch, turns over the faces that disagree with most.
std::vector<WoundPatch> wind_patches(Mesh& mesh) {
  const auto across = faces_across(mesh);
  std::vector<bool> seen(across.size()), turned(across.size());
  std::vector<WoundPatch> patches;
  for (std::uint32_t seed = 0; seed < across.size(); ++seed) {
    if (seen[seed]) continue;
    seen[seed] = true;
    std::vector<std::uint32_t> faces{seed};
    std::size_t count = 0;
    for (std::size_t i = 0; i < faces.size(); ++i) {
      for (const auto& [next, opposed] : across[faces[i]]) {
        if (next < 0 || seen[next]) continue;
        seen[next] = true;
        turned[next] = turned[faces[i]] != opposed;
        count += turned[next] ? 1 : 0;
        faces.push_back(static_cast<std::uint32_t>(next));
      }
    }
    for (const std::uint32_t face : faces) {
      if (turned[face] != (2 * count > faces.size())) turn_over(mesh.triangles[face]);
    }
    patches.push_back({std::move(faces), count > 0});
  }
  return patches;
}

/// A closed patch.
struct WoundShell {
  const WoundPatch* patch = nullptr;
  Mesh mesh{};
  Box box{};
  double volume = 0;
  const WoundShell* holder = nullptr;
  bool turned = false;
};

/// The largest first. None if any patch is open, since what lies inside it is then unknown.
std::vector<WoundShell> shells_of(const Mesh& mesh, const std::vector<WoundPatch>& patches) {
  std::vector<WoundShell> shells;
  for (const WoundPatch& patch : patches) {
    Mesh own;
    for (const std::uint32_t face : patch.faces) {
      const auto first = static_cast<std::uint32_t>(own.vertices.size());
      for (const std::uint32_t corner : mesh.triangles[face]) own.vertices.push_back(mesh.vertices[corner]);
      own.triangles.push_back({first, first + 1, first + 2});
    }
    Mesh numbered;
    for (const std::uint32_t face : patch.faces) numbered.triangles.push_back(mesh.triangles[face]);
    const double size = volume(own);
    if (edge_faults(numbered).unpaired > 0 || !std::isfinite(size)) return {};
    const Box box = bounding_box(own.vertices);
    shells.push_back({&patch, std::move(own), box, size});
  }
  std::ranges::stable_sort(shells, std::greater(),
                           [](const WoundShell& each) { return std::abs(each.volume); });
  return shells;
}

/// Gives each shell the smallest that encloses it.
void nest_shells(std::vector<WoundShell>& shells) {
  for (auto outer = shells.begin(); outer != shells.end(); ++outer) {
    std::vector<WoundShell*> within;
    std::vector<Point> places;
    for (auto inner = outer + 1; inner != shells.end(); ++inner) {
      const Point low = inner->box.low - outer->box.low, high = outer->box.high - inner->box.high;
      if (std::min({low.x, low.y, low.z, high.x, high.y, high.z}) < 0) continue;
      const auto& corners = inner->mesh.vertices;
      within.push_back(&*inner);
      places.push_back((corners[0] + corners[1] + corners[2]) * (1.0 / 3));
    }
    if (within.empty()) continue;
    const std::vector<bool> inside = inside_solid(outer->mesh, Targets(std::move(places)));
    for (std::size_t i = 0; i < within.size(); ++i) {
      if (inside[i]) within[i]->holder = &*outer;
    }
  }
}

/// Bodies face outward. A shell inside another is a cavity if either was mended, and otherwise stays as it
/// was drawn.
void wind_shells(Mesh& mesh, const std::vector<WoundPatch>& patches) {
  std::vector<WoundShell> shells = shells_of(mesh, patches);
  const auto agrees = [&](const WoundShell& each) {
    return !each.patch->mended && (each.volume < 0) == (shells[0].volume < 0);
  };
  if (std::ranges::all_of(shells, agrees)) return;
  nest_shells(shells);
  for (WoundShell& shell : shells) {
    const WoundShell* const holder = shell.holder;
    if (holder == nullptr) {
      shell.turned = shell.volume < 0;
    } else if (shell.patch->mended || holder->patch->mended) {
      shell.turned = (shell.volume < 0) == ((holder->volume < 0) != holder->turned);
    } else {
      shell.turned = holder->turned;
    }
    if (!shell.turned) continue;
    for (const std::uint32_t face : shell.patch->faces) turn_over(mesh.triangles[face]);
  }
}

}  // namespace

Mesh consistently_wound(Mesh mesh) {
  Mesh wound = mesh;
  const std::vector<WoundPatch> patches = wind_patches(wound);
  const bool mended = std::ranges::any_of(patches, &WoundPatch::mended);
  if (mended || patches.size() > 1) wind_shells(wound, patches);
  if (mended && edge_faults(wound).unpaired >= edge_faults(mesh).unpaired) return mesh;
  return wound;
}

}  // namespace isolith

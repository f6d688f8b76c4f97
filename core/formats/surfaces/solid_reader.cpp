#include <map>

#include "base/error.h"
#include "base/file_name.h"
#include "base/text.h"
#include "formats/surfaces/solid_file.h"
#include "formats/surfaces/surface_formats.h"
#include "geometry/winding.h"

namespace isolith {
namespace {
namespace fs = std::filesystem;

/// Parts such as a hangingwall and a footwall, which are open but close one another, are one solid.
void join_patches(std::vector<Solid>& solids, const Surface& surface) {
  if (solids.size() < 2) return;
  std::size_t unpaired = 0;
  for (const auto& solid : solids) {
    const std::size_t own = edge_faults(solid.mesh).unpaired;
    if (own == 0) return;
    unpaired += own;
  }
  Mesh whole = consistently_wound(welded({surface.points, surface.triangles}));
  if (4 * edge_faults(whole).unpaired < unpaired) solids = {{"", std::move(whole)}};
}

/// Whether safe_file_names could have made the stem from the name.
bool is_file_name_of(const std::string& stem, const std::string& name) {
  const std::string safe = safe_file_name(name);
  return stem == safe || (stem.starts_with(safe + '-') && to_number(stem.substr(safe.size() + 1)));
}

std::vector<Solid> solids_of_file(const fs::path& file, Progress& progress) {
  progress.start("Reading " + file.filename().string(), 1);
  SurfaceParts parts;
  const Surface surface = read_triangles(file, progress, &parts);
  if (!std::ranges::all_of(surface.points, [](const Point& p) { return std::isfinite(squared_norm(p)); }))
    throw InputError(fmt::format("{} has a vertex that is not a number.", file.string()));
  auto solids = solids_of_parts(surface, parts);
  join_patches(solids, surface);
  const std::string stem = file.stem().string();
  for (auto& solid : solids) {
    if (solid.name.empty() || (solids.size() == 1 && !is_file_name_of(stem, solid.name))) solid.name = stem;
  }
  return solids;
}

/// A solid that is there in several formats is read once, from the one that is least likely to be rounded.
std::vector<fs::path> solid_files_in(const fs::path& folder) {
  const auto rank = [](const fs::path& file) {
    return std::string_view(".obj.dxf.ply.stl").find(lower_case(file.extension().string()));
  };
  std::map<fs::path, fs::path> by_stem;
  for (const auto& entry : fs::directory_iterator(folder)) {
    const fs::path& file = entry.path();
    if (!entry.is_regular_file() || !is_solid_file(file) || file.filename().string().starts_with('.'))
      continue;
    fs::path& chosen = by_stem[file.stem()];
    if (chosen.empty() || rank(file) < rank(chosen)) chosen = file;
  }
  std::vector<fs::path> files;
  files.reserve(by_stem.size());
  for (const auto& entry : by_stem) files.push_back(entry.second);
  return files;
}

}  // namespace

std::vector<Solid> solids_of_parts(const Surface& surface, SurfaceParts parts) {
  parts.insert(parts.begin(), SurfacePart{});
  parts.push_back({surface.triangles.size()});
  std::vector<Solid> solids;
  std::map<std::string, std::size_t> numbers;
  for (std::size_t k = 0; k + 1 < parts.size(); ++k) {
    if (parts[k].first == parts[k + 1].first) continue;
    const auto [entry, added] = numbers.try_emplace(parts[k].name, solids.size());
    if (added) solids.push_back({parts[k].name});
    auto& triangles = solids[entry->second].mesh.triangles;
    triangles.insert(triangles.end(), surface.triangles.begin() + parts[k].first,
                     surface.triangles.begin() + parts[k + 1].first);
  }
  Mesh part{surface.points};
  for (auto& solid : solids) {
    part.triangles = std::move(solid.mesh.triangles);
    solid.mesh = consistently_wound(welded(part));
  }
  std::erase_if(solids, [](const Solid& solid) { return solid.mesh.triangles.empty(); });
  return solids;
}

std::vector<Solid> read_solids(const fs::path& path, Progress& progress) {
  const bool folder = fs::is_directory(path);
  const auto files = folder ? solid_files_in(path) : std::vector{path};
  if (files.empty() || !is_solid_file(files[0])) {
    throw InputError(fmt::format("{} {} .obj, .stl, .ply or .dxf file.", path.string(),
                                 folder ? "holds no" : "is not an"));
  }
  std::vector<Solid> solids;
  for (const auto& file : files) {
    auto more = solids_of_file(file, progress);
    if (more.empty() && folder) progress.warn(fmt::format("{} holds no triangles.", file.string()));
    std::ranges::move(more, std::back_inserter(solids));
  }
  if (solids.empty()) throw InputError(fmt::format("{} holds no triangles.", path.string()));
  return solids;
}

}  // namespace isolith

#include "base/error.h"
#include "base/file_name.h"
#include "base/text.h"
#include "formats/dxf/dxf_writer.h"
#include "formats/files/atomic_file.h"
#include "formats/files/binary_numbers.h"
#include "formats/files/row_writer.h"
#include "formats/surfaces/solid_file.h"

namespace isolith {
namespace {

using Solids = std::span<const Solid>;

void append_vertex(std::string& text, const char* word, const Point& p) {
  text += word;
  for (std::size_t axis = 0; axis < 3; ++axis) {
    text += ' ';
    append_exact(text, p[axis]);
  }
  text += '\n';
}

Point facet_normal(const Mesh& mesh, const Triangle& corners) {
  const Point& first = mesh.vertices[corners[0]];
  const Point u = mesh.vertices[corners[1]] - first, v = mesh.vertices[corners[2]] - first;
  const Point normal{u.y * v.z - u.z * v.y, u.z * v.x - u.x * v.z, u.x * v.y - u.y * v.x};
  return norm(normal) > 0 ? normal * (1 / norm(normal)) : normal;
}

std::size_t triangles_in(Solids solids) {
  std::size_t count = 0;
  for (const auto& solid : solids) count += solid.mesh.triangles.size();
  return count;
}

std::size_t vertices_in(Solids solids) {
  std::size_t count = 0;
  for (const auto& solid : solids) count += solid.mesh.vertices.size();
  return count;
}

void write_obj_solids(std::ostream& out, Solids solids, Progress& progress) {
  std::size_t first = 1;
  for (const auto& solid : solids) {
    const Mesh& mesh = solid.mesh;
    // A backslash at the end would join the next line to this one.
    out << "o " << on_one_line(solid.name) << (solid.name.ends_with('\\') ? " \n" : "\n");
    const auto vertex = [&](std::string& text, std::size_t i) { append_vertex(text, "v", mesh.vertices[i]); };
    const auto face = [&](std::string& text, std::size_t i) {
      text += 'f';
      for (const auto corner : mesh.triangles[i]) append_whole(text += ' ', first + corner);
      text += '\n';
    };
    write_rows(out, mesh.vertices.size(), vertex, progress);
    write_rows(out, mesh.triangles.size(), face, progress);
    first += mesh.vertices.size();
  }
}

void write_binary_stl(std::ostream& out, const Solid& solid, Progress& progress) {
  const Mesh& mesh = solid.mesh;
  std::string header = "Isolith: " + safe_file_name(solid.name);
  header.resize(80, ' ');
  append_binary(header, static_cast<std::uint32_t>(mesh.triangles.size()));
  out << header;
  const auto facet = [&](std::string& bytes, std::size_t i) {
    const auto append = [&](const Point& p) {
      for (std::size_t axis = 0; axis < 3; ++axis) append_binary(bytes, static_cast<float>(p[axis]));
    };
    append(facet_normal(mesh, mesh.triangles[i]));
    for (const auto corner : mesh.triangles[i]) append(mesh.vertices[corner]);
    bytes.append(2, '\0');
  };
  write_rows(out, mesh.triangles.size(), facet, progress);
}

void write_text_stl(std::ostream& out, const Solid& solid, Progress& progress) {
  const Mesh& mesh = solid.mesh;
  const auto facet = [&](std::string& text, std::size_t i) {
    const Point normal = facet_normal(mesh, mesh.triangles[i]);
    text += "facet normal";
    for (std::size_t axis = 0; axis < 3; ++axis) append_exact(text += ' ', static_cast<float>(normal[axis]));
    text += "\nouter loop\n";
    for (const auto corner : mesh.triangles[i]) append_vertex(text, "vertex", mesh.vertices[corner]);
    text += "endloop\nendfacet\n";
  };
  out << "solid " << on_one_line(solid.name) << '\n';
  write_rows(out, mesh.triangles.size(), facet, progress);
  out << "endsolid " << on_one_line(solid.name) << '\n';
}

void write_stl_solids(std::ostream& out, Solids solids, Progress& progress) {
  double moved = 0;
  for (const auto& solid : solids) {
    for (const auto& p : solid.mesh.vertices) {
      for (const double at : {p.x, p.y, p.z}) moved = std::max(moved, std::abs(static_cast<float>(at) - at));
    }
  }
  if (moved == 0 && solids.size() == 1) return write_binary_stl(out, solids[0], progress);
  for (const auto& solid : solids) write_text_stl(out, solid, progress);
  if (moved > 1e-3) {
    progress.warn(
        "STL is written as text, with every digit, because binary STL's single precision (float32) would "
        "round these coordinates. Some programs round them on reading; OBJ and DXF are safer.");
  }
}

void write_ply_solids(std::ostream& out, Solids solids, Progress& progress) {
  out << "ply\nformat binary_little_endian 1.0\n";
  if (solids.size() == 1) out << "comment name " << on_one_line(solids[0].name) << '\n';
  out << fmt::format(
      "element vertex {}\nproperty double x\nproperty double y\nproperty double z\n"
      "element face {}\nproperty list uchar int vertex_indices\nend_header\n",
      vertices_in(solids), triangles_in(solids));
  for (const auto& solid : solids) {
    const auto vertex = [&](std::string& bytes, std::size_t i) {
      for (std::size_t axis = 0; axis < 3; ++axis) append_binary(bytes, solid.mesh.vertices[i][axis]);
    };
    write_rows(out, solid.mesh.vertices.size(), vertex, progress);
  }
  std::size_t first = 0;
  for (const auto& solid : solids) {
    const auto face = [&](std::string& bytes, std::size_t i) {
      bytes += '\3';
      for (const auto corner : solid.mesh.triangles[i])
        append_binary(bytes, static_cast<std::uint32_t>(first + corner));
    };
    write_rows(out, solid.mesh.triangles.size(), face, progress);
    first += solid.mesh.vertices.size();
  }
  if (solids.size() > 1)
    progress.warn(
        "PLY holds one mesh, so the solids are joined and lose their names. OBJ and DXF keep them.");
}

void write_dxf_solids(std::ostream& out, Solids solids, Progress& progress) {
  std::vector<std::string> layers(solids.size());
  std::ranges::transform(solids, layers.begin(), &Solid::name);
  layers = begin_dxf(out, layers);
  for (std::size_t k = 0; k < layers.size(); ++k) {
    const Mesh& mesh = solids[k].mesh;
    const auto face = [&](std::string& text, std::size_t i) {
      text.append("0\n3DFACE\n8\n").append(layers[k]) += '\n';
      for (std::size_t corner = 0; corner < 4; ++corner) {
        const Point& p = mesh.vertices[mesh.triangles[i][std::min<std::size_t>(corner, 2)]];
        for (std::size_t axis = 0; axis < 3; ++axis) {
          append_whole(text, 10 * (axis + 1) + corner);
          append_exact(text += '\n', p[axis]);
          text += '\n';
        }
      }
    };
    write_rows(out, mesh.triangles.size(), face, progress);
  }
  end_dxf(out);
}

}  // namespace

bool is_solid_file(const std::filesystem::path& file) {
  const std::string ending = lower_case(file.extension().string());
  return ending == ".obj" || ending == ".stl" || ending == ".ply" || ending == ".dxf";
}

void write_solids(const std::filesystem::path& file, std::span<const Solid> solids, Progress& progress) {
  if (!is_solid_file(file))
    throw InputError(fmt::format("{}: solids are written as .obj, .stl, .ply or .dxf.", file.string()));
  const std::string ending = lower_case(file.extension().string());
  const bool indexed = ending == ".obj" || ending == ".ply";
  progress.start("Writing " + file.filename().string(),
                 triangles_in(solids) + (indexed ? vertices_in(solids) : 0));
  write_file(file, [&](std::ostream& out) {
    if (ending == ".obj") write_obj_solids(out, solids, progress);
    if (ending == ".stl") write_stl_solids(out, solids, progress);
    if (ending == ".ply") write_ply_solids(out, solids, progress);
    if (ending == ".dxf") write_dxf_solids(out, solids, progress);
  });
}

}  // namespace isolith

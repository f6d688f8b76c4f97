#include "formats/sgems/project_solids.h"

#include "formats/npy/npy.h"
#include "formats/sgems/xml_file.h"

namespace isolith {
namespace {

template <class Row>
void write_triples(const std::filesystem::path& file, const std::vector<Row>& rows) {
  std::vector<double> values;
  for (const Row& row : rows) values.insert(values.end(), {1.0 * row[0], 1.0 * row[1], 1.0 * row[2]});
  NpyWriter writer(file, {NpyType::float64, rows.size(), 3});
  writer.append<double>(values);
  writer.close();
}

std::vector<Point> read_triples(const std::filesystem::path& file) {
  NpyReader reader(file);
  if (reader.shape().columns != 3) throw InputError(file.string() + ": should have three columns.");
  std::vector<double> values(3 * reader.shape().rows);
  reader.read<double>(0, 0, values);
  if (!std::ranges::all_of(values, [](double value) { return std::isfinite(value); }))
    throw InputError(file.string() + ": holds something that is not a number.");
  std::vector<Point> rows(reader.shape().rows);
  for (std::size_t i = 0; i < values.size(); ++i) rows[i / 3][i % 3] = values[i];
  return rows;
}

Mesh read_project_mesh(const SgemsXmlFile& index, pugi::xml_node node) {
  if (!node.attribute("triangles")) return {};
  Mesh mesh{read_triples(index.file_at(node, "vertices"))};
  for (const Point& corners : read_triples(index.file_at(node, "triangles"))) {
    Triangle& triangle = mesh.triangles.emplace_back();
    for (std::size_t k = 0; k < 3; ++k) {
      if (corners[k] < 0 || corners[k] >= static_cast<double>(mesh.vertices.size()))
        throw index.fault(node, "a triangle has a vertex that is not there.");
      triangle[k] = static_cast<std::uint32_t>(corners[k]);
    }
  }
  return mesh;
}

}  // namespace

NamedSolids read_project_solids(const std::filesystem::path& project, Progress& progress) {
  NamedSolids found;
  if (!std::filesystem::exists(project / project_solids_folder)) return found;
  const SgemsXmlFile index(project / project_solids_folder / "solids.xml", progress);
  index.require_known_format();
  for (const auto object : index.root().children("Solids")) {
    auto& solids = found[index.text(object, "name")];
    for (const auto node : object.children("Solid"))
      solids.push_back({node.attribute("name").value(), read_project_mesh(index, node)});
  }
  return found;
}

void write_project_solids(const std::filesystem::path& project, const NamedSolids& solids) {
  if (solids.empty()) return;
  const auto folder = project / project_solids_folder;
  std::filesystem::create_directory(folder);
  pugi::xml_document index;
  auto root = index.append_child("ProjectSolids");
  stamp_format(root);
  int count = 0;
  for (const auto& [name, members] : solids) {
    auto object = root.append_child("Solids");
    set_text(object, "name", name);
    for (const auto& [rock, mesh] : members) {
      const auto node = object.append_child("Solid");
      set_text(node, "name", rock);
      if (mesh.triangles.empty()) continue;
      const auto write = [&, number = ++count](const char* kind, const auto& rows) {
        const std::string file = fmt::format("{}-{}.npy", number, kind);
        write_triples(folder / file, rows);
        set_text(node, kind, file);
      };
      write("vertices", mesh.vertices);
      write("triangles", mesh.triangles);
    }
  }
  write_sgems_xml(folder / "solids.xml", index);
}

}  // namespace isolith

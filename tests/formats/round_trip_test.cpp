// What is written reads back the same, for random contents. The seed is fixed; RC_PARAMS=seed=N tries others.
#include <gtest/gtest.h>
#include <rapidcheck/gtest.h>

#include <cstdlib>

#include "formats/exchange/dataset_file.h"
#include "formats/files/piece_files.h"
#include "formats/sgems/parameter_file.h"
#include "formats/sgems/project.h"
#include "formats/tables/table.h"
#include "formats/tables/target_csv.h"
#include "geometry/slabs.h"
#include "support/files.h"

namespace isolith {
namespace {

char fixed_seed[] = "RC_PARAMS=seed=1";
[[maybe_unused]] const bool round_trip_seeded = std::getenv("RC_PARAMS") || putenv(fixed_seed) == 0;

/// Rich in what spreadsheets, CSV and XML treat specially.
rc::Gen<std::string> awkward_text() {
  return rc::gen::map(
      rc::gen::nonEmpty(rc::gen::container<std::string>(rc::gen::elementOf(std::string("=+-@'\",;<&> a1.")))),
      [](const std::string& text) { return text.substr(0, 12) + 'z'; });
}

Point utm_place() {
  const auto millimetres = [] { return *rc::gen::inRange(0, 1'000'000) / 1000.0; };
  return {500'000 + millimetres(), 7'000'000 + millimetres(), millimetres()};
}

Grid any_grid() {
  const auto count = [] { return *rc::gen::inRange<std::size_t>(1, 7); };
  return {{count(), count(), count()}, utm_place(), {2.5, 10, 0.1}, 15.0 * *rc::gen::inRange(0, 5)};
}

Solid any_tetrahedron() {
  return {
      *awkward_text(),
      {{utm_place(), utm_place(), utm_place(), utm_place()}, {{0, 2, 1}, {0, 1, 3}, {1, 2, 3}, {0, 3, 2}}}};
}

RC_GTEST_PROP(RoundTrip, CsvTextIsNoFormulaAndReadsBackUnchanged, ()) {
  const std::string text =
      *rc::gen::suchThat(awkward_text(), [](const std::string& each) { return each[0] != ' '; });
  const std::string field = csv_field(text);
  RC_ASSERT(std::string_view("=+-@").find(field[field[0] == '"' ? 1 : 0]) == std::string_view::npos);
  Progress progress;
  const Table table = parse_table("x,rock\n1," + field + "\n2,b\n", "table", progress);
  RC_ASSERT(std::string(table.cell(0, 1)) == text);
}

RC_GTEST_PROP(RoundTrip, ParameterXml, ()) {
  const ParameterElement root{
      "parameters",
      {},
      {{"a", {{"value", *awkward_text() + '\n' + *awkward_text()}}, {{"b", {{"c", *awkward_text()}}}}}}};
  RC_ASSERT(ParameterElement::parse(root.xml()) == root);
}

RC_GTEST_PROP(RoundTrip, SolidsKeepTheirCornersInEveryFormat, ()) {
  const test::ScratchFolder folder;
  const Solid solid = any_tetrahedron();
  RC_PRE(welded(solid.mesh).vertices.size() == 4U);
  const auto file = folder.path() / *rc::gen::element("a.obj", "a.stl", "a.ply", "a.dxf", "a.vtk", "a.omf");
  Progress progress;
  write_dataset(file, {.solids = {solid}}, progress);
  const Mesh read = read_dataset(file, {}, progress).solids.at(0).mesh;
  RC_ASSERT(read.triangles.size() == 4U);
  for (std::size_t corner = 0; corner < 12; ++corner)
    RC_ASSERT(read.vertices[read.triangles[corner / 3][corner % 3]] ==
              solid.mesh.vertices[solid.mesh.triangles[corner / 3][corner % 3]]);
}

RC_GTEST_PROP(RoundTrip, Projects, ()) {
  const test::ScratchFolder folder;
  SgemsObject object{.name = *awkward_text(), .grid = any_grid()};
  object.properties.push_back(
      {*awkward_text(), *rc::gen::container<std::vector<float>>(
                            object.size(), rc::gen::cast<float>(rc::gen::inRange(-999, 999)))});
  const SgemsProject project{.objects = {object},
                             .solids = {{*awkward_text(), {any_tetrahedron(), {"nowhere"}}}}};
  Progress progress;
  write_sgems_project(folder.path() / "a.prj", project, progress);
  const SgemsProject read = read_sgems_project(folder.path() / "a.prj", progress);
  RC_ASSERT(read.objects.at(0).name == object.name);
  RC_ASSERT(read.objects[0].grid == object.grid);
  RC_ASSERT(read.objects[0].properties.at(0).name == object.properties[0].name);
  RC_ASSERT(read.objects[0].properties[0].values == object.properties[0].values);
  const auto& [name, solids] = *project.solids.begin();
  RC_ASSERT(read.solids.at(name).size() == 2U);
  RC_ASSERT(read.solids.at(name)[0].name == solids[0].name);
  RC_ASSERT(read.solids.at(name)[0].mesh.vertices == solids[0].mesh.vertices);
  RC_ASSERT(read.solids.at(name)[0].mesh.triangles == solids[0].mesh.triangles);
}

RC_GTEST_PROP(RoundTrip, PiecesBeforeACutAreWholeAndTheCutOneIsAbsent,
              (const std::string& first, const std::string& second)) {
  const test::ScratchFolder folder;
  {
    PieceFiles files(folder.path(), "p");
    RC_ASSERT(files.add(4, {piece_part(first), piece_part(second)}));
    RC_ASSERT(files.add(5, {piece_part(second)}));
  }
  const auto file = std::filesystem::directory_iterator(folder.path())->path();
  std::filesystem::resize_file(
      file, std::filesystem::file_size(file) - *rc::gen::inRange<std::size_t>(1, 41 + second.size()));
  const PieceFiles files(folder.path(), "p");
  RC_ASSERT(!files.read(5));
  RC_ASSERT(std::string(part_text(files.read(4).value().at(1))) == second);
}

RC_GTEST_PROP(RoundTrip, SlabsHoldEveryTargetOnceAndInOrder, ()) {
  const Grid grid = any_grid();
  const Targets targets(grid,
                        *rc::gen::container<std::vector<bool>>(grid.size(), rc::gen::arbitrary<bool>()));
  const std::size_t maximum = *rc::gen::inRange<std::size_t>(1, 100);
  const Slabs slabs(targets, maximum);
  std::size_t next = 0;
  for (int slab = 0; slab < slabs.size(); ++slab) {
    const Targets some = slabs[slab];
    RC_ASSERT(some.grid().value().size() <= maximum);
    for (std::size_t i = 0; i < some.size(); ++i, ++next) RC_ASSERT(norm(some[i] - targets[next]) < 1e-8);
  }
  RC_ASSERT(next == targets.size());
}

}  // namespace
}  // namespace isolith

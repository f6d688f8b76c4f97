// VTK's legacy format, in binary and double precision. A category is a number, and the dataset's own field
// has an array ATTRIBUTE=NAME that gives each name's.
#include "base/error.h"
#include "base/text.h"
#include "formats/files/atomic_file.h"
#include "formats/files/binary_numbers.h"
#include "formats/files/row_writer.h"
#include "formats/vtk/vtk_file.h"
#include "formats/vtk/vtk_sections.h"

namespace isolith {
namespace {

/// A name as one word, escaped as VTK does it.
std::string vtk_word(std::string_view name) {
  std::string word;
  for (const unsigned char c : name) {
    word += c <= ' ' || c > '~' || c == '%' || c == '"' || c == '=' ? fmt::format("%{:02X}", c)
                                                                    : std::string(1, static_cast<char>(c));
  }
  return word.empty() ? "_" : word;
}

class VtkOutput {
 public:
  VtkOutput(std::ostream& out, Progress& progress) : out_(&out), progress_(&progress) {}

  /// A heading, and the binary numbers that `number` gives for 0, 1, 2...
  template <class T, class Number>
  void array(const std::string& heading, std::size_t count, const Number& number) {
    *out_ << heading << '\n';
    progress_->start("Writing VTK", count);
    write_rows(
        *out_, count,
        [&](std::string& bytes, std::size_t i) {
          append_binary(bytes, static_cast<T>(number(i)), std::endian::big);
        },
        *progress_);
    *out_ << '\n';
  }

  void start(const std::string& title, const char* kind, std::span<const Column> attributes) {
    *out_ << fmt::format("# vtk DataFile Version 4.2\n{:.200}\nBINARY\nDATASET {}\n", vtk_word(title), kind);
    std::size_t labels = 0;
    for (const auto& attribute : attributes) labels += attribute.labels.size();
    if (labels > 0) *out_ << fmt::format("FIELD names {}\n", labels);
    for (const auto& attribute : attributes) {
      const auto numbers = attribute.label_numbers();
      for (std::size_t k = 0; k < numbers.size(); ++k) {
        // VTK's reader has room for a name of 255 bytes.
        array<std::int32_t>(
            fmt::format("{:.250} 1 1 int", vtk_word(attribute.name) + '=' + vtk_word(attribute.labels[k])), 1,
            [&](std::size_t) { return numbers[k]; });
      }
    }
  }

  void points(std::span<const Point> places) {
    array<double>(fmt::format("POINTS {} double", places.size()), 3 * places.size(),
                  [&](std::size_t i) { return places[i / 3][i % 3]; });
  }

  template <class Corner>
  void cells(std::size_t count, std::size_t corners, int type, const Corner& corner) {
    const std::size_t each = corners + 1;
    array<std::int32_t>(fmt::format("CELLS {} {}", count, count * each), count * each,
                        [&](std::size_t i) -> std::size_t {
                          return i % each == 0 ? corners : corner(i / each, i % each - 1);
                        });
    array<std::int32_t>(fmt::format("CELL_TYPES {}", count), count, [&](std::size_t) { return type; });
  }

  void values(const char* where, const BlockModel& object) {
    if (object.columns.empty()) return;
    const auto rows = object.rows_of_blocks();
    *out_ << fmt::format("{} {}\nFIELD values {}\n", where, rows.size(), object.columns.size());
    for (const auto& attribute : object.columns) {
      const auto numbers = attribute.as_numbers();
      const auto number = [&](std::size_t i) {
        return rows[i] == Column::no_row ? no_data : numbers[rows[i]];
      };
      const std::string heading = fmt::format("{:.250} 1 {} ", vtk_word(attribute.name), rows.size());
      attribute.single || attribute.named() ? array<float>(heading + "float", rows.size(), number)
                                            : array<double>(heading + "double", rows.size(), number);
    }
  }

  void blocks(const BlockModel& object, const Grid& grid) {
    const bool turned = grid.rotation != 0;
    start(object.name, turned ? "STRUCTURED_GRID" : "STRUCTURED_POINTS", object.columns);
    const Grid corners{{grid.counts[0] + 1, grid.counts[1] + 1, grid.counts[2] + 1},
                       grid.origin - grid.offset({0.5, 0.5, 0.5}),
                       grid.cell,
                       grid.rotation};
    *out_ << fmt::format("DIMENSIONS {} {} {}\n", corners.counts[0], corners.counts[1], corners.counts[2]);
    if (turned) {
      points(BlockModel{corners}.points());
    } else {
      *out_ << fmt::format("ORIGIN {} {} {}\nSPACING {} {} {}\n", corners.origin.x, corners.origin.y,
                           corners.origin.z, grid.cell.x, grid.cell.y, grid.cell.z);
    }
    values("CELL_DATA", object);
  }

  void loose_points(const BlockModel& object) {
    start(object.name, "UNSTRUCTURED_GRID", object.columns);
    points(object.points());
    cells(object.places.size(), 1, vtk_cell::vertex, [](std::size_t cell, std::size_t) { return cell; });
    values("POINT_DATA", object);
  }

  void sub_blocks(const BlockModel& object, const BlockBoxes& boxes) {
    static constexpr std::array<Point, 8> corners{
        {{-1, -1, -1}, {1, -1, -1}, {1, 1, -1}, {-1, 1, -1}, {-1, -1, 1}, {1, -1, 1}, {1, 1, 1}, {-1, 1, 1}}};
    const std::size_t count = boxes.sizes.size();
    start(object.name, "UNSTRUCTURED_GRID", object.columns);
    array<double>(fmt::format("POINTS {} double", 8 * count), 24 * count, [&](std::size_t i) {
      const Point size = boxes.sizes[i / 24], side = corners[i / 3 % 8] * 0.5;
      return (object.places[i / 24] +
              from_axes(boxes.axes, {side.x * size.x, side.y * size.y, side.z * size.z}))[i % 3];
    });
    cells(count, 8, vtk_cell::hexahedron, [](std::size_t cell, std::size_t k) { return 8 * cell + k; });
    values("CELL_DATA", object);
  }

  void solids(std::span<const Solid> all) {
    Mesh joined;
    std::vector<int> owners;
    std::vector<std::string> names;
    for (const auto& [name, mesh] : all) {
      const auto first = static_cast<std::uint32_t>(joined.vertices.size());
      joined.vertices.insert(joined.vertices.end(), mesh.vertices.begin(), mesh.vertices.end());
      for (const auto& [a, b, c] : mesh.triangles)
        joined.triangles.push_back({first + a, first + b, first + c});
      owners.resize(joined.triangles.size(), static_cast<int>(names.size()));
      names.push_back(name);
    }
    const BlockModel faces{.places = Grid{{joined.triangles.size(), 1, 1}},
                           .columns = {{.name = "solid", .codes = owners, .labels = names}},
                           .name = "solids"};
    start(faces.name, "UNSTRUCTURED_GRID", faces.columns);
    points(joined.vertices);
    cells(joined.triangles.size(), 3, vtk_cell::triangle,
          [&](std::size_t cell, std::size_t k) { return joined.triangles[cell][k]; });
    values("CELL_DATA", faces);
  }

 private:
  std::ostream* out_;
  Progress* progress_;
};

}  // namespace

void write_vtk(const std::filesystem::path& file, const Dataset& content, Progress& progress) {
  write_file(file, [&](std::ostream& out) {
    VtkOutput vtk(out, progress);
    if (content.objects.empty()) return vtk.solids(content.solids);
    const BlockModel& object = content.objects[0];
    if (const auto boxes = sub_block_boxes(object)) return vtk.sub_blocks(object, *boxes);
    const auto& grid = object.places.grid();
    grid ? vtk.blocks(object, *grid) : vtk.loose_points(object);
  });
}

}  // namespace isolith

#include "formats/dxf/dxf_reader.h"

#include <map>
#include <utility>

#include "base/findings.h"
#include "base/text.h"
#include "formats/dxf/dxf_shapes.h"
#include "geometry/orientation.h"

namespace isolith {
namespace {

/// Takes a block's coordinates to those of what it is inserted in.
struct DxfPlacing {
  std::array<Point, 3> axes{{{1, 0, 0}, {0, 1, 0}, {0, 0, 1}}};
  Point shift{};

  [[nodiscard]] Point turned(const Point& p) const { return axes[0] * p.x + axes[1] * p.y + axes[2] * p.z; }
  [[nodiscard]] Point operator()(const Point& p) const { return shift + turned(p); }
  [[nodiscard]] DxfPlacing after(const DxfPlacing& inner) const {
    return {{turned(inner.axes[0]), turned(inner.axes[1]), turned(inner.axes[2])}, (*this)(inner.shift)};
  }
};

struct DxfInsert {
  explicit DxfInsert(const DxfEntity& entity)
      : block(entity.name(2)),
        layer(entity.name(8)),
        columns(std::max(1U, entity.natural(70))),
        rows(std::max(1U, entity.natural(71))) {
    const DxfPlacing plane{entity.plane_axes()};
    const double angle = radians(entity.number(50));
    // Quarter turns are exact, so that neighbouring copies share their corners.
    const auto exact = [](double value) { return std::abs(value) < 1e-14 ? 0 : value; };
    const double c = exact(std::cos(angle)), s = exact(std::sin(angle));
    const Point x = plane.turned({c, s, 0}), y = plane.turned({-s, c, 0});
    first = {{x * entity.number(41, 1), y * entity.number(42, 1), plane.axes[2] * entity.number(43, 1)},
             plane(entity.corner(0))};
    next_column = x * entity.number(44);
    next_row = y * entity.number(45);
    if (next_column == Point{}) columns = 1;
    if (next_row == Point{}) rows = 1;
  }

  std::string block, layer;
  unsigned columns, rows;
  DxfPlacing first;
  Point next_column, next_row;
};

struct DxfBlock {
  Point base{};
  bool external = false;
  DxfShapes shapes{};
  std::vector<DxfInsert> inserts{};
  std::size_t sealed = 0;        ///< entities in AutoCAD's own closed format
  std::optional<double> size{};  ///< the vertices and inserts that drawing it takes, once counted
};

class DxfDrawing {
 public:
  DxfDrawing(const std::filesystem::path& file, bool with_lines, Progress& progress)
      : source_(file.string()) {
    DxfBlock* block = &model_;
    bool on_paper = false;
    for_each_dxf_entity(file, progress, [&](const DxfEntity& entity) {
      const std::string_view type = entity.type;
      if (type == "BLOCK") {
        const std::string name = lower_case(entity.name(2));
        block = name == "*model_space" || name == "$model_space" ? &model_ : &blocks_[name];
        block->base = entity.corner(0);
        block->external = (entity.natural(70) & 4U) != 0;
      }
      if (type == "ENDBLK" || type == "ENDSEC") block = &model_;
      // Paper space holds a sheet's frame.
      if (type != "VERTEX") on_paper = block == &model_ && entity.text(67) == "1";
      if (on_paper) return;
      if (type == "INSERT") block->inserts.emplace_back(entity);
      if (type == "3DSOLID" || type == "BODY" || type.ends_with("SURFACE")) ++block->sealed;
      block->shapes.add_faces(entity);
      if (with_lines) block->shapes.add_lines(entity);
    });
    // Lines in blocks are symbols, unless the drawing has nothing else.
    const bool symbols = !model_.shapes.drawn.empty() || !model_.shapes.surface.points.empty();
    double stored = own_size(model_);
    for (auto& [name, each] : blocks_) {
      if (symbols) each.shapes.drawn.clear();
      stored += own_size(each);
    }
    // Blocks within blocks multiply, so that a small file could fill any memory.
    if (size_of(model_, 0) > 2e6 + 100 * stored)
      throw InputError(source_ +
                       " inserts its blocks too many times; export only the layers that are needed.");
    draw(model_, {}, "0");
    Findings absent;
    for (const auto& [key, name] : absent_) absent.add("{}", name);
    absent.warn(progress, source_, "blocks that are inserted but are not in the file",
                "Bind external references before exporting.");
    if (sealed_ > 0) {
      progress.warn(fmt::format(
          "{}: solids and surfaces in AutoCAD's own format are left out ({}). Convert them to meshes.",
          source_, sealed_));
    }
  }

  [[nodiscard]] bool has_faces_in_blocks() const {
    return std::ranges::any_of(blocks_, [](const auto& each) { return !each.second.shapes.layers.empty(); });
  }

  Surface surface;
  SurfaceParts layers;
  std::vector<DrawnPoint> drawn;

 private:
  static double own_size(const DxfBlock& block) {
    const DxfShapes& shapes = block.shapes;
    return static_cast<double>(shapes.surface.points.size() + shapes.surface.triangles.size() +
                               shapes.layers.size() + shapes.drawn.size() + block.sealed);
  }

  /// Also drops the inserts that draw nothing.
  double size_of(DxfBlock& block, int depth) {
    if (block.size) return *block.size;
    if (depth > 100) throw InputError(source_ + " has a block that is inserted in itself.");
    double size = own_size(block);
    std::vector<DxfInsert> kept;
    for (const DxfInsert& insert : block.inserts) {
      const auto found = blocks_.find(lower_case(insert.block));
      if (found == blocks_.end() || found->second.external) absent_[lower_case(insert.block)] = insert.block;
      const double each = found == blocks_.end() ? 0 : size_of(found->second, depth + 1);
      if (each == 0) continue;
      size += (each + 1) * insert.columns * insert.rows;
      kept.push_back(insert);
    }
    block.inserts = std::move(kept);
    return *(block.size = size);
  }

  /// What is on layer 0 takes the layer of its insert. Names ignore case, and keep their first spelling.
  const std::string& layer_of(const std::string& own, const std::string& inherited) {
    const std::string& name = own == "0" ? inherited : own;
    return spellings_.try_emplace(lower_case(name), name).first->second;
  }

  void draw_shapes(const DxfShapes& shapes, const DxfPlacing& placing, const std::string& layer) {
    for (const SurfacePart& part : shapes.layers)
      layers.push_back({surface.triangles.size() + part.first, layer_of(part.name, layer)});
    const auto first = static_cast<std::uint32_t>(surface.points.size());
    const Point normal = cross_product(placing.axes[0], placing.axes[1]);
    const bool mirrored = dot(normal, placing.axes[2]) < 0;
    for (const Point& point : shapes.surface.points) surface.points.push_back(placing(point));
    for (const auto& [a, b, c] : shapes.surface.triangles)
      surface.triangles.push_back({first + a, first + (mirrored ? c : b), first + (mirrored ? b : c)});
    const int before = polylines_;
    for (DrawnPoint point : shapes.drawn) {
      point.layer = layer_of(point.layer, layer);
      point.place = placing(point.place);
      if (normal.z < 0) point.bulge = -point.bulge;
      if (point.polyline > 0) polylines_ = point.polyline += before;
      drawn.push_back(std::move(point));
    }
  }

  void draw(const DxfBlock& block, const DxfPlacing& placing, const std::string& layer) {
    draw_shapes(block.shapes, placing, layer);
    sealed_ += block.sealed;
    for (const DxfInsert& insert : block.inserts) {
      const DxfBlock& inner = blocks_.at(lower_case(insert.block));
      for (unsigned row = 0; row < insert.rows; ++row) {
        for (unsigned column = 0; column < insert.columns; ++column) {
          DxfPlacing copy = insert.first;
          copy.shift = copy(inner.base * -1) + insert.next_column * column + insert.next_row * row;
          draw(inner, placing.after(copy), insert.layer == "0" ? layer : insert.layer);
        }
      }
    }
  }

  std::string source_;
  DxfBlock model_;
  std::map<std::string, DxfBlock> blocks_;  ///< these three by names in lower case
  std::map<std::string, std::string> spellings_, absent_;
  std::size_t sealed_ = 0;
  int polylines_ = 0;
};

}  // namespace

Surface read_dxf(const std::filesystem::path& file, Progress& progress, SurfaceParts* parts,
                 std::vector<DrawnPoint>* drawn) {
  DxfDrawing drawing(file, drawn != nullptr, progress);
  if (drawing.surface.points.empty() && drawing.drawn.empty() && drawing.has_faces_in_blocks())
    throw InputError(file.string() + " has faces only in blocks that are never inserted; insert them.");
  if (drawing.surface.points.empty() && drawn == nullptr) {
    throw InputError(fmt::format(
        "{} has no 3DFACE, polyface or MESH; export the surface as 3D faces, or as OBJ.", file.string()));
  }
  if (parts) *parts = std::move(drawing.layers);
  if (drawn) *drawn = std::move(drawing.drawn);
  return std::move(drawing.surface);
}

}  // namespace isolith

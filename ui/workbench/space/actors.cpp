#include "space/actors.h"

#include <vtkCellArray.h>
#include <vtkCellData.h>
#include <vtkFloatArray.h>
#include <vtkImageData.h>
#include <vtkPointData.h>
#include <vtkPolyData.h>
#include <vtkPolyDataMapper.h>
#include <vtkPolyDataNormals.h>
#include <vtkProperty.h>
#include <vtkTexture.h>
#include <vtkTubeFilter.h>
#include <vtkUnsignedCharArray.h>

#include "scene/viewpoint.h"

namespace isolith::ui {
namespace {

/// Cells that share no points, each in one colour.
class ColouredCells {
 public:
  explicit ColouredCells(const Point& origin) : origin_(origin) {
    colours_->SetNumberOfComponents(3);
    data_->SetPoints(points_);
    data_->GetPointData()->SetScalars(colours_);
  }

  void add(std::span<const Point> corners, QRgb colour) {
    cells_->InsertNextCell(static_cast<int>(corners.size()));
    const auto byte = [](int part) { return static_cast<unsigned char>(part); };
    const std::array rgb{byte(qRed(colour)), byte(qGreen(colour)), byte(qBlue(colour))};
    for (const Point& corner : corners) {
      cells_->InsertCellPoint(
          points_->InsertNextPoint(corner.x - origin_.x, corner.y - origin_.y, corner.z - origin_.z));
      colours_->InsertNextTypedTuple(rgb.data());
    }
  }
  /// `set` is SetVerts, SetLines or SetPolys.
  vtkPolyData* as(void (vtkPolyData::*set)(vtkCellArray*)) {
    (data_.Get()->*set)(cells_);
    return data_;
  }

 private:
  Point origin_;
  vtkNew<vtkPoints> points_;
  vtkNew<vtkCellArray> cells_;
  vtkNew<vtkUnsignedCharArray> colours_;
  vtkNew<vtkPolyData> data_;
};

Actor actor_of(vtkPolyData* data) {
  vtkNew<vtkPolyDataMapper> mapper;
  mapper->SetInputData(data);
  mapper->StaticOn();
  Actor actor = Actor::New();
  actor->SetMapper(mapper);
  actor->GetProperty()->SetAmbient(0.36);
  actor->GetProperty()->SetDiffuse(0.75);
  return actor;
}

/// Adds the faces across one axis, joined along rows where they have one colour.
void add_block_faces(ColouredCells& faces, const Grid& grid, const std::vector<QRgb>& colours, int across) {
  const auto [u, v] = Viewpoint::along(across);
  const std::array<std::size_t, 3> strides{1, grid.counts[0], grid.counts[0] * grid.counts[1]};
  const auto add_row = [&, u = u, v = v](std::size_t level, std::size_t row) {
    const auto corner = [&](std::size_t along, std::size_t up) {
      Point blocks;
      blocks[across] = static_cast<double>(level) - 0.5;
      blocks[u] = static_cast<double>(along) - 0.5;
      blocks[v] = static_cast<double>(up) - 0.5;
      return grid.origin + grid.offset(blocks);
    };
    QRgb running = 0;
    for (std::size_t i = 0, start = 0; i <= grid.counts[u]; ++i) {
      const std::size_t cell = level * strides[across] + row * strides[v] + i * strides[u];
      const QRgb ahead = i < grid.counts[u] && level < grid.counts[across] ? colours[cell] : 0;
      const QRgb behind = i < grid.counts[u] && level > 0 ? colours[cell - strides[across]] : 0;
      const QRgb face = ahead != 0 && behind != 0 ? 0 : ahead | behind;
      if (face == running) continue;
      if (running != 0)
        faces.add(std::array{corner(start, row), corner(i, row), corner(i, row + 1), corner(start, row + 1)},
                  running);
      running = face;
      start = i;
    }
  };
  for (std::size_t level = 0; level <= grid.counts[across]; ++level) {
    for (std::size_t row = 0; row < grid.counts[v]; ++row) add_row(level, row);
  }
}

}  // namespace

Actor tube_actor(std::span<const Segment> segments, double radius, const Point& origin) {
  ColouredCells lines(origin);
  for (const auto& [from, to, colour] : segments) {
    if (norm(to - from) > 1e-3 * radius) lines.add(std::array{from, to}, colour);
  }
  vtkNew<vtkTubeFilter> tubes;
  tubes->SetInputData(lines.as(&vtkPolyData::SetLines));
  tubes->SetRadius(radius);
  tubes->SetNumberOfSides(6);
  tubes->Update();
  return actor_of(tubes->GetOutput());
}

Actor point_actor(const ShownLayer& points, const Point& origin) {
  ColouredCells dots(origin);
  const Targets& places = points.object().places;
  for (std::size_t i = 0; i < places.size(); ++i) {
    if (const QRgb colour = points.colour(i)) dots.add(std::array{places[i]}, colour);
  }
  Actor actor = actor_of(dots.as(&vtkPolyData::SetVerts));
  actor->GetProperty()->SetPointSize(places.size() > 20'000 ? 3 : 8);
  actor->GetProperty()->SetRenderPointsAsSpheres(true);
  return actor;
}

Actor block_actor(const ShownLayer& blocks, const Point& origin) {
  const Targets& places = blocks.object().places;
  const Grid grid = places.grid().value_or(Grid());
  std::vector<QRgb> colours(grid.size());
  for (std::size_t node = 0; node < places.size(); ++node) colours[places.cell(node)] = blocks.colour(node);
  ColouredCells faces(origin);
  for (int across = 0; across < 3; ++across) add_block_faces(faces, grid, colours, across);
  return actor_of(faces.as(&vtkPolyData::SetPolys));
}

Actor solid_actor(const Mesh& mesh, const Point& origin) {
  vtkNew<vtkPoints> points;
  vtkNew<vtkCellArray> triangles;
  for (const Point& p : mesh.vertices)
    points->InsertNextPoint(p.x - origin.x, p.y - origin.y, p.z - origin.z);
  for (const Triangle& each : mesh.triangles) triangles->InsertNextCell({each[0], each[1], each[2]});
  vtkNew<vtkPolyData> data;
  data->SetPoints(points);
  data->SetPolys(triangles);
  vtkNew<vtkPolyDataNormals> normals;
  normals->SetInputData(data);
  normals->SetFeatureAngle(50);
  normals->ConsistencyOff();
  normals->Update();
  Actor actor = actor_of(normals->GetOutput());
  actor->GetProperty()->SetSpecular(0.12);
  actor->GetProperty()->SetSpecularPower(20);
  // Neighbours share their faces, and only the one that looks at the viewer must be drawn.
  actor->GetProperty()->SetBackfaceCulling(edge_faults(mesh).unpaired == 0 && volume(mesh) > 0);
  return actor;
}

Actor picture_actor(const QImage& picture, const std::array<Point, 4>& corners, const Point& origin) {
  ColouredCells face(origin);
  face.add(corners, qRgb(255, 255, 255));
  vtkPolyData* data = face.as(&vtkPolyData::SetPolys);
  vtkNew<vtkFloatArray> places;
  places->SetNumberOfComponents(2);
  for (const int corner : {0, 1, 3, 2}) places->InsertNextTuple2(corner & 1, corner >> 1);
  data->GetPointData()->SetTCoords(places);
  vtkNew<vtkImageData> pixels;
  pixels->SetDimensions(picture.width(), picture.height(), 1);
  pixels->AllocateScalars(VTK_UNSIGNED_CHAR, 4);
  const QImage bytes = picture.convertToFormat(QImage::Format_RGBA8888);
  std::copy_n(bytes.constBits(), bytes.sizeInBytes(),
              static_cast<unsigned char*>(pixels->GetScalarPointer()));
  vtkNew<vtkTexture> texture;
  texture->SetInputData(pixels);
  texture->RepeatOff();
  Actor actor = actor_of(data);
  actor->SetTexture(texture);
  actor->GetProperty()->LightingOff();
  actor->GetProperty()->SetAmbient(0);
  actor->GetProperty()->SetDiffuse(1);
  // Clear pixels are dropped even so, and the slow pass for transparency is spared.
  actor->ForceOpaqueOn();
  return actor;
}

Actor line_actor(std::span<const Point> ends, const QColor& colour, float width, const Point& origin) {
  ColouredCells lines(origin);
  for (std::size_t i = 0; i + 1 < ends.size(); i += 2) lines.add(ends.subspan(i, 2), colour.rgb());
  Actor actor = actor_of(lines.as(&vtkPolyData::SetLines));
  actor->GetProperty()->LightingOff();
  actor->GetProperty()->SetAmbient(0);
  actor->GetProperty()->SetDiffuse(1);
  actor->GetProperty()->SetLineWidth(width);
  actor->PickableOff();
  return actor;
}

}  // namespace isolith::ui

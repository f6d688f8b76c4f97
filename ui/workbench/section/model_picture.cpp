#include "section/model_picture.h"

#include "fitted_model.h"

namespace isolith::ui {
namespace {

/// The rocks' fields above the lowest of them, and then the depth below the ground, which is the field of the
/// air.
FieldFunction fields_with_air(const host::FittedModel& fit) {
  return [&fit, fields = fit.model().fields()](const Targets& places, Progress& progress) {
    const FieldTable rocks = fields(places, progress);
    const std::vector<double> ground = fit.ground ? fit.ground(places) : std::vector<double>();
    FieldTable all(places.size(), rocks.columns() + 1);
    for (std::size_t i = 0; i < places.size(); ++i) {
      double lowest = Box::far;
      for (std::size_t k = 0; k < rocks.columns(); ++k) lowest = std::fmin(lowest, rocks(i, k));
      for (std::size_t k = 0; k < rocks.columns(); ++k) all(i, k) = rocks(i, k) - lowest;
      all(i, rocks.columns()) = ground.empty() ? no_data : ground[i] - places[i].z;
    }
    return all;
  };
}

}  // namespace

std::shared_ptr<const host::FittedModel> smooth_model(const Scene& scene) {
  const ModelView* model = scene.model();
  const auto blocks = scene.grid();
  const bool stands_in = model && blocks && scene.marks().smooth && blocks->object().name == model->name &&
                         blocks->layer().property == "category" && blocks->layer().region.isEmpty();
  return stands_in && model->fit && !model->fit->deposit.in_plan ? model->fit : nullptr;
}

RockPicture picture_of(std::shared_ptr<const host::FittedModel> fit, const PlaneRaster& raster,
                       Progress& progress) {
  std::vector<int> rocks = rocks_on_plane(fields_with_air(*fit), raster, progress);
  const ModelExtent& extent = fit->deposit.extent;
  const Grid grid = extent.asked.grid().value_or(Grid());
  const auto air = static_cast<int>(fit->model().rocks().size());
  std::vector<Point> places;
  std::vector<int*> in_box;
  for (int row = 0; row < raster.rows; ++row) {
    for (int column = 0; column < raster.columns; ++column) {
      int& rock = rocks[static_cast<std::size_t>(row) * raster.columns + column];
      if (rock == air || !grid.cell_of(raster.at(column, row))) rock = no_category;
      if (rock != no_category && !extent.limits.empty())
        places.push_back(raster.at(column, row)), in_box.push_back(&rock);
    }
  }
  const std::vector<bool> inside = extent.limits.holds(Targets(std::move(places)));
  for (std::size_t i = 0; i < in_box.size(); ++i) *in_box[i] = inside[i] ? *in_box[i] : no_category;
  return {std::move(fit), raster, std::move(rocks)};
}

QImage RockPicture::image(const ShownLayer& layer, const ProjectView& project) const {
  std::vector<std::array<QRgb, 2>> colours;
  for (const std::string& rock : fit->model().rocks()) {
    const QString name = QString::fromStdString(rock);
    const QColor colour = project.colours.value(name, nth_colour(static_cast<int>(colours.size())));
    colours.push_back(layer.state(name) == Qt::Unchecked
                          ? std::array<QRgb, 2>{}
                          : std::array{colour.rgb(), colour.darker(140).rgb()});
  }
  QImage made(raster.columns, raster.rows, QImage::Format_ARGB32_Premultiplied);
  for (int y = 0; y < raster.rows; ++y) {
    const int* row = &rocks[static_cast<std::size_t>(y) * raster.columns];
    auto* pixels = reinterpret_cast<QRgb*>(made.scanLine(y));
    for (int x = 0; x < raster.columns; ++x) {
      const bool at_contact = (x > 0 && row[x - 1] != row[x]) || (y > 0 && row[x - raster.columns] != row[x]);
      pixels[x] = row[x] == no_category ? 0 : colours[row[x]][at_contact ? 1 : 0];
    }
  }
  return made;
}

ModelPictures::~ModelPictures() {
  ++asked_;
  pool_.waitForDone();
}

void ModelPictures::ask(const std::shared_ptr<const host::FittedModel>& fit, const PlaneRaster& raster) {
  if (wanted_.fit == fit && wanted_.raster == raster) return;
  wanted_ = {fit, raster};
  pool_.start([this, fit, raster, number = ++asked_] {
    auto made = std::make_shared<RockPicture>();
    try {
      Progress progress({.on_advance = [&](const std::string&, double) { return number == asked_; }});
      if (number == asked_) *made = picture_of(fit, raster, progress);
    } catch (const std::exception&) {
      // The blocks are shown instead.
    }
    QMetaObject::invokeMethod(this, [this, made, number] {
      finished_ = number;
      if (made->fit) latest_ = std::move(*made);
      if (number == asked_) Q_EMIT ready();
    });
  });
}

}  // namespace isolith::ui

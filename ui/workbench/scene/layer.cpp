#include "scene/layer.h"

#include "formats/exchange/hole_points.h"
#include "scene/block_picture.h"

namespace isolith::ui {
namespace {

constexpr QRgb plain_grey = 0xff8a9099;
constexpr float max_codes = 65536;
/// Whole numbers that are no more different than this are taken as categories.
constexpr std::size_t max_bare_codes = 12;

}  // namespace

ShownLayer::ShownLayer(SharedProject project, Layer layer)
    : project_(std::move(project)),
      layer_(std::move(layer)),
      object_(project_->object(layer_.object)),
      property_(object_->property(layer_.property)) {
  if (const auto region = object_->regions.find(layer_.region); region != object_->regions.end())
    region_ = &*region;
  for (std::size_t k = 0; object_->solids && k < object_->solids->size(); ++k) {
    const QString name = QString::fromStdString((*object_->solids)[k].name);
    entries_.push_back({name, project_->colours[name]});
  }
  if (property_) find_categories();
  if (property_ && entries_.empty()) scale_ = project_->scale_of(property_->name);
}

void ShownLayer::find_categories() {
  std::vector<char> occurs;
  for (const float value : property_->values) {
    if (std::isnan(value)) continue;
    if (value < 0 || value >= max_codes || value != static_cast<float>(static_cast<int>(value))) return;
    const auto code = static_cast<std::size_t>(value);
    if (code >= occurs.size()) occurs.resize(code + 1);
    occurs[code] = 1;
  }
  if (!property_->categorical && static_cast<std::size_t>(std::ranges::count(occurs, 1)) > max_bare_codes)
    return;
  of_code_.resize(occurs.size());
  for (int code = 0; code < std::ssize(occurs); ++code) {
    if (!occurs[code]) continue;
    const QString name = property_->text(static_cast<float>(code));
    entries_.push_back({name, project_->colours.value(name, nth_colour(code))});
    if (state(name) != Qt::Unchecked) of_code_[code] = entries_.back().colour.rgb();
  }
}

QRgb ShownLayer::colour(std::size_t node) const {
  if ((region_ && !(*region_)[node]) || (layer_.only && !layer_.only(node))) return 0;
  if (!property_) return plain_grey;
  const float value = property_->values[node];
  if (std::isnan(value)) return 0;
  // A command may be changing the values.
  if (!entries_.empty())
    return value >= 0 && value < static_cast<float>(of_code_.size())
               ? of_code_[static_cast<std::size_t>(value)]
               : 0;
  if (value < layer_.minimum.value_or(value) || value > layer_.maximum.value_or(value)) return 0;
  return scale_.colour(value);
}

QImage ShownLayer::section(const PlaneRaster& raster) const {
  return block_picture(object_->places, raster, [this](std::size_t node) { return colour(node); });
}

std::vector<Segment> ShownLayer::hole_segments() const {
  const Targets& places = object_->places;
  const auto holes = object_->property(hole_property)->values,
             depths = object_->property(depth_property)->values,
             lengths = object_->property(length_property)->values;
  std::vector<Segment> found;
  int joined = 0;
  for (std::size_t i = 0; i < places.size(); ++i) {
    const QRgb own = colour(i);
    const auto in_hole = [&](std::size_t other) {
      return other < places.size() && holes[other] == holes[i] ? other : i;
    };
    const std::size_t above = in_hole(i - 1), below = in_hole(i + 1);
    const Point step = places[below] - places[above];
    if (own == 0 || !(lengths[i] > 0)) continue;
    const Point half = (norm(step) > 0 ? step * (1 / norm(step)) : Point{0, 0, -1}) * (lengths[i] / 2);
    const bool touches = above != i && colour(above) == own &&
                         depths[i] - depths[above] < 0.51F * (lengths[i] + lengths[above]);
    if (touches && !found.empty() && ++joined < 12) {
      found.back().to = places[i] + half;
    } else {
      found.push_back({places[i] - half, places[i] + half, own});
      joined = 0;
    }
  }
  return found;
}

std::vector<Segment> ShownLayer::segments() const {
  if (object_->kind == ObjectView::Kind::drillholes) return hole_segments();
  const PropertyView* lines = object_->kind == ObjectView::Kind::points ? object_->property("line") : nullptr;
  std::vector<Segment> found;
  for (std::size_t i = 1; lines && i < lines->values.size(); ++i) {
    if (lines->values[i] == lines->values[i - 1] && colour(i) != 0)
      found.push_back({object_->places[i - 1], object_->places[i], colour(i)});
  }
  return found;
}

}  // namespace isolith::ui

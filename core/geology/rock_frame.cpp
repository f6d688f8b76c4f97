#include "geology/rock_frame.h"

#include <algorithm>
#include <cmath>

#include "geology/trends/trended_bodies.h"

namespace isolith {

RockFrame::RockFrame(const GeologicalModel& model, int rock) {
  for (const Event& event : model.events()) {
    if (std::ranges::count(event.level.categories, static_cast<std::size_t>(rock)) == 0) continue;
    frame_ = event.frame;
    trend_ = trend_followed(*event.feature, rock);
    strata_ = event.feature->strata();
  }
  for (std::size_t s = 0; s < strata_.each.size(); ++s) {
    if (strata_.each[s].rock == rock) own_.push_back(s);
  }
  std::ranges::stable_sort(own_, std::greater{},
                           [&](std::size_t s) { return strata_.each[s].pierced.size(); });
  measure_strata();
}

void RockFrame::measure_strata() {
  double sum = 0, count = 0;
  for (const std::size_t s : own_) {
    const std::vector<Point>& pierced = strata_.each[s].pierced;
    if (pierced.empty()) continue;
    sheet_gap_ = std::max(sheet_gap_, norm(bounding_box(pierced).size()));
    const FieldTable heights = strata_.heights(Targets(pierced));
    for (std::size_t i = 0; i < pierced.size(); ++i) {
      const double thickness = heights(i, 2 * s + 1) - heights(i, 2 * s);
      if (!std::isfinite(thickness) || thickness <= 0) continue;
      sum += thickness;
      ++count;
    }
  }
  thickness_ = count > 0 ? sum / count : 0;
  sheet_gap_ += 10 * thickness_;
}

std::vector<std::string> RockFrame::sheet_names() const {
  std::vector<std::string> names(own_.size());
  std::ranges::transform(own_, names.begin(), [&](std::size_t s) { return strata_.each[s].name; });
  return names;
}

FieldTable RockFrame::sheet_overlaps(std::span<const Point> places, double length) const {
  const FieldTable heights = strata_.heights(unfaulted(places));
  FieldTable overlaps(places.size(), own_.size());
  for (std::size_t i = 0; i < places.size(); ++i) {
    for (std::size_t k = 0; k < own_.size(); ++k) {
      const double over_top = heights(i, 2 * own_[k]), over_base = heights(i, 2 * own_[k] + 1);
      overlaps(i, k) = std::fmax(0, std::min(over_base, length / 2) - std::max(over_top, -length / 2));
    }
  }
  return overlaps;
}

Targets RockFrame::unfaulted(std::span<const Point> places) const {
  Progress quiet;
  const Targets today(std::vector(places.begin(), places.end()));
  return frame_ ? frame_->restore(today, quiet) : today;
}

RockFrame::Restored RockFrame::restored(std::span<const Point> places, std::span<const int> sheets) const {
  Restored found{{places.begin(), places.end()}};
  if (!moves_places() || places.empty()) return found;
  const Targets before = unfaulted(places);
  for (std::size_t i = 0; i < places.size(); ++i) found.places[i] = before[i];
  if (!is_flattened()) return found;

  const FieldTable heights = strata_.heights(before);
  if (thickness_ > 0) found.middles = found.thicknesses = std::vector<double>(places.size());
  for (std::size_t i = 0; i < places.size(); ++i) {
    const auto nearest =
        !sheets.empty() ? own_.begin() + sheets[i] : std::ranges::min_element(own_, {}, [&](std::size_t s) {
          return std::max(heights(i, 2 * s), -heights(i, 2 * s + 1));
        });
    const double over_top = heights(i, 2 * *nearest), over_base = heights(i, 2 * *nearest + 1);
    Point& place = found.places[i];
    place = strata_.each[*nearest].frame.local(place);
    if (thickness_ > 0) {
      const double thickness = over_base - over_top;
      const bool present = thickness > 0 && std::isfinite(thickness);
      found.middles[i] = sheet_gap_ * static_cast<double>(nearest - own_.begin());
      found.thicknesses[i] = present ? thickness : 0;
      found.sheets.push_back(static_cast<int>(nearest - own_.begin()));
      place.z =
          found.middles[i] + (present ? thickness_ * (std::clamp(over_base / thickness, 0., 1.) - 0.5) : 0);
    } else if (std::isfinite(over_base) || std::isfinite(over_top)) {
      place.z = std::isfinite(over_base) ? over_base : over_top;
    }
  }
  return found;
}

}  // namespace isolith

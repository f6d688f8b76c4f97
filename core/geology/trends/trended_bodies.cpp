#include "geology/trends/trended_bodies.h"

#include "base/parallel.h"
#include "geology/cross_validation/hole_set.h"
#include "geology/fields/member_fields.h"
#include "geology/trends/contact_planes.h"
#include "geology/trends/trend_choice.h"
#include "interpolation/trends/trend_field.h"

namespace isolith {
namespace {

/// Where a trend's influence is below this, its field gives way to the blend.
constexpr double handover_influence = 0.25;
/// A trend's field is put on the scale of the blend at about so many samples.
constexpr std::size_t scaling_samples = 200;

/// One body that follows a trend.
struct TrendedRock {
  std::size_t column;
  std::shared_ptr<const StructuralTrend> trend;
  TrendField field;
  double scale = 1;
};

double trend_share(const TrendedRock& rock, const Point& place) {
  return std::min(1.0, rock.trend->influence(place) / handover_influence);
}

class TrendedBodies : public Feature {
 public:
  TrendedBodies(const FeatureData& data, Bodies bodies, std::vector<TrendedRock> rocks)
      : drilling_(data.drilling), level_(data.level), bodies_(std::move(bodies)), rocks_(std::move(rocks)) {
    for (std::size_t c = 0; c < level_.categories.size(); ++c) {
      if (std::ranges::count(rocks_, c, &TrendedRock::column) == 0) others_.push_back(c);
    }
  }

  [[nodiscard]] FieldTable at(const Targets& restored, Progress& progress) const override {
    FieldTable fields = open_at(restored, progress);
    bodies_.close(restored, fields);
    return fields;
  }

  [[nodiscard]] FieldTable open_at(const Targets& restored, Progress& progress) const override {
    FieldTable fields = bodies_.open_at(restored, progress);
    std::vector<std::vector<double>> local(rocks_.size());
    for (std::size_t r = 0; r < rocks_.size(); ++r) local[r] = rocks_[r].field.at(restored, progress);
    follow(restored, local, fields);
    return fields;
  }

  [[nodiscard]] FieldTable without(const HoleSet& holes, Progress& progress) const override {
    std::vector<SidedPoint> probes;
    for (const std::size_t i : holes.patches().samples)
      probes.push_back({.place = drilling_->samples.points[i], .hole = drilling_->hole_of[i]});
    std::vector<std::vector<double>> local(rocks_.size());
    for (std::size_t r = 0; r < rocks_.size(); ++r)
      local[r] = rocks_[r].field.without_holes(probes, progress);
    const FieldTable blends = bodies_.without(holes, progress);
    FieldTable fields = blends;
    follow(Targets(drilling_->samples.subset(holes.patches().samples).points), local, fields);
    for (const TrendedRock& rock : rocks_) compare(holes.patches(), rock.column, fields, blends, progress);
    return fields;
  }

  [[nodiscard]] SolverOutcome solver() const override { return bodies_.solver(); }

  [[nodiscard]] std::shared_ptr<const StructuralTrend> trend_of(std::size_t rock) const {
    for (const TrendedRock& each : rocks_) {
      // Two rocks have one boundary, and so one trend.
      if (level_.categories[each.column] == rock || level_.categories.size() == 2) return each.trend;
    }
    return nullptr;
  }

 private:
  /// Puts each trended rock's `local` field in place of its blend.
  void follow(const Targets& places, const std::vector<std::vector<double>>& local,
              FieldTable& fields) const {
    parallel_for(places.size(), 4096, [&](std::size_t begin, std::size_t end) {
      for (std::size_t i = begin; i < end; ++i) {
        double lowest = Box::far, lowest_other = Box::far, largest_share = 0;
        for (std::size_t r = 0; r < rocks_.size(); ++r) {
          const double share = trend_share(rocks_[r], places[i]);
          double& field = fields(i, rocks_[r].column);
          field = std::lerp(field, rocks_[r].scale * local[r][i], share);
          lowest = std::min(lowest, field);
          largest_share = std::max(largest_share, share);
        }
        // The others know nothing of the trend, and would pull the boundary halfway back to their own.
        for (const std::size_t c : others_) lowest_other = std::min(lowest_other, fields(i, c));
        for (const std::size_t c : others_) fields(i, c) -= largest_share * (lowest + lowest_other);
      }
    });
  }

  /// Tells the user whether a rock's trend helps to predict the left-out logs.
  void compare(const Patches& patches, std::size_t column, const FieldTable& trended,
               const FieldTable& blends, Progress& progress) const {
    const std::size_t rock = level_.categories[column];
    const auto is_inside = [&](const FieldTable& fields, std::size_t p) {
      return fields(p, column) <= (fields.columns() > 1 ? std::ranges::min(fields.row(p)) : 0);
    };
    double with = 0, without = 0, whole = 0;
    for (std::size_t p = 0; p < patches.samples.size(); ++p) {
      const std::size_t logged = patches.probes.categories[p];
      if (level_.younger[logged] || drilling_->drawn[patches.samples[p]]) continue;
      const double length = patches.probes.lengths[p];
      whole += length;
      with += is_inside(trended, p) == (logged == rock) ? 0 : length;
      without += is_inside(blends, p) == (logged == rock) ? 0 : length;
    }
    if (whole == 0) return;
    const std::string text = fmt::format(
        "With its structural trend, {:.1f}% of left-out core is on the wrong side of the boundary of \"{}\", "
        "against {:.1f}% without.",
        100 * with / whole, drilling_->samples.category_names[rock], 100 * without / whole);
    if (with <= 1.1 * without + 1e-3 * whole) return progress.note(text);
    progress.warn(text + " Check the trend, or lower its strength.");
  }

  std::shared_ptr<const Drillholes> drilling_;
  AgeLevel level_;
  Bodies bodies_;
  std::vector<TrendedRock> rocks_;
  std::vector<std::size_t> others_;  ///< the columns of the rocks that have no trend
};

/// The samples that shape a rock's boundary, with the numbers that their holes have in `data`.
std::vector<SidedPoint> sided_samples(const FeatureData& data, const Drillholes& older, std::size_t rock,
                                      Progress& progress) {
  std::vector<int> holes;
  for (std::size_t i = 0; i < data.drilling->samples.size(); ++i) {
    if (!data.level.younger[data.drilling->samples.categories[i]]) holes.push_back(data.drilling->hole_of[i]);
  }
  std::vector<SidedPoint> points;
  for (const std::size_t i : telling_samples(older, rock, progress))
    points.push_back(
        {older.samples.points[i], older.samples.categories[i] == static_cast<int>(rock), holes[i]});
  return points;
}

/// The factor that makes a rock's local field as large as its blend, so that omega suits both.
double scale_to_blend(const TrendedRock& rock, const Bodies& bodies, const Samples& samples,
                      Progress& progress) {
  std::vector<Point> places;
  for (std::size_t i = 0; i < samples.size(); i += 1 + samples.size() / scaling_samples)
    places.push_back(samples.points[i]);
  const Targets some(std::move(places));
  Progress quiet(cancel_only(progress));
  const FieldTable blends = bodies.open_at(some, quiet);
  const std::vector<double> local = rock.field.at(some, quiet);
  double of_blend = 0, of_local = 0;
  for (std::size_t i = 0; i < local.size(); ++i) {
    of_blend += std::abs(blends(i, rock.column));
    of_local += std::abs(local[i]);
  }
  return of_blend > 0 && of_local > 0 ? of_blend / of_local : 1;
}

}  // namespace

std::shared_ptr<const Feature> following_trends(const FeatureData& data, Bodies bodies,
                                                const Geology& geology, const GivenTrends& given,
                                                Progress& progress) {
  std::vector<TrendedRock> rocks;
  const std::vector<StatedTrend>* first = nullptr;
  for (std::size_t c = 0; c < data.level.categories.size(); ++c) {
    const std::string& name = data.drilling->samples.category_names[data.level.categories[c]];
    const auto stated = geology.trends.find(name);
    if (stated == geology.trends.end() || stated->second.empty()) continue;
    const Drillholes older = data.level.older_samples(*data.drilling);
    // Two rocks have one boundary, which need not be drawn twice.
    if (older.samples.category_names.size() == 2 && !rocks.empty() && stated->second == *first) continue;
    first = &stated->second;
    const std::size_t rock = data.level.place_of(data.level.categories[c]);
    std::vector<TrendSource> sources;
    for (const StatedTrend& each : stated->second)
      std::ranges::move(sources_of(each, given), std::back_inserter(sources));
    for (TrendSource& source : sources) {
      if (source.kind == TrendKind::data) source.directions = contact_planes(older, rock, progress);
    }
    const auto trend = std::make_shared<const StructuralTrend>(sources);
    if (const auto fault = why_trend_misses(sources, older.samples.points); !fault.empty())
      progress.warn(fmt::format("The structural trend of \"{}\" {}", name, fault));
    rocks.push_back({c, trend,
                     TrendField(sided_samples(data, older, rock, progress), trend,
                                geology.trend_of(name).value_or(Anisotropy{}))});
    rocks.back().scale = scale_to_blend(rocks.back(), bodies, older.samples, progress);
  }
  if (rocks.empty()) return std::make_shared<const Bodies>(std::move(bodies));
  return std::make_shared<const TrendedBodies>(data, std::move(bodies), std::move(rocks));
}

std::shared_ptr<const StructuralTrend> trend_followed(const Feature& feature, std::size_t rock) {
  const auto* const trended = dynamic_cast<const TrendedBodies*>(&feature);
  return trended ? trended->trend_of(rock) : nullptr;
}

}  // namespace isolith

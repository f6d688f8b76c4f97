#include <algorithm>
#include <numbers>
#include <set>

#include "base/parallel.h"
#include "geology/fields/member_fields.h"
#include "geology/realizations/random_key.h"
#include "geology/realizations/uncertain_event.h"

namespace isolith {
namespace {

/// A trend acts on the large scale, which so many samples show.
constexpr std::size_t trend_samples = 256;
/// So many give a field's mean slope to within a tenth.
constexpr std::size_t slope_steps = 256;

Metric body_metric(const Geology& geology, const std::string& rock) {
  const auto variogram = geology.published ? geology.published->interpolation.variogram : std::nullopt;
  return geology.trend_of(rock)
      .value_or(variogram ? variogram->main_anisotropy() : Anisotropy{})
      .shape()
      .metric();
}

/// Its values are each rock's open field, and then each one's distance from its own samples.
class UncertainBodies : public UncertainEvent {
 public:
  UncertainBodies(const GeologicalModel& model, const Event& fitted, const LeftOutCore& core,
                  Progress& progress)
      : drilling_(fitted.drilling ? fitted.drilling : model.restored()),
        count_(fitted.level.categories.size()),
        own_samples_(count_) {
    event = fitted;
    variables.resize(count_);
    const Patches& patches = core.holes.patches();
    FieldTable fields(patches.probes.size(), count_), gaps = fields;
    if (patches.holes > 1)
      fields = event.left_out ? *event.left_out : each_without({&event, 1}, core.holes, progress)[0];
    for (const std::size_t k : event.level.categories) {
      const auto reach = model.geology().event_of(model.rocks()[k]).blend.max_extrapolation;
      reaches_.push_back(model.geology().published ? Box::far : reach.value_or(Box::far));
    }
    parallel_for(count_, 1, [&](std::size_t c, std::size_t) {
      describe(model, c);
      const std::vector<double> own = variables[c].gaps->without(patches);
      for (std::size_t p = 0; p < own.size(); ++p) gaps(p, c) = own[p];
      calibrate(patches, fields, own, model.omega(), c);
      progress.advance(0);
    });

    const FieldTable between = core.points.between_probes(patches, fields);
    left_out = {points_at(restored_by(event.frame, Targets(core.points.places), progress)),
                FieldTable(between.rows(), 2 * count_, -Box::far), core.points.between_probes(patches, gaps)};
    for (std::size_t i = 0; i < between.rows(); ++i)
      std::ranges::copy(between.row(i), left_out.values.row(i).begin());
  }

  [[nodiscard]] FieldTable values_at(const Targets& restored, Progress& progress) const override {
    const FieldTable open = event.feature->open_at(restored, progress);
    FieldTable values(restored.size(), 2 * count_, -Box::far);
    parallel_for(restored.size(), 4096, [&](std::size_t begin, std::size_t end) {
      for (std::size_t i = begin; i < end; ++i) {
        std::ranges::copy(open.row(i), values.row(i).begin());
        for (std::size_t c = 0; c < count_; ++c) {
          if (const auto& own = own_samples_[c])
            values(i, count_ + c) = std::sqrt(own->nearest(restored[i]).squared_distance);
        }
      }
    });
    return values;
  }

  void to_fields(std::span<const double> values, std::span<const double> reaches,
                 std::span<double> fields) const override {
    for (std::size_t c = 0; c < count_; ++c) fields[c] = closed(values, c, reaches[c]);
  }

  void mark_doubtful(std::span<const double> low, std::span<const double> high,
                     std::span<std::uint8_t> flags) const override {
    const auto lowest = [&](std::size_t c) { return closed(low, c, variables[c].max_reach); };
    const auto highest = [&](std::size_t c) { return closed(high, c, variables[c].min_reach); };
    if (!abuts()) {
      for (std::size_t c = 0; c < count_; ++c) flags[c] = lowest(c) <= 0 && highest(c) >= 0 ? 1 : 0;
      return;
    }
    double to_beat = Box::far;
    for (std::size_t c = 0; c < count_; ++c) to_beat = std::min(to_beat, highest(c));
    for (std::size_t c = 0; c < count_; ++c) flags[c] = lowest(c) <= to_beat ? 1 : 0;
    if (std::ranges::count(flags, 1) == 1) std::ranges::fill(flags, 0);
  }

 private:
  [[nodiscard]] bool abuts() const { return event.level.relation == Relation::abuts && count_ > 1; }

  [[nodiscard]] double closed(std::span<const double> values, std::size_t c, double factor) const {
    return std::max(values[c], values[count_ + c] - factor * reaches_[c]);
  }

  void describe(const GeologicalModel& model, std::size_t c) {
    const std::size_t rock = event.level.categories[c];
    const std::string& name = model.rocks()[rock];
    const bool is_cover = model.geology().cover(model.rocks()) == rock;
    const Metric metric = is_cover ? Metric{} : body_metric(model.geology(), name);
    variables[c] = {.rock = static_cast<int>(rock),
                    .name = name,
                    .metric = is_cover ? metric_along({}) : metric,
                    .gaps = std::make_shared<const HoleGaps>(drilling_, event.level.younger, metric),
                    .loadings = {{c, 1}}};
    if (std::isfinite(reaches_[c])) own_samples_[c].emplace(points_of(drilling_->samples, rock));
    if (!is_cover) variables[c].trend = trend_modes(c, metric);
  }

  [[nodiscard]] std::shared_ptr<const TrendModes> trend_modes(std::size_t c, const Metric& metric) const {
    const Drillholes older = event.level.older_samples(*drilling_);
    const std::size_t rock = event.level.place_of(event.level.categories[c]);
    Progress quiet;
    const std::vector<std::size_t> telling = telling_samples(older, rock, quiet);
    std::vector<Point> places;
    for (std::size_t j = 0; j < telling.size(); j += 1 + telling.size() / trend_samples)
      places.push_back(older.samples.points[telling[j]]);
    std::set<int> holes;
    for (std::size_t i = 0; i < older.samples.size(); ++i) {
      if (older.samples.categories[i] == static_cast<int>(rock)) holes.insert(older.hole_of[i]);
    }
    // Each hole that meets the rock is taken to tell its trend to within a strain of 2.
    const double change = 2 / std::sqrt(4.0 + static_cast<double>(holes.size()));
    return std::make_shared<const TrendModes>(
        places, event.feature->open_at(Targets(places), quiet).column(c), metric, change);
  }

  /// By how much a rock's field is above what it has to be under.
  [[nodiscard]] double lead_of(std::span<const double> fields, std::size_t c) const {
    double rival = abuts() ? Box::far : 0;
    for (std::size_t other = 0; abuts() && other < count_; ++other) {
      if (other != c) rival = std::min(rival, fields[other]);
    }
    return fields[c] - rival;
  }

  /// The usual slope of a rock's lead, in its metric, within half a gap of its logged contacts. It is 0 if
  /// there is none.
  [[nodiscard]] double slope_near_contacts(const Patches& patches, std::size_t c) const {
    const Variable& variable = variables[c];
    const Samples& probes = patches.probes;
    std::vector<Point> contacts;
    for (std::size_t p = 1; p < probes.size(); ++p) {
      const int above = probes.categories[p - 1], below = probes.categories[p];
      if (probes.holes[p - 1] == probes.holes[p] && (above == variable.rock) != (below == variable.rock) &&
          !event.level.younger[above] && !event.level.younger[below])
        contacts.push_back(drilling_->samples.points[patches.samples[p]]);
    }
    if (contacts.empty()) return 0;
    const Random random = RandomKey{}.random();
    const double step = variable.error.spacing.usual / 2;
    const auto random_step = [&](std::size_t item) {
      const std::uint64_t node = first_node_of(slope_part, item);
      const Point way{random.normal(node), random.normal(node + 1), random.normal(node + 2)};
      return way * (step / norm(variable.metric(way)));
    };
    std::vector<Point> ends(2 * slope_steps);
    for (std::size_t i = 0; i < ends.size(); i += 2) {
      ends[i] = contacts[i * contacts.size() / ends.size()] + random_step(i);
      ends[i + 1] = ends[i] + random_step(i + 1);
    }
    Progress quiet;
    const FieldTable fields = event.feature->open_at(Targets(ends), quiet);
    double sum = 0, steps = 0;
    for (std::size_t i = 0; i < ends.size(); i += 2) {
      const double change = lead_of(fields.row(i + 1), c) - lead_of(fields.row(i), c);
      if (std::isfinite(change)) sum += std::abs(change), ++steps;
    }
    // A step in a random direction climbs half of the slope.
    return steps > 0 ? 2 * sum / (steps * step) : 0;
  }

  void calibrate(const Patches& patches, const FieldTable& fields, const std::vector<double>& gaps,
                 double omega, std::size_t c) {
    const Samples& probes = patches.probes;
    std::vector<LeftOutSide> core;
    std::vector<double> own_gaps;
    for (std::size_t p = 0; p < probes.size(); ++p) {
      const double lead = lead_of(fields.row(p), c);
      if (event.level.younger[probes.categories[p]] || !std::isfinite(lead + gaps[p])) continue;
      core.push_back(
          {lead, probes.categories[p] == variables[c].rock, gaps[p], probes.lengths[p], probes.holes[p]});
      if (core.back().inside) own_gaps.push_back(gaps[p]);
    }
    const HoleSpacing spacing = spacing_of_gaps(own_gaps, gaps, lone_hole_gap(*drilling_));
    std::erase_if(core, [&](const LeftOutSide& each) { return spacing.is_twin(each.gap); });
    // A logistic curve is about a normal one that is 1.7 times as wide, and a rock that cuts has twice its
    // field as its lead.
    ErrorModel& error = variables[c].error =
        fit_side_errors(core, {.spacing = spacing, .spread = (abuts() ? 1.7 : 0.85) * omega, .shift = 1});
    // Only a body has a trend. A cover's base is a surface, which cannot fold over.
    if (const double slope = variables[c].trend ? slope_near_contacts(patches, c) : 0; slope > 0)
      error.contact_error = error.spread / slope;
    // The lead over a rival has the errors of both. Among several rivals, only a rock's own shift is the same
    // all round it.
    if (abuts()) error.spread /= std::numbers::sqrt2;
    if (abuts() && count_ > 2) error.shift *= std::numbers::sqrt2;
  }

  std::shared_ptr<const Drillholes> drilling_;
  std::size_t count_;
  std::vector<double> reaches_;
  std::vector<std::optional<PointIndex>> own_samples_;  ///< of each body that is closed
};

}  // namespace

std::shared_ptr<UncertainEvent> uncertain_bodies(const GeologicalModel& model, const Event& event,
                                                 const LeftOutCore& core, Progress& progress) {
  return std::make_shared<UncertainBodies>(model, event, core, progress);
}

}  // namespace isolith

#include "geology/realizations/event_draws.h"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "base/parallel.h"

namespace isolith {
namespace {

/// What a variable takes from the random stream, after its field.
enum VariableNode : std::uint64_t { shift_node = ErrorField::nodes, spread_node, reach_node, trend_node };

/// The lowest and the highest error, in deviations.
std::array<double, 2> error_limits(const ErrorModel& error) {
  const double most = max_deviations * std::hypot(1, error.shift);
  return {std::min(error.offset + std::min(error.sparse_offset, 0.0) - most, 0.0),
          std::max(error.offset + std::max(error.sparse_offset, 0.0) + most, 0.0)};
}

/// Finds, place after place, which variables are to be drawn and how far they are from the logs.
class DoubtSearch {
 public:
  DoubtSearch(const UncertainEvent& event, bool only_doubtful)
      : event_(event),
        only_doubtful_(only_doubtful),
        nearest_(event.variables.size()),
        gaps(nearest_.size()),
        flags(nearest_.size(), 1) {
    for (const Variable& each : event.variables) limits_.push_back(error_limits(each.error));
  }

  /// `known` has the gaps, or is empty. `slack` is how much else may change each variable, or is empty.
  void look_at(const Point& place, std::span<const double> values, std::span<const double> known,
               std::span<const double> slack) {
    const std::vector<Variable>& variables = event_.variables;
    // A search costs much more than a bound, which shows most places to be safe.
    for (std::size_t v = 0; v < gaps.size(); ++v) {
      const bool shared = v > 0 && variables[v].gaps == variables[v - 1].gaps;
      gaps[v] = !known.empty() ? known[v]
                : shared       ? gaps[v - 1]
                               : variables[v].gaps->bound(place, nearest_[v]);
    }
    if (only_doubtful_) mark(values, slack);
    if (!known.empty() || std::ranges::count(flags, 1) == 0) return;
    for (std::size_t v = 0, end = 1; v < gaps.size(); v = end++) {
      while (end < gaps.size() && variables[end].gaps == variables[v].gaps) ++end;
      if (std::ranges::count(std::span(flags).subspan(v, end - v), 1) > 0)
        std::ranges::fill(std::span(gaps).subspan(v, end - v), variables[v].gaps->at(place, nearest_[v]));
    }
    if (only_doubtful_) mark(values, slack);
  }

 private:
  void mark(std::span<const double> values, std::span<const double> slack) {
    low_.assign(values.begin(), values.end());
    high_ = low_;
    for (std::size_t v = 0; v < gaps.size(); ++v) {
      const double deviation = event_.variables[v].error.deviation(gaps[v]),
                   more = slack.empty() ? 0 : slack[v];
      low_[v] += deviation * limits_[v][0] - more;
      high_[v] += deviation * limits_[v][1] + more;
    }
    event_.mark_doubtful(low_, high_, flags);
  }

  const UncertainEvent& event_;
  bool only_doubtful_;
  std::vector<std::array<double, 2>> limits_;
  std::vector<std::uint32_t> nearest_;
  std::vector<double> low_, high_;

 public:
  std::vector<double> gaps;
  std::vector<std::uint8_t> flags;
};

}  // namespace

EventDraws::EventDraws(std::shared_ptr<const UncertainEvent> event, std::size_t part, DrawnPlaces& places,
                       std::size_t faults, DrawScope scope, Progress& progress)
    : event_(std::move(event)), part_(part), scope_(scope) {
  EventValues found = evaluate(places, progress);
  restored_ = std::move(found.restored);
  values_ = std::move(found.values);
  for (std::size_t k = 0; k < faults; ++k) add_fault(places.near_faults[k], progress);
  add_cells({});
  for (std::size_t v = 0; v < cells_.size(); ++v, progress.advance(0)) add_trends(v);
}

EventDraws::EventDraws(std::shared_ptr<const UncertainEvent> event, std::size_t part)
    : event_(std::move(event)),
      part_(part),
      restored_(event_->left_out.restored),
      values_(event_->left_out.values) {
  add_cells(event_->left_out.gaps);
}

EventValues EventDraws::evaluate(DrawnPlaces& places, Progress& progress) const {
  const Targets& restored = places.restored(event_->event.frame.get(), progress);
  if (restored.size() == 0) return {};
  return {points_at(restored), event_->values_at(restored, progress)};
}

void EventDraws::add_fault(DrawnPlaces::NearFault& neighbours, Progress& progress) {
  NearFault near{neighbours.beside,
                 std::make_unique<EventDraws>(event_, part_, neighbours.across, 0, scope_, progress),
                 {},
                 FieldTable(neighbours.slipping.size(), event_->variables.size(), 0)};
  const FieldTable slipped = evaluate(neighbours.slipped, progress).values;
  for (std::size_t j = 0; j < slipped.rows(); ++j) {
    const auto [row, share] = neighbours.slipping[j];
    near.slipping.push_back(row);
    for (std::size_t v = 0; v < near.slip_changes.columns(); ++v) {
      if (const double change = slipped(j, v) - values_(row, v); std::isfinite(change))
        near.slip_changes(j, v) = share * change;
    }
  }
  faults_.push_back(std::move(near));
}

void EventDraws::add_cells(const FieldTable& gaps) {
  constexpr std::size_t grain = 4096;
  const std::vector<Variable>& variables = event_->variables;
  FieldTable slack(faults_.empty() ? 0 : values_.rows(), variables.size(), 0);
  for (const NearFault& fault : faults_) {
    for (std::size_t j = 0; j < fault.slipping.size(); ++j) {
      for (std::size_t v = 0; v < variables.size(); ++v)
        slack(fault.slipping[j], v) += max_deviations * std::abs(fault.slip_changes(j, v));
    }
  }
  cells_.resize(variables.size());
  std::vector pieces(values_.rows() / grain + 1, cells_);
  parallel_for(values_.rows(), grain, [&](std::size_t begin, std::size_t end) {
    DoubtSearch search(*event_, scope_ == DrawScope::rocks);
    const auto row_of = [](const FieldTable& table, std::size_t i) {
      return table.rows() > 0 ? table.row(i) : std::span<const double>();
    };
    for (std::size_t i = begin; i < end; ++i) {
      search.look_at(restored_[i], values_.row(i), row_of(gaps, i), row_of(slack, i));
      for (std::size_t v = 0; v < variables.size(); ++v) {
        const ErrorModel& error = variables[v].error;
        if (search.flags[v] == 0 || !(search.gaps[v] > 0)) continue;
        pieces[begin / grain][v].push_back({static_cast<std::uint32_t>(i),
                                            static_cast<float>(error.deviation(search.gaps[v])),
                                            static_cast<float>(error.spacing.sparseness(search.gaps[v])),
                                            {error.spacing, search.gaps[v]}});
      }
    }
  });
  for (const auto& piece : pieces) {
    for (std::size_t v = 0; v < cells_.size(); ++v)
      cells_[v].insert(cells_[v].end(), piece[v].begin(), piece[v].end());
  }
}

void EventDraws::add_trends(std::size_t variable) {
  const auto& modes = event_->variables[variable].trend;
  if (!modes) return;
  std::vector<Cell>& cells = cells_[variable];
  std::vector<Point> places(cells.size());
  std::ranges::transform(cells, places.begin(), [&](const Cell& cell) { return restored_[cell.row]; });
  const FieldTable changes = modes->at(places);
  for (std::size_t i = 0; i < cells.size(); ++i) {
    // Left-out holes have measured the whole error, so the trend takes its part from the random field's.
    double squared = cells[i].deviation * cells[i].deviation + 1e-30;
    for (const double change : changes.row(i)) squared += change * change;
    const double size = std::sqrt(squared);
    std::ranges::transform(changes.row(i), cells[i].trend.begin(),
                           [&](double change) { return static_cast<float>(change / size); });
    cells[i].scales.local *= static_cast<float>(cells[i].deviation / size);
    cells[i].scales.broad *= static_cast<float>(cells[i].deviation / size);
  }
}

void EventDraws::mark_doubtful(std::vector<bool>& flags) const {
  for (const std::vector<Cell>& cells : cells_) {
    for (const Cell& cell : cells) flags[cell.row] = true;
  }
  for (const NearFault& fault : faults_) {
    for (const auto& each : fault.beside) flags[each.row] = true;
  }
}

void EventDraws::keep(std::span<const std::size_t> rows) {
  std::vector<std::size_t> renumbered(values_.rows(), rows.size());
  std::vector<Point> places(rows.size());
  for (std::size_t j = 0; j < rows.size(); ++j) {
    renumbered[rows[j]] = j;
    places[j] = restored_[rows[j]];
  }
  restored_ = std::move(places);
  values_ = values_.subset(rows);
  for (std::vector<Cell>& cells : cells_) {
    for (Cell& cell : cells) cell.row = static_cast<std::uint32_t>(renumbered[cell.row]);
  }
  for (NearFault& fault : faults_) {
    for (auto& each : fault.beside) each.row = renumbered[each.row];
    std::vector<std::size_t> kept, slipping;
    for (std::size_t j = 0; j < fault.slipping.size(); ++j) {
      if (renumbered[fault.slipping[j]] == rows.size()) continue;
      kept.push_back(j);
      slipping.push_back(renumbered[fault.slipping[j]]);
    }
    fault.slipping = std::move(slipping);
    fault.slip_changes = fault.slip_changes.subset(kept);
  }
}

void EventDraws::add_errors(const RandomKey& key, FieldTable& values) const {
  const std::vector<Variable>& variables = event_->variables;
  const Random random = key.random();
  std::vector<ErrorField> fields;
  fields.reserve(variables.size());
  for (std::size_t v = 0; v < variables.size(); ++v)
    fields.emplace_back(variables[v].metric, variables[v].error, random, first_node_of(part_, v));
  for (std::size_t v = 0; v < variables.size(); ++v) {
    const ErrorModel& error = variables[v].error;
    const auto normal = [&](std::size_t variable, std::uint64_t node) {
      return random.normal(first_node_of(part_, variable) + node);
    };
    double centre = error.offset;
    for (const auto& [source, weight] : variables[v].loadings)
      centre += weight * error.shift * normal(source, shift_node);
    // The spread itself is known only as well as its holes tell.
    const double factor = std::exp(normal(v, spread_node) / std::sqrt(2 * (error.holes + 2)));
    std::array<float, TrendModes::count> trend{};
    for (std::size_t m = 0; m < trend.size(); ++m) trend[m] = static_cast<float>(normal(v, trend_node + m));
    const auto [lowest, highest] = error_limits(error);
    for (const Cell& cell : cells_[v]) {
      double noise = std::inner_product(trend.begin(), trend.end(), cell.trend.begin(), 0.0F);
      for (const auto& [source, weight] : variables[v].loadings)
        noise += weight * fields[source].at(restored_[cell.row], cell.scales);
      values(cell.row, v) +=
          cell.deviation *
          std::clamp(centre + cell.sparseness * error.sparse_offset + factor * noise, lowest, highest);
    }
  }
}

FieldTable EventDraws::drawn_values(const RandomKey& key, const UncertainFaults* faults) const {
  FieldTable values = values_;
  add_errors(key, values);
  for (std::size_t k = 0; k < faults_.size(); ++k) {
    const NearFault& fault = faults_[k];
    const double slip = UncertainFaults::slip(k, key);
    for (std::size_t j = 0; j < fault.slipping.size(); ++j) {
      for (std::size_t v = 0; v < cells_.size(); ++v)
        values(fault.slipping[j], v) += slip * fault.slip_changes(j, v);
    }
  }
  // Backwards, so that a younger fault has the last word.
  for (std::size_t k = faults_.size(); k-- > 0;) {
    const NearFault& fault = faults_[k];
    const FieldTable across = fault.across->drawn_values(key, nullptr);
    const ErrorField position = faults->position(k, key);
    for (std::size_t j = 0; j < fault.beside.size(); ++j) {
      const auto& [row, over, freedom] = fault.beside[j];
      if ((over > freedom.moved(position)) != (over > 0))
        std::ranges::copy(across.row(j), values.row(row).begin());
    }
  }
  return values;
}

std::vector<double> EventDraws::reach_factors(const RandomKey& key) const {
  std::vector<double> factors(cells_.size(), 1);
  for (std::size_t v = 0; v < factors.size(); ++v) {
    const Variable& each = event_->variables[v];
    factors[v] = each.min_reach * std::pow(each.max_reach / each.min_reach,
                                           key.random().uniform(first_node_of(part_, v) + reach_node));
  }
  return factors;
}

FieldTable EventDraws::fields(const RandomKey& key, const UncertainFaults* faults) const {
  return event_->fields_of(drawn_values(key, faults), reach_factors(key));
}

FieldTable EventDraws::heights(const RandomKey& key, const UncertainFaults* faults,
                               std::size_t strata) const {
  const FieldTable values = drawn_values(key, faults);
  const std::vector<double> reaches = reach_factors(key);
  FieldTable found(values.rows(), 2 * strata);
  for (std::size_t i = 0; i < values.rows(); ++i) event_->to_heights(values.row(i), reaches, found.row(i));
  return found;
}

}  // namespace isolith

#include "geology/realizations/uncertain_faults.h"

#include <algorithm>
#include <numbers>

#include "base/parallel.h"
#include "geology/realizations/uncertain_event.h"
#include "geology/structure/tuning.h"

namespace isolith {

double UncertainFaults::Freedom::moved(const ErrorField& field) const {
  const double most = std::min(limit, max_deviations * deviation);
  return std::clamp(deviation * field.at(place, scales), -most, most);
}

UncertainFaults::UncertainFaults(const GeologicalModel& model, std::optional<double> wall_error)
    : faults_(model.faults()),
      gaps_(std::make_shared<const Drillholes>(model.drilling()), std::vector<bool>(model.rocks().size())) {
  for (std::size_t k = 0; k < faults_->each.size(); ++k) {
    Fault fault = faults_->each[k];
    const FaultSurface& surface = faults_->each[k].surface;
    std::vector<Point> picks(fault.picks.size());
    std::ranges::transform(fault.picks, picks.begin(), [&](const Point& pick) {
      const Point local = surface.frame().local(faults_->restore(pick, k).place);
      return Point{local.x, local.y, 0};
    });
    // A slip is the offset between two cut-offs, each of which is carried to the fault from the next hole.
    const double slip_error =
        std::numbers::sqrt2 * wall_error.value_or(tuning::usual_bend * surface.spacing());
    fault.slip.size += std::min(slip_error, std::abs(fault.slip.size) / max_deviations);
    each_.push_back(
        {{{surface.spacing(), surface.spacing()}, std::sqrt(std::numbers::pi / 2) * surface.error(), 1},
         PointIndex(std::move(picks)),
         std::move(fault)});
  }
}

double UncertainFaults::pick_gap(std::size_t fault, const Point& local) const {
  return std::sqrt(each_[fault].picks.nearest({local.x, local.y, 0}).squared_distance);
}

UncertainFaults::Freedom UncertainFaults::freedom(std::size_t fault, const Point& local) const {
  const ErrorModel& error = each_[fault].position;
  const FaultSurface& surface = faults_->each[fault].surface;
  const double gap = pick_gap(fault, local);
  std::uint32_t nearest = 0;
  const Point today =
      faults_->displace(surface.frame().world({local.x, local.y, surface.height(local)}), fault);
  return {{local.x, local.y, 0}, {error.spacing, gap}, error.deviation(gap), gaps_.at(today, nearest)};
}

void UncertainFaults::add_target(std::size_t row, const Point& place, std::vector<Neighbours>& found) const {
  const std::vector<FaultSide> sides = faults_->sides_at(place);
  for (std::size_t k = 0; k < sides.size(); ++k) {
    const auto& [over, share_of_slip, local] = sides[k];
    if (share_of_slip == 0) continue;
    const Fault& fault = faults_->each[k];
    if (std::abs(over) < max_deviations * each_[k].position.deviation(pick_gap(k, local))) {
      if (const Freedom free = freedom(k, local); std::abs(over) < free.limit) {
        found[k].beside.push_back({row, over, free});
        found[k].across.push_back(faults_->displace(fault.restore(local, over, !(over > 0)), k + 1));
      }
    }
    // The holes hold the rocks where they are, so another slip shows only between them and the fault.
    const double spacing = fault.surface.spacing(), away = std::abs(over) / spacing;
    if (away >= 1 || (over <= 0 && fault.slip.taper.footwall_share == 0)) continue;
    std::uint32_t nearest = 0;
    found[k].slipping.emplace_back(
        row, (1 - away * away * (3 - 2 * away)) * std::tanh(gaps_.at(place, nearest) / spacing));
    found[k].slipped.push_back(faults_->displace(each_[k].slipped.restore(local, over, over > 0), k + 1));
  }
}

std::vector<UncertainFaults::Neighbours> UncertainFaults::neighbours(const Targets& targets) const {
  constexpr std::size_t grain = 4096;
  std::vector<Neighbours> all(each_.size());
  std::vector pieces(targets.size() / grain + 1, all);
  parallel_for(targets.size(), grain, [&](std::size_t begin, std::size_t end) {
    for (std::size_t i = begin; i < end; ++i) add_target(i, targets[i], pieces[begin / grain]);
  });
  const auto append = [](auto& to, const auto& from) { to.insert(to.end(), from.begin(), from.end()); };
  for (const std::vector<Neighbours>& piece : pieces) {
    for (std::size_t k = 0; k < all.size(); ++k) {
      append(all[k].beside, piece[k].beside);
      append(all[k].across, piece[k].across);
      append(all[k].slipping, piece[k].slipping);
      append(all[k].slipped, piece[k].slipped);
    }
  }
  return all;
}

ErrorField UncertainFaults::position(std::size_t fault, const RandomKey& key) const {
  return {{}, each_[fault].position, key.random(), first_node_of(faults_part, fault)};
}

double UncertainFaults::slip(std::size_t fault, const RandomKey& key) {
  return std::clamp(key.random().normal(first_node_of(faults_part, fault) + ErrorField::nodes),
                    -max_deviations, max_deviations);
}

std::shared_ptr<const FaultNetwork> UncertainFaults::network(const RandomKey& key) const {
  auto drawn = std::make_shared<FaultNetwork>(*faults_);
  for (std::size_t k = 0; k < each_.size(); ++k) {
    drawn->each[k].surface.move_by([self = shared_from_this(), k, field = position(k, key)](
                                       const Point& local) { return self->freedom(k, local).moved(field); });
  }
  return drawn;
}

}  // namespace isolith

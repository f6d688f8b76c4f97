#include "geology/faults/fault_network.h"

#include "base/parallel.h"

namespace isolith {
namespace {

FaultSide undo_fault(const FaultNetwork& faults, std::size_t k, FaultNetwork::Restored& found) {
  const Fault& fault = faults.each[k];
  FaultSide side{.local = fault.surface.frame().local(found.place)};
  side.over = side.local.z - fault.surface.height(side.local);
  const std::optional<bool> beyond = faults.beyond_its_end(k, found.walls);
  side.share_of_slip = beyond ? 0 : fault.share_of_slip(side.local);
  found.walls[k] = beyond.value_or(side.over > 0);
  if (found.walls[k] || fault.slip.taper.footwall_share > 0)
    found.place = fault.restore(side.local, side.over, found.walls[k]);
  return side;
}

class Unfaulting : public Frame {
 public:
  Unfaulting(std::shared_ptr<const FaultNetwork> faults, std::size_t count)
      : faults_(std::move(faults)), count_(count) {}

  [[nodiscard]] Targets restore(const Targets& targets, Progress& progress) const override {
    progress.advance(0);
    std::vector<Point> places(targets.size());
    parallel_for(places.size(), 4096, [&](std::size_t begin, std::size_t end) {
      for (std::size_t i = begin; i < end; ++i) places[i] = faults_->restore(targets[i], count_).place;
    });
    return Targets(std::move(places));
  }

 private:
  std::shared_ptr<const FaultNetwork> faults_;
  std::size_t count_;
};

}  // namespace

std::optional<bool> FaultNetwork::beyond_its_end(std::size_t fault, const FaultWalls& walls) const {
  for (const FaultEnding& ending : each[fault].endings) {
    if (walls[ending.on] != ending.in_hanging_wall) return ending.beyond_is_hanging_wall;
  }
  return std::nullopt;
}

FaultNetwork::Restored FaultNetwork::restore(const Point& place, std::size_t count) const {
  Restored found{place};
  for (std::size_t k = 0; k < count; ++k) undo_fault(*this, k, found);
  return found;
}

Point FaultNetwork::displace(const Point& restored, std::size_t count) const {
  // Which wall a place moves with may depend on the younger faults', which the first round finds.
  Restored found{restored};
  for (int round = 0; round < 2; ++round) {
    FaultWalls walls = found.walls;
    found.place = restored;
    for (std::size_t k = count; k-- > 0;) {
      const FaultSurface& surface = each[k].surface;
      const Point before = found.place;
      found.walls[k] =
          (round == 0 ? std::nullopt : beyond_its_end(k, walls)).value_or(surface.over(before) > 0);
      for (int step = 0; step < 20; ++step) {
        const Point miss = before - each[k].restore(surface.frame().local(found.place),
                                                    surface.over(found.place), found.walls[k]);
        found.place = found.place + miss;
        if (norm(miss) <= 1e-6 * each[k].slip.size) break;
      }
    }
  }
  return found.place;
}

std::vector<FaultSide> FaultNetwork::sides_at(const Point& place) const {
  Restored found{place};
  std::vector<FaultSide> sides(each.size());
  for (std::size_t k = 0; k < each.size(); ++k) sides[k] = undo_fault(*this, k, found);
  return sides;
}

std::shared_ptr<const Frame> unfaulting(std::shared_ptr<const FaultNetwork> faults, std::size_t count) {
  return std::make_shared<const Unfaulting>(std::move(faults), count);
}

}  // namespace isolith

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
  Unfaulting(std::shared_ptr<const FaultNetwork> faults, std::size_t count,
             std::shared_ptr<const Frame> older)
      : faults_(std::move(faults)), count_(count), older_(std::move(older)) {}

  [[nodiscard]] Targets restore(const Targets& targets, Progress& progress) const override {
    progress.advance(0);
    std::vector<Point> places(targets.size());
    parallel_for(places.size(), 4096, [&](std::size_t begin, std::size_t end) {
      for (std::size_t i = begin; i < end; ++i) places[i] = faults_->restore(targets[i], count_).place;
    });
    Targets restored(std::move(places));
    return older_ ? older_->restore(restored, progress) : restored;
  }

 private:
  std::shared_ptr<const FaultNetwork> faults_;
  std::size_t count_;
  std::shared_ptr<const Frame> older_;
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

std::vector<FaultSide> FaultNetwork::sides_at(const Point& place) const {
  Restored found{place};
  std::vector<FaultSide> sides(each.size());
  for (std::size_t k = 0; k < each.size(); ++k) sides[k] = undo_fault(*this, k, found);
  return sides;
}

std::shared_ptr<const Frame> unfaulting(std::shared_ptr<const FaultNetwork> faults, std::size_t count,
                                        std::shared_ptr<const Frame> older) {
  if (count == 0) return older;
  return std::make_shared<const Unfaulting>(std::move(faults), count, std::move(older));
}

}  // namespace isolith

#include "workflows/model/faults/block_numbers.h"

#include <unordered_set>

#include "base/parallel.h"

namespace isolith {
namespace {

/// Empty if there are too many for a short table.
std::vector<FaultWalls> possible_fault_blocks(const FaultNetwork& faults) {
  constexpr std::size_t max_blocks = 64;
  std::vector<FaultWalls> blocks(1);
  for (std::size_t k = 0; k < faults.each.size(); ++k) {
    for (std::size_t i = 0, count = blocks.size(); i < count; ++i) {
      const auto beyond = faults.beyond_its_end(k, blocks[i]);
      if (!beyond) blocks.push_back(blocks[i]);
      blocks[i][k] = beyond.value_or(true);
    }
    if (blocks.size() > max_blocks) return {};
  }
  return blocks;
}

/// Those of the samples, and of ever wider and coarser lattices round them and the faults' picks.
std::vector<FaultWalls> probed_fault_blocks(const FaultNetwork& faults, std::vector<Point> places) {
  Box box = bounding_box(places);
  for (const Fault& fault : faults.each) {
    for (const Point& pick : fault.picks) box.add(pick);
  }
  for (const double scale : {1.25, 2.5, 10.0}) {
    Grid lattice{.counts = {40, 40, 20}};
    for (std::size_t axis = 0; axis < 3; ++axis)
      lattice.cell[axis] = scale * box.size()[axis] / static_cast<double>(lattice.counts[axis] - 1);
    lattice.origin = box.centre() - box.size() * (scale / 2);
    for (std::size_t i = 0; i < lattice.size(); ++i) places.push_back(lattice.centre(i));
  }
  std::vector<FaultWalls> walls(places.size());
  parallel_for(places.size(), 4096, [&](std::size_t begin, std::size_t end) {
    for (std::size_t i = begin; i < end; ++i) walls[i] = faults.walls_at(places[i]);
  });
  const std::unordered_set<FaultWalls> distinct(walls.begin(), walls.end());
  return {distinct.begin(), distinct.end()};
}

}  // namespace

FaultBlockNumbers::FaultBlockNumbers(const GeologicalModel& model)
    : faults_(model.faults()), blocks_(possible_fault_blocks(*faults_)) {
  if (blocks_.empty()) blocks_ = probed_fault_blocks(*faults_, model.drilling().samples.points);
  // By the youngest fault first, and its footwall before its hanging wall.
  std::ranges::sort(blocks_, [](const FaultWalls& a, const FaultWalls& b) {
    std::size_t k = 0;
    while (k + 1 < max_faults && a[k] == b[k]) ++k;
    return !a[k] && b[k];
  });
  for (std::size_t i = 0; i < blocks_.size(); ++i) numbers_[blocks_[i]] = i + 1;
}

std::vector<double> FaultBlockNumbers::at(const Targets& targets, const std::vector<bool>& ground) const {
  std::vector<double> numbers(targets.size(), no_data);
  parallel_for(targets.size(), 4096, [&](std::size_t begin, std::size_t end) {
    for (std::size_t i = begin; i < end; ++i) {
      if (!ground.empty() && !ground[i]) continue;
      const auto found = numbers_.find(faults_->walls_at(targets[i]));
      numbers[i] = found == numbers_.end() ? 0 : static_cast<double>(found->second);
    }
  });
  std::erase_if(numbers, [](double number) { return std::isnan(number); });
  return numbers;
}

void add_fault_blocks(BlockModel& blocks, const GeologicalModel& model) {
  if (model.faults())
    blocks.columns.push_back({"fault_block", FaultBlockNumbers(model).at(blocks.places, blocks.ground)});
}

}  // namespace isolith

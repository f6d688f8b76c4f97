#pragma once

#include <unordered_map>
#include <vector>

#include "data/block_model.h"
#include "geology/geological_model.h"

namespace isolith {

/// Numbers a faulted model's fault blocks from 1. The numbers depend only on the faults and the holes.
///
/// A few faults have a number for every choice of walls. Many would have too many, so then only the blocks
/// that are found in and round the drilling are numbered, and any other is 0.
class FaultBlockNumbers {
 public:
  /// The model must have faults.
  explicit FaultBlockNumbers(const GeologicalModel& model);

  /// In the order of their numbers.
  [[nodiscard]] const std::vector<FaultWalls>& blocks() const { return blocks_; }
  /// For each target or, given `ground`, for each whose flag is set.
  [[nodiscard]] std::vector<double> at(const Targets& targets, const std::vector<bool>& ground = {}) const;

 private:
  std::shared_ptr<const FaultNetwork> faults_;
  std::vector<FaultWalls> blocks_;
  std::unordered_map<FaultWalls, std::size_t> numbers_;
};

/// Adds the column fault_block, if the model has faults.
void add_fault_blocks(BlockModel& blocks, const GeologicalModel& model);

}  // namespace isolith

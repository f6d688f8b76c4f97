#pragma once

#include "geology/geological_model.h"
#include "geology/structure/geological_control.h"

namespace isolith {

struct BlockRocks {
  FaultWalls walls;
  std::vector<std::string> rocks{};
  std::optional<GeologicalModel> model{};  ///< unless it has one rock
};

/// Rocks that each fault block has a model of its own for. It takes places as they lie today.
class IndependentBlocks : public Feature, public std::enable_shared_from_this<IndependentBlocks> {
 public:
  /// The last block is for all other places, and has all the rocks.
  IndependentBlocks(GeologicalModel shared, AgeLevel level, const FaultWalls& parting,
                    std::vector<BlockRocks> blocks);

  [[nodiscard]] FieldTable at(const Targets& targets, Progress& progress) const override;
  [[nodiscard]] FieldTable without(const HoleSet& holes, Progress& progress) const override;
  [[nodiscard]] SolverOutcome solver() const override { return shared_.solver(); }
  /// The shared model's, with each block's walls.
  [[nodiscard]] Strata strata() const override;

  [[nodiscard]] const std::vector<BlockRocks>& blocks() const { return blocks_; }
  /// The targets that lie in each.
  [[nodiscard]] std::vector<std::vector<std::size_t>> rows_by_block(const Targets& targets) const;
  [[nodiscard]] std::shared_ptr<const IndependentBlocks> with_blocks(std::vector<BlockRocks> blocks) const;

 private:
  [[nodiscard]] FieldTable heights(std::span<const Stratum> strata, const Targets& targets) const;

  GeologicalModel shared_;
  AgeLevel level_;
  FaultWalls parting_;
  std::vector<BlockRocks> blocks_;
};

/// The model with the rocks that its independent faults displace fitted again in each of their blocks, to
/// that block's logs alone. A block that has too few keeps the model as it is, as do the left-out scores.
/// `control` has every fault's picks as places.
[[nodiscard]] GeologicalModel with_independent_blocks(GeologicalModel model, const GeologicalControl& control,
                                                      const Targets& region, Progress& progress);

}  // namespace isolith

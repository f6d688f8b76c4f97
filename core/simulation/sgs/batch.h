#pragma once

#include <cstdint>
#include <span>

#include "base/large_array.h"
#include "simulation/sequential/driver.h"
#include "simulation/sgs/scores.h"

namespace isolith::sgs {

/// A few realizations that are simulated side by side: a node's values fill one cache line.
class Batch {
 public:
  static constexpr int maximum = sequential::batch_size;

  /// `samples` is the number of those whose scores differ between realizations: none or all.
  Batch(std::size_t nodes, std::size_t samples) : nodes_(nodes), samples_(samples) {}

  /// Draws the normal numbers of `count` realizations from number `first` on.
  void start(int first, int count, std::uint64_t seed, std::uint32_t stream);
  /// Then gives those samples their residuals, after the nodes.
  void set_samples(int first, const Scores& scores, const sequential::Sites& sites);
  void follow(const sequential::Plan& plan);
  /// After the last plan: adds the local means, and turns scores into values.
  void finish(const Scores& scores, const sequential::Sites& sites);
  /// Once finished, the values of one of the realizations, counted from 0, at the nodes from `node` to the
  /// end of its block.
  [[nodiscard]] std::span<const float> values(std::size_t realization, std::size_t node) const {
    return {&values_[(node / block * width_ + realization) * block + node % block],
            std::min(block - node % block, nodes_ - node)};
  }

 private:
  /// So many nodes are drawn and finished together. Finished, each realization's part is in one piece.
  static constexpr std::size_t block = 256;

  [[nodiscard]] std::size_t blocks() const { return (nodes_ + block - 1) / block; }

  std::size_t nodes_, samples_;
  std::size_t count_ = 0;
  std::size_t width_ = 0;
  std::size_t room_ = 0;
  LargeArray values_;
};

}  // namespace isolith::sgs

#pragma once

#include <memory>
#include <span>
#include <vector>

#include "geology/realizations/realizations.h"
#include "simulation/realization_options.h"

namespace isolith {

/// The rocks of many realizations at the same places. The model is evaluated once, and a realization then
/// costs only its random fields, where the rock is in doubt. It may be asked from several threads.
class RealizationsAt {
 public:
  /// `progress` is only asked whether to stop.
  RealizationsAt(const Realizations& realizations, const Targets& targets, Progress& progress);
  /// At the points of the left-out core, each as if its own hole had not been drilled.
  explicit RealizationsAt(const Realizations& realizations);
  RealizationsAt(RealizationsAt&&) noexcept;
  ~RealizationsAt();

  /// For each place. They are those of Realizations::model.
  [[nodiscard]] std::vector<int> rocks(const RandomKey& key) const;

 private:
  struct Slab;
  struct Block;

  void add_blocks(const Targets& targets, Progress& progress);

  Realizations realizations_;
  std::vector<AgeLevel> levels_;
  std::vector<Slab> slabs_;
  std::vector<Block> blocks_;
};

/// The rock of each place, in each of some realizations of a model.
[[nodiscard]] std::vector<std::vector<CategoryIndex>> drawn_rocks(const Realizations& realizations,
                                                                  const Targets& places,
                                                                  const RealizationOptions& run,
                                                                  Progress& progress);

}  // namespace isolith

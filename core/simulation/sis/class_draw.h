#pragma once

#include <vector>

#include "base/random.h"
#include "simulation/sequential/driver.h"
#include "simulation/sis/indicators.h"

namespace isolith::sis {

/// The indicator kriging of a run of nodes, which serves every realization that takes that path.
struct IndicatorPlan {
  std::size_t first_step = 0;
  std::vector<sequential::Plan> of_model;  ///< they differ only in their weights
  /// For each step and indicator: its mean, and its estimate if every neighbour's indicator were 0.
  std::vector<float> means, bases;
};

/// What drawing a class needs that is the same for every node.
struct DrawRules {
  bool cumulative = false;
  std::vector<std::size_t> model_of{};  ///< each indicator
  std::vector<float> shares{};          ///< of each class
  /// How hard the draws are steered against what corrections have added, and against the count above the
  /// proportions.
  float balance_gain = 0;
  float servo_gain = 0;
  std::uint32_t stream = 0;
};

/// Up to batch_size realizations, side by side.
struct ClassBatch {
  std::vector<Random> randoms;  ///< one for each realization
  std::vector<Class> classes;   ///< by site, then by lane
  /// By class, then by lane, the sum over the steps so far of the probability that corrections added, and of
  /// the count above the proportions.
  std::vector<float> added, surplus;
};

/// Kriges the indicators at each step, corrects their order relations, and draws a class. A realization's
/// lane and its company do not change it.
void draw_classes(const IndicatorPlan& plan, const DrawRules& rules, ClassBatch& batch);

}  // namespace isolith::sis

#pragma once

#include <cstdint>
#include <functional>
#include <nlohmann/json_fwd.hpp>
#include <span>
#include <vector>

#include "geology/rock_model.h"
#include "simulation/realization_options.h"

namespace isolith {

class Realizations;
/// What calibration has fitted. It does not depend on the targets.
using Calibration = std::shared_ptr<const Realizations>;

/// A rock model with what it was made from. All three must outlive whatever is given them.
struct ModelledRocks {
  const Samples& samples;
  const Targets& targets;
  const RockModel& model;
  Calibration* calibration = nullptr;  ///< if set, it is filled once and then serves all tiles of the model

  [[nodiscard]] const Drillholes& drilling() const { return model.fitted.drilling(); }
};

/// Realizations along holes, each simulated as if that hole had not been drilled.
struct LeftOutRealizations {
  std::vector<int> holes;   ///< of each piece of core
  std::vector<int> logged;  ///< its rock
  std::vector<double> lengths;
  std::vector<std::vector<CategoryIndex>> each;  ///< for each realization, the rock of every piece
};

/// Makes realizations of a rock model. Each method draws its own, and this holds every draw to what is
/// known: the samples' own targets, the frozen ones, and those that the model leaves without a category.
class RockSimulator {
 public:
  RockSimulator(const RockSimulator&) = delete;
  RockSimulator& operator=(const RockSimulator&) = delete;
  virtual ~RockSimulator() = default;

  /// Hands over the run's realizations in order: for each target, an index into the samples' categories.
  void run(const RealizationOptions& run, const CategorySink& sink, Progress& progress) const;
  /// One of them, the same as in any run with this seed.
  [[nodiscard]] std::vector<CategoryIndex> realization(std::uint64_t seed, int number,
                                                       Progress& progress) const;

  /// Empty unless the method can leave holes out.
  [[nodiscard]] virtual LeftOutRealizations left_out(std::uint64_t seed, Progress& progress) const;

  /// Freezes every target whose flag is not set: at the model's category, or at that of a `reference` with
  /// one for each target. The samples' own targets keep theirs.
  void freeze_outside(const std::vector<bool>& zone, std::span<const int> reference = {});
  /// For each target, whether realizations may differ there.
  [[nodiscard]] const std::vector<bool>& zone() const { return zone_; }
  /// The category that each target keeps outside the zone.
  [[nodiscard]] const std::vector<CategoryIndex>& kept() const { return kept_; }

  /// Adds what the method found, for summary.json.
  virtual void describe(nlohmann::ordered_json& findings) const;

 protected:
  /// Takes a category for each target, and may change them. Those outside zone() are not read.
  using Draws = std::function<void(int number, std::span<CategoryIndex> categories)>;

  /// The zone starts as every target that has a category, less the blocks that hold samples and the points
  /// that lie on one (unless the model was made with no_assign).
  explicit RockSimulator(const ModelledRocks& rocks);

  /// Draws the run's realizations in order, each from the seed and its number alone, and hands them over on
  /// the calling thread. The caller has started a stage of one step a realization, and advances it.
  virtual void draw(const RealizationOptions& run, const Draws& draws, Progress& progress) const = 0;

 private:
  std::vector<CategoryIndex> kept_;
  std::vector<bool> open_;  ///< neither sampled nor without a category
  std::vector<bool> zone_;
};

}  // namespace isolith

#pragma once

#include <memory>
#include <vector>

#include "geology/geological_model.h"
#include "geology/realizations/random_key.h"

namespace isolith {

class IndependentBlocks;
class UncertainEvent;
class UncertainFaults;
struct LeftOutCore;

/// The other deposits that a model's holes might have come from. Each is a draw of the model's own events,
/// cut in the model's order, and is the model itself along every log. See docs/methods/uncertainty.md.
/// It never changes, is cheap to copy, and may be asked from several threads.
class Realizations {
 public:
  /// Measures the errors of each event on left-out holes. `progress` is only asked whether to stop.
  Realizations(const GeologicalModel& model, Progress& progress);

  /// One of them, to evaluate anywhere or to mesh. For many at the same places, RealizationsAt is much
  /// faster.
  [[nodiscard]] GeologicalModel model(const RandomKey& key) const;

  /// The model with one way of correlating the intercepts that are in doubt.
  struct Correlation {
    GeologicalModel model;
    std::vector<std::shared_ptr<UncertainEvent>> events;  ///< shared with the others where they are the same
  };
  /// The first is the model's own. Realizations take it, or else take the others in equal shares.
  [[nodiscard]] const std::vector<Correlation>& correlations() const { return correlations_; }
  [[nodiscard]] std::size_t correlation_of(const RandomKey& key) const;
  /// Null if no fault is drawn.
  [[nodiscard]] const std::shared_ptr<const UncertainFaults>& faults() const { return faults_; }
  [[nodiscard]] std::size_t faults_after(std::size_t event) const;
  [[nodiscard]] const LeftOutCore& core() const { return *core_; }
  /// If the oldest event is of fault blocks that are modelled apart, it and the realizations of each block
  /// that has a model.
  [[nodiscard]] const IndependentBlocks* blocks() const;
  [[nodiscard]] const std::vector<std::shared_ptr<const Realizations>>& of_blocks() const {
    return of_blocks_;
  }

 private:
  std::shared_ptr<const LeftOutCore> core_;
  std::vector<Correlation> correlations_;
  std::shared_ptr<const UncertainFaults> faults_;
  std::vector<std::shared_ptr<const Realizations>> of_blocks_;
};

}  // namespace isolith

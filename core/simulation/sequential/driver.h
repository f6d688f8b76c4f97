#pragma once

#include <cstdint>

#include "simulation/realization_options.h"
#include "simulation/sequential/plan.h"

namespace isolith::sequential {

/// So many realizations are simulated side by side, in SIMD lanes.
inline constexpr int batch_size = 16;

/// What a kind of sequential simulation does at the nodes. Kriging weights depend on the path and not on the
/// values, so a run of nodes is planned once, and every batch of realizations then follows that plan.
class Method {
 public:
  Method() = default;
  Method(const Method&) = delete;
  Method& operator=(const Method&) = delete;
  virtual ~Method() = default;

  /// Makes room for so many batches and plans at once.
  virtual void reserve(std::size_t batches, std::size_t plans) = 0;
  /// Starts `count` realizations from number `first` on.
  virtual void start(std::size_t batch, int first, int count) = 0;
  /// Plans the nodes from `first_step` on the path. Several threads call it, each for a plan of its own.
  virtual void plan(std::size_t plan, std::size_t first_step, const Neighbourhoods& found) = 0;
  /// Draws a plan's nodes. Several threads call it, each for a batch of its own, in the path's order.
  virtual void follow(std::size_t batch, std::size_t plan) = 0;
};

/// Takes realizations along their random paths, and finds each node's neighbours.
class Driver {
 public:
  /// `continuity` shapes a search that has no shape of its own. `means` and `soft` are as for place_sites.
  Driver(const Samples& samples, const Targets& targets, std::span<const double> means,
         const SequentialOptions& options, const Anisotropy& continuity, Progress& progress,
         std::span<const Point> soft = {});

  [[nodiscard]] const Sites& sites() const { return sites_; }
  /// For make_plan. Every sample is a term of the plans, until the caller gives it `residuals`.
  [[nodiscard]] Model model_of(const Variogram& variogram) const;

  /// Simulates the run's first realizations: those that share a path, as far as memory allows with
  /// `value_bytes` for a node of each. Gives their number. They fill the method's batches in order.
  /// Advances the caller's stage by a step for each of their nodes.
  int simulate(Method& method, const RealizationOptions& run, std::size_t value_bytes,
               Progress& progress) const;

 private:
  SequentialOptions options_;
  Anisotropy continuity_;
  Sites sites_;
  Lattice lattice_;
};

}  // namespace isolith::sequential

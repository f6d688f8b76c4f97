#pragma once

#include <functional>
#include <span>
#include <vector>

#include "geometry/targets.h"
#include "simulation/plurigaussian/hidden_system.h"
#include "simulation/plurigaussian/plurigaussian_options.h"

namespace isolith {

/// A standard Gaussian field that lies in a given slice at each of some samples.
class HiddenField {
 public:
  /// Takes a realization's number, counted from the first that was asked for, and its values.
  using Sink = std::function<void(int offset, std::span<const float> values)>;

  /// Places are measured from `origin`, so moving both together changes nothing.
  HiddenField(std::vector<Point> points, std::span<const Slice> slices, const Variogram& model,
              const HiddenFieldOptions& options, const Point& origin, Progress& progress);

  /// Each realization draws the samples' values afresh, and kriges what an unconditional field misses there.
  /// It holds 16 bytes for each target of each, and advances `progress` by as many steps.
  void simulate(const Targets& targets, std::uint64_t seed, int first, int count, const Sink& sink,
                Progress& progress) const;

 private:
  [[nodiscard]] FieldTable kriged(std::span<const Point> points, const FieldTable& values,
                                  const Targets& targets, Progress& progress) const;

  std::vector<Point> points_;
  Variogram model_, at_samples_;
  HiddenFieldOptions options_;
  Point origin_;
  HiddenSystem system_;
  /// Where samples are so close that a search would see only one hole, a sparser set is kriged first.
  std::vector<std::size_t> sparse_;
};

}  // namespace isolith

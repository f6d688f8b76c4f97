#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "data/block_model.h"
#include "geology/blocks/assignment.h"
#include "geology/fields/signed_distances.h"
#include "workflows/boundsim/volume_function.h"

namespace isolith {

struct BoundsimOptions {
  enum class Kriging { automatic, local, global };

  std::string inside{};                          ///< a category, or several separated by commas
  std::vector<double> quantiles{0.1, 0.5, 0.9};  ///< of the mean: optimistic, base, pessimistic
  bool correct_mean = false;
  int bootstraps = 1000;
  std::uint64_t seed = 1;
  bool decluster = false;
  DistanceOptions distances{};
  Kriging interpolator = Kriging::automatic;
  std::optional<Variogram> variogram{};  ///< of the codes; unset, it is fitted
  SearchOptions search{};
  AssignmentOptions assignment{};
  std::optional<double> extrapolation_distance{};
};

[[nodiscard]] Parameters parameters_of(BoundsimOptions& options);

/// From the smallest body to the largest. Whatever is kept for each body is in this order.
[[nodiscard]] std::vector<std::string> body_names();

/// Three bodies, each inside the next.
struct NestedBodies {
  static constexpr int outside = 3;

  FieldTable functions;                 ///< a row for each target, and a column for each body
  std::vector<int> smallest;            ///< the first body that holds each target, `outside`, or no_category
  std::array<std::size_t, 3> counts{};  ///< of targets in each body

  /// 1 where a target is in a body, 0 where it is not, and no-data.
  [[nodiscard]] std::vector<double> indicator(int body) const;
};

struct BoundsimModel {
  /// The samples, with the categories inside (0) and outside (1), and their codes as values.
  Samples coded;
  std::vector<double> weights;  ///< of the samples
  double mean_code = 0;
  std::vector<double> bootstrap;  ///< the means, in rising order
  std::array<double, 3> means{};  ///< that each body was kriged about
  VolumeFunction function;
  NestedBodies bodies;
  BoundsimOptions chosen;                     ///< the options, with what they left open filled in
  std::array<std::size_t, 3> extrapolated{};  ///< how many of each body's targets are
};

/// The samples as inside (0) and outside (1). Throws ParameterError unless there are some of each.
[[nodiscard]] Samples inside_and_outside(Samples samples, const std::string& inside);

/// Where the function is negative for each of three falling means. A target that `sampled` puts inside
/// (0) or outside (1) is so in all three; `sampled` may be empty.
[[nodiscard]] NestedBodies nested_bodies(const VolumeFunction& function, const std::array<double, 3>& means,
                                         std::span<const int> sampled = {});

/// BOUNDSIM (McLennan and Deutsch, 2006): a pessimistic, a base and an optimistic body, from simple
/// kriging of signed distances about three quantiles of their mean.
[[nodiscard]] BoundsimModel boundsim(const Samples& samples, const Targets& targets,
                                     const BoundsimOptions& options, Progress& progress);

/// Views of the model: the base body's category, a flag for each body, and the family d of their functions.
/// Given `ground`, the model is of those targets whose flag is set.
[[nodiscard]] BlockModel body_blocks(const BoundsimModel& model, Targets targets,
                                     std::vector<bool> ground = {});

}  // namespace isolith

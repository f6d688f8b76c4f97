#pragma once

#include <optional>
#include <string>
#include <vector>

#include "base/parameter.h"
#include "interpolation/algebra/drift.h"
#include "variogram/variogram.h"

namespace isolith {

/// What the automatic interpolator chooses, as users give it and summary.json keeps it.
struct BlendOptions {
  std::vector<std::string> blend_for{};  ///< "CATEGORY=MODEL"
  std::vector<std::string> drift_for{};  ///< "CATEGORY=constant" or "CATEGORY=linear"
  std::vector<std::string> reach_for{};  ///< "CATEGORY=DISTANCE" or "CATEGORY=open"
  std::optional<double> extrapolation_distance{};
  std::string cover{};  ///< a category, or "none"
  std::optional<double> drape{};

  friend bool operator==(const BlendOptions&, const BlendOptions&) = default;
};

[[nodiscard]] Parameters parameters_of(BlendOptions& options);

/// How one category's field is made: a weighted sum of fields, each with its distances measured in a
/// member's anisotropy and kriged globally with its kernel, or latent. What is unset is still to be chosen.
struct Blend {
  std::vector<Structure> members{};  ///< a member's contribution is its weight
  std::optional<Drift> drift{};
  /// The body ends at most this far from its own samples. Infinite for one that is open.
  std::optional<double> reach{};
  /// Further members, with linear kernels, that krige a latent field's values in place of distances.
  std::vector<Structure> latent{};

  [[nodiscard]] bool has_members() const { return !members.empty() || !latent.empty(); }
  /// As in "0.6 lin(1) + 2.5 latent(1,1,0.2; 30,0,45)".
  [[nodiscard]] std::string members_text() const;
  /// The heaviest member of distances, or else the heaviest latent one. There must be a member.
  [[nodiscard]] const Structure& main_member() const;
};

/// A blend for each category. Throws ParameterError.
[[nodiscard]] std::vector<Blend> read_blends(const BlendOptions& options, std::span<const std::string> names);

/// The category that the options name as the cover, if any. Throws ParameterError.
[[nodiscard]] std::optional<std::size_t> read_cover(const BlendOptions& options,
                                                    std::span<const std::string> names);

/// The options that read_blends turns back into these blends.
void write_blends(std::span<const Blend> blends, std::span<const std::string> names, BlendOptions& options);

/// Each kernel that the blends of some categories use, once, with a contribution of 1.
[[nodiscard]] std::vector<Structure> kernels_of(std::span<const Blend> blends,
                                                std::span<const std::size_t> categories);

/// A kernel's weight in a blend, which is 0 unless it is a member.
[[nodiscard]] double weight_in(const Blend& blend, const Structure& kernel);

}  // namespace isolith

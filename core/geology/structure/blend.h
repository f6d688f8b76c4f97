#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "interpolation/algebra/drift.h"
#include "variogram/variogram.h"

namespace isolith {

/// What a member of a blend kriges: signed distances, or a Gaussian field of which only the signs are known.
enum class FieldMethod { distance, latent };

/// Stands for the shape of a latent member, in the text of a blend.
inline constexpr std::string_view latent_word = "latent";

/// How one rock's field is made: a weighted sum of fields, each with its distances measured in a
/// member's anisotropy and kriged globally with its kernel, or latent. What is unset is still to be inferred.
struct Blend {
  std::vector<Structure> members{};  ///< a member's contribution is its weight
  std::optional<Drift> drift{};
  /// The body ends at most this far from its own samples. Infinite for one that is open.
  std::optional<double> max_extrapolation{};
  /// Further members, with linear kernels, that krige a latent field's values in place of distances.
  std::vector<Structure> latent{};
  /// The members give only the shape. Their common scale is still to be inferred, and so is their method.
  bool shape_only = false;
  /// For inference to keep to, where there are no members or only their shape.
  std::optional<FieldMethod> method{};

  [[nodiscard]] bool has_members() const { return !members.empty() || !latent.empty(); }
  [[nodiscard]] bool is_weighted() const { return has_members() && !shape_only; }
  /// As in "0.6 lin(1) + 2.5 latent(1,1,0.2; 30,0,45)".
  [[nodiscard]] std::string members_text() const;
  /// The heaviest member of distances, or else the heaviest latent one. There must be a member.
  [[nodiscard]] const Structure& main_member() const;

  friend bool operator==(const Blend&, const Blend&) = default;
};

/// Each kernel that the blends of some categories use, once, with a contribution of 1.
[[nodiscard]] std::vector<Structure> kernels_of(std::span<const Blend> blends,
                                                std::span<const std::size_t> categories);

/// A kernel's weight in a blend, which is 0 unless it is a member.
[[nodiscard]] double weight_in(const Blend& blend, const Structure& kernel);

}  // namespace isolith

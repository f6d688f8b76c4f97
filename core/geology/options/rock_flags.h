#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "base/parameter.h"
#include "geology/structure/age_order.h"
#include "geology/structure/blend.h"
#include "interpolation/kriging/krige.h"

// The flags that speak of rocks by name, and their text. Each reader throws ParameterError.

namespace isolith {

struct AgeOptions {
  std::string age_order{};  ///< names separated by commas, youngest first, or "none"
};

[[nodiscard]] Parameters parameters_of(AgeOptions& options);

[[nodiscard]] AgeOrder read_age_order(std::string_view text, std::span<const std::string> names,
                                      const std::string& parameter = "age-order");
[[nodiscard]] std::string age_order_text(const AgeOrder& order, std::span<const std::string> names);

struct StrataOptions {
  std::vector<std::string> sheet{};   ///< a rock each, or "none"
  std::vector<std::string> series{};  ///< each has names separated by commas, from the top down, or is "none"
};

[[nodiscard]] Parameters parameters_of(StrataOptions& options);

/// Names separated by commas, which may repeat. None for "none".
[[nodiscard]] std::vector<std::size_t> read_rocks(std::string_view text, std::span<const std::string> names,
                                                  const std::string& parameter);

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

/// A blend for each category.
[[nodiscard]] std::vector<Blend> read_blends(const BlendOptions& options, std::span<const std::string> names);

/// The options that read_blends turns back into these blends.
void write_blends(std::span<const Blend> blends, std::span<const std::string> names, BlendOptions& options);

/// The category that the options name as the cover, if any.
[[nodiscard]] std::optional<std::size_t> read_cover(const BlendOptions& options,
                                                    std::span<const std::string> names);

struct FieldOptions {
  InterpolationOptions interpolation{};
  std::vector<std::string> variogram_for{};  ///< "CATEGORY=MODEL", in place of the common variogram
};

[[nodiscard]] Parameters parameters_of(FieldOptions& options);

/// Each category's own variogram, if it has one.
[[nodiscard]] std::vector<std::optional<Variogram>> read_variograms(const FieldOptions& options,
                                                                    std::span<const std::string> names);

}  // namespace isolith

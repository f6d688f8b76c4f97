#pragma once

#include "planning/planned_hole.h"
#include "planning/rock_cloud.h"

namespace isolith {

struct SpacingOptions {
  std::vector<double> spacings{};
  std::optional<double> production{};
  std::vector<double> pattern{};  ///< azimuth and dip

  [[nodiscard]] bool is_asked() const { return production || !spacings.empty(); }
};

[[nodiscard]] Parameters parameters_of(SpacingOptions& options);

/// How well a production period would be known if a square pattern were drilled beside today's holes.
struct SpacingStudy {
  /// The precision that is usually asked for, at 90% confidence.
  static constexpr double wanted_precision = 0.15;

  /// Relative errors at 90% confidence, as root mean squares over the periods.
  struct Pattern {
    double spacing = no_data;  ///< no-data for today's holes alone
    std::size_t holes = 0;
    double length = 0;
    double tonnes = no_data, metal = no_data;

    [[nodiscard]] double worst() const { return std::fmax(tonnes, metal); }
  };
  std::vector<Pattern> patterns{};  ///< today's first, and then from the widest
  std::vector<Box> periods{};       ///< their outer sides are infinite
  double period_volume = 0;
  double azimuth = 0, dip = 90;

  /// The widest spacing that gives the wanted precision, between those that were tried. It is infinite if
  /// today's holes do, and empty if no pattern does.
  [[nodiscard]] std::optional<double> enough() const;
};

/// `mass_per_volume` is the rock's, or 1 if the production is a volume. Throws ParameterError.
[[nodiscard]] SpacingStudy study_spacings(const Prospect& prospect, const RockCloud& cloud,
                                          const ProspectDraws& draws, const SpacingOptions& options,
                                          double mass_per_volume, Progress& progress);

}  // namespace isolith

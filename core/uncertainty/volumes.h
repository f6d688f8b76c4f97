#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "data/units.h"
#include "simulation/realization_options.h"
#include "statistics/percentiles.h"

namespace isolith {

/// A part of the model that is counted apart, such as a pit.
struct Region {
  std::string name;
  std::vector<bool> inside;  ///< for each target
};

struct DensityOptions {
  std::optional<double> density{};
  std::vector<std::string> density_for{};
  DepositUnits units{};  ///< those that the samples do not state, or that override theirs
};

[[nodiscard]] Parameters parameters_of(DensityOptions& options);

/// Each category's density, or none at all. Throws ParameterError.
[[nodiscard]] std::vector<double> densities_of(const DensityOptions& options,
                                               std::span<const std::string> names);

/// A figure of the rock model, and of each realization.
struct Amount {
  double modelled = 0;
  std::vector<double> realized{};

  [[nodiscard]] Amount times(double factor) const;
  [[nodiscard]] Percentiles percentiles() const { return percentiles_of(realized); }
  /// The place of the realization whose figure is nearest; of several, the first.
  [[nodiscard]] std::size_t nearest(double figure) const;
};

/// Grade times tonnes, or times volume where there is no density.
struct Metal {
  std::vector<double> realized{};
  /// The share of its variance that the rocks cause; the grades cause the rest. It compares the mean squared
  /// change when only the rocks are drawn anew with that when only the grades are.
  double rock_share = no_data;
};

/// How much there is of each category, in the whole model and in each region.
struct Volumes {
  struct Totals {
    Amount targets{};
    std::vector<double> grades{};   ///< their sum, in each realization
    std::vector<double> crossed{};  ///< likewise from the second on, in the rocks of the realization before
    double extrapolated = 0;        ///< how many of the model's own targets are
    // Why the model may differ from its realizations, in targets:
    double likeliest = 0;  ///< where it is the realizations' most frequent rock
    double adjusted = 0;   ///< what the servo and cleaning added to the model, where realizations are free
    double from_reference = 0;  ///< what a reference model adds to every realization, where they are frozen
  };
  struct Part {
    std::string region;  ///< empty for the whole model, which comes first
    std::vector<Totals> categories;
    std::vector<Totals> inside{};  ///< the same of the targets that are not extrapolated
    std::vector<Totals> beyond{};  ///< and of those that are

    [[nodiscard]] Part inside_drilling() const { return {region, inside}; }
    [[nodiscard]] Part extrapolated_part() const { return {region, beyond}; }
    /// Whether any of its targets with a category is extrapolated.
    [[nodiscard]] bool is_partly_extrapolated() const;
    /// Of the targets that have a category.
    [[nodiscard]] Amount proportion(std::size_t category) const;
  };

  std::vector<std::string> names{};
  int first_realization = 0;
  double block_volume = no_data;  ///< no-data for loose points
  std::vector<double> densities{};
  std::vector<Part> parts{};
  DepositUnits units{};

  [[nodiscard]] std::size_t realizations() const { return parts[0].categories[0].targets.realized.size(); }
  [[nodiscard]] bool has_volume() const;
  [[nodiscard]] bool has_tonnes() const { return has_volume() && !densities.empty(); }
  [[nodiscard]] bool has_metal() const { return has_volume() && !parts[0].categories[0].grades.empty(); }

  /// For loose points, their number.
  [[nodiscard]] Amount volume(const Part& part, std::size_t category) const;
  /// In the unit of mass. No-data unless has_tonnes().
  [[nodiscard]] Amount tonnes(const Part& part, std::size_t category) const;
  /// Of one category, or of all.
  [[nodiscard]] Metal metal(const Part& part, std::optional<std::size_t> category = {}) const;
};

/// Counts realizations as they come, and keeps none.
class VolumeTally {
 public:
  /// `empty` has no parts yet. `modelled` is the rock model's category at each target, and `extrapolated` its
  /// flag, if it has one.
  VolumeTally(Volumes empty, std::span<const int> modelled, std::span<const Region> regions,
              std::span<const int> extrapolated = {});

  void add_rocks(std::span<const CategoryIndex> rocks);
  /// No-data adds nothing.
  void add_grades(std::span<const CategoryIndex> rocks, std::span<const float> grades);
  void add_crossed(std::span<const CategoryIndex> rocks_before, std::span<const float> grades);
  /// Adds `sign` to a figure of each target's category.
  void add_to(double Volumes::Totals::*figure, std::span<const int> categories, int sign = 1);

  [[nodiscard]] const Volumes& volumes() const { return volumes_; }

 private:
  /// Sums `value(target)` by part and category, in all and on each side of the extrapolation distance, and
  /// hands each sum to `keep`.
  template <class Index, class Value, class Keep>
  void sum(std::span<const Index> rocks, const Value& value, const Keep& keep);

  Volumes volumes_;
  std::vector<bool> extrapolated_;
  std::vector<std::vector<std::uint32_t>> regions_;  ///< the targets of each
};

}  // namespace isolith

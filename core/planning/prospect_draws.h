#pragma once

#include <cstdint>

#include "estimation/simulation/grade_fields.h"
#include "planning/drawn_figures.h"
#include "planning/prospect.h"

namespace isolith {

/// Sums over places, of which each may go into several.
struct PlaceSums {
  struct Term {
    std::uint32_t place, sum;
    float weight;
  };
  std::vector<Point> places{};
  std::vector<Term> terms{};  ///< in order of place
  std::size_t sums = 0;
  /// Empty, or the length of core that each place stands for. Its grade then has the scatter of assays.
  std::vector<double> cores{};

  /// Adds a place that goes into one sum.
  void add(const Point& place, std::size_t sum, double weight);
};

/// Some realizations of a prospect.
class ProspectDraws {
 public:
  /// The prospect must outlive this. It has metal if that is `wanted` and there are grades.
  ProspectDraws(const Prospect& prospect, const RealizationOptions& run, bool wants_metal,
                Progress& progress);

  [[nodiscard]] bool has_metal() const { return grades_.has_value(); }
  [[nodiscard]] std::size_t count() const { return run_.realizations; }

  /// The domain of each place, in each realization.
  [[nodiscard]] std::vector<std::vector<CategoryIndex>> rocks(const Targets& places,
                                                              Progress& progress) const;

  struct Sums {
    DrawnFigures rock;   ///< of 1 in the rock and 0 outside it
    DrawnFigures metal;  ///< of the first element's metal in a unit of volume; empty without metal
  };
  [[nodiscard]] Sums sums(const PlaceSums& asked, Progress& progress) const;

 private:
  /// A row for each of the places, whose numbers among all start at `first`.
  [[nodiscard]] FieldTable metal_at(const Targets& places, std::span<const double> cores, std::size_t first,
                                    Progress& progress) const;

  const Prospect& prospect_;
  RealizationOptions run_;
  std::optional<GradeFields> grades_;
};

}  // namespace isolith

#pragma once

#include "planning/hole_choice.h"
#include "planning/planned_hole.h"
#include "planning/rock_cloud.h"

namespace isolith {

/// What some holes would log in each realization, at places along them.
struct DrawnLogs {
  /// Only where they run through the cloud, at up to so many places in each.
  DrawnLogs(const Prospect& prospect, const ProspectDraws& draws, const PlaceCloud& cloud,
            std::span<const PlannedHole> holes, std::size_t maximum, Progress& progress);

  std::vector<CloudCrossing::Core> cores;
  std::vector<std::size_t> starts;  ///< each hole's first row
  ProspectDraws::Sums logged;       ///< times the length that each place stands for
};

/// The variance that holes would take from some places, or from their sum, by linear regression over the
/// realizations. A hole is a few lengths of core, and each tells only of the ground near it. What it would
/// seem to tell by chance is taken off.
class EnsembleWorth : public HoleWorth {
 public:
  /// `values` has a row for each of the cloud's places, and `logged` is one of the `logs`' figures.
  EnsembleWorth(const Prospect& prospect, const PlaceCloud& cloud, DrawnFigures values, bool of_their_sum,
                std::span<const PlannedHole> holes, const DrawnLogs& logs, const DrawnFigures& logged);

  [[nodiscard]] std::vector<Offer> offers(std::size_t hole) const override;
  double drill(std::size_t hole, double length) override;
  [[nodiscard]] bool has_falling_gains() const override { return true; }

  /// The variance.
  [[nodiscard]] std::vector<double> open() const override;

 private:
  struct Segment {
    Point place;
    double end = 0;      ///< its deepest place's depth
    double radius = 0;   ///< beyond which it tells nothing
    double squares = 0;  ///< of its anomalies, before any hole was chosen
  };
  /// What one segment adds to those above it.
  struct News;

  void add_segments(const PlannedHole& hole, const CloudCrossing::Core& core, const DrawnFigures& logged,
                    std::size_t first_row, double longest);
  [[nodiscard]] std::vector<News> news_of(std::size_t hole, double length) const;
  [[nodiscard]] double gain_of(const News& news) const;

  const PlaceCloud& cloud_;
  DrawnFigures values_;
  std::vector<double> squares_;
  bool of_their_sum_;
  std::vector<Segment> segments_;
  DrawnFigures anomalies_;              ///< of the segments
  std::vector<std::size_t> starts_{0};  ///< each hole's first segment, and the end
};

}  // namespace isolith

#pragma once

#include <cstddef>
#include <functional>
#include <span>
#include <string>
#include <vector>

#include "data/hole_depths.h"
#include "data/samples.h"
#include "data/trace.h"

namespace isolith {

/// A length of a hole that is all one rock. Rocks are indices into Samples::category_names.
struct RockInterval {
  double from = 0;
  double to = 0;
  int rock = 0;

  [[nodiscard]] double length() const { return to - from; }
  friend bool operator==(const RockInterval&, const RockInterval&) = default;
};

/// A place where the logged rock changes.
struct Contact {
  Point place;
  double depth = 0;
  Point direction;           ///< of the hole, downwards, of length 1
  int above = 0, below = 0;  ///< the rocks, as the hole meets them
  int hole = -1;             ///< its Drillhole::number
  Point step{};              ///< from the sample above to the sample below
};

/// Where a log starts or stops. The rock goes on beyond it for an unknown distance.
struct HoleEnd {
  Point place;
  double depth = 0;
  int rock = 0;
};

struct Drillhole {
  int number = 0;      ///< its index into Samples::hole_names; holes without a name come after those
  std::string name{};  ///< empty for a string of points that were found to line up
  Trace trace{};
  std::vector<RockInterval> intervals{};  ///< from the top down, with gaps where nothing was logged
  std::vector<Contact> contacts{};        ///< likewise; there is none across a long gap
  std::vector<SampleDepth> samples{};     ///< likewise; never empty

  /// Its name, or else its place among the holes, as in "#12".
  [[nodiscard]] std::string label() const { return name.empty() ? "#" + std::to_string(number + 1) : name; }
  /// These need an interval.
  [[nodiscard]] HoleEnd top() const;
  [[nodiscard]] HoleEnd bottom() const;
};

/// A point or a polyline that a geologist drew.
struct Stroke {
  std::vector<Point> points{};
  /// The rock along it; of a contact, the rock above it, or inside it if it is closed.
  std::string rock{};
  std::string other{};  ///< of a contact, the rock on its other side; otherwise empty
};

/// What is known of a deposit's rocks: the holes, the lines drawn, and the point samples of both.
struct Drillholes {
  Samples samples;
  std::vector<Drillhole> holes;  ///< in order of number; every sample is in one
  std::vector<int> hole_of;      ///< each sample's Drillhole::number, also where Samples::holes is empty
  std::vector<Stroke> lines;     ///< see with_interpretation
  std::vector<bool> drawn;       ///< for each sample, whether it comes from those lines

  Drillholes() = default;
  /// Sorts points into holes: by name, or else where they line up. A hole takes the trace and any intervals
  /// of the one among `logs` that has its number. Otherwise it runs straight from sample to sample, and its
  /// rock changes midway between them, or where their lengths meet.
  Drillholes(Samples points, std::vector<Drillhole> logs = {});

  /// As if some holes had not been drilled. Named holes keep their numbers.
  [[nodiscard]] Drillholes without(const std::function<bool(const Drillhole&)>& left_out) const;
  /// With each rock `k` as `rocks[k]`, an index into `names`, or as unlogged where that is no_category.
  [[nodiscard]] Drillholes regrouped(std::span<const int> rocks, std::vector<std::string> names) const;
  /// Hole after hole.
  [[nodiscard]] std::vector<Contact> contacts() const;
};

}  // namespace isolith

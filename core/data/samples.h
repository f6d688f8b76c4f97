#pragma once

#include <cstddef>
#include <map>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "data/units.h"
#include "geometry/point.h"

namespace isolith {

/// Observations at points. Each per-sample vector is as long as `points`, or empty when unknown.
struct Samples {
  std::vector<Point> points;
  std::vector<int> categories;  ///< indices into `category_names`
  std::vector<double> values;
  std::vector<int> holes;                              ///< indices into `hole_names`
  std::vector<double> depths;                          ///< down the hole, of the sample's middle
  std::vector<double> lengths;                         ///< of the core that the sample stands for
  std::vector<std::size_t> lines;                      ///< in `source`, for messages
  std::map<std::string, std::vector<double>> columns;  ///< further numbers, by column name

  std::vector<std::string> category_names;
  std::vector<std::string> hole_names;
  std::string source;                 ///< the file or the host's object
  std::optional<double> composite{};  ///< the composite length, where one was chosen for the user
  DepositUnits units{};               ///< of the points and the values, as far as they are stated

  [[nodiscard]] std::size_t size() const { return points.size(); }
  [[nodiscard]] double length(std::size_t i) const { return lengths.empty() ? 1 : lengths[i]; }
  /// The given samples, in that order, with every name kept.
  [[nodiscard]] Samples subset(std::span<const std::size_t> rows) const;
  /// A category's index. Throws InputError that lists the names.
  [[nodiscard]] int category_named(const std::string& name) const;
};

}  // namespace isolith

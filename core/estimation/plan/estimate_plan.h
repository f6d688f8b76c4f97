// How a resource is estimated, as plain data, stored as estimate.toml, which docs/reference/estimate-file.md
// describes.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "estimation/resources/classification.h"
#include "interpolation/kriging/block_kriging.h"

namespace isolith {

/// One value in one domain. Whatever is unset or empty is chosen.
struct GradePlan {
  std::string value;
  std::optional<double> cap{};  ///< infinite for none
  std::optional<HighGradeLimit> high_grade{};
  std::optional<Variogram> variogram{};
  std::optional<Variogram> score_variogram{};  ///< of the normal scores, for realizations
  std::vector<SearchOptions> passes{};
};

/// A domain is also estimated from the composites of another that lie within a distance of their contact.
struct SoftBoundary {
  std::string domain;
  double distance = 0;

  friend bool operator==(const SoftBoundary&, const SoftBoundary&) = default;
};

struct DomainPlan {
  std::string name;
  std::optional<bool> estimate{};
  std::optional<bool> follow{};      ///< the model's sheets, folds, trends and faults
  std::optional<bool> accumulate{};  ///< krige thickness, and grade times thickness
  std::optional<double> density{};   ///< no-data where it is kriged
  std::vector<SoftBoundary> soft{};
  std::vector<GradePlan> grades{};
  std::optional<bool> classify{};  ///< otherwise it stays Unclassified
};

struct EstimatePlan {
  std::optional<double> composite{};
  std::vector<double> discretization{};
  ClassRule classes{};
  std::vector<DomainPlan> domains{};
  std::string source{};  ///< its file, for messages
};

}  // namespace isolith

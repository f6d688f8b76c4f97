#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "base/progress.h"
#include "data/samples.h"
#include "data/trace.h"

namespace isolith {

/// A value to estimate, such as a metal's grade.
struct Element {
  std::string name;
  DepositUnits units{};
};

/// Grades as they were sampled, before compositing.
struct Assays {
  /// One for each point, or for each interval from the top of its hole down. `columns` has every element and
  /// any density, with no-data where missing. A category is no_category where none was logged.
  Samples samples;
  std::vector<Trace> traces{};  ///< of each hole; empty for points
  std::vector<Element> elements{};
  std::string density{};  ///< the name of its column, if it was measured
};

[[nodiscard]] std::vector<std::string> names_of(std::span<const Element> elements);

/// The tonnes take a length without a unit as metres, so the results may as well say so. `setter` names the
/// flag that states the unit.
void assume_metres(DepositUnits& units, std::string_view setter, Progress& progress);
/// The same, also for each element.
void assume_metres(Assays& assays, Progress& progress);

/// The samples that have a number in one of the columns, with that as their value.
[[nodiscard]] Samples having(const Samples& samples, const std::string& column);

/// For each domain, the share of the core that was logged as it which has the first element. It is 1 without
/// any.
[[nodiscard]] std::vector<double> assayed_shares(const Assays& assays, std::span<const std::string> domains);

/// The rows of one category.
[[nodiscard]] std::vector<std::size_t> rows_in(const Samples& samples, int category);

}  // namespace isolith

#pragma once

#include <optional>
#include <span>
#include <vector>

#include "estimation/resources/classification.h"

namespace isolith {

/// Some of the classes, which follow each other.
struct ClassSpan {
  ResourceClass first = ResourceClass::measured, last = ResourceClass::unclassified;
};

/// Tonnes, and what they hold.
struct Resource {
  double tonnes = 0;
  /// Grade times tonnes, for each element. No-data if none of the tonnes has that grade.
  std::vector<double> contents{};

  [[nodiscard]] double grade(std::size_t element) const;
};

/// Sums blocks by domain, class and the cut-off on their first element.
class Statement {
 public:
  /// The cut-offs may come in any order.
  Statement(std::size_t domains, std::size_t elements, std::vector<double> cutoffs);

  /// A block whose first grade is no-data adds nothing.
  void add(int domain, ResourceClass of, double tonnes, std::span<const double> grades);
  /// What is at or above one of the cut-offs, in one domain or in all.
  [[nodiscard]] Resource above(double cutoff, std::optional<int> domain = {}, ClassSpan classes = {}) const;

  /// Rising, and each once.
  [[nodiscard]] const std::vector<double>& cutoffs() const { return cutoffs_; }
  /// All its figures, to keep and to put back.
  [[nodiscard]] std::span<double> figures() { return figures_; }

 private:
  /// Of the tonnes between a cut-off and the next. Each element's content and tonnes follow.
  [[nodiscard]] std::size_t place_of(std::size_t domain, ResourceClass of, std::size_t bin) const;

  std::size_t domains_, elements_;
  std::vector<double> cutoffs_, figures_;
};

/// Some twenty round cut-offs, from 0 to near the highest of the grades, for grade-tonnage curves.
[[nodiscard]] std::vector<double> curve_cutoffs(std::span<const double> grades);
/// 0, and round grades near the median, the upper quartile and the top tenth.
[[nodiscard]] std::vector<double> choose_cutoffs(std::span<const double> grades);

[[nodiscard]] Parameter statement_cutoffs_parameter(std::vector<double>& cutoffs);

}  // namespace isolith

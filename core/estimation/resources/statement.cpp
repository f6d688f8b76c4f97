#include "estimation/resources/statement.h"

#include <algorithm>
#include <cmath>
#include <set>

#include "base/field_table.h"
#include "base/text.h"
#include "statistics/percentiles.h"

namespace isolith {
namespace {

std::vector<double> rising_once(std::span<const double> values) {
  const std::set distinct(values.begin(), values.end());
  return {distinct.begin(), distinct.end()};
}

}  // namespace

double Resource::grade(std::size_t element) const {
  return tonnes > 0 ? contents[element] / tonnes : no_data;
}

Statement::Statement(std::size_t domains, std::size_t elements, std::vector<double> cutoffs)
    : domains_(domains), elements_(elements), cutoffs_(rising_once(cutoffs)) {
  figures_.resize(place_of(domains, ResourceClass::measured, 0));
}

std::size_t Statement::place_of(std::size_t domain, ResourceClass of, std::size_t bin) const {
  return ((domain * resource_class_names().size() + static_cast<std::size_t>(of)) * cutoffs_.size() + bin) *
         (1 + 2 * elements_);
}

void Statement::add(int domain, ResourceClass of, double tonnes, std::span<const double> grades) {
  if (std::isnan(grades[0]) || std::isnan(tonnes)) return;
  // A grade that is written as the cut-off is at the cut-off.
  const auto passed =
      std::ranges::upper_bound(cutoffs_, grades[0] + 5e-9 * std::abs(grades[0])) - cutoffs_.begin();
  if (passed == 0) return;
  double* const sums = &figures_[place_of(domain, of, passed - 1)];
  sums[0] += tonnes;
  for (std::size_t e = 0; e < elements_; ++e) {
    if (std::isnan(grades[e])) continue;
    sums[1 + 2 * e] += tonnes * grades[e];
    sums[2 + 2 * e] += tonnes;
  }
}

Resource Statement::above(double cutoff, std::optional<int> domain, ClassSpan classes) const {
  std::vector<double> sums(1 + 2 * elements_);
  for (std::size_t d = domain.value_or(0); d < (domain ? *domain + 1 : domains_); ++d) {
    for (auto of = static_cast<int>(classes.first); of <= static_cast<int>(classes.last); ++of) {
      for (std::size_t bin = std::ranges::lower_bound(cutoffs_, cutoff) - cutoffs_.begin();
           bin < cutoffs_.size(); ++bin) {
        const std::size_t place = place_of(d, static_cast<ResourceClass>(of), bin);
        for (std::size_t k = 0; k < sums.size(); ++k) sums[k] += figures_[place + k];
      }
    }
  }
  Resource found{sums[0], std::vector<double>(elements_)};
  for (std::size_t e = 0; e < elements_; ++e)
    found.contents[e] = sums[2 + 2 * e] > 0 || sums[0] == 0 ? sums[1 + 2 * e] : no_data;
  return found;
}

std::vector<double> curve_cutoffs(std::span<const double> grades) {
  const double top = sorted_quantile(sorted_values({grades.begin(), grades.end()}), 0.97);
  std::vector cutoffs{0.0};
  if (!(top > 0)) return cutoffs;
  const double step = round_step(top / 30);
  for (int k = 1; k * step < top + step; ++k) cutoffs.push_back(round_to_digits(k * step, 6));
  return cutoffs;
}

std::vector<double> choose_cutoffs(std::span<const double> grades) {
  const std::vector<double> sorted = sorted_values({grades.begin(), grades.end()});
  std::vector cutoffs{0.0};
  for (const double share : {0.5, 0.75, 0.9}) {
    if (const double grade = sorted_quantile(sorted, share); grade > 0)
      cutoffs.push_back(round_to_digits(grade, 1));
  }
  return rising_once(cutoffs);
}

Parameter statement_cutoffs_parameter(std::vector<double>& cutoffs) {
  return parameter("cutoffs", cutoffs,
                   {.help = "The cut-off grades of the statement, on the first value. By default 0 and three "
                            "round ones",
                    .syntax = "C,...",
                    .unit = "the unit of the grade"});
}

}  // namespace isolith

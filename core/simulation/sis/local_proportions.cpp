#include "simulation/sis/local_proportions.h"

#include <numeric>

#include "base/error.h"
#include "base/text.h"
#include "simulation/sequential/nearest_targets.h"

namespace isolith::sis {
namespace {

bool is_blank(std::span<const double> row) {
  return std::ranges::all_of(row, [](double share) { return std::isnan(share); });
}

void tidy_row(std::span<double> row, const Indicators& indicators, const char* parameter, const char* place,
              std::size_t number) {
  if (indicators.tidy(row)) return;
  throw ParameterError(
      parameter, fmt::format("{} {} has {}; {}.", place, number + 1, numbers_text(row), indicators.rule()));
}

/// With the global proportions in the rows of no-data.
FieldTable checked_at_targets(FieldTable table, const char* parameter, std::size_t targets,
                              const Indicators& indicators) {
  if (table.rows() == 0) return table;
  indicators.check_count(parameter, table.columns());
  if (table.rows() != targets) {
    throw ParameterError(
        parameter, fmt::format("has {} rows, but there are {} blocks or points.", table.rows(), targets));
  }
  for (std::size_t i = 0; i < targets; ++i) {
    if (is_blank(table.row(i))) std::ranges::copy(indicators.means, table.row(i).begin());
    tidy_row(table.row(i), indicators, parameter, "block or point", i);
  }
  return table;
}

/// Bayes' rule, with the soft probabilities taken as evidence that is independent of the local proportions.
void update_by_soft(std::span<double> means, std::span<const double> soft, const Indicators& indicators) {
  const auto global = indicators.shares(indicators.means), evidence = indicators.shares(soft);
  auto shares = indicators.shares(means);
  for (std::size_t k = 0; k < shares.size(); ++k) shares[k] *= global[k] > 0 ? evidence[k] / global[k] : 0;
  // Where each rules out all that the other allows, the soft data prevail.
  if (std::ranges::max(shares) == 0) shares = evidence;
  const double sum = std::accumulate(shares.begin(), shares.end(), 0.0);
  if (indicators.cumulative) std::partial_sum(shares.begin(), shares.end(), shares.begin());
  for (std::size_t k = 0; k < means.size(); ++k) means[k] = shares[k] / sum;
}

/// Empty where the proportions are the same everywhere.
FieldTable means_at_targets(const SisData& data, const Indicators& indicators, std::size_t targets) {
  FieldTable means = checked_at_targets(data.local_proportions, "local-proportions", targets, indicators);
  FieldTable soft = checked_at_targets(data.soft, "soft", targets, indicators);
  if (means.rows() == 0) return soft;
  for (std::size_t i = 0; i < soft.rows(); ++i) update_by_soft(means.row(i), soft.row(i), indicators);
  return means;
}

void complete_categories(std::span<double> row, const float* means) {
  double left = 1, open = 0, count = 0;
  for (std::size_t k = 0; k < row.size(); ++k) {
    left -= std::isnan(row[k]) ? 0 : row[k];
    open += std::isnan(row[k]) ? means[k] : 0;
    count += std::isnan(row[k]) ? 1 : 0;
  }
  for (std::size_t k = 0; k < row.size(); ++k) {
    if (std::isnan(row[k])) row[k] = std::max(left, 0.0) * (open > 0 ? means[k] / open : 1 / count);
  }
}

/// For a value that is known only to lie in an interval.
void complete_thresholds(std::span<double> row, const float* means) {
  for (std::size_t k = 0; k < row.size(); ++k) {
    if (!std::isnan(row[k])) continue;
    std::size_t next = k;
    while (next < row.size() && std::isnan(row[next])) ++next;
    const double from = k > 0 ? means[k - 1] : 0, to = next < row.size() ? means[next] : 1;
    row[k] = std::lerp(k > 0 ? row[k - 1] : 0.0, next < row.size() ? row[next] : 1.0,
                       to > from ? (means[k] - from) / (to - from) : 0.0);
  }
}

}  // namespace

LocalProportions::LocalProportions(const SisData& data, const Indicators& indicators, const Targets& targets,
                                   const sequential::Sites& sites)
    : indicators_(indicators.size()),
      first_soft_site_(sites.places.size() - data.soft_samples.points.size()),
      means_(indicators.means.begin(), indicators.means.end()),
      overall_(indicators.shares(indicators.means)) {
  const auto& soft = data.soft_samples;
  if (const FieldTable local = means_at_targets(data, indicators, targets.size()); local.rows() > 0) {
    std::vector<Point> places;
    places.reserve(sites.samples.size());
    for (const std::size_t row : sites.samples)
      places.push_back(row < data.samples.size() ? data.samples.points[row]
                                                 : soft.points[row - data.samples.size()]);
    auto rows = sequential::nearest_targets(places, targets, [](std::size_t) { return true; });
    rows.insert(rows.begin(), sites.targets.begin(), sites.targets.end());
    stride_ = indicators_;
    means_.resize(rows.size() * stride_);
    for (std::size_t site = 0; site < rows.size(); ++site)
      std::ranges::copy(local.row(rows[site]), &means_[site * stride_]);
    std::vector<double> mean(indicators_);
    for (std::size_t i = 0; i < local.rows(); ++i) {
      for (std::size_t k = 0; k < indicators_; ++k) mean[k] += local(i, k) / local.rows();
    }
    overall_ = indicators.shares(mean);
  }
  if (soft.points.empty()) return;
  indicators.check_count("soft-samples", soft.probabilities.columns());
  if (soft.probabilities.rows() != soft.points.size())
    throw ParameterError("soft-samples", "each point needs a row of probabilities.");
  FieldTable table = soft.probabilities;
  for (std::size_t i = 0; i < table.rows(); ++i) {
    (indicators.cumulative ? complete_thresholds : complete_categories)(table.row(i),
                                                                        means(first_soft_site_ + i));
    tidy_row(table.row(i), indicators, "soft-samples", "point", i);
  }
  soft_.assign(table.values().begin(), table.values().end());
}

float LocalProportions::fixed_part(std::span<const sequential::Term> terms, std::size_t indicator) const {
  float sum = 0;
  for (const auto& term : terms) sum -= term.weight * means(term.node)[indicator];
  if (soft_.empty()) return sum;
  for (const auto& term : terms) {
    if (term.node >= first_soft_site_)
      sum += term.weight * soft_[(term.node - first_soft_site_) * indicators_ + indicator];
  }
  return sum;
}

}  // namespace isolith::sis

#include "support/brute_force.h"

#include <map>
#include <numeric>

namespace isolith::test {

std::vector<double> eliminate(std::vector<std::vector<double>> rows) {
  const std::size_t n = rows.size();
  for (std::size_t c = 0; c < n; ++c) {
    std::swap(rows[c], *std::max_element(rows.begin() + c, rows.end(), [&](const auto& a, const auto& b) {
                return std::abs(a[c]) < std::abs(b[c]);
              }));
    for (std::size_t r = 0; r < n; ++r) {
      const double factor = r == c ? 0 : rows[r][c] / rows[c][c];
      for (std::size_t k = c; k <= n; ++k) rows[r][k] -= factor * rows[c][k];
    }
  }
  std::vector<double> solution(n);
  for (std::size_t r = 0; r < n; ++r) solution[r] = rows[r][n] / rows[r][r];
  return solution;
}

std::vector<std::uint32_t> brute_force_neighbours(const Samples& samples, const Point& place,
                                                  const SearchOptions& options) {
  const Metric metric = options.radius->ellipsoid.metric();
  std::vector<std::pair<double, std::uint32_t>> order;
  for (std::uint32_t i = 0; i < samples.size(); ++i) {
    order.emplace_back(std::round(1e11 * squared_norm(metric(samples.points[i] - place))) / 1e11, i);
  }
  std::ranges::sort(order);
  std::map<std::array<bool, 3>, int> in_octant;
  std::map<int, int> in_hole;
  std::vector<std::uint32_t> taken;
  for (const auto& [squared, i] : order) {
    if (squared > 1 || std::ssize(taken) == options.max_samples) break;
    const Point h = metric(samples.points[i] - place);
    const std::array octant{h.x >= 0, h.y >= 0, h.z >= 0};
    if (options.max_per_hole > 0 && in_hole[samples.holes[i]] == options.max_per_hole) continue;
    if (options.max_per_octant > 0 && in_octant[octant] == options.max_per_octant) continue;
    ++in_octant[octant];
    if (options.max_per_hole > 0) ++in_hole[samples.holes[i]];
    taken.push_back(i);
  }
  if (std::ssize(taken) < options.min_samples || std::ssize(in_octant) < options.min_octants) return {};
  std::ranges::sort(taken);
  return taken;
}

TextbookEstimate textbook_kriging(const Samples& samples, std::span<const Point> support,
                                  const Variogram& model, std::optional<double> mean) {
  const std::size_t n = samples.size();
  const double level = mean ? model.sill() : 0;
  // A block's mean has no nugget in common with anything, itself included.
  const auto to_support = [&](const Point& p) {
    double sum = 0;
    for (const auto& node : support)
      sum += level - (support.size() > 1 && p == node ? model.nugget : model.gamma(p - node));
    return sum / support.size();
  };
  std::vector<std::vector<double>> rows(n);
  for (std::size_t i = 0; i < n; ++i) {
    for (const auto& other : samples.points)
      rows[i].push_back(level - model.gamma(samples.points[i] - other));
    if (!mean) rows[i].push_back(1);
    rows[i].push_back(to_support(samples.points[i]));
  }
  if (!mean) rows.emplace_back(n + 2, 1.0)[n] = 0;
  const auto weights = eliminate(rows);
  TextbookEstimate out{mean.value_or(0), 0};
  for (const auto& node : support) out.variance += to_support(node) / support.size();
  for (std::size_t i = 0; i < rows.size(); ++i) out.variance -= weights[i] * rows[i].back();
  for (std::size_t i = 0; i < n; ++i) out.value += weights[i] * (samples.values[i] - mean.value_or(0));
  return out;
}

}  // namespace isolith::test

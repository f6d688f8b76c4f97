#include "interpolation/fast_summation/grid_patch.h"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "interpolation/algebra/dense_cholesky.h"

namespace isolith {
namespace {

/// For each of `to`, the Lagrange weight of each of `from`.
std::vector<double> lagrange_weights(const std::vector<double>& from, const std::vector<double>& to) {
  std::vector<double> weights(from.size() * to.size());
  for (std::size_t j = 0; j < from.size(); ++j) {
    const auto product = [&](double at) {
      double total = 1;
      for (std::size_t l = 0; l < from.size(); ++l) total *= l == j ? 1 : at - from[l];
      return total;
    };
    const double own = product(from[j]);
    for (std::size_t i = 0; i < to.size(); ++i) weights[i * from.size() + j] = product(to[i]) / own;
  }
  return weights;
}

}  // namespace

void PatchAxis::place_nodes(std::size_t order) {
  nodes.resize(std::min(order, count));
  for (std::size_t i = 0; i < nodes.size(); ++i) {
    nodes[i] = is_exact() ? first + i
                          : middle() - 0.5 * (count - 1) * std::cos(std::numbers::pi * (i + 0.5) / order);
  }
}

void GridPatch::interpolate_from(const GridPatch& whole) {
  values = whole.values;
  std::size_t inner = values.size() / whole.nodes();
  for (std::size_t a = 0; a < 3; inner *= axes[a++].nodes.size()) {
    const auto &from = whole.axes[a].nodes, &to = axes[a].nodes;
    if (from == to) continue;
    const std::vector<double> weights = lagrange_weights(from, to);
    const std::size_t outer = values.size() / (inner * from.size());
    std::vector<double> next(outer * to.size() * inner);
    for (std::size_t o = 0; o < outer; ++o) {
      add_product(inner, to.size(), from.size(), 1, {&values[o * from.size() * inner], inner},
                  {weights.data(), from.size()}, &next[o * to.size() * inner], inner);
    }
    values = std::move(next);
  }
}

}  // namespace isolith

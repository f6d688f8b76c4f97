#include "estimation/resources/swaths.h"

#include <algorithm>
#include <cmath>

#include "base/findings.h"

namespace isolith {

Swaths::Swaths(std::size_t domains, const Box& box, const Point& cell)
    : low_(box.low - cell * 0.5), high_(box.high + cell * 0.5), sums_(domains) {
  for (std::size_t axis = 0; axis < 3; ++axis) {
    const double extent = high_[axis] - low_[axis];
    width_[axis] = cell[axis] > 0 ? cell[axis] * std::ceil(extent / cell[axis] / 24)
                   : extent > 0   ? extent / 20
                                  : 1;
    counts_[axis] = static_cast<std::size_t>(std::max(1.0, std::ceil(extent / width_[axis] - 1e-9)));
    for (auto& domain : sums_) domain[axis].resize(counts_[axis]);
  }
}

Swaths::Sums& Swaths::sums_at(int domain, std::size_t axis, const Point& place) {
  const double slice = std::clamp<double>((place[axis] - low_[axis]) / width_[axis], 0, counts_[axis] - 1);
  return sums_[domain][axis][static_cast<std::size_t>(slice)];
}

void Swaths::add_block(int domain, const Point& centre, double tonnes, const Figures& figures) {
  if (std::isnan(figures[0])) return;
  for (std::size_t axis = 0; axis < 3; ++axis) {
    Sums& sums = sums_at(domain, axis, centre);
    sums.tonnes += tonnes;
    for (std::size_t k = 0; k < figures.size(); ++k) {
      if (std::isnan(figures[k])) continue;
      sums.figures[k] += tonnes * figures[k];
      sums.weights[k] += tonnes;
    }
  }
}

void Swaths::add_composite(int domain, const Point& place, double weight, double grade) {
  for (std::size_t axis = 0; axis < 3; ++axis) {
    if (place[axis] < low_[axis] || place[axis] > high_[axis]) return;
  }
  for (std::size_t axis = 0; axis < 3; ++axis) {
    Sums& sums = sums_at(domain, axis, place);
    sums.composite_weight += weight;
    sums.composites += weight * grade;
    ++sums.composite_count;
  }
}

Swaths::Means Swaths::means_of(std::optional<int> domain, std::size_t axis, std::size_t first,
                               std::size_t end) const {
  Sums all;
  for (int d = 0; d < std::ssize(sums_); ++d) {
    for (std::size_t slice = first; slice < end && domain.value_or(d) == d; ++slice) {
      const Sums& sums = sums_[d][axis][slice];
      all.tonnes += sums.tonnes;
      for (std::size_t k = 0; k < sums.figures.size(); ++k) {
        all.figures[k] += sums.figures[k];
        all.weights[k] += sums.weights[k];
      }
      all.composite_weight += sums.composite_weight;
      all.composites += sums.composites;
      all.composite_count += sums.composite_count;
    }
  }
  const auto ratio = [](double sum, double weight) { return weight > 0 ? sum / weight : no_data; };
  const auto mean = [&](std::size_t k) { return ratio(all.figures[k], all.weights[k]); };
  return {all.tonnes,
          mean(0),
          mean(1),
          mean(2),
          mean(3),
          mean(4),
          ratio(all.composites, all.composite_weight),
          all.composite_count};
}

Swaths::Means Swaths::in_slice(std::optional<int> domain, std::size_t axis, std::size_t slice) const {
  return means_of(domain, axis, slice, slice + 1);
}

Swaths::Means Swaths::overall(std::optional<int> domain) const { return means_of(domain, 0, 0, counts_[0]); }

void warn_of_biased_means(std::span<const Swaths> swaths, std::span<const std::string> values,
                          std::span<const std::string> domains, Progress& progress) {
  // A domain's mean grade is doubtful if it is farther than this both from nearest neighbour and from its
  // composites.
  constexpr double max_global_bias = 0.1;
  Findings biased;
  for (int d = 0; d < std::ssize(domains); ++d) {
    for (std::size_t k = 0; k < swaths.size(); ++k) {
      const Swaths::Means means = swaths[k].overall(d);
      const auto bias = [&](double other) { return std::abs(means.estimate / other - 1); };
      if (std::fmin(bias(means.nearest), bias(means.composites)) > max_global_bias)
        biased.add("{} in {}, {:.3g} against {:.3g}", values[k], domains[d], means.estimate, means.nearest);
    }
  }
  biased.warn(progress, "", "Mean grades that are over 10% from that of nearest neighbour",
              "They are as far from their composites' mean. Look at their swath plots.");
}

}  // namespace isolith

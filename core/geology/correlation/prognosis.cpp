#include "geology/correlation/prognosis.h"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "geology/structure/tuning.h"
#include "interpolation/algebra/dense_cholesky.h"
#include "interpolation/plane/plane_kernel.h"

namespace isolith {
namespace {

/// A sheet at a place, measured from the hole's centre.
struct SheetPlace {
  static constexpr PlaneKernel kernel{1, 0.05};

  SheetPlace(const Point& where, std::size_t whose)
      : place(where), sheet(whose), from_centre(kernel(where, {})) {}

  Point place;
  std::size_t sheet;
  double from_centre;
};

double height_covariance(const SheetPlace& a, const SheetPlace& b, const SheetVariability& how) {
  constexpr double vague_height = 0.25;
  const double bent =
      how.bend * how.bend * (a.from_centre + b.from_centre - SheetPlace::kernel(a.place, b.place));
  const double tilted = a.place.x * b.place.x + a.place.y * b.place.y;
  const double shared = bent + tuning::common_tilt * tuning::common_tilt * tilted;
  if (a.sheet != b.sheet) return shared;
  return shared + how.own_share * how.own_share * bent + how.own_tilt * how.own_tilt * tilted + vague_height;
}

/// What the neighbours have of one sheet, each weighted by its nearness.
struct SheetTally {
  int sheet = 0;
  double weight = 0, height = 0, thickness = 0, thickness_score = 0;
};

double nearness(const FramedHole& a, const FramedHole& b) {
  return 1 / (0.25 + std::pow(a.centre.x - b.centre.x, 2) + std::pow(a.centre.y - b.centre.y, 2));
}

std::vector<SheetTally> tallies_of(const FramedHole& hole, std::span<const SortedHole> neighbours) {
  std::vector<SheetTally> tallies;
  for (const auto& [other, sheets] : neighbours) {
    const double weight = nearness(hole, *other);
    for (std::size_t j = 0; j < sheets.size(); ++j) {
      auto tally = std::ranges::find(tallies, sheets[j], &SheetTally::sheet);
      if (tally == tallies.end()) tally = tallies.insert(tally, {sheets[j]});
      const FramedIntercept& met = other->intercepts[j];
      const double share = weight / (tally->weight += weight);
      tally->height += share * (met.place.z - tally->height);
      tally->thickness += share * (met.thickness - tally->thickness);
      tally->thickness_score += share * (met.thickness_score - tally->thickness_score);
    }
  }
  return tallies;
}

double presence_of(const SheetTally& tally, const FramedHole& hole, std::span<const SortedHole> neighbours) {
  double all = 0;
  for (const auto& [other, sheets] : neighbours) {
    if (other->spans(tally.height) || std::ranges::count(sheets, tally.sheet) > 0)
      all += nearness(hole, *other);
  }
  return std::clamp(tally.weight / (1.05 * all), 0.03, 0.95);
}

}  // namespace

Prognosis prognosis_of(const FramedHole& hole, std::span<const SortedHole> neighbours,
                       const SheetVariability& variability) {
  const std::vector<SheetTally> tallies = tallies_of(hole, neighbours);
  // An intercept's middle is off by a part of its thickness where it is cut short, or joined to another.
  const auto noise = [&](double thickness) {
    return std::pow(0.1 * variability.bend, 2) + std::pow(0.15 * thickness, 2);
  };
  std::vector<SheetPlace> known;
  std::vector<double> heights, noises;
  for (const auto& [other, sheets] : neighbours) {
    for (std::size_t j = 0; j < sheets.size(); ++j) {
      const std::size_t s = std::ranges::find(tallies, sheets[j], &SheetTally::sheet) - tallies.begin();
      known.emplace_back(other->intercepts[j].place - hole.centre, s);
      heights.push_back(other->intercepts[j].place.z - tallies[s].height);
      noises.push_back(noise(other->intercepts[j].thickness));
    }
  }
  const std::size_t n = known.size();
  std::vector<double> inverse(n * n);
  for (std::size_t j = 0; j < n; ++j) {
    for (std::size_t i = j; i < n; ++i)
      inverse[i + j * n] = height_covariance(known[i], known[j], variability);
    inverse[j * (n + 1)] += noises[j];
  }
  if (n == 0 || !invert_positive_definite(n, inverse.data())) return {};
  const auto times = [](const std::vector<double>& a, const double* b) {
    return std::inner_product(a.begin(), a.end(), b, 0.0);
  };
  const auto solved = [&](const std::vector<double>& right) {
    std::vector<double> left(n);
    for (std::size_t i = 0; i < n; ++i) left[i] = times(right, &inverse[i * n]);
    return left;
  };
  const std::vector<double> dual = solved(heights);

  Prognosis found;
  std::vector<SheetPlace> crossings;
  std::vector<std::vector<double>> rights;
  for (std::size_t s = 0; s < tallies.size(); ++s) {
    double height = tallies[s].height;
    SheetPlace crossing({}, s);
    std::vector<double>& right = rights.emplace_back(n);
    for (int round = 0; round < 2; ++round) {
      crossing = {hole.at_height(height) - hole.centre, s};
      for (std::size_t i = 0; i < n; ++i) right[i] = height_covariance(crossing, known[i], variability);
      height = tallies[s].height + times(right, dual.data());
    }
    crossings.push_back(crossing);
    found.sheets.push_back(
        {tallies[s].sheet, height, 0, presence_of(tallies[s], hole, neighbours), tallies[s].thickness_score});
  }
  std::vector<double> variances, shared;
  for (std::size_t s = 0; s < tallies.size(); ++s) {
    const std::vector<double> weights = solved(rights[s]);
    const auto with = [&](std::size_t other) {
      return height_covariance(crossings[s], crossings[other], variability) -
             times(weights, rights[other].data());
    };
    variances.push_back(std::max(0.0, with(s)));
    for (std::size_t other = 0; other < s; ++other) shared.push_back(with(other));
  }
  std::ranges::sort(shared);
  const double shift =
      shared.empty() ? 0 : std::clamp(shared[shared.size() / 2], 0.0, std::ranges::min(variances));
  found.shift_deviation = std::sqrt(shift);
  for (std::size_t s = 0; s < tallies.size(); ++s)
    found.sheets[s].deviation = std::sqrt(variances[s] - shift + noise(tallies[s].thickness));
  std::ranges::stable_sort(found.sheets, {}, &Prognosis::Expected::height);
  return found;
}

}  // namespace isolith

#include "geology/correlation/hole_match.h"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "geology/structure/tuning.h"

namespace isolith {
namespace {

constexpr std::size_t max_shifts = 16;
constexpr double barred_cost = 1e3;

/// Student's t with four degrees of freedom, so that one kink does not break a sheet.
double log_density(double miss, double deviation) {
  return std::log(0.375 / deviation) - 2.5 * std::log1p(miss * miss / (4 * deviation * deviation));
}

class HoleMatcher {
 public:
  HoleMatcher(const FramedHole& hole, const Prognosis& prognosis, double new_density,
              std::optional<std::pair<std::size_t, int>> barred)
      : hole_(hole),
        expected_(prognosis.sheets),
        shift_deviation_(prognosis.shift_deviation),
        as_new_(hole.intercepts.size(), std::log(new_density)) {
    if (barred && barred->second == unmatched) as_new_[barred->first] -= barred_cost;
    constexpr double carried = tuning::thickness_correlation;
    for (std::size_t j = 0; j < hole.intercepts.size(); ++j) {
      const double score = hole.intercepts[j].thickness_score;
      for (const Prognosis::Expected& sheet : expected_) {
        priors_.push_back(
            std::log(sheet.presence) - log_density(score, 1) +
            log_density(score - carried * sheet.thickness_score, std::sqrt(1 - carried * carried)) -
            (barred == std::pair{j, sheet.sheet} ? barred_cost : 0));
      }
    }
  }

  [[nodiscard]] HoleMatch best() const {
    HoleMatch found{{}, -Box::far};
    for (double shift : shifts()) {
      for (int round = 0; round < (shift_deviation_ > 0 ? 2 : 1); ++round) {
        HoleMatch match = shifted(shift);
        if (match.log_likelihood > found.log_likelihood) found = std::move(match);
      }
    }
    return found;
  }

 private:
  /// None, and the smallest that each put an intercept on a sheet.
  [[nodiscard]] std::vector<double> shifts() const {
    std::vector<double> all, kept{0};
    double finest = Box::far;
    for (const Prognosis::Expected& sheet : expected_) {
      finest = std::min(finest, sheet.deviation);
      for (const FramedIntercept& each : hole_.intercepts) all.push_back(each.place.z - sheet.height);
    }
    std::ranges::sort(all, {}, [](double shift) { return std::abs(shift); });
    for (const double shift : all) {
      if (std::abs(shift) > 8 * shift_deviation_ || kept.size() == max_shifts) break;
      if (std::ranges::all_of(kept, [&](double other) { return std::abs(other - shift) > 2 * finest; }))
        kept.push_back(shift);
    }
    return kept;
  }

  /// Aligns the two sequences by dynamic programming, and moves the shift to the one that suits that match.
  [[nodiscard]] HoleMatch shifted(double& shift) const {
    const std::size_t count = hole_.intercepts.size(), width = expected_.size() + 1;
    enum class Move { pair, skip_intercept, skip_sheet };
    std::vector<std::pair<double, Move>> table((count + 1) * width, {-Box::far, Move::pair});
    table[0].first = 0;
    const auto miss = [&](std::size_t j, std::size_t s) {
      return hole_.intercepts[j].place.z - expected_[s].height;
    };
    std::vector<double> absences;
    for (const Prognosis::Expected& sheet : expected_)
      absences.push_back(hole_.spans(sheet.height + shift) ? std::log1p(-sheet.presence) : 0);
    for (std::size_t j = 0; j <= count; ++j) {
      for (std::size_t s = 0; s < width; ++s) {
        const auto offer = [&](std::size_t to, double gain, Move move) {
          if (const double sum = table[j * width + s].first + gain; sum > table[to].first)
            table[to] = {sum, move};
        };
        if (j < count) offer((j + 1) * width + s, as_new_[j], Move::skip_intercept);
        if (s + 1 < width) offer(j * width + s + 1, absences[s], Move::skip_sheet);
        if (j < count && s + 1 < width) {
          offer((j + 1) * width + s + 1,
                priors_[j * (width - 1) + s] + log_density(miss(j, s) - shift, expected_[s].deviation),
                Move::pair);
        }
      }
    }
    HoleMatch match{std::vector(count, unmatched), table.back().first};
    double precision = 0, pull = 0;
    for (std::size_t j = count, s = width - 1; j > 0 && s > 0;) {
      const Move move = table[j * width + s].second;
      if (move != Move::skip_sheet) --j;
      if (move != Move::skip_intercept) --s;
      if (move != Move::pair) continue;
      match.sheets[j] = expected_[s].sheet;
      const double weight =
          1.25 / (std::pow(expected_[s].deviation, 2) + std::pow(miss(j, s) - shift, 2) / 4);
      precision += weight;
      pull += weight * miss(j, s);
    }
    if (shift_deviation_ > 0) {
      // Laplace's approximation to the integral over the shift.
      precision += std::pow(shift_deviation_, -2);
      match.log_likelihood +=
          log_density(shift, shift_deviation_) + std::log(2 * std::numbers::pi / precision) / 2;
      shift = pull / precision;
    }
    return match;
  }

  const FramedHole& hole_;
  const std::vector<Prognosis::Expected>& expected_;
  double shift_deviation_;
  std::vector<double> as_new_;  ///< for each intercept
  std::vector<double> priors_;  ///< for each intercept and sheet, from all but the height
};

}  // namespace

HoleMatch match_hole(const FramedHole& hole, const Prognosis& prognosis, double new_density,
                     std::optional<std::pair<std::size_t, int>> barred) {
  return HoleMatcher(hole, prognosis, new_density, barred).best();
}

}  // namespace isolith

#include "estimation/kriging/pass_kriging.h"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

#include "interpolation/kriging/inverse_distance.h"
#include "interpolation/kriging/unreached.h"
#include "interpolation/surfaces/topography.h"

namespace isolith {
namespace {

bool in_proportion(const Variogram& a, const Variogram& b) {
  const auto alike = [&](double of_a, double of_b) {
    return std::abs(of_a / a.sill() - of_b / b.sill()) < 1e-9;
  };
  return alike(a.nugget, b.nugget) &&
         std::ranges::equal(a.structures, b.structures, [&](Structure one, const Structure& other) {
           return alike(std::exchange(one.contribution, other.contribution), other.contribution) &&
                  one == other;
         });
}

bool share_weights(const KrigedValue& a, const KrigedValue& b) {
  return a.plan->passes == b.plan->passes && a.samples->samples.points == b.samples->samples.points &&
         a.samples->thicknesses == b.samples->thicknesses &&
         in_proportion(a.plan->variogram.value(), b.plan->variogram.value());
}

/// Values that share their weights, as the columns of one table. Any thickness is the last.
class SharedKriging {
 public:
  SharedKriging(std::vector<KrigedValue> values, const PassKriging& asked)
      : values_(std::move(values)),
        first_(*values_[0].samples),
        columns_(first_.samples.size(), values_.size() + (first_.thicknesses.empty() ? 0 : 1)),
        options_{
            .variogram = values_[0].plan->variogram.value(), .support = asked.support, .trend = asked.trend} {
    options_.high_grades.resize(columns_.columns());
    for (std::size_t k = 0; k < values_.size(); ++k) {
      for (std::size_t i = 0; i < columns_.rows(); ++i) columns_(i, k) = values_[k].samples->kriged_value(i);
      options_.high_grades[k] = values_[k].plan->high_grade;
      extremes_.push_back(std::ranges::minmax(values_[k].samples->samples.values));
    }
    for (std::size_t i = 0; i < first_.thicknesses.size(); ++i)
      columns_(i, values_.size()) = first_.thicknesses[i];
  }

  [[nodiscard]] std::vector<std::vector<GradeEstimate>> at(Targets places, std::span<const int> left_out,
                                                           Progress& progress) {
    std::vector estimates(values_.size(), std::vector<GradeEstimate>(places.size()));
    std::vector<std::size_t> open(places.size());
    std::iota(open.begin(), open.end(), 0);
    const std::vector<SearchOptions>& passes = values_[0].plan->passes;
    for (std::size_t pass = 0; pass < passes.size() && !open.empty(); ++pass) {
      options_.search = passes[pass];
      options_.left_out.resize(left_out.empty() ? 0 : open.size());
      for (std::size_t i = 0; i < options_.left_out.size(); ++i) options_.left_out[i] = left_out[open[i]];
      const KrigedBlocks kriged = krige_blocks(first_.samples, columns_, places, options_, progress);
      std::vector<bool> missed(open.size());
      std::vector<std::size_t> left;
      for (std::size_t i = 0; i < open.size(); ++i) {
        missed[i] = kriged.samples[i] == 0;
        if (missed[i]) left.push_back(open[i]);
        for (std::size_t k = 0; !missed[i] && k < values_.size(); ++k)
          estimates[k][open[i]] = estimate_of(kriged, i, k, pass);
      }
      open = std::move(left);
      if (!open.empty()) places = some_targets(places, missed);
    }
    return estimates;
  }

 private:
  [[nodiscard]] GradeEstimate estimate_of(const KrigedBlocks& kriged, std::size_t i, std::size_t k,
                                          std::size_t pass) const {
    double grade = kriged.values(i, k);
    if (!first_.thicknesses.empty()) {
      // A ratio runs wild where negative weights take the thickness to nothing.
      const double thickness = std::max(kriged.values(i, values_.size()), 1e-9);
      grade = std::clamp(grade / thickness, extremes_[k].min, extremes_[k].max);
    }
    return {extremes_[k].min < 0 ? grade : std::max(grade, 0.0),
            kriged.variance[i] * values_[k].plan->variogram.value().sill() / options_.variogram.sill(),
            kriged.slope[i],
            kriged.efficiency[i],
            kriged.negative_weights[i],
            static_cast<double>(pass + 1),
            static_cast<double>(kriged.samples[i])};
  }

  std::vector<KrigedValue> values_;
  const DomainSamples& first_;
  FieldTable columns_;
  BlockKrigingOptions options_;
  std::vector<std::ranges::minmax_result<double>> extremes_;
};

}  // namespace

std::vector<std::vector<GradeEstimate>> krige_in_passes(std::span<const KrigedValue> values,
                                                        const Targets& places, const PassKriging& options,
                                                        Progress& progress) {
  Progress part(about_a_part(progress));
  std::vector<std::vector<GradeEstimate>> estimates(values.size());
  for (std::size_t first = 0; first < values.size(); ++first) {
    if (!estimates[first].empty()) continue;
    estimates[first].resize(places.size());
    if (values[first].samples->own_count() == 0 || places.size() == 0) continue;
    std::vector<std::size_t> members;
    std::vector<KrigedValue> group;
    for (std::size_t k = first; k < values.size(); ++k) {
      if (values[k].samples->own_count() == 0 || !share_weights(values[first], values[k])) continue;
      members.push_back(k);
      group.push_back(values[k]);
    }
    auto found = SharedKriging(std::move(group), options).at(places, options.left_out, part);
    for (std::size_t j = 0; j < members.size(); ++j) estimates[members[j]] = std::move(found[j]);
  }
  return estimates;
}

void add_check_estimates(const KrigedValue& value, const Targets& places,
                         std::vector<GradeEstimate>& estimates, Progress& progress) {
  const DomainSamples& data = *value.samples;
  if (data.own_count() == 0 || places.size() == 0) return;
  Progress quiet(cancel_only(progress));
  const SearchOptions& first = value.plan->passes.front();
  const Anisotropy shape =
      NeighbourSearch(std::span(data.samples.points).first(1), {}, {.radius = first.radius},
                      value.plan->variogram.value().main_anisotropy())
          .ellipsoid();
  FieldTable columns(data.samples.size(), 2, 1);
  for (std::size_t i = 0; i < columns.rows(); ++i) {
    columns(i, 0) = data.kriged_value(i);
    if (!data.thicknesses.empty()) columns(i, 1) = data.thicknesses[i];
  }
  const auto fill = [&](double GradeEstimate::*figure, const SearchOptions& limits, double power) {
    const NeighbourSearch search(data.samples.points, data.samples.holes, limits, shape);
    const FieldTable found = inverse_distance(data.samples.points, columns, places, search, power, quiet);
    for (std::size_t i = 0; i < estimates.size(); ++i) {
      if (!std::isnan(estimates[i].grade)) estimates[i].*figure = found(i, 0) / found(i, 1);
    }
  };
  fill(&GradeEstimate::nearest, {.max_samples = 1}, Box::far);
  fill(&GradeEstimate::by_distance, {.max_samples = first.max_samples, .max_per_hole = first.max_per_hole},
       2);
}

}  // namespace isolith

#include "statistics/named_distribution.h"

#include <algorithm>
#include <boost/math/distributions/beta.hpp>
#include <boost/math/distributions/exponential.hpp>
#include <boost/math/distributions/extreme_value.hpp>
#include <boost/math/distributions/gamma.hpp>
#include <boost/math/distributions/logistic.hpp>
#include <boost/math/distributions/lognormal.hpp>
#include <boost/math/distributions/normal.hpp>
#include <boost/math/distributions/pareto.hpp>
#include <boost/math/distributions/rayleigh.hpp>
#include <boost/math/distributions/triangular.hpp>
#include <boost/math/distributions/uniform.hpp>
#include <boost/math/distributions/weibull.hpp>
#include <cmath>

#include "base/error.h"
#include "base/text.h"

namespace isolith {
namespace {

enum class Asked { cdf, pdf, quantile };

using FamilyPolicy =
    boost::math::policies::policy<boost::math::policies::promote_double<false>,
                                  boost::math::policies::overflow_error<boost::math::policies::ignore_error>>;

template <template <class, class> class Law, std::size_t... index>
double family_answer(const std::vector<double>& parameters, Asked asked, double x) {
  const Law<double, FamilyPolicy> law(parameters[index]...);
  if (asked == Asked::quantile) return quantile(law, x);
  const auto [low, high] = support(law);
  // Some supports start at the least number above 0.
  if (x < low && x == 0 && asked == Asked::pdf && low <= std::numeric_limits<double>::min())
    return pdf(law, x);
  if (x < low || x > high) return asked == Asked::cdf && x > high ? 1 : 0;
  return asked == Asked::cdf ? cdf(law, x) : pdf(law, x);
}

struct DistributionFamily {
  std::string type;
  std::vector<std::string> parameters;
  double (*answer)(const std::vector<double>&, Asked, double);
};

const DistributionFamily& family_named(const std::string& type) {
  namespace laws = boost::math;
  static const std::vector<DistributionFamily> families{
      {"Beta", {"alpha", "beta"}, family_answer<laws::beta_distribution, 0, 1>},
      {"Exponential", {"lambda"}, family_answer<laws::exponential_distribution, 0>},
      {"Extreme value", {"location", "scale"}, family_answer<laws::extreme_value_distribution, 0, 1>},
      {"Gamma", {"shape", "scale"}, family_answer<laws::gamma_distribution, 0, 1>},
      {"Gaussian", {"mean", "std"}, family_answer<laws::normal_distribution, 0, 1>},
      {"LogNormal", {"location", "scale"}, family_answer<laws::lognormal_distribution, 0, 1>},
      {"Logistic", {"location", "scale"}, family_answer<laws::logistic_distribution, 0, 1>},
      {"Pareto", {"location", "shape"}, family_answer<laws::pareto_distribution, 0, 1>},
      {"Rayleigh", {"sigma"}, family_answer<laws::rayleigh_distribution, 0>},
      {"Triangular", {"lower", "mode", "upper"}, family_answer<laws::triangular_distribution, 0, 1, 2>},
      {"Uniform", {"lower", "upper"}, family_answer<laws::uniform_distribution, 0, 1>},
      {"Weibull", {"shape", "scale"}, family_answer<laws::weibull_distribution, 0, 1>}};
  std::vector<std::string> types;
  for (const auto& family : families) {
    if (family.type == type) return family;
    types.push_back(family.type);
  }
  throw InputError(
      fmt::format("\"{:.40}\" is not a type of distribution; the types are {}.", type, join(types, ", ")));
}

/// A tail from the table's end at `end`, in terms of the share of its probability that lies beyond a value.
struct TailCurve {
  const NamedDistribution::Tail& tail;
  double end;

  [[nodiscard]] double along(double value) const { return (value - end) / (tail.limit - end); }
  [[nodiscard]] bool is_past_limit(double value) const { return tail.limit == end || along(value) >= 1; }

  [[nodiscard]] double beyond(double value) const {
    if (tail.has_limit()) return is_past_limit(value) ? 0 : 1 - std::pow(along(value), tail.omega);
    if (tail.has_omega()) return std::pow(end / value, tail.omega);
    return tail.type == "Exponential-Lower" ? std::exp(-(value - end) * (value - end)) : 0;
  }
  [[nodiscard]] double density(double value) const {
    if (tail.has_limit()) {
      return is_past_limit(value)
                 ? 0
                 : tail.omega * std::pow(along(value), tail.omega - 1) / std::abs(tail.limit - end);
    }
    if (!std::isfinite(value)) return 0;
    return beyond(value) * (tail.has_omega() ? tail.omega / value : 2 * std::abs(value - end));
  }
  [[nodiscard]] double value_with(double share) const {
    if (tail.has_limit()) return end + (tail.limit - end) * std::pow(1 - share, 1 / tail.omega);
    if (tail.has_omega()) return end * std::pow(share, -1 / tail.omega);
    return tail.type == "Exponential-Lower" ? end - std::sqrt(-std::log(share)) : end;
  }
};

double table_answer(const NamedDistribution& table, Asked asked, double x) {
  const bool inverse = asked == Asked::quantile;
  const auto& from = inverse ? table.probabilities : table.values;
  const auto& to = inverse ? table.values : table.probabilities;
  if (x < from.front() || x > from.back()) {
    const bool low = x < from.front();
    const TailCurve curve{low ? table.lower : table.upper, low ? table.values.front() : table.values.back()};
    const double mass = low ? table.probabilities.front() : 1 - table.probabilities.back();
    if (inverse) return curve.value_with((low ? x : 1 - x) / mass);
    if (asked == Asked::pdf) return mass * curve.density(x);
    return low ? mass * curve.beyond(x) : 1 - mass * curve.beyond(x);
  }
  if (x == from.back()) return asked == Asked::pdf ? 0 : to.back();
  const std::size_t above = std::ranges::upper_bound(from, x) - from.begin();
  const double slope = (to[above] - to[above - 1]) / (from[above] - from[above - 1]);
  return asked == Asked::pdf ? slope : to[above - 1] + slope * (x - from[above - 1]);
}

double distribution_answer(const NamedDistribution& distribution, Asked asked, double x) {
  if (std::isnan(x)) return x;
  if (distribution.is_table()) return table_answer(distribution, asked, x);
  return family_named(distribution.type).answer(distribution.parameters, asked, x);
}

void check_table(const NamedDistribution& table) {
  const auto require = [&](bool holds, const char* rule) {
    if (!holds) throw InputError(fmt::format("{}: {}.", table.name, rule));
  };
  const auto &p = table.probabilities, &z = table.values;
  require(!z.empty() && z.size() == p.size(), "give as many probabilities as quantiles, and at least one");
  require(std::ranges::is_sorted(z) && std::ranges::is_sorted(p) && p.front() >= 0 && p.back() <= 1,
          "the quantiles must rise, and the probabilities too, between 0 and 1");
  const auto &lower = table.lower, &upper = table.upper;
  require(lower.type == "No Extrapolation" || lower.type == "Exponential-Lower" ||
              (lower.type == "Power-Lower" && lower.limit <= z.front()),
          "the lower tail must be No Extrapolation, Exponential-Lower, or Power-Lower with a min below the "
          "quantiles");
  require(upper.type == "No Extrapolation" || (upper.type == "Hyperbolic-Upper" && z.back() > 0) ||
              (upper.type == "Power-Upper" && upper.limit >= z.back()),
          "the upper tail must be No Extrapolation, Hyperbolic-Upper above 0, or Power-Upper with a max "
          "above the quantiles");
  require(lower.omega > 0 && upper.omega > 0, "a tail's omega must be above 0");
}

}  // namespace

std::vector<std::string> NamedDistribution::parameter_names() const {
  return is_table() ? std::vector<std::string>() : family_named(type).parameters;
}

void NamedDistribution::check() const {
  if (is_table()) return check_table(*this);
  const auto names = parameter_names();
  if (parameters.size() != names.size())
    throw InputError(fmt::format("a {} distribution takes {}.", type, join(names, ", ")));
  try {
    static_cast<void>(quantile(0.5));
  } catch (const std::exception&) {
    throw InputError(
        fmt::format("no {} distribution has {} of {}.", type, join(names, ", "), numbers_text(parameters)));
  }
}

double NamedDistribution::cdf(double value) const { return distribution_answer(*this, Asked::cdf, value); }

double NamedDistribution::pdf(double value) const { return distribution_answer(*this, Asked::pdf, value); }

double NamedDistribution::quantile(double probability) const {
  if (probability < 0 || probability > 1)
    throw InputError(fmt::format("{} is not a probability from 0 to 1.", probability));
  return distribution_answer(*this, Asked::quantile, probability);
}

}  // namespace isolith

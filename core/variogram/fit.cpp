#include "variogram/fit.h"

#include "base/error.h"
#include "base/text.h"
#include "variogram/fit_problem.h"
#include "variogram/minimise.h"

namespace isolith {
namespace {

/// The search for ranges and angles; the contributions follow from them. Its unknowns are the logarithm
/// of each structure's mean range, then the stretch: one for all structures, or one for each. A stretch
/// is the traceless logarithm of an ellipsoid's matrix, which unlike angles has no seams to stick on.
class RangeSearch {
 public:
  RangeSearch(const FitProblem& problem, const VariogramForm& form, const FitOptions& options)
      : problem_(problem),
        form_(form),
        angles_(options.angles),
        flat_(problem.flat()),
        min_range_(problem.shortest()),
        max_range_(5 * problem.longest()),
        stretch_size_(angles_                ? (flat_ ? 1 : 2)
                      : !options.anisotropic ? 0
                                             : (flat_ ? 2 : 5)) {}

  [[nodiscard]] Variogram best() const {
    const std::size_t count = form_.structures.size();
    if (count == 0) return {};
    const Minimisation rough = minimisation(1, true);
    const std::size_t unknowns = rough.low.size();
    auto found = rough.descend(rough.survey(48 * unknowns, 2 + 2 * unknowns));
    if (stretch_size_ == 0) return model_at(found[0]);
    if (count > 1) {
      found.resize(4);
      for (auto& x : found) {
        for (std::size_t k = 0; k < (count - 1) * stretch_size_; ++k) x.push_back(double{x[count + k]});
      }
      found = minimisation(count, true).descend(found);
    }
    // The rough fit may have run a range up to its limit, where there is no slope to come back by.
    std::vector<double> rounder = found[0];
    for (double& each : std::span(rounder).subspan(count)) each *= 0.7;
    return model_at(minimisation(count, false).descend({found[0], rounder})[0]);
  }

 private:
  [[nodiscard]] Minimisation minimisation(std::size_t stretches, bool roughly) const {
    const std::size_t count = form_.structures.size();
    Minimisation out{[this, roughly](std::span<const double> x) { return cost(x, roughly); },
                     std::vector(count, std::log(min_range_)), std::vector(count, std::log(max_range_))};
    out.low.resize(count + stretches * stretch_size_, -2.5);
    out.high.resize(out.low.size(), 2.5);
    return out;
  }

  /// A slight price on stretching leaves round what the lags say nothing about.
  [[nodiscard]] double cost(std::span<const double> x, bool roughly) const {
    Variogram model = model_at(x);
    double stretch = 0;
    for (const double each : x.subspan(form_.structures.size())) stretch += each * each;
    return (problem_.set_contributions(model, form_.nugget, roughly) + 1e-9) * (1 + 0.02 * stretch);
  }

  [[nodiscard]] Anisotropy ellipsoid(double size, std::span<const double> stretch) const {
    std::array<double, 5> s{};
    std::ranges::copy(stretch, s.begin());
    if (stretch.empty()) return Anisotropy::sphere(std::exp(size));
    if (angles_ && flat_)
      return {{std::exp(size + s[0]), std::exp(size - s[0]), std::exp(size - s[0])}, *angles_};
    if (flat_ && !angles_) {
      const double half = std::hypot(s[0], s[1]);
      return {{std::exp(size + half), std::exp(size - half), std::exp(size - half)},
              {90 + std::atan2(s[1], s[0]) / radians(2), 0, 0}};
    }
    const double level = size + s[1] / std::sqrt(3.0), upright = size - 2 * s[1] / std::sqrt(3.0);
    if (angles_) return {{std::exp(level + s[0]), std::exp(level - s[0]), std::exp(upright)}, *angles_};
    return ellipsoid_of_logarithm({level + s[0], level - s[0], upright, s[2], s[3], s[4]});
  }

  [[nodiscard]] Variogram model_at(std::span<const double> x) const {
    Variogram model{0, form_.structures};
    const std::size_t count = model.structures.size();
    const bool shared = x.size() == count + stretch_size_;
    for (std::size_t k = 0; k < count; ++k) {
      Anisotropy& a = model.structures[k].anisotropy;
      a = ellipsoid(x[k], x.subspan(count + (shared ? 0 : k * stretch_size_), stretch_size_));
      const bool linear = model.structures[k].shape == Shape::linear;
      // Only a linear structure's slope counts, so its longest range is put near the last lag.
      if (linear) a = a.shape();
      for (double& range : a.ranges) {
        range =
            linear ? range * round_to_digits(max_range_ / 5, 1) : std::clamp(range, min_range_, max_range_);
      }
    }
    return model;
  }

  const FitProblem& problem_;
  const VariogramForm& form_;
  std::optional<std::array<double, 3>> angles_;
  bool flat_;
  double min_range_;
  double max_range_;
  std::size_t stretch_size_;
};

void round_ellipsoid(Anisotropy& a, bool angles_given) {
  for (double& range : a.ranges) range = round_to_digits(range, 3);
  if (a.is_isotropic()) a.angles = {};
  if (angles_given) return;
  // Adding 0 turns -0 into 0.
  for (double& angle : a.angles) angle = std::round(angle) + 0.0;
}

}  // namespace

VariogramForm VariogramForm::parse(std::string_view text) {
  VariogramForm form;
  for (const auto& word : split(lower_case(text), "+,")) {
    if (word == "nug" || word == "nugget") {
      form.nugget = true;
    } else {
      form.structures.push_back(structure_named(word));
    }
  }
  if (form.structures.size() > max_structures) {
    throw InputError(fmt::format("at most {} structures can be fitted.", max_structures));
  }
  return form;
}

std::string VariogramForm::text() const {
  std::vector<std::string> words(nugget ? 1 : 0, "nug");
  for (const auto& s : structures) {
    const std::string term = Variogram{0, {s}}.text();
    words.push_back(split(term, " (")[1]);
  }
  return join(words, " + ");
}

FittedVariogram fit_variogram(std::span<const ExperimentalVariogram> experimental, const VariogramForm& form,
                              const FitOptions& options) {
  if (form.structures.size() > VariogramForm::max_structures || (form.structures.empty() && !form.nugget)) {
    throw ParameterError("structures",
                         fmt::format("name a nugget or 1 to {} structures, as in \"nug + sph\".",
                                     VariogramForm::max_structures));
  }
  const FitProblem problem(experimental);
  Variogram model = RangeSearch(problem, form, options).best();
  for (auto& s : model.structures) round_ellipsoid(s.anisotropy, options.angles.has_value());
  problem.set_contributions(model, form.nugget);
  // What is under a thousandth of the semivariance at every lag is only the rounding of the ranges.
  const double slight = 1e-3 * gamma_over(model, problem.shortest(), Lag{}.spread);
  model.nugget = model.nugget < slight ? 0 : round_to_digits(model.nugget, 3);
  std::erase_if(model.structures, [&](const Structure& s) { return s.contribution <= slight; });
  for (auto& s : model.structures) s.contribution = round_to_digits(s.contribution, 3);
  std::ranges::stable_sort(model.structures, {}, [](const Structure& s) { return s.anisotropy.ranges[0]; });
  return {model, problem.misfit(model)};
}

FittedVariogram fit_best_variogram(std::span<const ExperimentalVariogram> experimental,
                                   std::span<const VariogramForm> forms, const FitOptions& options) {
  if (forms.empty()) throw ParameterError("structures", "name at least one form to fit.");
  std::vector<FittedVariogram> fits;
  for (const auto& form : forms) fits.push_back(fit_variogram(experimental, form, options));
  return std::ranges::min(fits, {}, [](const FittedVariogram& fit) {
    return (fit.misfit + 1e-3) * std::pow(1.5, std::max<std::size_t>(1, fit.model.structures.size()));
  });
}

double misfit_of(const Variogram& model, std::span<const ExperimentalVariogram> experimental) {
  return FitProblem(experimental).misfit(model);
}

}  // namespace isolith

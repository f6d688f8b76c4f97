#include "geology/blocks/servo.h"

#include <numeric>

#include "base/error.h"
#include "base/random.h"
#include "base/text.h"
#include "statistics/declustering.h"

namespace isolith {
namespace {

/// Gives their sum.
double check_proportions(const std::vector<double>& proportions, std::size_t categories,
                         const std::string& which) {
  if (proportions.size() != categories) {
    throw ParameterError("proportions", fmt::format("has {} numbers for {} categories{}.", proportions.size(),
                                                    categories, which));
  }
  const double total = std::accumulate(proportions.begin(), proportions.end(), 0.0);
  if (std::abs(total - 1) > 0.0101)
    throw ParameterError("proportions", fmt::format("must sum to 1, not {:.4g}.", total));
  return total;
}

}  // namespace

Parameters parameters_of(ServoOptions& options) {
  return {
      parameter("servo", options.servo,
                {.help = "How hard to steer the categories towards their target proportions: 0 is not at "
                         "all, and 0.99 meets them",
                 .syntax = "LAMBDA",
                 .limits = {.minimum = 0, .maximum = 1, .below_maximum = true}}),
      parameter("proportions", options.proportions,
                {.help = "The servo's target proportions, in the sorted order of the categories. From cell "
                         "declustering "
                         "by default",
                 .syntax = "P1,P2,...",
                 .limits = {0, 1}}),
      parameter("decluster-cell", options.decluster_cell,
                {.help = "The side of the declustering cells. About the widest sample spacing by default",
                 .syntax = "SIZE",
                 .unit = "coordinate units",
                 .limits = positive}),
      parameter("seed", options.seed, {.help = "The seed of the random numbers", .syntax = "S"}),
  };
}

ServoOptions with_proportions(ServoOptions options, const Samples& samples, Progress& progress) {
  check_options(options);
  if (options.proportions.empty()) {
    if (samples.size() == 0) throw ParameterError("proportions", "give them, or samples to decluster.");
    if (!options.decluster_cell) options.decluster_cell = choose_declustering_cell(samples.points);
    options.proportions =
        category_proportions(samples, declustering_weights(samples, *options.decluster_cell));
    for (double& share : options.proportions) share = round_to_digits(share, 4);
    progress.note(
        fmt::format("Declustering in cells of {} gave --proportions {}.",
                    with_symbol(fmt::format("{}", *options.decluster_cell), samples.units.length_symbol()),
                    numbers_text(options.proportions)));
  }
  check_proportions(options.proportions, samples.category_names.size(),
                    ": " + join(samples.category_names, ", "));
  return options;
}

std::vector<int> servo(const FieldTable& probabilities, std::span<const int> fixed,
                       const ServoOptions& options, Progress& progress) {
  check_options(options);
  const double total = check_proportions(options.proportions, probabilities.columns(), "");
  const double mu = options.servo / (1 - options.servo);
  std::vector<int> categories(probabilities.rows(), no_category);
  std::vector<double> counts(probabilities.columns());
  double visited = 0;
  progress.start("Steering the proportions", probabilities.rows());
  std::size_t step = 0;
  for (const auto target : Random(options.seed, 0, Purpose::servo_path).permutation(probabilities.rows())) {
    if (++step % 65536 == 0) progress.advance(65536);
    int chosen = fixed.empty() ? no_category : fixed[target];
    double best = chosen == no_category ? -Box::far : Box::far;
    for (std::size_t k = 0; k < counts.size(); ++k) {
      const double shortfall = visited == 0 ? 0 : options.proportions[k] / total - counts[k] / visited;
      if (const double updated = probabilities(target, k) + mu * shortfall; updated > best) {
        best = updated;
        chosen = static_cast<int>(k);
      }
    }
    if (chosen == no_category) continue;
    categories[target] = chosen;
    ++counts[chosen];
    ++visited;
  }
  return categories;
}

}  // namespace isolith

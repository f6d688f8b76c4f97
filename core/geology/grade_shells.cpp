#include "geology/grade_shells.h"

#include "base/error.h"

namespace isolith {

Parameters parameters_of(ShellOptions& options) {
  return {parameter("cutoffs", options.cutoffs,
                    {.help = "Model grade shells at these cut-offs of the value, instead of rocks",
                     .syntax = "C1,C2,..."})};
}

Samples grade_classes(Samples samples, const ShellOptions& options) {
  const auto& cutoffs = options.cutoffs;
  if (cutoffs.empty() || std::ranges::adjacent_find(cutoffs, std::greater_equal{}) != cutoffs.end()) {
    throw ParameterError("cutoffs", "give one or more, each above the one before.");
  }
  if (samples.values.empty()) throw InputError("grade shells need samples with values.");
  samples.category_names = {fmt::format("below {}", cutoffs.front())};
  for (std::size_t i = 1; i < cutoffs.size(); ++i)
    samples.category_names.push_back(fmt::format("{} to {}", cutoffs[i - 1], cutoffs[i]));
  samples.category_names.push_back(fmt::format("{} and above", cutoffs.back()));
  samples.categories.clear();
  for (const double value : samples.values) {
    // A grade on the cut-off reaches it, also after compositing or storing in single precision.
    samples.categories.push_back(static_cast<int>(
        std::ranges::upper_bound(cutoffs, value + 1e-7 * std::abs(value)) - cutoffs.begin()));
  }
  for (int k = 0; k < std::ssize(samples.category_names); ++k) {
    if (std::ranges::find(samples.categories, k) != samples.categories.end()) continue;
    const auto [least, most] = std::ranges::minmax(samples.values);
    throw ParameterError("cutoffs", fmt::format("no sample is {}; the values run from {:.4g} to {:.4g}.",
                                                samples.category_names[k], least, most));
  }
  return samples;
}

}  // namespace isolith

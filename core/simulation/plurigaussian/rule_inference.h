// What the rocks of neighbouring samples say about a truncation rule.
#pragma once

#include <utility>
#include <vector>

#include "base/field_table.h"
#include "base/progress.h"
#include "data/samples.h"
#include "simulation/plurigaussian/truncation_rule.h"

namespace isolith {

/// Samples that follow each other in a hole, without a gap. Where most are in no hole, each sample and the
/// one nearest to it.
[[nodiscard]] std::vector<std::pair<std::size_t, std::size_t>> adjacent_samples(const Samples& samples);

/// The rule under which the rocks of adjacent samples are most likely, with a field for each cut. A further
/// field has to pay for itself, by the Bayesian information criterion. Throws InputError.
[[nodiscard]] TruncationRule infer_rule(const Samples& samples, Progress& progress);

/// Two rocks that a rule keeps apart. Adjacent samples may still have them, if what lies between is thin.
struct SeparatedRocks {
  int first = 0;
  int second = 0;
  std::size_t contacts = 0;  ///< pairs of adjacent samples
  double expected = 0;       ///< how many the samples' spacing explains

  /// Whether there are over twice as many as expected, and too many for chance.
  [[nodiscard]] bool contradicts_rule() const;
};

/// `proportions` has a row for each sample, or one for all.
[[nodiscard]] std::vector<SeparatedRocks> separated_rocks(const TruncationRule& rule, const Samples& samples,
                                                          const FieldTable& proportions);

}  // namespace isolith

#include "geology/fields/scores.h"

#include "geology/fields/distance_fields.h"
#include "geology/fields/softmax.h"

namespace isolith {

Scores score_distances(const FieldTable& distances, double omega, std::span<const int> logged,
                       std::span<const double> lengths) {
  Scores scores{.brier = brier_score(softmax(distances, omega), logged, lengths),
                .confusion = FieldTable(distances.columns(), distances.columns(), 0)};
  const std::vector<int> modelled = classify(distances);
  double total = 0;
  for (std::size_t i = 0; i < logged.size(); ++i) {
    const double length = lengths.empty() ? 1 : lengths[i];
    total += length;
    if (modelled[i] != logged[i]) scores.wrong += length;
    (modelled[i] == no_category ? scores.unestimated : scores.confusion(logged[i], modelled[i])) += length;
  }
  scores.wrong /= total;
  scores.unestimated /= total;
  return scores;
}

}  // namespace isolith

#include "geology/cross_validation/left_out.h"

namespace isolith {

std::vector<int> folds_of(const Drillholes& drilling, int count) {
  std::vector<int> folds = drilling.hole_of;
  for (int& fold : folds) fold %= count;
  return folds;
}

FieldTable left_out_distances(const Drillholes& drilling, const std::vector<int>& folds,
                              const DistanceModel& model, const std::vector<bool>& ignored) {
  const auto of_fold = [&](int /*fold*/, const Drillholes& kept, const Targets& places) {
    return model(kept, places);
  };
  return left_out_at(drilling, folds, of_fold, drilling.samples.points, folds, ignored);
}

FieldTable left_out_at(const Drillholes& drilling, const std::vector<int>& folds, const FoldModel& model,
                       std::span<const Point> places, std::span<const int> their_folds,
                       const std::vector<bool>& ignored) {
  const Samples& samples = drilling.samples;
  FieldTable distances(places.size(), samples.category_names.size());
  const int count = folds.empty() ? 0 : std::ranges::max(folds) + 1;
  for (int fold = 0; fold < count; ++fold) {
    std::vector<std::size_t> left_rows;
    std::vector<int> renumbered(samples.category_names.size(), no_category), present;
    for (std::size_t i = 0; i < samples.size(); ++i) {
      if (folds[i] != fold && (ignored.empty() || !ignored[samples.categories[i]]))
        renumbered[samples.categories[i]] = 0;
    }
    std::vector<Point> left;
    for (std::size_t i = 0; i < places.size(); ++i) {
      if (their_folds[i] != fold) continue;
      left_rows.push_back(i);
      left.push_back(places[i]);
    }
    std::vector<std::string> names;
    for (std::size_t k = 0; k < renumbered.size(); ++k) {
      if (renumbered[k] == no_category) continue;
      renumbered[k] = static_cast<int>(present.size());
      present.push_back(static_cast<int>(k));
      names.push_back(samples.category_names[k]);
    }
    if (present.empty() || left_rows.empty()) continue;
    const auto in_fold = [&](const Drillhole& hole) { return folds[hole.samples[0].sample] == fold; };
    const Drillholes kept = drilling.without(in_fold).regrouped(renumbered, std::move(names));
    const FieldTable found =
        present.size() > 1 ? model(fold, kept, Targets(std::move(left))) : FieldTable(left_rows.size(), 1, 0);
    for (std::size_t i = 0; i < left_rows.size(); ++i) {
      std::ranges::fill(distances.row(left_rows[i]), Box::far);
      for (std::size_t k = 0; k < present.size(); ++k) distances(left_rows[i], present[k]) = found(i, k);
    }
  }
  return distances;
}

}  // namespace isolith

#include "geology/cross_validation/left_out.h"

#include "data/hole_strings.h"

namespace isolith {
std::vector<int> drop_absent_categories(Samples& samples) {
  std::vector<int> renumbered(samples.category_names.size(), no_category);
  for (const int category : samples.categories) renumbered[category] = 0;
  std::vector<int> former;
  std::vector<std::string> names;
  for (std::size_t k = 0; k < renumbered.size(); ++k) {
    if (renumbered[k] == no_category) continue;
    renumbered[k] = static_cast<int>(former.size());
    former.push_back(static_cast<int>(k));
    names.push_back(samples.category_names[k]);
  }
  for (int& category : samples.categories) category = renumbered[category];
  samples.category_names = std::move(names);
  return former;
}

std::vector<int> folds_of(const Samples& samples, int count) {
  std::vector<int> folds = holes_or_strings(samples);
  for (int& fold : folds) fold %= count;
  return folds;
}

FieldTable left_out_distances(const Samples& samples, const std::vector<int>& folds,
                              const DistanceModel& model, const std::vector<bool>& ignored) {
  FieldTable distances(samples.size(), samples.category_names.size());
  const int count = folds.empty() ? 0 : std::ranges::max(folds) + 1;
  for (int fold = 0; fold < count; ++fold) {
    std::vector<std::size_t> kept_rows, left_rows;
    for (std::size_t i = 0; i < samples.size(); ++i) (folds[i] == fold ? left_rows : kept_rows).push_back(i);
    if (!ignored.empty())
      std::erase_if(kept_rows, [&](std::size_t i) { return ignored[samples.categories[i]]; });
    if (kept_rows.empty() || left_rows.empty()) continue;
    Samples kept = samples.subset(kept_rows);
    const auto present = drop_absent_categories(kept);
    const FieldTable found = present.size() > 1 ? model(kept, Targets(samples.subset(left_rows).points))
                                                : FieldTable(left_rows.size(), 1, 0);
    for (std::size_t i = 0; i < left_rows.size(); ++i) {
      std::ranges::fill(distances.row(left_rows[i]), Box::far);
      for (std::size_t k = 0; k < present.size(); ++k) distances(left_rows[i], present[k]) = found(i, k);
    }
  }
  return distances;
}

}  // namespace isolith

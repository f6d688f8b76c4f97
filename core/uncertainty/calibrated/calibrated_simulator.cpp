#include "uncertainty/calibrated/calibrated_simulator.h"

#include <fmt/format.h>

#include <nlohmann/json.hpp>

#include "base/parallel.h"
#include "base/random.h"
#include "base/text.h"
#include "geology/structure/tuning.h"
#include "interpolation/surfaces/topography.h"
#include "simulation/fields/gaussian_field.h"

namespace isolith {
namespace {

/// The fewer holes have seen a body, the more of its doubt is about its size as a whole.
double shift_for(std::size_t holes) {
  return round_to_digits(std::min(0.7, 2 / std::pow(holes + 1e-9, 0.75)), 2);
}

void warn_of_few_holes(const Calibration& calibration, std::span<const std::string> names,
                       Progress& progress) {
  if (calibration.holes < tuning::min_holes_to_calibrate) {
    progress.warn(
        fmt::format("There are too few holes to calibrate the realizations: {}, where it takes {}. P10 to "
                    "P90 then shows how freely the "
                    "contacts can move between the holes, but is not an 80% interval; the true volumes may "
                    "well lie outside it.",
                    calibration.holes, tuning::min_holes_to_calibrate));
  }
  for (std::size_t k = 0; k < names.size() && calibration.holes > 1; ++k) {
    if (calibration.holes_of_rock[k] != 1) continue;
    progress.warn(
        fmt::format("\"{}\" is seen in only one hole, so no other hole can test its size. Its P10 to P90 "
                    "rests on an assumed shape, "
                    "and gives only the order of magnitude.",
                    names[k]));
  }
}

}  // namespace

CalibratedSimulator::CalibratedSimulator(const ModelledRocks& rocks, Progress& progress)
    : RockSimulator(rocks), rocks_(rocks) {
  Calibration calibration = calibrate(rocks, progress);
  warn_of_few_holes(calibration, rocks.samples.category_names, progress);
  sure_.assign(rocks.targets.size(), static_cast<CategoryIndex>(calibration.last_rock));
  std::vector<bool> free = zone();
  for (ContactOdds& contact : calibration.contacts) {
    std::vector<bool> doubtful(free.size());
    for (std::size_t i = 0; i < free.size(); ++i) {
      doubtful[i] = free[i] && std::abs(contact.scores[i]) < tuning::sure_score;
      if (!free[i] || contact.scores[i] < tuning::sure_score) continue;
      sure_[i] = static_cast<CategoryIndex>(contact.rock);
      free[i] = false;
    }
    const double shift = shift_for(calibration.holes_of_rock[contact.rock]);
    for (double& range : contact.spacing.ranges) range = round_to_digits(tuning::range_in_gaps * range, 2);
    const Variogram field{0, {{Shape::matern, 1 - shift * shift, contact.spacing, 2.5}}};
    Placing placing{contact.rock, contact.probit, field, shift, some_targets(rocks.targets, doubtful)};
    for (std::size_t i = 0; i < free.size(); ++i) {
      if (!doubtful[i]) continue;
      placing.rows.push_back(i);
      placing.scores.push_back(contact.scores[i]);
    }
    contact.scores = std::vector<float>();
    placings_.push_back(std::move(placing));
  }
}

void CalibratedSimulator::describe(nlohmann::ordered_json& findings) const {
  for (const Placing& placing : placings_) {
    const auto weight = [&](std::size_t j) { return round_to_digits(placing.probit.weights[j], 3); };
    findings["calibration"].push_back({{"rock", rocks_.samples.category_names[placing.rock]},
                                       {"side_field", weight(0)},
                                       {"model", weight(1)},
                                       {"offset", weight(2)},
                                       {"shift", placing.shift},
                                       {"variogram", placing.field.text()}});
  }
}

std::vector<CategoryIndex> CalibratedSimulator::drawn(std::uint64_t seed, int number,
                                                      Progress& progress) const {
  std::vector<CategoryIndex> categories = sure_;
  // Backwards, so that an earlier rock covers a later one.
  for (std::size_t j = placings_.size(); j-- > 0;) {
    const Placing& placing = placings_[j];
    if (placing.rows.empty()) continue;
    const GaussianField field(placing.field, seed + (std::uint64_t{j + 1} << 32U), tuning::contact_waves,
                              rocks_.samples.points[0]);
    const std::vector<float> values = field.at(placing.places, number, progress);
    const double shift = placing.shift * Random(seed, number, Purpose::contact_shift).normal(j);
    for (std::size_t i = 0; i < values.size(); ++i) {
      if (placing.scores[i] > values[i] + shift)
        categories[placing.rows[i]] = static_cast<CategoryIndex>(placing.rock);
    }
  }
  return categories;
}

void CalibratedSimulator::draw(const RealizationOptions& run, const Draws& draws, Progress& progress) const {
  const int at_once = std::min(thread_count(), 8);
  for (int first = run.first_realization; first < run.end(); first += at_once) {
    std::vector<std::vector<CategoryIndex>> batch(std::min(at_once, run.end() - first));
    parallel_for(batch.size(), 1, [&](std::size_t j, std::size_t) {
      batch[j] = drawn(run.seed, first + static_cast<int>(j), progress);
    });
    for (std::size_t j = 0; j < batch.size(); ++j) draws(first + static_cast<int>(j), batch[j]);
  }
}

}  // namespace isolith

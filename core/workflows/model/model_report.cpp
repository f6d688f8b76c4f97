#include "workflows/model/model_report.h"

#include <nlohmann/json.hpp>
#include <set>

#include "base/text.h"
#include "report/page_views.h"
#include "workflows/model/model_results.h"

namespace isolith {
namespace {

/// For each category. Samples count by their length, and only inside the model.
struct RockTallies {
  std::vector<double> targets;
  std::vector<double> extrapolated;  ///< of those targets
  std::vector<double> logged;
  std::vector<double> in_blocks;   ///< of what was logged
  std::vector<double> honoured;    ///< of that, in blocks of its own category
  std::vector<double> holes;       ///< that logged it
  std::vector<double> all_logged;  ///< also outside the model, as cross-validation has it
  std::size_t all_holes = 0;
  std::size_t holes_outside = 0;
};

RockTallies tally_rocks(const ModelledDeposit& deposit) {
  const Samples& samples = deposit.samples;
  const RockModel& model = deposit.model;
  const std::vector<double> zeros(samples.category_names.size());
  RockTallies tallies{zeros, zeros, zeros, zeros, zeros, zeros, zeros};
  for (std::size_t i = 0; i < model.categories.size(); ++i) {
    const int k = model.categories[i];
    if (k == no_category) continue;
    ++tallies.targets[k];
    if (!model.extrapolated.empty()) tallies.extrapolated[k] += model.extrapolated[i];
  }
  std::set<std::pair<int, int>> intercepts;
  std::set<int> holes, drilled;
  const auto is_drilled = [&](std::size_t i) {
    return !samples.holes.empty() && samples.holes[i] >= 0 && !model.fitted.drilling().drawn[i];
  };
  for (std::size_t i = 0; i < samples.size(); ++i) {
    tallies.all_logged[samples.categories[i]] += samples.length(i);
    if (is_drilled(i)) drilled.insert(samples.holes[i]);
  }
  for (const std::size_t i : samples_inside(samples, deposit.all_targets)) {
    const int k = samples.categories[i];
    const double length = samples.length(i);
    tallies.logged[k] += length;
    if (const auto block = deposit.targets.target_holding(samples.points[i])) {
      tallies.in_blocks[k] += length;
      if (model.categories[*block] == k) tallies.honoured[k] += length;
    }
    if (is_drilled(i) && intercepts.emplace(samples.holes[i], k).second) {
      ++tallies.holes[k];
      holes.insert(samples.holes[i]);
    }
  }
  tallies.all_holes = holes.size();
  tallies.holes_outside = drilled.size() - holes.size();
  return tallies;
}

/// The left-out table of some categories, with a last column for all the others.
nlohmann::ordered_json confusion_among(const FieldTable& confusion, std::span<const std::size_t> categories) {
  std::vector<std::vector<double>> rows(categories.size(), std::vector<double>(categories.size() + 1));
  for (std::size_t r = 0; r < categories.size(); ++r) {
    for (std::size_t k = 0; k < confusion.columns(); ++k)
      rows[r][std::ranges::find(categories, k) - categories.begin()] += confusion(categories[r], k);
  }
  return {{"rocks", std::vector(categories.begin(), categories.end())}, {"rows", rows}};
}

}  // namespace

nlohmann::ordered_json model_report(const ModelledDeposit& deposit, std::span<const Solid> solids,
                                    std::span<const Solid> faults, Progress& progress) {
  constexpr std::size_t max_maps = 40, max_in_confusion = 14, max_variograms = 12,
                        fault_room = page_room::solids / 8;
  progress.start("Writing the report", 3);
  const Samples& samples = deposit.samples;
  const RockModel& model = deposit.model;
  const RockTallies tallies = tally_rocks(deposit);
  nlohmann::ordered_json out{
      {"title", shortened(deposit.title, 300)},      {"hole_count", tallies.all_holes},
      {"holes_outside", tallies.holes_outside},      {"has_lengths", !samples.lengths.empty()},
      {"rock_count", samples.category_names.size()}, {"modelled", deposit.targets.size()}};
  out["rocks"] = shortened({{"targets", tallies.targets},
                            {"extrapolated", tallies.extrapolated},
                            {"logged", tallies.logged},
                            {"all_logged", tallies.all_logged},
                            {"in_blocks", tallies.in_blocks},
                            {"honoured", tallies.honoured},
                            {"holes", tallies.holes}},
                           20);
  if (const auto& grid = deposit.targets.grid()) {
    out["grid"] = {{"counts", grid->counts},
                   {"cell", std::array{grid->cell.x, grid->cell.y, grid->cell.z}},
                   {"rotation", grid->rotation}};
  }
  std::vector<double> found, position, thickness, ratio;
  for (const InterceptScore& each : model.fitted.intercept_scores()) {
    found.push_back(each.found);
    position.push_back(each.position_error);
    thickness.push_back(each.thickness_error);
    ratio.push_back(each.volume_ratio);
  }
  if (!found.empty())
    out["intercepts"] =
        shortened({{"found", found}, {"position", position}, {"thickness", thickness}, {"ratio", ratio}}, 20);
  if (const auto& scores = model.fitted.scores())
    out["confusion"] = confusion_among(scores->confusion, heaviest(tallies.logged, max_in_confusion));

  if (deposit.targets.size() > 0) {
    const Scene scene = lay_out_scene(deposit.targets, samples);
    const PageFrame frame(deposit.targets, scene);
    std::vector<double> weights = tallies.targets;
    for (double& weight : weights) ++weight;
    const auto mapped = heaviest(weights, max_maps);
    out["frame"] = frame.json(scene);
    out["holes"] = page_holes(frame, scene, samples);
    progress.advance();
    out["blocks"] = page_blocks(frame, deposit.targets,
                                {model.categories, model.probabilities, mapped, model.extrapolated});
    progress.advance();
    out["solids"] = page_solids(frame, solids, page_room::solids - (faults.empty() ? 0 : fault_room));
    if (!faults.empty()) out["faults"] = page_solids(frame, faults, fault_room);
    for (const Solid& fault : faults) out["faults"]["names"].push_back(shortened(fault.name, 300));
    progress.advance();
  }
  out["variograms"] =
      report_variograms(samples, model.fitted.geology(), heaviest(tallies.logged, max_variograms), progress);
  return out;
}

}  // namespace isolith

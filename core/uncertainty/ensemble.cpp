#include "uncertainty/ensemble.h"

#include "base/error.h"
#include "simulation/summaries/category_summary.h"
#include "simulation/summaries/value_summary.h"

namespace isolith {
namespace {

Volumes empty_volumes(const ModelledRocks& rocks) {
  const auto& grid = rocks.targets.grid();
  return {.names = rocks.samples.category_names, .block_volume = grid ? grid->cell_volume() : no_data};
}

/// Follows the rocks' realizations with grades.
class GradeRun {
 public:
  GradeRun(DomainGrades grades, std::size_t targets) : grades_(std::move(grades)), summary_(targets) {}

  [[nodiscard]] DomainGrades& engine() { return grades_; }

  std::vector<float> add(std::span<const CategoryIndex> rocks, const Piece& drawn, VolumeTally& tally) {
    if (!before_.empty()) tally.add_crossed(before_, grades_.inside(before_, drawn));
    before_.assign(rocks.begin(), rocks.end());
    std::vector<float> grades = grades_.inside(rocks, drawn);
    tally.add_grades(rocks, grades);
    summary_.add(grades);
    return grades;
  }

  void finish(Ensemble& ensemble) const {
    ensemble.etype = summary_.etype();
    ensemble.grade_variograms = grades_.variograms();
  }

 private:
  DomainGrades grades_;
  ValueSummary summary_;
  std::vector<CategoryIndex> before_;
};

void summarise_run(const ModelledRocks& rocks, const Samples& assays, const GradeOptions& options,
                   const RealizationOptions& run, const EnsembleSinks& sinks, VolumeTally& tally,
                   Ensemble& ensemble, Progress& progress) {
  const RockSimulator& simulator = *ensemble.simulator;
  CategorySummary summary(rocks.targets.size(), rocks.samples.category_names.size());
  std::optional<GradeRun> graded;
  if (assays.size() > 0)
    graded.emplace(DomainGrades(rocks, simulator, assays, options, run, progress), rocks.targets.size());
  // A piece is each rock's grades, if any, and then the rocks.
  const auto make = [&](int first, int end, const PieceSink& made) {
    const RealizationOptions some{end - first, first, run.seed};
    std::optional<DomainGrades> own;
    if (graded && some != run) own.emplace(rocks, simulator, assays, options, some, progress);
    const auto add_grades = [&](int number, std::span<const CategoryIndex> categories) {
      Piece piece = graded ? (own ? *own : graded->engine()).next(progress) : Piece();
      piece.push_back(piece_part(categories));
      made(number, piece);
    };
    simulator.run(some, add_grades, progress);
  };
  const auto take = [&](int number, const Piece& piece) {
    const auto categories = part_values<CategoryIndex>(piece.back());
    summary.add(categories);
    tally.add_rocks(categories);
    if (sinks.rocks) sinks.rocks(number, categories);
    if (!graded) return;
    const std::vector<float> grades = graded->add(categories, piece, tally);
    if (sinks.grades) sinks.grades(number, grades);
  };
  run_pieces({"realizations", run.first_realization, run.end(), make}, take, progress);
  ensemble.probabilities = summary.frequencies();
  ensemble.entropy = summary.entropy();
  ensemble.zone.assign(simulator.zone().begin(), simulator.zone().end());
  tally.add_to(&Volumes::Totals::likeliest, summary.most_likely());
  ensemble.volumes = tally.volumes();
  if (graded) graded->finish(ensemble);
}

/// Counts what the model has that no realization can have, and the reverse.
void count_differences(const RockModel& model, const RockSimulator& simulator, bool has_reference,
                       VolumeTally& tally) {
  const auto count_change = [&](double Volumes::Totals::*figure, std::vector<int> rocks, bool in_zone,
                                int sign) {
    for (std::size_t i = 0; i < rocks.size(); ++i) {
      if (simulator.zone()[i] != in_zone) rocks[i] = model.categories[i];
    }
    tally.add_to(figure, rocks, sign);
    tally.add_to(figure, model.categories, -sign);
  };
  if (model.chosen.servo.servo > 0 || !model.chosen.cleaning.clean.empty())
    count_change(&Volumes::Totals::adjusted, classify(model.distances), true, -1);
  if (has_reference)
    count_change(&Volumes::Totals::from_reference, {simulator.kept().begin(), simulator.kept().end()}, false,
                 1);
}

/// `made` has the method's volumes, if its realizations have been counted already.
MethodVolumes method_volumes(const ModelledRocks& rocks, std::span<const int> reference,
                             const RockSimulator& simulator, const Volumes* made,
                             const RealizationOptions& run, Progress& progress) {
  VolumeTally tally(empty_volumes(rocks), reference, std::array{Region{"zone", simulator.zone()}});
  if (made == nullptr)
    simulator.run(
        run, [&](int, std::span<const CategoryIndex> each) { tally.add_rocks(each); }, progress);
  const Volumes& counted = tally.volumes();
  MethodVolumes found{};
  for (std::size_t k = 0; k < counted.names.size(); ++k) {
    found.volumes.push_back(counted.volume(counted.parts[0], k));
    if (made != nullptr) found.volumes[k].realized = made->volume(made->parts[0], k).realized;
    found.in_zone.push_back(counted.volume(counted.parts[1], k).modelled);
  }
  return found;
}

void compare_methods(const ModelledRocks& rocks, UncertainRocks& uncertain, const RealizationOptions& run,
                     Ensemble& ensemble, Progress& progress) {
  const auto names = uncertainty_method_names();
  for (std::size_t m = 0; m < names.size(); ++m) {
    const auto method = static_cast<UncertaintyMethod>(m);
    if (method == UncertaintyMethod::snesim && !rocks.targets.grid()) {
      progress.note("snesim needs blocks, so it is left out of the comparison.");
      continue;
    }
    const bool made = method == uncertain.chosen().method;
    std::shared_ptr<const RockSimulator> simulator = ensemble.simulator;
    try {
      if (!made) simulator = uncertain.simulator(method, progress);
    } catch (const InputError& error) {
      if (!simulates_facies(method)) throw;
      progress.note(fmt::format("{} is left out of the comparison: {}", names[m], error.what()));
      continue;
    }
    ensemble.methods.push_back(method_volumes(rocks, uncertain.reference(), *simulator,
                                              made ? &ensemble.volumes : nullptr, run, progress));
    ensemble.methods.back().method = names[m];
  }
}

VolumeTally start_tally(const ModelledRocks& rocks, std::span<const Region> regions,
                        const DensityOptions& densities, const DepositUnits& of_assays, int first_realization,
                        Progress& progress) {
  Volumes empty = empty_volumes(rocks);
  empty.first_realization = first_realization;
  empty.densities = densities_of(densities, empty.names);
  empty.units = densities.units.or_else({rocks.samples.units.length}).or_else(of_assays);
  check_densities(empty.densities, empty.units, empty.has_volume(), progress);
  return {std::move(empty), rocks.model.categories, regions, rocks.model.extrapolated};
}

}  // namespace

Parameters parameters_of(EnsembleOptions& options) {
  return parameters_of(options.uncertainty) +
         Parameters{parameter("compare-methods", options.compare_methods,
                              {.help = "Run the other methods too, and set their volumes side by side"})} +
         parameters_of(options.grades) + parameters_of(options.densities);
}

Ensemble simulate_ensemble(const ModelledRocks& rocks, const EnsembleInput& input,
                           const EnsembleOptions& options, const RealizationOptions& run,
                           const EnsembleSinks& sinks, Progress& progress) {
  check_options(options);
  check_options(run);
  VolumeTally tally = start_tally(rocks, input.regions, options.densities, input.assays.units,
                                  run.first_realization, progress);
  if (input.assays.size() > 0 && tally.volumes().has_tonnes())
    static_cast<void>(metal_unit_or_note(tally.volumes().units, progress));
  if (!options.compare_methods) warn_of_unused(options.uncertainty, !input.reference.empty(), progress);
  if (input.assays.size() == 0 &&
      (options.grades.grade_variogram || !options.grades.grade_variogram_for.empty()))
    progress.warn("The grades' variograms have no effect without a value to simulate.");
  UncertainRocks uncertain(rocks, options.uncertainty, input.reference);
  Ensemble ensemble{uncertain.simulator(options.uncertainty.method, progress)};
  count_differences(rocks.model, *ensemble.simulator, !input.reference.empty(), tally);
  summarise_run(rocks, input.assays, options.grades, run, sinks, tally, ensemble, progress);
  if (!input.is_tile)
    ensemble.reliability =
        check_intervals(*ensemble.simulator, rocks.samples.category_names.size(), run.seed, progress);
  if (options.compare_methods) compare_methods(rocks, uncertain, run, ensemble, progress);
  ensemble.chosen = uncertain.chosen();
  if (const Jackknife* jackknife = uncertain.jackknife()) ensemble.jackknife = *jackknife;
  return ensemble;
}

std::optional<Reliability> check_intervals(const RockSimulator& simulator, std::size_t rock_count,
                                           std::uint64_t seed, Progress& progress) {
  auto found = check_reliability(simulator.left_out(seed, progress), rock_count);
  if (found) {
    warn_of_low_coverage(*found, progress);
  } else {
    progress.note(
        "This run could not check its intervals on left-out holes. isolith validate --realizations 100 does, "
        "for "
        "any --uncertainty but snesim.");
  }
  return found;
}

Volumes modelled_volumes(const ModelledRocks& rocks, std::span<const Region> regions,
                         const DensityOptions& densities, Progress& progress) {
  return start_tally(rocks, regions, densities, {}, 0, progress).volumes();
}

}  // namespace isolith

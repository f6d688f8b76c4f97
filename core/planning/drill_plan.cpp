#include "planning/drill_plan.h"

#include <algorithm>
#include <cmath>
#include <functional>
#include <memory>
#include <numbers>
#include <numeric>

#include "base/error.h"
#include "base/random.h"
#include "base/text.h"
#include "planning/class_worth.h"
#include "planning/ensemble_worth.h"
#include "planning/redrilling.h"

namespace isolith {
namespace {

/// The holes are chosen on some realizations and valued on others, or luck would count as gain.
constexpr int choosing_realizations = 256, valuing_realizations = 400;
constexpr std::size_t informed_places = 8000, aimed_places = 1500;
/// Places along a candidate, and along a hole of the plan.
constexpr std::size_t coarse_log = 60, fine_log = 300;
constexpr int max_planned_holes = 200;

std::vector<double> lengths_of(std::span<const PlannedHole> holes) {
  std::vector<double> lengths(holes.size());
  std::ranges::transform(holes, lengths.begin(), &PlannedHole::length);
  return lengths;
}

std::optional<double> rock_mass_per_volume(const Prospect& prospect, std::optional<double> density) {
  if (const ResourceEstimator* grades = prospect.grades(); grades && !density) {
    density = grades->plan().domains[prospect.rock()].density;
    if (std::isnan(density.value()))
      density = grades->composites().density.value().domains[prospect.rock()].statistics.declustered_mean;
  }
  return density ? std::optional(prospect.units().mass_per_volume(*density)) : std::nullopt;
}

/// The estimate's limit for Indicated if it classifies by spacing, and else the usual one.
double indicated_spacing(const Prospect& prospect) {
  const ResourceEstimator* grades = prospect.grades();
  const bool by_spacing = grades && grades->plan().classes.by == ClassMeasure::spacing;
  return (by_spacing ? grades->plan().classes : completed({}, prospect.spacing().typical(), Box::far))
      .limits[1];
}

class Planner {
 public:
  Planner(const Prospect& prospect, const PlanOptions& options, Progress& progress)
      : prospect_(prospect), progress_(progress), cloud_(prospect, options.seed, progress) {
    plan_.chosen = options;
    plan_.mass_per_volume = rock_mass_per_volume(prospect, options.density);
    if (!options.rig.max_length && options.asks_for_holes())
      plan_.chosen.rig.max_length = round_to_digits(prospect.hole_lengths().back(), 2);
    if (!options.class_spacing && aim() == PlanAim::resource_class)
      plan_.chosen.class_spacing = indicated_spacing(prospect);
    const bool of_all_rock = aim() == PlanAim::metal || aim() == PlanAim::resource_class;
    crossed_ = of_all_rock ? cloud_.all() : cloud_.doubtful;
    informed_ =
        of_all_rock
            ? cloud_.doubtful.thinned(informed_places / 2).with(cloud_.sure.thinned(informed_places / 2))
            : cloud_.doubtful.thinned(informed_places);
    if (informed_.places.empty() && (options.asks_for_holes() || !options.planned.empty()))
      throw ParameterError(
          "rock", fmt::format("every realization has {} in the same place, so no hole would tell more of it.",
                              prospect.name()));
  }

  /// The user's holes, and then the new ones.
  [[nodiscard]] std::vector<PlannedHole> choose() const {
    const PlanOptions& options = plan_.chosen;
    std::vector<PlannedHole> holes = options.planned;
    if (!options.asks_for_holes()) return holes;
    progress_.start("Choosing holes", 0);
    std::vector<PlannedHole> all = candidate_holes(prospect_, aims(), options.rig);
    all.insert(all.begin(), holes.begin(), holes.end());
    const auto worth = worth_of(all, draws(choosing_realizations, 0, aim() == PlanAim::metal), coarse_log);
    if (aim() == PlanAim::resource_class && std::ranges::max(worth->open()) == 0) {
      throw ParameterError("class-spacing",
                           fmt::format("all of {} is already drilled at {} or closer. Give a closer spacing.",
                                       prospect_.name(), options.class_spacing.value()));
    }
    for (std::size_t h = 0; h < holes.size(); ++h) worth->drill(h, holes[h].length);
    const double usual = sorted_quantile(prospect_.hole_lengths(), 0.5);
    const RockExits exits(prospect_, all, progress_);
    const Budget budget{static_cast<std::size_t>(options.holes.value_or(max_planned_holes)),
                        options.budget.value_or(Box::far), usual / 2, round_step(usual / 60),
                        std::bind_front(&RockExits::after, &exits)};
    for (const Choice& each : choose_holes(*worth, lengths_of(all), holes.size(), budget, progress_))
      holes.emplace_back(all[each.hole]).length = each.length;
    const std::size_t added = holes.size() - options.planned.size();
    if (added == 0 && options.budget)
      throw ParameterError("budget", fmt::format("no hole so short reaches {}.", prospect_.name()));
    if (options.holes && !options.budget && added < budget.holes)
      progress_.warn(fmt::format("Only {} holes within the rig's limits would tell anything of {}.", added,
                                 prospect_.name()));
    return holes;
  }

  void value(const std::vector<PlannedHole>& holes) {
    if (holes.empty()) return;
    progress_.start("Valuing the holes", 0);
    const int count = std::max(valuing_realizations, 3 * static_cast<int>(holes.size()));
    const ProspectDraws fresh = draws(count, choosing_realizations, true);
    std::optional<DrawnLogs> assayed;
    if (fresh.has_metal()) assayed.emplace(prospect_, fresh, cloud_.all(), holes, fine_log, progress_);
    narrow(holes, fresh, assayed);
    const auto worth = aim() == PlanAim::metal
                           ? worth_of(holes, fresh, assayed.value())
                           : worth_of(holes, draws(count, choosing_realizations, false), fine_log);
    locate_stake(*worth);
    const std::vector<Choice> ranked = rank_holes(*worth, lengths_of(holes), progress_);
    const std::vector<HolePrognosis> prognoses = prognose(prospect_, fresh, holes, progress_);
    for (const Choice& each : ranked)
      plan_.holes.push_back(
          {holes[each.hole], each.gain, each.hole < plan_.chosen.planned.size(), prognoses[each.hole]});
    // A budget need not be spent on holes that turn out to be worth nothing.
    const auto is_idle = [](const DrillPlan::Hole& each) { return !each.is_users && each.gain == 0; };
    if (!plan_.chosen.holes && !std::ranges::all_of(plan_.holes, is_idle))
      std::erase_if(plan_.holes, is_idle);
    give_gains_their_unit();
    name_holes();
  }

  [[nodiscard]] DrillPlan finished() && {
    if (plan_.chosen.spacing.is_asked()) {
      plan_.spacing = study_spacings(prospect_, cloud_, draws(choosing_realizations, 0, true),
                                     plan_.chosen.spacing, plan_.mass_per_volume.value_or(1), progress_);
    }
    return std::move(plan_);
  }

 private:
  [[nodiscard]] PlanAim aim() const { return plan_.chosen.aim; }
  [[nodiscard]] ProspectDraws draws(int count, int first, bool with_metal) const {
    return {prospect_, {count, first, plan_.chosen.seed}, with_metal, progress_};
  }

  /// Places in proportion to their doubt, or to their rock, in no order.
  [[nodiscard]] std::vector<Point> aims() const {
    const Random random(plan_.chosen.seed, 0, Purpose::jackknife);
    const double largest = std::ranges::max(crossed_.volumes);
    std::vector<Point> found;
    for (const std::uint32_t i : random.permutation(crossed_.places.size())) {
      const double p = crossed_.probabilities[i];
      const double wanted = aim() == PlanAim::contacts || aim() == PlanAim::volume ? 4 * p * (1 - p) : p;
      if (found.size() < aimed_places &&
          random.uniform(crossed_.places.size() + i) < wanted * crossed_.volumes[i] / largest)
        found.push_back(crossed_.places[i]);
    }
    return found;
  }

  [[nodiscard]] std::unique_ptr<HoleWorth> worth_of(std::span<const PlannedHole> holes,
                                                    const ProspectDraws& drawn,
                                                    std::size_t places_a_log) const {
    if (aim() == PlanAim::resource_class)
      return std::make_unique<ClassWorth>(prospect_, informed_, plan_.chosen.class_spacing.value(), holes);
    return worth_of(holes, drawn, DrawnLogs(prospect_, drawn, crossed_, holes, places_a_log, progress_));
  }

  [[nodiscard]] std::unique_ptr<HoleWorth> worth_of(std::span<const PlannedHole> holes,
                                                    const ProspectDraws& drawn, const DrawnLogs& logs) const {
    ProspectDraws::Sums values = drawn.sums(informed_.each(), progress_);
    const auto figure = aim() == PlanAim::metal ? &ProspectDraws::Sums::metal : &ProspectDraws::Sums::rock;
    return std::make_unique<EnsembleWorth>(prospect_, informed_, std::move(values.*figure),
                                           aim() != PlanAim::contacts, holes, logs, logs.logged.*figure);
  }

  void narrow(const std::vector<PlannedHole>& holes, const ProspectDraws& drawn,
              const std::optional<DrawnLogs>& assayed) {
    const PlaceCloud all = cloud_.all();
    const ProspectDraws::Sums totals = drawn.sums(all.total(), progress_);
    if (const std::vector<double> volumes = totals.rock.figure(0); prospect_.realizations()) {
      // Regression would promise too much: it learns a shift of the whole body, which a new model draws
      // afresh.
      const double after = deviation_after_drilling(prospect_, all, holes, plan_.chosen.seed, progress_),
                   now = ensemble_variance(volumes);
      plan_.volume = {percentiles_of(volumes), now > 0 ? std::max(0.0, 1 - after * after / now) : 0};
      if (plan_.volume->explained == 0)
        progress_.note(
            "The volume's interval is not expected to narrow, since these holes may well show that the rock "
            "is less regular than it seems.");
    }
    if (!assayed) return;
    const DrawnLogs& logs = *assayed;
    std::vector intercepts(holes.size(), std::vector<double>(drawn.count()));
    for (std::size_t h = 0; h < holes.size(); ++h) {
      for (std::size_t i = 0; i < logs.cores[h].depths.size(); ++i)
        std::ranges::transform(intercepts[h], logs.logged.metal.row(logs.starts[h] + i),
                               intercepts[h].begin(), std::plus{});
    }
    plan_.metal = {percentiles_of(totals.metal.figure(0)),
                   explained_share(totals.metal.figure(0), intercepts)};
  }

  void locate_stake(const HoleWorth& worth) {
    plan_.places = informed_.places;
    plan_.shares = worth.open();
    for (std::size_t i = 0; i < plan_.shares.size(); ++i) plan_.shares[i] *= informed_.volumes[i];
    plan_.stake = std::accumulate(plan_.shares.begin(), plan_.shares.end(), 0.0);
    for (double& share : plan_.shares) share /= plan_.stake > 0 ? plan_.stake : 1;
  }

  void give_gains_their_unit() {
    if (aim() == PlanAim::contacts || aim() == PlanAim::resource_class) {
      // Round a contact whose place is normal, the misplaced volume is the root of two times the summed
      // variance.
      const double unit =
          aim() == PlanAim::contacts ? std::numbers::sqrt2 : plan_.mass_per_volume.value_or(1);
      plan_.stake *= unit;
      for (DrillPlan::Hole& each : plan_.holes) each.gain *= unit;
      return;
    }
    const Narrowing& total = (aim() == PlanAim::metal ? plan_.metal : plan_.volume).value();
    double all = 0, so_far = 0, width = plan_.stake = total.width();
    for (const DrillPlan::Hole& each : plan_.holes) all += each.gain;
    for (DrillPlan::Hole& each : plan_.holes) {
      so_far += all > 0 ? each.gain / all : 0;
      const double left = Narrowing{total.now, std::min(so_far, 1.0) * total.explained}.width_after();
      each.gain = width - left;
      width = left;
    }
  }

  void name_holes() {
    std::vector<std::string> taken = prospect_.drilling().samples.hole_names;
    for (const PlannedHole& each : plan_.chosen.planned) taken.push_back(each.name);
    int number = 0;
    for (DrillPlan::Hole& each : plan_.holes) {
      while (each.hole.name.empty() || (!each.is_users && std::ranges::count(taken, each.hole.name) > 0))
        each.hole.name = fmt::format("P{:02}", ++number);
    }
  }

  const Prospect& prospect_;
  Progress& progress_;
  RockCloud cloud_;
  PlaceCloud crossed_;   ///< where a hole may tell something
  PlaceCloud informed_;  ///< fewer places, at which that is measured
  DrillPlan plan_;
};

}  // namespace

Parameters parameters_of(PlanOptions& options) {
  RealizationOptions usual;
  return Parameters{
             parameter("holes", options.holes,
                       {.help = "How many holes to propose", .limits = {1, max_planned_holes}}),
             parameter(
                 "budget", options.budget,
                 {.help = "The total length of the holes to propose, instead of their number or as well",
                  .syntax = "LENGTH",
                  .unit = "coordinate units",
                  .limits = positive}),
             choice("aim", options.aim, {"contacts", "volume", "metal", "class"},
                    {.help = "What the holes are for: to place the rock's contacts, to narrow P10 to P90 of "
                             "its volume or of an estimate's first "
                             "metal, or to bring most of it into a better class"}),
             parameter("class-spacing", options.class_spacing,
                       {.help = "The hole spacing of that class. By default the limit for Indicated",
                        .syntax = "LENGTH",
                        .unit = "coordinate units",
                        .limits = positive})} +
         parameters_of(options.rig) + parameters_of(options.spacing) +
         Parameters{density_parameter(options.density),
                    parameter("seed", options.seed, find_parameter(parameters_of(usual), "seed").about)};
}

void check_plan_options(const PlanOptions& options, bool has_model, bool has_grades) {
  check_options(options);
  const bool values_holes = options.asks_for_holes() || !options.planned.empty();
  if (!values_holes && !options.spacing.is_asked())
    throw ParameterError("holes",
                         "give a number of holes or a --budget, your own --planned holes, or a --production "
                         "to study spacings for.");
  if (std::ssize(options.planned) > max_planned_holes)
    throw ParameterError("planned", fmt::format("takes up to {} holes.", max_planned_holes));
  if (options.aim == PlanAim::metal && !has_grades)
    throw ParameterError("aim", "metal needs the results of isolith estimate, with grades in this rock.");
  if (values_holes && !has_model && (options.aim == PlanAim::contacts || options.aim == PlanAim::volume))
    throw ParameterError(
        "aim", "these domains are fixed, so holes cannot place them better. Aim at metal or class.");
  if (options.class_spacing && options.aim != PlanAim::resource_class)
    throw ParameterError("class-spacing", "needs --aim class.");
  if (!options.spacing.pattern.empty() && !options.spacing.is_asked())
    throw ParameterError("pattern", "needs --production or --spacings.");
}

DrillPlan plan_drilling(const Prospect& prospect, const PlanOptions& options, Progress& progress) {
  check_plan_options(options, prospect.realizations().has_value(),
                     prospect.grades() && prospect.grades()->of_domains()[prospect.rock()].estimates(0));
  progress.start("Finding where the rock is in doubt", 0);
  Planner planner(prospect, options, progress);
  planner.value(planner.choose());
  return std::move(planner).finished();
}

}  // namespace isolith

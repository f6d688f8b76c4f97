#include "workflows/resources/deposit_input.h"

#include <algorithm>

#include "base/error.h"
#include "base/path_list.h"
#include "estimation/data/hole_spacing.h"
#include "estimation/estimate_blocks.h"
#include "estimation/kriging/resource_estimator.h"
#include "formats/exchange/dataset_file.h"
#include "formats/samples/shared_unit.h"
#include "workflows/inputs/rock_source_file.h"
#include "workflows/model/earlier/earlier_model.h"

namespace isolith {
namespace {

/// With more of the samples above the surface through the collars, many holes were drilled underground.
constexpr double max_samples_in_air = 0.05;

/// What a model that is fitted here can be told, beside the topography.
Parameters structure_parameters(DepositInput& input) {
  Parameters control = parameters_of(input.control);
  std::erase_if(control, [](const Parameter& each) {
    return each.name.ends_with("topography") || each.name == "surface-points";
  });
  return control + isolith::structure_parameters(input.geology);
}

void refuse_unused_structure(DepositInput input, const std::string& reason) {
  DepositInput plain;
  const Parameters given = structure_parameters(input), usual = structure_parameters(plain);
  for (std::size_t k = 0; k < given.size(); ++k) {
    if (given[k].text() != usual[k].text())
      throw ParameterError(given[k].name, fmt::format("is for a model of the logged rocks, but {}.", reason));
  }
}

/// The assays, and any domains of the user's.
struct GivenDeposit {
  GradeInput grades;  ///< with the tables of an earlier model, if it has none of its own
  std::optional<EarlierModel> earlier{};
  std::optional<RockSource> source{};
  Assays assays{};
  std::string origin{};

  GivenDeposit(GradeInput asked, const DomainInput& domains, const std::optional<Grid>& grid,
               Progress& progress)
      : grades(std::move(asked)) {
    if (!domains.model.empty() && !domains.wireframes.empty())
      throw InputError("give only one of --model and --wireframes.");
    if (domains.model.empty() && !domains.model_column.empty())
      throw ParameterError("model-column", "needs --model.");
    const bool names_category = !grades.category.empty();
    if (domains.model_column.empty() && !domains.model.empty() && holds_model_results(domains.model)) {
      inherit(earlier.emplace(read_earlier_model(domains.model, progress)).study);
      origin =
          fmt::format("The domains are the rocks of the model in {}.", domains.model.filename().string());
    }
    assays = read_grades(grades, names_category, progress);
    check_value_names(names_of(assays.elements));
    grades.tables = in_unit_of(assays.samples, grades.tables);
    if (!earlier && !domains.model.empty()) {
      source = read_rock_source(domains.model, {domains.model_column, "model-column", grades.category},
                                grades.tables, grid, progress);
      origin = fmt::format("The domains are the {} of {}.", source->wireframes ? "wireframes" : "blocks",
                           domains.model.filename().string());
    }
    if (!domains.wireframes.empty()) read_wireframes(domains.wireframes, progress);
  }

 private:
  void inherit(const ModelStudy& model) {
    if (!grades.tables.given()) {
      const auto composite = grades.tables.composite;
      grades.tables = model.input;
      grades.tables.composite = composite;
    }
    if (grades.category.empty()) grades.category = model.category;
    CodeRules& rules = grades.tables.rules;
    if (grades.category == model.category && rules.ignore.empty() && rules.group.empty())
      rules = model.input.rules;
  }

  void read_wireframes(std::span<const std::filesystem::path> files, Progress& progress) {
    std::vector<Solid> solids;
    std::vector<std::string> names;
    for (const auto& file : files) {
      Dataset content = read_dataset(file, {grades.tables}, progress);
      if (content.solids.empty())
        throw ParameterError("wireframes", fmt::format("{} holds no wireframe.", file.string()));
      for (Solid& solid : content.solids) {
        if (std::ranges::count(solids, solid.name, &Solid::name) > 0)
          throw ParameterError(
              "wireframes",
              fmt::format("two are named \"{}\". Rename one, or put both in one file.", solid.name));
        solids.push_back(std::move(solid));
      }
      names.push_back(file.filename().string());
    }
    source = wireframe_source(std::move(solids), progress);
    origin = fmt::format("The domains are the wireframes of {}.", join(names, ", "));
  }
};

/// The samples, with a margin round them, and any wireframes among them.
Box box_to_estimate(const GivenDeposit& given, double margin) {
  Box box = bounding_box(given.assays.samples.points);
  const bool is_flat = box.size().z == 0;
  box.low = box.low - Point{margin, margin, is_flat ? 0 : margin};
  box.high = box.high + Point{margin, margin, 0};
  if (!given.source || !given.source->wireframes || is_flat) return box;
  const Box drilled = box;
  for (const Solid& solid : given.source->solids) {
    const Box own = bounding_box(solid.mesh.vertices);
    const auto meets = [&](std::size_t axis) {
      return own.low[axis] <= drilled.high[axis] && own.high[axis] >= drilled.low[axis];
    };
    if (!(meets(0) && meets(1) && meets(2))) continue;
    box.add(own.low);
    box.add(own.high);
  }
  return box;
}

Targets blocks_for(TargetInput& targets, GivenDeposit& given, ModelExtent& extent, Progress& progress) {
  const bool open = !targets.grid && targets.block.empty() && targets.at.empty();
  double margin = 0;
  // A lease still holds when the blocks are of another size than the model's.
  if (given.earlier && targets.at.empty() && targets.limits.boundary.empty() && !targets.limits.within)
    targets.limits = given.earlier->study.targets.limits;
  if (open && given.earlier && given.earlier->study.targets.grid) {
    const TargetInput& earlier = given.earlier->study.targets;
    targets.grid = earlier.grid;
    if (targets.mask.empty())
      std::tie(targets.mask, targets.mask_column) = std::tie(earlier.mask, earlier.mask_column);
    progress.note("The blocks are those of the earlier model. --block sets others.");
  } else if (open && targets.mask.empty()) {
    const Samples assayed = having(given.assays.samples, given.assays.elements.front().name);
    // The blocks go a hole spacing beyond the samples, as Inferred rock does.
    margin = HoleSpacing(assayed).typical();
    targets.block = choose_estimation_block(assayed, margin);
    progress.note("The blocks are about a quarter of the hole spacing. --block sets another size.");
  }
  if (!targets.grid && targets.at.empty() && targets.mask.empty() && targets.limits.boundary.empty() &&
      !targets.limits.within) {
    const Box box = box_to_estimate(given, margin);
    // Only the blocks are laid over the box. The samples are held to them below.
    static_cast<void>(read_extent(
        targets, std::array{box.low, bounding_box(given.assays.samples.points).centre(), box.high},
        given.grades.tables, progress));
  }
  extent = read_extent(targets, given.assays.samples, given.grades.tables, progress);
  if (given.earlier && given.earlier->deposit.in_plan &&
      given.earlier->deposit.logged[0].z != extent.asked.bounds().low.z)
    throw ParameterError(
        "model", "it is two-dimensional, and lies at another level than these blocks. Give them its z.");
  return limited_targets(extent, progress);
}

/// Without a word from the user, blocks above the collars are air.
std::optional<Surface> topography_for(DepositInput& input, const GivenDeposit& given, bool has_blocks,
                                      Progress& progress) {
  const Samples& samples = given.assays.samples;
  if (input.no_topography && input.control.has_topography())
    throw ParameterError("no-topography", "cannot go with a topography.");
  if (input.control.has_topography())
    return read_topography(input.control, given.grades.tables, samples, progress);
  if (input.no_topography) return std::nullopt;
  if (given.earlier && given.earlier->deposit.topography) return given.earlier->deposit.topography;
  if (!has_blocks || given.assays.traces.empty()) return std::nullopt;
  auto surface = read_topography({.collar_topography = true}, given.grades.tables, samples, progress);
  const std::vector<bool> under =
      Domains(surface).under_ground(Targets(samples.subset(spread_rows(samples.size(), 5000)).points));
  if (static_cast<double>(std::count(under.begin(), under.end(), false)) >
      max_samples_in_air * static_cast<double>(under.size())) {
    progress.warn(
        "Many samples lie above the surface through the collars, so there is no topography, and blocks above "
        "the ground count as rock. --topography makes them air.");
    return std::nullopt;
  }
  progress.note(
      "The topography is the surface through the collars. --topography gives a surveyed one, and "
      "--no-topography none.");
  input.control.collar_topography = true;
  return surface;
}

/// Its notes are those of a study of its own, and would speak of flags that mean something else here.
FittedDeposit fit_logged_rocks(ModelStudy& study, Progress& progress) {
  progress.start("Modelling the rocks", 0);
  Progress::Listener warnings_only = cancel_only(progress);
  warnings_only.on_warning = [&](const std::string& text) { progress.warn(text); };
  Progress quiet(warnings_only);
  return fit_deposit(study, quiet);
}

}  // namespace

RockSource logged_source(const std::vector<std::string>& rocks) {
  if (rocks.size() < 2) return {rocks.empty() ? Domains().names() : rocks};
  return {rocks, [](const Targets& places, Progress& /*progress*/) {
            return std::vector(places.size(), no_category);
          }};
}

Parameters structure_parameters(ModelOptions& geology) {
  return parameters_of(geology.strata) + parameters_of(geology.ages) +
         Parameters{find_parameter(parameters_of(geology.blends), "cover")} +
         parameters_of(geology.fault_rocks) + parameters_of(geology.faults);
}

Parameters parameters_of(DomainInput& input) {
  return {parameter("model", input.model,
                    {.help = "The domains: a folder of results of isolith model, whose tables and blocks are "
                             "then the default, or a block model in any format that Isolith reads"}),
          parameter("model-column", input.model_column,
                    {.help = "That block model's column of domains, if it has several", .syntax = "COLUMN"}),
          parameter("wireframes", input.wireframes,
                    {.help = "The domains as closed wireframes (.dxf, .obj, .stl, .ply, .omf), or a folder "
                             "of them. Where they overlap the smallest holds"})};
}

Parameters block_and_geology_parameters(DepositInput& input) {
  return parameters_of(input.targets) + parameters_of(static_cast<TopographyInput&>(input.control)) +
         Parameters{parameter("no-topography", input.no_topography,
                              {.help = "Count blocks above the collars as rock too"})} +
         structure_parameters(input);
}

GradedDeposit read_deposit(DepositInput& input, Progress& progress) {
  const bool has_domains = !input.domains.model.empty() || !input.domains.wireframes.empty();
  if (has_domains || input.grades.category.empty())
    refuse_unused_structure(input, has_domains ? "the domains are given" : "there is no --category");
  GivenDeposit given(input.grades, input.domains, input.targets.grid, progress);
  ModelExtent extent;
  Targets blocks = blocks_for(input.targets, given, extent, progress);
  const auto topography = topography_for(input, given, blocks.grid().has_value(), progress);
  const auto deposit = [&](Domains domains) {
    return GradedDeposit{std::move(given.assays), std::move(domains), std::move(blocks),
                         std::move(given.origin)};
  };
  if (given.source) return deposit({std::move(*given.source), topography});
  if (given.earlier) {
    GradedDeposit found = deposit({given.earlier->deposit.rocks.fitted, extent.asked, topography, progress});
    found.control = given.earlier->deposit.control;
    return found;
  }
  const std::vector<std::string>& rocks = given.assays.samples.category_names;
  if (input.grades.category.empty() || rocks.size() == 1) {
    progress.note(given.origin =
                      "The whole deposit is one domain. --category, --model or --wireframes divides it.");
    return deposit({logged_source(rocks), topography});
  }
  ModelStudy study{.input = log_tables_of(given.grades),
                   .category = input.grades.category,
                   .control = input.control,
                   .targets = input.targets,
                   .options = input.geology};
  study.input.composite.reset();
  const FittedDeposit fitted = fit_logged_rocks(study, progress);
  progress.note(given.origin =
                    fmt::format("The domains are the rocks of {}, as Isolith modelled them from the logs. "
                                "geology.toml says how; edit it and give it back with --geology.",
                                input.grades.category));
  GradedDeposit found = deposit({fitted.rocks.fitted, extent.asked, topography, progress});
  found.is_fitted_here = true;
  found.control = fitted.control;
  found.log_composite = study.input.composite;
  return found;
}

GradedDeposit read_domains(const GradeInput& grades, const DomainInput& domains, Progress& progress) {
  GivenDeposit given(grades, domains, {}, progress);
  const Targets none((std::vector<Point>()));
  if (given.earlier) {
    // Samples without heights lie where the model put its own.
    const FittedDeposit& earlier = given.earlier->deposit;
    for (Point& place : given.assays.samples.points)
      place.z = earlier.in_plan ? earlier.logged[0].z : place.z;
    return {std::move(given.assays), {earlier.rocks.fitted, none, {}, progress}, none, given.origin};
  }
  const std::vector<std::string> rocks = given.assays.samples.category_names;
  if (!given.source)
    given.origin = rocks.empty() ? "The whole deposit is one domain." : "The domains are the logged rocks.";
  return {std::move(given.assays), {given.source.value_or(logged_source(rocks)), {}}, none, given.origin};
}

}  // namespace isolith

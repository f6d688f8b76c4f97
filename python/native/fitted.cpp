// The models behind isolith.fit.
#include <array>
#include <map>
#include <nlohmann/json.hpp>
#include <sstream>

#include "data/rock_names.h"
#include "engine_call.h"
#include "formats/files/json_file.h"
#include "formats/geology/faults_file.h"
#include "formats/geology/intercepts_file.h"
#include "geology/realizations/realizations.h"
#include "interpolation/kriging/regularisation.h"
#include "mesh/rock_mesher.h"
#include "mesh/surfaces/fault_surfaces.h"
#include "workflows/model/faults/fault_tables.h"
#include "workflows/model/fitted_deposit.h"
#include "workflows/model/model_blocks.h"
#include "workflows/model/model_results.h"
#include "workflows/model/model_update.h"
#include "workflows/potential/potential_study.h"
#include "workflows/potential/series_blocks.h"

namespace isolith::package {
namespace {

template <class T>
py::array_t<T> array_of(std::vector<T> values) {
  auto kept = std::make_unique<std::vector<T>>(std::move(values));
  const std::span<T> viewed(*kept);
  const py::capsule owner(kept.release(), [](void* vector) { delete static_cast<std::vector<T>*>(vector); });
  // pybind11 before 2.12 cannot work out a stride under NumPy 2.
  return py::array_t<T>({viewed.size()}, {sizeof(T)}, viewed.data(), owner);
}

template <class T, class Rows>
py::array rows_of_three(const Rows& rows) {
  std::vector<T> values(3 * rows.size());
  for (std::size_t i = 0; i < rows.size(); ++i) {
    const auto row = rows[i];
    for (std::size_t k = 0; k < 3; ++k) values[3 * i + k] = row[k];
  }
  return array_of(std::move(values)).reshape({py::ssize_t{-1}, py::ssize_t{3}});
}

py::list python_texts(std::span<const std::string> texts) {
  py::list list;
  for (const std::string& text : texts) list.append(python_text(text));
  return list;
}

/// The places, the first column's codes and labels, and the other columns by name. Air has its own label.
py::tuple python_blocks(const BlockModel& blocks) {
  std::vector<std::string> rocks = blocks.columns[0].labels;
  const auto air = static_cast<int>(rocks.size());
  if (!blocks.ground.empty()) rocks.push_back(air_label(rocks));
  py::list columns;
  for (const Column& each : std::span(blocks.columns).subspan(1)) {
    columns.append(py::make_tuple(python_text(each.name),
                                  array_of(with_air<double>(each.as_numbers(), blocks.ground, no_data))));
  }
  return py::make_tuple(rows_of_three<double>(blocks.places),
                        array_of(with_air<int>(blocks.columns[0].codes.copy(), blocks.ground, air)),
                        python_texts(rocks), columns);
}

py::list python_solids(std::span<const Solid> solids) {
  py::list list;
  for (const auto& [name, mesh] : solids) {
    if (mesh.triangles.empty()) continue;
    list.append(py::make_tuple(python_text(name), rows_of_three<double>(mesh.vertices),
                               rows_of_three<std::int64_t>(mesh.triangles)));
  }
  return list;
}

bool gives(const Flags& flags, std::string_view name) {
  return std::ranges::count(flags, name, &Flags::value_type::first) > 0;
}

/// A study with the flags of a later call. Blocks or points that they give replace its own. The limits of the
/// model hold for any blocks, but every point that is asked about is answered.
template <class Study>
Study amended(Study study, const Flags& flags) {
  if (gives(flags, "grid") || gives(flags, "block")) study.targets = {.limits = study.targets.limits};
  if (gives(flags, "at")) study.targets = {};
  if (gives(flags, "boundary")) study.targets.limits.read.reset();
  set_flags(parameters_of(study), flags);
  return study;
}

bool gives_targets(const Flags& flags) {
  TargetInput input;
  return std::ranges::any_of(parameters_of(input),
                             [&](const Parameter& each) { return gives(flags, each.name); });
}

/// The blocks of one model, with everything that its realizations refer to.
struct Simulator {
  ModelledDeposit deposit;
  std::uint64_t seed = 1;
  std::unique_ptr<RockSimulator> engine{};

  py::tuple realization(int number, EngineCall& call) const {
    std::vector<CategoryIndex> drawn;
    call.run([&](Progress& progress) { drawn = engine->realization(seed, number, progress); });
    const Column rocks{.name = "category",
                       .codes = std::vector<int>(drawn.begin(), drawn.end()),
                       .labels = deposit.samples.category_names};
    return python_blocks({deposit.all_targets, {rocks}, deposit.ground});
  }
};

/// A model of logged rocks. It and LiveSeries answer the same questions.
struct LiveRocks {
  ModelStudy study;
  FittedDeposit fitted;
  std::shared_ptr<const Realizations> realizations{};  ///< once one has been drawn

  static LiveRocks fit(const Flags& flags, Progress& progress) {
    ModelStudy study = amended(ModelStudy(), flags);
    FittedDeposit fitted = fit_deposit(study, progress);
    return {std::move(study), std::move(fitted)};
  }

  [[nodiscard]] const GeologicalModel& model() const { return fitted.rocks.fitted; }

  [[nodiscard]] ModelExtent extent(const Flags& flags, Progress& progress) const {
    if (!gives_targets(flags)) return fitted.extent;
    TargetInput asked = amended(study, flags).targets;
    return read_extent(asked, fitted.logged, study.input, progress);
  }

  [[nodiscard]] Targets targets(const Flags& flags, Progress& progress) const {
    return gives_targets(flags) ? limited_targets(extent(flags, progress), progress) : fitted.targets;
  }

  /// Calls `use` with the blocks, which last only for that call.
  template <class Use>
  auto at(const Targets& places, EngineCall& call, Use use) const {
    std::optional<ModelledDeposit> deposit;
    call.run([&](Progress& progress) { deposit = deposit_at(fitted, places, progress); });
    return use(
        rock_blocks(deposit->model, model().rocks(), std::move(deposit->all_targets), deposit->ground));
  }

  [[nodiscard]] RockMesher mesher(const ModelExtent& blocks, const Flags& flags, Progress& progress) const {
    return {blocks.asked,
            fitted.topography,
            fitted.rocks.fitted.drilling(),
            amended(study, flags).solids.meshing,
            progress,
            model().strata(),
            blocks.limits};
  }

  [[nodiscard]] FieldFunction fields(const Grid& blocks) const { return fields_to_mesh(fitted, blocks); }

  /// With the grid, a model that is fitted from it keeps these blocks.
  [[nodiscard]] std::string geology(bool with_grid) const {
    GeologyFile file{model().geology(), study.input.composite};
    if (with_grid) file.last_run = run_record(study, model());
    return geology_text(file);
  }

  /// A realization, as a model in this one's place.
  LiveRocks drawn(int number, const Flags& flags, EngineCall& call) {
    const ModelStudy asked = amended(study, flags);
    if (!draws_geological_models(asked.uncertainty)) {
      throw InputError(
          "realizations by a published method, or with a zone, exist only at their blocks. isolith.model "
          "makes "
          "their solids, with solid_realization.");
    }
    // Only this copy is touched while other Python threads run.
    LiveRocks made = *this;
    call.run([&](Progress& progress) {
      if (!made.realizations) made.realizations = std::make_shared<const Realizations>(model(), progress);
      made.fitted.rocks.fitted = made.realizations->model({asked.options.servo.seed, number});
    });
    realizations = made.realizations;
    return made;
  }

  std::unique_ptr<Simulator> simulator(const Flags& flags, EngineCall& call) const {
    const ModelStudy asked = amended(study, flags);
    const UncertaintyOptions& options = asked.uncertainty.options.uncertainty;
    std::unique_ptr<Simulator> made;
    call.run([&](Progress& progress) {
      made = std::make_unique<Simulator>(
          Simulator{deposit_at(fitted, targets(flags, progress), progress), asked.options.servo.seed});
      const ModelledDeposit& deposit = made->deposit;
      auto reference = read_reference(asked.uncertainty.reference, deposit, asked.input, progress);
      warn_of_unused(options, !reference.empty(), progress);
      made->engine =
          UncertainRocks({deposit.samples, deposit.targets, deposit.model}, options, std::move(reference))
              .simulator(options.method, progress);
    });
    return made;
  }
};

struct LiveSeries {
  PotentialStudy study;
  std::vector<Point> data;
  ModelExtent usual_extent;
  std::optional<Surface> topography;
  FittedSeries fitted;

  static LiveSeries fit(const Flags& flags, Progress& progress) {
    PotentialStudy study = amended(PotentialStudy(), flags);
    const SeriesData series = read_series(study, progress);
    ModelExtent extent = read_extent(study.targets, series.places(), study.contacts, progress);
    auto topography = read_topography(study.ground, study.contacts, series.contacts, progress);
    FittedSeries fitted =
        fit_units(series, study.options, progress, read_faults(study.faults, study.contacts, progress));
    return {std::move(study), series.places(), std::move(extent), std::move(topography), std::move(fitted)};
  }

  [[nodiscard]] const GeologicalModel& model() const { return fitted.fitted; }

  [[nodiscard]] ModelExtent extent(const Flags& flags, Progress& progress) const {
    if (!gives_targets(flags)) return usual_extent;
    TargetInput asked = amended(study, flags).targets;
    return read_extent(asked, data, study.contacts, progress);
  }

  [[nodiscard]] Targets targets(const Flags& flags, Progress& progress) const {
    return without_air(limited_targets(extent(flags, progress), progress),
                       gives(flags, "at") ? std::nullopt : topography, progress);
  }

  template <class Use>
  auto at(const Targets& places, EngineCall& call, Use use) const {
    std::optional<SeriesModel> found;
    call.run([&](Progress& progress) { found = units_at(fitted, places, progress); });
    return use(series_blocks(*found, places));
  }

  [[nodiscard]] RockMesher mesher(const ModelExtent& blocks, const Flags& flags, Progress& progress) const {
    return {blocks.asked,
            topography,
            Samples{.category_names = model().rocks()},
            amended(study, flags).meshing,
            progress,
            model().strata(),
            blocks.limits};
  }

  [[nodiscard]] FieldFunction fields(const Grid& /*blocks*/) const { return model().fields(); }

  [[nodiscard]] Flags choices() const {
    SeriesOptions chosen = fitted.chosen;
    Flags flags;
    for (const Parameter& each : parameters_of(chosen)) flags.emplace_back(each.name, each.text());
    return flags;
  }
};

template <class Live>
Targets asked_targets(const Live& live, const Flags& flags, EngineCall& call) {
  Targets targets = Grid{};
  call.run([&](Progress& progress) { targets = live.targets(flags, progress); });
  return targets;
}

/// Both models are taken at the later one's targets.
template <class Live>
py::list changes_since(const Live& later, const Live& earlier, EngineCall& call) {
  const Targets targets = asked_targets(later, {}, call);
  const double size = targets.grid().value_or(Grid()).cell_volume();
  std::array<LastRun, 2> runs;
  std::array<std::vector<int>, 2> rocks;
  for (const int k : {0, 1}) {
    (k == 0 ? earlier : later).at(targets, call, [&](const BlockModel& blocks) {
      const auto& names = blocks.columns[0].labels;
      rocks[k] = with_air<int>(blocks.columns[0].codes.copy(), blocks.ground, no_category);
      const auto counts = count_categories(rocks[k], names.size());
      for (std::size_t rock = 0; rock < names.size(); ++rock)
        runs[k].volumes.emplace_back(names[rock], size * counts[rock]);
    });
  }
  auto changes = changes_between(runs[0], runs[1]);
  add_exchanges({rocks[0], earlier.model().rocks()}, {rocks[1], later.model().rocks()}, size, changes);
  py::list rows;
  for (const auto& [rock, before, after, gained, lost] : changes)
    rows.append(py::make_tuple(python_text(rock), before, after, gained, lost));
  return rows;
}

template <class Live>
py::class_<Live> bind_model(py::module_& module, const char* name) {
  return py::class_<Live>(module, name)
      .def(py::init([](const Flags& flags, EngineCall& call) {
        std::unique_ptr<Live> live;
        call.run([&](Progress& progress) { live = std::make_unique<Live>(Live::fit(flags, progress)); });
        return live;
      }))
      .def("rocks", [](const Live& live) { return python_texts(live.model().rocks()); })
      .def("blocks",
           [](const Live& live, const Flags& flags, EngineCall& call) {
             return live.at(asked_targets(live, flags, call), call, python_blocks);
           })
      .def("solids",
           [](const Live& live, const Flags& flags, EngineCall& call) {
             std::vector<Solid> solids;
             call.run([&](Progress& progress) {
               const ModelExtent blocks = live.extent(flags, progress);
               const auto& grid = blocks.asked.grid();
               if (!grid) throw InputError("solids fill the box of some blocks; give --grid or --block.");
               solids = live.mesher(blocks, flags, progress)
                            .of_distances(live.fields(*grid), progress, live.model().faults().get())
                            .solids;
             });
             return python_solids(solids);
           })
      .def("faults",
           [](const Live& live) {
             return python_text(live.model().faults() ? json_text(faults_json(live.model())) : "{}");
           })
      .def("fault_blocks",
           [](const Live& live) {
             return python_text(live.model().faults() ? fault_block_csv(live.model()) : "");
           })
      .def("fault_surfaces",
           [](const Live& live, const Flags& flags, EngineCall& call) {
             std::vector<Solid> surfaces;
             call.run([&](Progress& progress) {
               const ModelExtent blocks = live.extent(flags, progress);
               if (!blocks.asked.grid())
                 throw InputError("faults are meshed in the box of some blocks; give --grid or --block.");
               surfaces =
                   fault_surfaces(live.model(), live.mesher(blocks, flags, progress).space(), progress);
             });
             return python_solids(surfaces);
           })
      .def("changes", changes_since<Live>)
      .def("check_values", [](const Live& live, EngineCall& call) {
        FieldTable fields;
        call.run([&](Progress& progress) {
          fields = live.model().fields_at(probe_targets(live.targets({}, progress), 32), progress);
        });
        std::vector<double> values(fields.values().begin(), fields.values().end());
        std::erase_if(values, [](double value) { return !std::isfinite(value); });
        return values;
      });
}

/// The flags that each step takes. The others of model and potential are about files of results.
std::map<std::string, std::vector<std::string>> fitting_flags() {
  ModelStudy model;
  PotentialStudy series;
  const Parameters of_model = parameters_of(model), targets = parameters_of(model.targets);
  const Parameters solids = parameters_of(model.solids.meshing);
  const Parameters realizations = parameters_of(model.uncertainty.options.uncertainty) +
                                  parameters_of(model.uncertainty.reference) +
                                  Parameters{find_parameter(of_model, "seed")};
  const std::map<std::string, Parameters> steps{
      {"model", Parameters{find_parameter(of_model, "category"), find_parameter(of_model, "value")} +
                    parameters_of(model.shells) + parameters_of(model.input) + parameters_of(model.control) +
                    parameters_of(model.options) + targets + solids + realizations},
      {"potential", parameters_of(series)},
      {"targets", targets},
      {"solids", solids},
      {"realizations", realizations}};
  std::map<std::string, std::vector<std::string>> names;
  for (const auto& [step, parameters] : steps) {
    for (const Parameter& each : parameters) {
      if (each.name != "out" && each.name != "write") names[step].push_back(each.name);
    }
  }
  return names;
}

}  // namespace

void bind_fitted(py::module_& module) {
  py::class_<EngineCall>(module, "EngineCall").def(py::init<int, py::object>());
  py::class_<Simulator>(module, "Simulator").def("realization", &Simulator::realization);
  bind_model<LiveRocks>(module, "LiveRocks")
      .def("geology",
           [](const LiveRocks& live, bool with_grid) { return python_text(live.geology(with_grid)); })
      .def("intercepts",
           [](const LiveRocks& live) {
             std::ostringstream text;
             write_intercepts(text, live.model().geology().intercepts);
             return python_text(text.str());
           })
      .def("drawn", &LiveRocks::drawn)
      .def("simulator", &LiveRocks::simulator);
  bind_model<LiveSeries>(module, "LiveSeries").def("choices", &LiveSeries::choices);
  module.def("fitting_flags", fitting_flags);
}

}  // namespace isolith::package

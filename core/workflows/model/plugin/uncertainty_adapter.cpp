#include "adapters/table_notes.h"
#include "adapters/uncertain_inputs.h"
#include "base/error.h"
#include "bridge/adapter.h"
#include "formats/files/kept_files.h"
#include "workflows/model/uncertainty_tables.h"

namespace isolith::plugin {
namespace {

/// Realizations of the rocks by one method, or by any that the form chooses.
class UncertaintyAdapter : public Adapter {
 public:
  UncertaintyAdapter(std::string name, std::string title, std::string description,
                     std::optional<UncertaintyMethod> method)
      : Adapter(std::move(name)),
        title_(std::move(title)),
        description_(std::move(description)),
        fixed_(method.has_value()) {
    if (method) options_.uncertainty.method = *method;
  }

  Form form() override {
    return {.title = title_,
            .group = group::uncertainty,
            .category = "Simulation",
            .description = description_,
            .fields = inputs_.data_fields() + fields_of(parameters_of(run_) + method_parameters()) +
                      Fields{inputs_.plot_field()} + result_fields() + grade_fields() +
                      inputs_.model_fields()};
  }

 private:
  static constexpr auto optional = Selection::Need::optional;

  Parameters method_parameters() {
    UncertaintyOptions& own = options_.uncertainty;
    if (!fixed_)
      return parameters_of(own) + Parameters{find_parameter(parameters_of(options_), "compare-methods")};
    return parameters_of(own.zone) + parameters_of(own.band) +
           (own.method == UncertaintyMethod::snesim
                ? parameters_of(own.patterns)
                : Parameters{find_parameter(parameters_of(own), "contact-variogram")});
  }

  Fields result_fields() {
    return Fields{name_field("realization_prefix", prefix_,
                             "Realizations are named after this, with __real0 and so on"),
                  names_.probability_field(),
                  name_field("entropy_name", entropy_name_, "The name of the probabilities' entropy"),
                  inputs_.where.further_properties(
                      "regions", regions_, "Each is a part to count apart, such as a pit: where it is not 0",
                      optional)} +
           fields_of(
               parameters_of(options_.densities) +
               Parameters{
                   coordinate_unit_parameter(options_.densities.units),
                   parameter("volumes-file", volumes_file_,
                             {.help = "A CSV file for every realization's volumes, tonnes and metal"})});
  }

  Fields grade_fields() {
    return Fields{assays_.property_field("assays", "Grades to simulate inside each realization's rocks",
                                         optional),
                  assays_.further_property("assay_category", assay_category_,
                                           "Each assay's rock. Without it, that of the nearest sample",
                                           optional),
                  name_field("grade_prefix", grade_prefix_,
                             "Their realizations are named after this, and their mean gets _etype")} +
           fields_of(parameters_of(options_.grades));
  }

  void prepare(Progress& progress) override {
    inputs_.read(progress);
    const auto& [nodes, targets] = inputs_.targets;
    const auto& names = inputs_.rocks.legend.names;
    if (options_.uncertainty.method == UncertaintyMethod::snesim && !targets.grid())
      throw ParameterError("targets", "SNESIM matches patterns of blocks; choose a grid.");
    if (const auto& given = options_.uncertainty.band.hierarchy; !given.empty())
      (void)Hierarchy::parse(given, names);
    (void)densities_of(options_.densities, names);
    input_ = {inputs_.reference};
    for (const std::string& name : regions_) {
      const FieldTable flags = read_host_fields(nodes, std::span(&name, 1));
      input_.regions.push_back({name, std::vector<bool>(targets.size())});
      for (std::size_t i = 0; i < targets.size(); ++i)
        input_.regions.back().inside[i] = std::abs(flags(i, 0)) > 0;
    }
    if (assays_.object == nullptr) return;
    input_.assays =
        read_host_samples(assays_, {.category = assay_category_, .value = assays_.property}, progress)
            .samples;
  }

  void run(Results& results, Progress& progress) override {
    const Nodes& nodes = inputs_.targets.nodes;
    const Legend& legend = inputs_.rocks.legend;
    const RockModel model = inputs_.model(run_.seed, progress);
    const EnsembleSinks sinks{
        [&](int, std::span<const CategoryIndex> rocks) {
          results.add_realization(nodes, prefix_, rocks, legend);
        },
        [&](int, std::span<const float> grades) { results.add_realization(nodes, grade_prefix_, grades); }};
    const Ensemble ensemble = simulate_ensemble({inputs_.rocks.samples, inputs_.targets.targets, model},
                                                input_, options_, run_, sinks, progress);
    results.add_fields(nodes, names_.probability, ensemble.probabilities, legend.names,
                       "CategoricalProbability");
    results.add_values(nodes, entropy_name_, ensemble.entropy);
    if (!ensemble.etype.empty()) results.add_values(nodes, grade_prefix_ + "_etype", ensemble.etype);
    for (const TextRows& table : ensemble_tables(ensemble)) note_rows(table, progress);
    if (!volumes_file_.empty()) {
      replace_keeping_others(volumes_file_, name(), progress,
                             [&] { write_realization_csv(volumes_file_, ensemble.volumes); });
    }
    inputs_.write_plot(ensemble.jackknife ? &*ensemble.jackknife : nullptr, ensemble.chosen, progress);
  }

  std::string title_, description_;
  bool fixed_;
  UncertainInputs inputs_;
  RealizationOptions run_{.realizations = 20};
  EnsembleOptions options_;
  RockNames names_;
  std::string prefix_ = "rock", entropy_name_ = "entropy", grade_prefix_ = "grade";
  std::vector<std::string> regions_;
  std::filesystem::path volumes_file_;
  Selection assays_;
  std::string assay_category_;
  EnsembleInput input_;
};

}  // namespace

Named_interface* new_uncertainty_adapter(std::string& /*argument*/) {
  return new UncertaintyAdapter(
      "isolith_uncertainty", "Geological uncertainty",
      "Realizations of the rocks by any method, with probabilities, volumes and metal.", {});
}

Named_interface* new_boundary_adapter(std::string& /*argument*/) {
  return new UncertaintyAdapter("isolith_boundary", "Realizations by moving contacts",
                                "Realizations of the rocks, whose contacts move between -C and +C.",
                                UncertaintyMethod::boundary);
}

Named_interface* new_direct_adapter(std::string& /*argument*/) {
  return new UncertaintyAdapter("isolith_direct", "Realizations by SGS of distances",
                                "Realizations of the rocks, by SGS of their distances in the zone.",
                                UncertaintyMethod::direct);
}

Named_interface* new_zone_snesim_adapter(std::string& /*argument*/) {
  return new UncertaintyAdapter("isolith_zone_snesim", "Realizations by SNESIM near contacts",
                                "Realizations of the rocks, by SNESIM in the zone of a reference model.",
                                UncertaintyMethod::snesim);
}

}  // namespace isolith::plugin

#include "adapters/host_assays.h"
#include "adapters/host_blocks.h"
#include "adapters/host_statement.h"
#include "adapters/model_controls.h"
#include "adapters/table_notes.h"
#include "base/error.h"
#include "bridge/adapter.h"
#include "bridge/host_api.h"
#include "estimation/estimate_blocks.h"
#include "formats/estimation/settings_file.h"
#include "formats/files/kept_files.h"
#include "geology/rock_model.h"
#include "workflows/resources/deposit_input.h"
#include "workflows/resources/swath_output.h"

namespace isolith::plugin {
namespace {

class EstimateAdapter : public Adapter {
 public:
  EstimateAdapter() : Adapter("isolith_estimate") {}

  Form form() override {
    const Fields data =
        samples_.fields() +
        Fields{samples_.density_field(), where_.object_field("targets", "The grid or points to estimate"),
               where_.further_property(
                   "domains", domains_,
                   "Their domains. Without it, those of the samples are modelled, if they have any",
                   Selection::Need::optional),
               name_field("prefix", prefix_,
                          "Each result is named this, _ and its column in the command's results")};
    const Parameters files{
        parameter(
            "settings", settings_,
            {.help = "An estimate.toml. What it states holds over the other fields, and the rest is chosen"}),
        parameter("save-settings", saved_settings_,
                  {.help = "A file in which to write what was chosen, as estimate.toml"})};
    const Fields grades = fields_of(parameters_of(options_.composites) + parameters_of(options_.flags) +
                                    parameters_of(options_.passes));
    const Fields statement =
        fields_of(parameters_of(resource_)) + statement_.fields() +
        fields_of(Parameters{density_parameter(options_.flags.density), coordinate_unit_parameter(units_)} +
                  mass_parameters(units_));
    const Fields limits = controls_.limits().fields();
    Fields geology = controls_.with_faults(controls_.fields() + fields_of(structure_parameters(geology_)));
    std::erase_if(geology,
                  [&](const Field& each) { return std::ranges::count(limits, each.key, &Field::key) > 0; });
    for (Field& field : geology) watch(field);
    return {.title = "Estimate a resource",
            .group = group::resource,
            .category = "Estimation",
            .description = "Kriges grades by domain, classifies the blocks and states the resource.",
            .fields = data + fields_of(files) + grades + statement + limits + geology};
  }

 private:
  /// Has a field that is only for a model of the samples' domains tell when it is filled in.
  void watch(Field& field) {
    std::string flag = field.key;
    std::ranges::replace(flag, '_', '-');
    field.read = [this, read = field.read, key = field.key, flag,
                  initial = field.initial](const Parameters_handler& xml) {
      read(xml);
      const std::string text = xml.value(key + ".value") + xml.value(key + ".grid");
      if (!text.empty() && text != initial) for_model_.push_back("--" + flag);
    };
  }

  void prepare(Progress& progress) override {
    assays_ = samples_.read(units_, progress);
    check_value_names(names_of(assays_.elements));
    options_.simulated = resource_.realizations.has_value();
    try {
      if (!settings_.empty()) options_.settings = read_settings(settings_, progress);
    } catch (const InputError& error) {
      throw ParameterError("settings", error.what());
    }
    targets_ = read_host_targets(where_);
    if (targets_.targets.grid()) assume_metres(assays_, progress);
    // A block that the topography cuts keeps its rock, so the air is left among the blocks.
    HostTargets below = targets_;
    if (is_modelled()) {
      rocks_.selection = samples_.selection;
      rocks_.selection.property = samples_.properties.category;
      rocks_.properties = {.hole = samples_.properties.hole, .length = samples_.properties.length};
      rocks_.read(progress);
      structure_ = controls_.apply(rocks_, below, progress);
      geology_.geology = controls_.geology(progress);
    } else {
      controls_.limits().apply(below, assays_.samples.points, progress);
      if (!for_model_.empty())
        progress.warn(fmt::format("No model of the samples' domains is fitted, so these are not used: {}.",
                                  join(for_model_, ", ")));
    }
    if (!controls_.extent().limits.empty())
      keep_targets(targets_, inside_limits(controls_.extent(), progress));
    if (!domains_.empty()) read_given_domains(progress);
    limits_ = statement_.read_limits(units_, progress);
    check_resource_options(resource_, options_.flags.classes, limits_, targets_.targets);
  }

  [[nodiscard]] bool is_modelled() const {
    return domains_.empty() && assays_.samples.category_names.size() > 1;
  }

  /// Of the whole object, since the samples outside the region need theirs too.
  void read_given_domains(Progress& progress) {
    HostBlocks all;
    all.selection = where_;
    all.selection.region.clear();
    all.columns.category = domains_;
    given_ = all.read({}, progress).as_domains(controls_.limits().topography());
    legend_ = read_host_categories(all.nodes, domains_, "domains").legend;
  }

  [[nodiscard]] Domains domains(Progress& progress) {
    const std::optional<Surface>& topography = controls_.limits().topography();
    if (given_) return *given_;
    if (!is_modelled()) return {logged_source(assays_.samples.category_names), topography};
    legend_ = rocks_.legend;
    return {fit_rocks(rocks_.drilling, targets_.targets, geology_, progress, structure_).fitted,
            controls_.extent().asked, topography, progress};
  }

  void run(Results& results, Progress& progress) override {
    const Targets& blocks = targets_.targets;
    const ResourceEstimator estimator(assays_, domains(progress), blocks.grid(), options_, progress);
    WholeBlocks whole(estimator, !limits_.empty());
    const ResourceEstimate found = estimate_resource(
        estimator, blocks, resource_, limits_, {}, [&](const EstimatedTile& tile) { whole.add(tile); },
        progress);
    const std::vector<std::string>& names = estimator.domains().names();
    add_properties(whole.model(blocks), names, results);
    if (!saved_settings_.empty())
      replace_keeping_others(saved_settings_, name(), progress,
                             [&] { write_settings(saved_settings_, estimator.plan(), estimator.units()); });
    note_rows(NamedSwaths{found.swaths, estimator.elements(), names}.global_means().text(), progress);
    progress.note(estimator.plan().classes.text(estimator.units()));
    progress.note(competent_person_note);
    if (!blocks.grid()) return progress.note("Loose points have no tonnes, so there is no statement.");
    statement_.give(
        {found.statement, found.cutoffs, names, estimator.elements(), estimator.units(), found.realizations},
        name(), progress);
  }

  void add_properties(const BlockModel& model, const std::vector<std::string>& names,
                      Results& results) const {
    std::vector<Results::Property> wanted{
        {"category", prefix_ + "_category", legend_.names == names ? legend_ : Legend::of_names(names)},
        {"class", prefix_ + "_class", class_legend()}};
    for (const Column& each : model.columns) {
      const std::string& name = each.family.empty() ? each.name : each.family;
      if (std::ranges::count(wanted, name, &Results::Property::column) == 0)
        wanted.push_back({name, prefix_ + '_' + name});
    }
    results.add(targets_.nodes, model, wanted);
  }

  HostAssays samples_;
  Selection where_;
  std::string domains_, prefix_ = "estimate";
  std::filesystem::path settings_, saved_settings_;
  EstimatorOptions options_;
  ResourceOptions resource_;
  DepositUnits units_;
  HostStatement statement_;
  ModelControls controls_;
  ModelOptions geology_;
  std::vector<std::string> for_model_;

  Assays assays_;
  HostTargets targets_;
  RockSamples rocks_;
  GeologicalControl structure_;
  std::optional<Domains> given_;
  Legend legend_;
  StatementLimits limits_;
};

}  // namespace

Factories estimate_adapters() { return {new_adapter<EstimateAdapter>}; }

}  // namespace isolith::plugin

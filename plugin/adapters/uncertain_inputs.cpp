#include "adapters/uncertain_inputs.h"

#include "formats/files/kept_files.h"
#include "workflows/model/uncertainty_pictures.h"

namespace isolith::plugin {

Fields UncertainInputs::data_fields() {
  return rocks.fields_with_hole("The samples' rocks") +
         Fields{
             where.object_field("targets", "The grid or points to simulate"),
             where.further_property("reference_model", reference_,
                                    "Your own block model. The zone follows its contacts, frozen blocks keep "
                                    "its rocks, and SNESIM learns from it",
                                    Selection::Need::optional)};
}

Fields UncertainInputs::model_fields() {
  Fields steps = fields_of(parameters_of(options_));
  std::erase_if(steps, [](const Field& field) { return field.key == "seed"; });
  return controls_.with_faults(steps + controls_.fields());
}

Fields UncertainInputs::distance_fields() {
  const Fields steps = fields_of(parameters_of(options_));
  // The parameters come in the order of the steps, and omega starts the classification.
  Fields fields = model_fields();
  for (auto later = std::ranges::find(steps, "omega", &Field::key); later != steps.end(); ++later)
    std::erase_if(fields, [&](const Field& field) { return field.key == later->key; });
  return fields;
}

Field UncertainInputs::plot_field() {
  return fields_of({parameter("plot-file", plot_,
                              {.help = "A PNG file for the plot of misclassification against C, if that is "
                                       "calibrated"})})
      .front();
}

void UncertainInputs::read(Progress& progress) {
  rocks.read(progress);
  targets = read_host_targets(where);
  structure_ = controls_.apply(rocks, targets, progress);
  options_.geology = controls_.geology(progress);
  check_cleaning(options_.cleaning, targets.targets);
  reference.clear();
  if (reference_.empty()) return;
  HostCategories own = read_host_categories(targets.nodes, reference_, "reference_model");
  // Where one side has only codes, those are what the two share.
  const bool by_code = own.legend.definition == "Default" || rocks.legend.definition == "Default";
  for (std::size_t k = 0; by_code && k < own.legend.codes.size(); ++k) {
    const auto coded = std::ranges::find(rocks.legend.codes, own.legend.codes[k]);
    if (coded != rocks.legend.codes.end() && std::ranges::count(rocks.legend.names, own.legend.names[k]) == 0)
      own.legend.names[k] = rocks.legend.names[coded - rocks.legend.codes.begin()];
  }
  reference = matched_reference(own.of_node, own.legend.names, rocks.legend.names, progress);
}

RockModel UncertainInputs::model(std::uint64_t seed, Progress& progress) const {
  ModelOptions options = options_;
  options.servo.seed = seed;
  return model_rocks(rocks.drilling, targets.targets, options, progress, structure_);
}

void UncertainInputs::write_plot(const Jackknife* jackknife, const UncertaintyOptions& chosen,
                                 Progress& progress) const {
  if (plot_.empty()) return;
  if (jackknife == nullptr || std::isnan(jackknife->misclassified(0))) {
    progress.warn("C was not calibrated, so there is no plot of misclassification.");
    return;
  }
  const Canvas plot = draw_misclassification(*jackknife, chosen.band.c_parameter.value_or(0));
  replace_keeping_others(plot_, "plot_file", progress, [&] { write_png(plot_, plot); });
}

}  // namespace isolith::plugin

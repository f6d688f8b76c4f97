#include "adapters/model_controls.h"
#include "base/error.h"
#include "bridge/adapter.h"
#include "bridge/host_solids.h"
#include "formats/geology/geology_file.h"
#include "formats/geology/intercepts_file.h"
#include "geology/rock_model.h"
#include "mesh/rock_mesher.h"
#include "workflows/model/model_blocks.h"

namespace isolith::plugin {
namespace {

class ModelAdapter : public Adapter {
 public:
  ModelAdapter() : Adapter("isolith_model") {}

  Form form() override {
    const Fields data =
        rocks_.fields_with_hole("The samples' rocks") +
        Fields{where_.object_field("targets", "The grid or points to model"),
               names_.category_field(),
               names_.distance_field(),
               names_.probability_field(),
               name_field(
                   "extrapolated_name", extrapolated_name_,
                   "The name of the automatic interpolator's flag: 1 far from every sample, and 0 elsewhere"),
               name_field("fault_block_name", fault_block_name_,
                          "The name of the fault blocks' numbers, if there are faults")} +
        Fields{solids_field(solids_name_)} +
        fields_of(
            {parameter("save-geology", geology_file_,
                       {.help = "A file in which to write what was chosen, as geology.toml"}),
             parameter(
                 "save-intercepts", intercepts_file_,
                 {.help =
                      "A file in which to write the vein or seam of each intercept, as intercepts.csv"})});
    Form form{
        .title = "Build a geological model",
        .group = group::geology,
        .category = "Estimation",
        .description =
            "Models the rock in every block from the logs, with its probability. Whatever you leave blank is "
            "chosen from the data.",
        .fields = controls_.with_faults(data + fields_of(parameters_of(options_)) + controls_.fields())};

    form.field("omega").initial = std::to_string(form_omega);
    form.field("omega").tooltip += " Leave it empty to have it fitted.";
    form.field("proportions").tooltip += category_order_tip;
    return form;
  }

 private:
  void prepare(Progress& progress) override {
    rocks_.read(progress);
    targets_ = read_host_targets(where_);
    if (!solids_name_.empty()) require_host_solids("solids_name", targets_.targets);
    structure_ = controls_.apply(rocks_, targets_, progress);
    options_.geology = controls_.geology(progress);
    check_cleaning(options_.cleaning, targets_.targets);
    if (options_.servo.servo > 0) options_.servo = with_proportions(options_.servo, rocks_.samples, progress);
  }

  void run(Results& results, Progress& progress) override {
    const auto& [nodes, targets] = targets_;
    const RockModel model = model_rocks(rocks_.drilling, targets, options_, progress, structure_);
    results.add(nodes, rock_blocks(model, rocks_.legend.names, targets),
                {{"category", names_.category, rocks_.legend},
                 {"d", names_.distance},
                 {"p", names_.probability, {}, "CategoricalProbability"},
                 {"extrapolated", extrapolated_name_},
                 {"fault_block", fault_block_name_}});
    if (!geology_file_.empty()) write_geology(geology_file_, {model.fitted.geology()});
    if (!intercepts_file_.empty()) write_intercepts(intercepts_file_, model.fitted.geology().intercepts);
    if (solids_name_.empty()) return;
    const RockMesher mesher(controls_.extent().asked, structure_.topography, rocks_.drilling, {}, progress,
                            model.fitted.strata(), controls_.extent().limits);
    give_host_model(solids_name_, model.fitted, mesher, progress);
  }

  RockSamples rocks_;
  Selection where_;
  RockNames names_;
  std::string extrapolated_name_ = "extrapolated", fault_block_name_ = "fault_block";
  ModelControls controls_;
  GeologicalControl structure_;
  ModelOptions options_;
  HostTargets targets_;
  std::string solids_name_;
  std::filesystem::path geology_file_, intercepts_file_;
};

}  // namespace

Named_interface* new_model_adapter(std::string& /*argument*/) { return new ModelAdapter; }

}  // namespace isolith::plugin

#include "base/error.h"
#include "base/text.h"
#include "sgems/sgems_fields.h"
#include "workflows/snesim/plugin/snesim_adapter.h"

namespace isolith::plugin {
namespace {

/// A flag, and under it the choice between one setting for the whole grid and one for each zone.
struct Distortion {
  bool used = false, global = true, local = false;
};

constexpr int usual_multigrids = 3;

class SnesimStdAdapter : public SnesimAdapter {
 public:
  SnesimStdAdapter() : SnesimAdapter("snesim_std") {
    prefix_ = "snesim_std";
    run_.seed = 211175;
    options_.multigrids = usual_multigrids;
    options_.servo = 0;
    options_.sweep = Sweep::none;
  }

  Form form() override {
    const Parameters run = parameters_of(run_), options = parameters_of(options_);
    const Fields general{
        targets_.object_field("GridSelector_Sim", "The grid to simulate"),
        name_field("Property_Name_Sim", prefix_, "Realizations are named after this, with __real0 and so on"),
        renamed_field(run, "realizations", "Nb_Realizations"),
        renamed_field(run, "seed", "Seed"),
        answering("training-image",
                  image_.property_field("PropertySelector_Training", "The grid of categories to learn from")),
        own_field("Nb_Facies", facies_, "How many categories the image has", {1, 255}),
        renamed_field(options, "proportions", "Marginal_Cdf"),
        renamed_field(options, "template-nodes", "Max_Cond"),
        ellipsoid_field(options_.radius)};
    return {.title = "SNESIM: multiple-point simulation",
            .group = group::sgems,
            .category = "Simulation",
            .description = "SGeMS's SNESIM, with its parameters, on Isolith's engine.",
            .fields = general + conditioning_fields() +
                      distortion_fields(options, "Rotation", "Global_Angle", rotation_, rotation_zones_) +
                      distortion_fields(options, "Affinity", "Global_Affinity", affinity_, affinity_zones_) +
                      advanced_fields(options) + fields_not_offered()};
  }

 private:
  Fields conditioning_fields() {
    constexpr auto optional = Selection::Need::optional;
    const auto with_soft = [this] { return use_soft_; };
    return {samples_.property_field("Hard_Data", "Categories that every realization honours", optional),
            own_field("use_pre_simulated_gridded_data", use_frozen_, "Keeps the blocks of an earlier result"),
            only_if([this] { return use_frozen_; },
                    answering("frozen", targets_.further_property("Pre_Simulated_Gridded_Data", frozen_,
                                                                  "Blocks that have a value here keep it"))),
            own_field("Use_ProbField", use_soft_, "Joins soft probabilities with the image's"),
            only_if(with_soft, answering("soft", targets_.further_properties(
                                                     "ProbField_properties", soft_,
                                                     "Each category's probability, in order of code"))),
            only_if(with_soft, own_field("TauModelObject", taus_,
                                         "The weights of the image and of the soft probabilities", {0, 10})),
            idle_field("use_vertical_proportion", "QCheckBox",
                       "As in SGeMS, choosing the object below is what switches the proportions on"),
            layers_.object_field("VerticalPropObject", "A grid of one column, with the locations' layers",
                                 optional),
            answering("vertical-proportions",
                      layers_.further_properties("VerticalProperties", vertical_,
                                                 "Each category's share of each layer, in order of code"))};
  }

  /// `word` is Rotation or Affinity.
  Fields distortion_fields(const Parameters& options, const std::string& word, const std::string& global_key,
                           Distortion& chosen, std::string& zones) const {
    const std::string name = lower_case(word);
    const auto globally = [&chosen] { return chosen.used && chosen.global && !chosen.local; };
    const auto locally = [&chosen] { return chosen.used && chosen.local; };
    Field by_zone =
        own_field("Use_Local_" + word, chosen.local, "One for each zone; this overrules the global one");
    by_zone.read = [&chosen, name, read = by_zone.read](const Parameters_handler& xml) {
      read(xml);
      if (chosen.used && !chosen.global && !chosen.local)
        throw InputError(fmt::format("choose a global or a local {}.", name));
    };
    return {
        own_field("Use_" + word, chosen.used, "Applies the " + name + " below to the patterns"),
        own_field("Use_Global_" + word, chosen.global, "One for the whole grid"),
        by_zone,
        only_if(globally, renamed_field(options, name, global_key)),
        only_if(locally, answering(name + "-zones", targets_.further_property(word + "_property", zones,
                                                                              "Each block's zone, from 0"))),
        only_if(locally, renamed_field(options, name, word + "_categories"))};
  }

  Fields advanced_fields(const Parameters& options) {
    return {
        renamed_field(options, "min-replicates", "Cmin"),
        renamed_field(options, "servo", "Constraint_Marginal_ADVANCED"),
        renamed_field(options, "multigrids", "Nb_Multigrids_ADVANCED"),
        own_field("expand_isotropic", isotropic_, "Each level doubles the spacing; if not, give it below"),
        idle_field("expand_anisotropic", "QCheckBox", "As in SGeMS, only the box above is read"),
        only_if([this] { return !isotropic_; }, renamed_field(options, "multigrid-spacing", "aniso_factor"))};
  }

  Fields fields_not_offered() {
    const auto under = [](const std::string& key, const std::string& option) {
      return idle_field(key, "QLineEdit", "Read only with " + option);
    };
    return {refused_field("resimulation_criterion", "QLineEdit", "resimulation", -1),
            under("resimulation_iteration_nb", "resimulation"),
            refused_field("Debug_Level", "QLineEdit", "the maps of dropped data"),
            own_field("Subgrid_choice", subgrids_, "Has no effect, since Isolith does not need subgrids"),
            idle_field("Previously_simulated", "QLineEdit", "Has no effect, since it is for subgrids"),
            refused_field("Use_Region", "QCheckBox", "regions by code, in place of the grid's own region"),
            under("Region_Indicator_Prop", "regions by code"),
            under("Active_Region_Code", "regions by code"),
            refused_field("Use_Previous_Simulation", "QCheckBox", "this way of freezing blocks"),
            under("Previous_Simulation_Prop", "a previous simulation")};
  }

  void prepare(Progress& progress) override {
    if (taus_.size() != 2) throw ParameterError("TauModelObject", "takes two numbers.");
    if (subgrids_)
      progress.note(
          "Subgrid_choice has no effect: subgrids save SGeMS time and memory, and are not needed here.");
    options_.tau_image = taus_[0];
    options_.tau_soft = taus_[1];
    const int multigrids = options_.multigrids.value_or(usual_multigrids);
    options_.multigrids = multigrids;
    if (!isotropic_ && std::ssize(options_.multigrid_spacing) != std::ptrdiff_t{3} * multigrids) {
      throw ParameterError("aniso_factor",
                           fmt::format("takes x, y and z for each of the {} multigrids.", multigrids));
    }
    const TrainingImage image = read_image();
    if (facies_ && *facies_ != std::ssize(image.category_names)) {
      throw ParameterError("Nb_Facies", fmt::format("it is {}, but the training image has {} categories.",
                                                    *facies_, image.category_names.size()));
    }
    prepare_with(image, progress);
  }

  std::optional<int> facies_;
  bool use_frozen_ = false, use_soft_ = false, isotropic_ = true, subgrids_ = false;
  std::vector<double> taus_{1, 1};
  Distortion rotation_, affinity_;
};

}  // namespace

Named_interface* new_snesim_std_adapter(std::string& /*argument*/) { return new SnesimStdAdapter; }

}  // namespace isolith::plugin

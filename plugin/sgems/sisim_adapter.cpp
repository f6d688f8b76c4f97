#include "base/error.h"
#include "base/text.h"
#include "bridge/editors.h"
#include "sgems/sgems_fields.h"
#include "sgems/target_histogram.h"
#include "workflows/sis/plugin/sis_adapter.h"

namespace isolith::plugin {
namespace {

class SisimAdapter : public SisAdapter {
 public:
  SisimAdapter() : SisAdapter("sisim") {
    prefix_ = "sisim";
    run_.seed = 14071789;
  }

  Form form() override {
    constexpr auto optional = Selection::Need::optional;
    const Parameters run = parameters_of(run_);
    const auto continuous = [this] { return !categorical_; };
    const Fields general{
        targets_.object_field("Grid_Name", "The grid or points to simulate"),
        name_field("Property_Name", prefix_, "Realizations are named after this, with __real0 and so on"),
        renamed_field(run, "realizations", "Nb_Realizations"),
        renamed_field(run, "seed", "Seed"),
        own_field("Categorical_Variable_Flag", categorical_, "The variable is categories, coded from 0"),
        answering("indicators", own_field("Nb_Indicators", indicators_,
                                          "The number of categories or of thresholds", {1, 254})),
        answering("proportions",
                  own_field("Marginal_Probabilities", options_.proportions,
                            "Each category's proportion, or the cumulative one at each threshold", {0, 1})),
        only_if(continuous, answering("thresholds", own_field("Thresholds", classes_.thresholds,
                                                              "For values, in rising order"))),
        only_if(continuous, {.key = "lowerTailCdf",
                             .widget = "LowerTailCdfInput",
                             .tooltip = "The distribution below the first threshold.",
                             .read =
                                 [this](const Parameters_handler& xml) {
                                   read_lower_tail(xml, "lowerTailCdf", classes_.tails);
                                 },
                             .answers_for = {"min_value", "lower_omega"}}),
        only_if(continuous, {.key = "upperTailCdf",
                             .widget = "UpperTailCdfInput",
                             .tooltip = "The distribution above the last threshold.",
                             .read =
                                 [this](const Parameters_handler& xml) {
                                   read_upper_tail(xml, "upperTailCdf", classes_.tails);
                                 },
                             .answers_for = {"max_value", "upper_omega", "upper_tail"}}),
        own_field("Median_Ik_Flag", median_, "One variogram serves every indicator"),
        idle_field(
            "Full_Ik_Flag", "QCheckBox",
            "Each indicator has its own variogram. This holds unless median indicator kriging is ticked")};
    const Fields data{
        samples_.object_field("Hard_Data_Grid", "The data that every realization honours", optional),
        samples_.further_property("Hard_Data_Property", samples_.property, "Their categories or values"),
        own_field("Assign_Hard_Data", assign_, "Moves each datum to the nearest node"),
        soft_samples_.object_field("coded_grid", "Data that are already coded as probabilities", optional),
        answering("soft-samples",
                  only_if([this] { return soft_samples_.object != nullptr; },
                          soft_samples_.further_properties("coded_props", soft_probabilities_,
                                                           "A property for each indicator", optional))),
        own_field("Max_Conditioning_Data", max_data_,
                  "The maximum number of nodes, and of data that are not assigned, for one node", {1, 500})};
    const Fields variograms{
        only_if([this] { return median_; },
                variogram_field(options_.variogram, "For median indicator kriging", "Variogram_Median_Ik")),
        only_if([this] { return !median_; }, full_variograms_field())};
    return {
        .title = "SISIM: indicator simulation",
        .group = group::sgems,
        .category = "Simulation",
        .description = "SGeMS's sequential indicator simulation, with its parameters, on Isolith's engine.",
        .fields = general + data + search_.fields() + variograms};
  }

 private:
  Field full_variograms_field() {
    const std::string key = "Variogram_Full_Ik";
    const auto read = [this, key](const Parameters_handler& xml) {
      for (int number = 1; number <= indicators_; ++number) {
        const std::string own = number == 1 ? key : fmt::format("{}_{}", key, number);
        const std::string text = variogram_input_text(xml, own);
        if (text.empty())
          throw InputError(
              fmt::format("each of the {} indicators needs a variogram, and {} has none.", indicators_, own));
        full_.push_back(Variogram::parse(text));
      }
    };
    return {.key = key,
            .widget = "VariogramInput",
            .tooltip = "For full indicator kriging, the variogram of each indicator.",
            .read = read,
            .answers_for = {"variogram_for"},
            .repeats = "Nb_Indicators"};
  }

  void prepare(Progress& progress) override {
    continuous_ = !categorical_;
    const auto check_count = [&](const std::vector<double>& given, const char* parameter) {
      if (std::ssize(given) == indicators_) return;
      throw ParameterError(parameter,
                           fmt::format("has {} values, but --indicators is {}.", given.size(), indicators_));
    };
    check_count(options_.proportions, "proportions");
    if (continuous_) check_count(classes_.thresholds, "thresholds");
    HostSamples hard = read_hard_data(progress);
    continuous_ ? end_tails() : code_from_zero(hard);
    const auto names = continuous_ ? threshold_names(classes_.thresholds) : hard.samples.category_names;
    for (std::size_t k = 0; k < full_.size(); ++k) {
      options_.variogram_for.push_back(names[k] + "=" + full_[k].text());
      warn_of_range_order(full_[k], progress);
    }
    warn_of_range_order(options_.variogram.value_or(Variogram()), progress);
    SequentialOptions& sequence = options_.sequence;
    sequence.no_assign = !assign_ && samples_.object != targets_.object;
    sequence.max_nodes = max_data_;
    search_.apply_to(sequence.search, progress);
    if (sequence.no_assign || search_.max_per_octant > 0) sequence.search.max_samples = max_data_;
    prepare_with(std::move(hard), progress);
  }

  /// SGeMS is linear between thresholds, and without a tail does not go beyond them.
  void end_tails() {
    classes_.within_class = WithinClass::linear;
    Tails& tails = classes_.tails;
    if (!tails.min_value && tails.lower_tail == LowerTail::power)
      tails.min_value = classes_.thresholds.front();
    if (!tails.max_value && tails.upper_tail == UpperTail::power)
      tails.max_value = classes_.thresholds.back();
  }

  /// Category k is the code k, whether or not a datum has it.
  void code_from_zero(HostSamples& hard) const {
    for (int& category : hard.samples.categories) {
      category = hard.legend.codes[category];
      if (category >= 0 && category < indicators_) continue;
      throw ParameterError(
          "Hard_Data_Property",
          fmt::format("it has the code {}, but with --indicators {} the codes run from 0 to {}.", category,
                      indicators_, indicators_ - 1));
    }
    auto& names = hard.samples.category_names;
    names.resize(indicators_);
    for (std::size_t k = 0; k < names.size(); ++k) names[k] = std::to_string(k);
    if (hard.legend.codes.size() != names.size()) hard.legend = Legend::of_names(names);
  }

  bool categorical_ = false, median_ = false, assign_ = false;
  int indicators_ = 1, max_data_ = 12;
  std::vector<Variogram> full_;
  SgemsSearch search_;
};

}  // namespace

Named_interface* new_sisim_adapter(std::string& /*argument*/) { return new SisimAdapter; }

}  // namespace isolith::plugin

#include <optional>
#include <utility>

#include "adapters/gaussian_inputs.h"
#include "base/error.h"
#include "base/text.h"
#include "bridge/adapter.h"
#include "sgems/sgems_fields.h"
#include "sgems/target_histogram.h"
#include "simulation/sgs/sgs.h"

namespace isolith::plugin {
namespace {

class SgsimAdapter : public Adapter {
 public:
  SgsimAdapter() : Adapter("sgsim") {}

  Form form() override {
    const Parameters run = parameters_of(inputs_.run);
    const Fields general{
        inputs_.targets.object_field("Grid_Name", "The grid or points to simulate"),
        name_field("Property_Name", inputs_.prefix,
                   "Realizations are named after this, with __real0 and so on"),
        renamed_field(run, "realizations", "Nb_Realizations"),
        renamed_field(run, "seed", "Seed"),
        type_field(),
        only_if([this] { return type_ == KrigingType::trend; },
                {"Trend", "TrendComponents", "Isolith does not offer a trend here, so none may be ticked.",
                 [](const Parameters_handler& xml) {
                   if (!trend_powers(xml.value("Trend.value")).empty())
                     refuse("simulation with a trend (KT); a local mean (LVM) can carry one");
                 }}),
        only_if([this] { return type_ == KrigingType::local_mean; },
                inputs_.targets.further_property("Local_Mean_Property", inputs_.local_mean,
                                                 "For LVM, the mean of the normal scores"))};
    const Fields data{
        inputs_.samples.property_field("Hard_Data", "The values that every realization honours",
                                       Selection::Need::optional),
        own_field("Assign_Hard_Data", assign_, "Moves each datum to the nearest node"),
        answering("max-samples",
                  own_field("Max_Conditioning_Data", max_data_,
                            "The maximum number of data, of those not assigned, for one node", {0, 1000})),
        answering(
            "max-nodes",
            own_field("Max_Conditioning_Simul_Data", options_.max_nodes,
                      "The maximum number of simulated nodes and assigned data; if empty, as many as above",
                      {1, 500}))};
    const Fields histogram{
        answering("no-transform", own_field("Use_Target_Histogram", transform_,
                                            "Without this, the data are taken to be normal scores")),
        only_if([this] { return transform_; }, histogram_.field("nonParamCdf", options_))};
    return {
        .title = "SGSIM: Gaussian simulation",
        .group = group::sgems,
        .category = "Simulation",
        .description = "SGeMS's sequential Gaussian simulation, with its parameters, on Isolith's engine.",
        .fields = general + data + search_.fields() + histogram +
                  Fields{variogram_field(options_.variogram, "The variogram of the normal scores")}};
  }

 private:
  Field type_field() {
    const std::vector<std::string> choices{"Simple Kriging (SK)", "Ordinary Kriging (OK)",
                                           "Kriging with Trend (KT)",
                                           "Kriging with Locally Varying Mean (LVM)"};
    const auto read = [this](const Parameters_handler& xml) {
      // Upstream's form has a combo box here, and scripts that were made from kriging's have `type`.
      const std::string text = xml.value("Kriging_Type.value") + xml.value("Kriging_Type.type");
      if (!text.empty()) type_ = kriging_type_named(text);
      if (to_number(xml.value("Kriging_Type/parameters.mean")).value_or(0) != 0)
        refuse("a mean other than 0 for the scores");
    };
    return {"Kriging_Type", "QComboBox", "What is known of the mean of the scores.",
            read,           choices[0],  choices};
  }

  void prepare(Progress& progress) override {
    HostTargets where = read_host_targets(inputs_.targets);
    SgsData data = inputs_.read(where, progress);
    nodes_ = where.nodes;
    if (transform_) data.histogram = histogram_.values(progress);
    if (transform_ && !data.target_means.empty()) means_as_values(data, progress);
    choose_options(progress);
    engine_.emplace(data, where.targets, options_, inputs_.run, progress);
  }

  void choose_options(Progress& progress) {
    const bool mean_is_unknown = type_ == KrigingType::ordinary || type_ == KrigingType::trend;
    options_.kriging = mean_is_unknown ? SgsKriging::ordinary : SgsKriging::simple;
    options_.no_transform = !transform_;
    options_.no_assign = !assign_ && inputs_.samples.object != inputs_.targets.object;
    const bool counts_data = inputs_.samples.object && options_.no_assign;
    if (max_data_ == 0 && (counts_data || !options_.max_nodes))
      throw ParameterError("Max_Conditioning_Data", "must be at least 1.");
    if (max_data_ > 0) options_.search.max_samples = max_data_;
    // SGeMS 2 has one limit for both.
    if (!options_.max_nodes) options_.max_nodes = max_data_;
    search_.apply_to(options_.search, progress);
    warn_of_range_order(options_.variogram.value_or(Variogram()), progress);
  }

  /// SGeMS takes a local mean as a score, and the engine as a value.
  void means_as_values(SgsData& data, Progress& progress) const {
    const NormalScores transform(data.histogram, options_.tails);
    std::size_t moved = 0;
    for (double& mean : data.target_means) {
      if (std::isnan(mean)) continue;
      const double score = std::exchange(mean, transform.value_of(mean));
      moved += std::abs(transform.score_of(mean) - score) > 0.05 ? 1 : 0;
    }
    if (moved > 0) {
      progress.warn(fmt::format(
          "{} local means lie in a tie of the histogram or beyond its ends, and move to its nearest score. "
          "Local_Mean_Property holds normal scores, not values.",
          moved));
    }
  }

  void run(Results& results, Progress& progress) override {
    progress.start("Simulating", nodes_.ids.size() * inputs_.run.realizations);
    for (int i = 0; engine_ && i < inputs_.run.realizations; ++i)
      results.add_realization(nodes_, inputs_.prefix, engine_->next(progress));
  }

  GaussianInputs inputs_{.prefix = "sgsim", .run = {.seed = 14071789}};
  KrigingType type_ = KrigingType::simple;
  bool assign_ = false, transform_ = false;
  int max_data_ = 12;
  SgemsSearch search_;
  TargetHistogram histogram_;
  SgsOptions options_;

  Nodes nodes_;
  std::optional<Sgs> engine_;
};

}  // namespace

Named_interface* new_sgsim_adapter(std::string& /*argument*/) { return new SgsimAdapter; }

}  // namespace isolith::plugin

#include <optional>

#include "adapters/adapters.h"
#include "base/error.h"
#include "simulation/sgs/domain_sgs.h"

namespace isolith::plugin {
namespace {

class SgsAdapter : public Adapter {
 public:
  SgsAdapter() : Adapter("isolith_sgs") {}

  Form form() override {
    constexpr auto optional = Selection::Need::optional;
    const Fields objects{
        targets_.object_field("targets", "The grid or points to simulate"),
        name_field("realization_prefix", prefix_,
                   "Realizations are named after this, with __real0 and so on"),
        samples_.property_field("samples", "The values that every realization honours", optional),
        samples_.further_property("hole", hole_, "The samples' holes, for a limit on each", optional)};
    const Fields histogram{
        samples_.further_property("weight", weight_, "The samples' declustering weights", optional),
        histogram_.property_field("histogram",
                                  "Values whose histogram is reproduced in place of the samples'", optional),
        histogram_.further_property("histogram_weight", histogram_weight_, "Their weights", optional)};
    const Fields domains{
        targets_.further_property("local_mean", local_mean_, "A locally varying mean, in the values' units",
                                  optional),
        samples_.further_property("sample_mean", sample_mean_,
                                  "The mean at the samples. By default, the nearest target's", optional),
        targets_.further_property("domains", domains_,
                                  "Each target's domain, which is simulated from its own samples", optional),
        samples_.further_property("category", category_, "Each sample's domain", optional)};
    // The options of the transform are declared last.
    const Parameters all = parameters_of(options_);
    const auto transform = std::ranges::find(all, "no-transform", &Parameter::name);
    return {"Simulation",
            "A value, by sequential Gaussian simulation",
            {{"General", objects + fields_of(parameters_of(run_))},
             {"Variogram and search", fields_of({all.begin(), transform})},
             {"Histogram", histogram + fields_of({transform, all.end()})},
             {"Means and domains", domains + fields_of({variogram_for_parameter(variogram_for_)})}}};
  }

 private:
  void prepare(Progress& progress) override {
    if (samples_.object && domains_.empty() != category_.empty()) {
      throw ParameterError(domains_.empty() ? "domains" : "category",
                           "choose the domains of both the targets and the samples.");
    }
    if (domains_.empty() && !variogram_for_.empty())
      throw ParameterError("variogram-for", "needs the targets' domains.");
    const HostTargets where = read_host_targets(targets_);
    nodes_ = where.nodes;
    SgsData data{.target_means = column_of(nodes_, local_mean_)};
    if (samples_.object) read_conditioning(data, progress);
    if (histogram_.object) {
      const Nodes nodes = read_host_targets(histogram_).nodes;
      data.histogram = {column_of(nodes, histogram_.property), column_of(nodes, histogram_weight_)};
    }
    whole_.reset();
    in_domains_.reset();
    if (domains_.empty()) {
      whole_.emplace(data, where.targets, options_, run_, progress);
      return;
    }
    const SgsDomains domains = read_domains(data.samples);
    in_domains_.emplace(data, domains, where.targets, options_, run_, progress);
  }

  void run(Results& results, Progress& progress) override {
    progress.start("Simulating", nodes_.ids.size() * run_.realizations);
    for (int i = 0; i < run_.realizations; ++i) {
      if (whole_) results.add_realization(nodes_, prefix_, whole_->next(progress));
      if (in_domains_) results.add_realization(nodes_, prefix_, in_domains_->next(progress));
    }
  }

  static std::vector<double> column_of(const Nodes& nodes, const std::string& property) {
    return property.empty() ? std::vector<double>()
                            : read_host_fields(nodes, std::span(&property, 1)).column(0);
  }

  void read_conditioning(SgsData& data, Progress& progress) const {
    SampleProperties wanted{
        .category = category_, .value = samples_.property, .hole = hole_, .further = {weight_, sample_mean_}};
    std::erase(wanted.further, "");
    data.samples = read_host_samples(samples_, wanted, progress).samples;
    if (!weight_.empty()) data.weights = data.samples.columns.at(weight_);
    if (!sample_mean_.empty()) data.sample_means = data.samples.columns.at(sample_mean_);
  }

  SgsDomains read_domains(Samples& samples) const {
    const HostCategories read = read_host_categories(nodes_, domains_, "domains");
    return match_domains(read.of_node, read.legend.names, variogram_for_, samples.category_names);
  }

  Selection targets_, samples_, histogram_;
  std::string prefix_ = "sgs";
  std::string hole_, weight_, histogram_weight_, local_mean_, sample_mean_, domains_, category_;
  std::vector<std::string> variogram_for_;
  SgsOptions options_;
  RealizationOptions run_;

  Nodes nodes_;
  std::optional<Sgs> whole_;
  std::optional<DomainSgs> in_domains_;
};

}  // namespace

Named_interface* sgs_adapter(std::string& /*argument*/) { return new SgsAdapter; }

}  // namespace isolith::plugin

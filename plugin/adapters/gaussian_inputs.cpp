#include "adapters/gaussian_inputs.h"

namespace isolith::plugin {
namespace {

std::vector<double> optional_column(const Nodes& nodes, const std::string& property) {
  return property.empty() ? std::vector<double>()
                          : read_host_fields(nodes, std::span(&property, 1)).column(0);
}

}  // namespace

Fields GaussianInputs::fields(const Parameters& options) {
  constexpr auto optional = Selection::Need::optional;
  const Fields objects{
      targets.object_field("targets", "The grid or points to simulate"),
      name_field("realization_prefix", prefix, "Realizations are named after this, with __real0 and so on"),
      samples.property_field("samples", "The values that every realization honours", optional),
      samples.further_property("hole", hole, "The samples' holes, for a limit on each", optional)};
  const Fields distribution{
      samples.further_property("weight", weight, "The samples' declustering weights", optional),
      histogram.property_field("histogram", "Values whose histogram is reproduced in place of the samples'",
                               optional),
      histogram.further_property("histogram_weight", histogram_weight, "Their weights", optional)};
  const Fields means{
      targets.further_property("local_mean", local_mean, "A locally varying mean, in the values' units",
                               optional),
      samples.further_property("sample_mean", sample_mean,
                               "The mean at the samples. By default, the nearest location's", optional)};
  return objects + fields_of(parameters_of(run) + options) + distribution + limits.fields() + means;
}

SgsData GaussianInputs::read(HostTargets& where, Progress& progress) {
  SgsData data;
  if (samples.object) {
    SampleProperties wanted{
        .category = category, .value = samples.property, .hole = hole, .further = {weight, sample_mean}};
    std::erase(wanted.further, "");
    data.samples = read_host_samples(samples, wanted, progress).samples;
    if (!weight.empty()) data.weights = data.samples.columns.at(weight);
    if (!sample_mean.empty()) data.sample_means = data.samples.columns.at(sample_mean);
  }
  limits.apply(where, data.samples.points, progress);
  data.target_means = optional_column(where.nodes, local_mean);
  if (histogram.object) {
    const Nodes rows = read_host_targets(histogram).nodes;
    data.histogram = {optional_column(rows, histogram.property), optional_column(rows, histogram_weight)};
  }
  return data;
}

}  // namespace isolith::plugin

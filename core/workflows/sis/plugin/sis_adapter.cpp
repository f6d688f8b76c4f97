#include "workflows/sis/plugin/sis_adapter.h"

#include "base/error.h"
#include "workflows/inputs/proportion_input.h"

namespace isolith::plugin {

Fields SisAdapter::object_fields(const std::string& samples_help) {
  constexpr auto optional = Selection::Need::optional;
  return {
      targets_.object_field("targets", "The grid or points to simulate"),
      name_field("realization_prefix", prefix_, "Realizations are named after this, with __real0 and so on"),
      samples_.property_field("samples", samples_help, optional),
      samples_.further_property("hole", hole_, "The samples' holes", optional),
      samples_.further_property("weight", weight_, "The samples' declustering weights", optional)};
}

Fields SisAdapter::proportion_fields() {
  constexpr auto optional = Selection::Need::optional;
  return {targets_.further_properties("local_proportions", local_,
                                      "Each category's proportion, in order of code", optional),
          layers_.object_field("layers", "A grid of one column, with as many layers as the blocks", optional),
          layers_.further_properties("vertical_proportions", vertical_,
                                     "Each category's share of each layer, in order of code")};
}

Form SisAdapter::form() {
  constexpr auto optional = Selection::Need::optional;
  const Parameters values{parameter("continuous", continuous_,
                                    {.help = "The samples are values, such as grades, and not categories"})};
  const Fields conditioning{
      targets_.further_properties("soft", soft_,
                                  "Each category's probability, in order of code. It updates the proportions",
                                  optional),
      soft_samples_.object_field("soft_samples", "Points with probabilities, which are kriged as samples are",
                                 optional),
      soft_samples_.further_properties("soft_probabilities", soft_probabilities_,
                                       "Each category's probability at those points, in order of code")};

  return {
      .title = "Sequential indicator simulation",
      .group = group::simulation,
      .category = "Simulation",
      .description = "Simulates categories, or a value between thresholds, from indicators (SIS).",
      .fields = object_fields("The categories or values that every realization honours") +
                fields_of(parameters_of(run_) + parameters_of(options_) + values + parameters_of(classes_)) +
                proportion_fields() + conditioning + limits_.fields()};
}

HostSamples SisAdapter::read_hard_data(Progress& progress) const {
  if (!samples_.object) {
    std::vector<std::string> names(continuous_ ? 0 : options_.proportions.size());
    if (options_.proportions.empty())
      throw ParameterError("proportions", "without samples, they must be given.");
    for (std::size_t k = 0; k < names.size(); ++k) names[k] = std::to_string(k);
    return {{}, {.category_names = names}, Legend::of_names(names)};
  }
  SampleProperties wanted{.hole = hole_, .further = {weight_}};
  (continuous_ ? wanted.value : wanted.category) = samples_.property;
  std::erase(wanted.further, "");
  return read_host_samples(samples_, wanted, progress);
}

SoftSamples SisAdapter::read_soft_samples() const {
  if (!soft_samples_.object || soft_probabilities_.empty()) return {};
  const HostTargets where = read_host_targets(soft_samples_);
  const FieldTable all = read_host_fields(where.nodes, soft_probabilities_);
  SoftSamples soft;
  std::vector<std::size_t> rows;
  for (std::size_t i = 0; i < all.rows(); ++i) {
    if (std::ranges::all_of(all.row(i), [](double p) { return std::isnan(p); })) continue;
    rows.push_back(i);
    soft.points.push_back(where.targets[i]);
  }
  soft.probabilities = all.subset(rows);
  return soft;
}

FieldTable SisAdapter::read_proportions(const Targets& targets) const {
  if (!layers_.object) return local_.empty() ? FieldTable() : read_host_fields(nodes_, local_);
  if (!local_.empty())
    throw ParameterError("vertical-proportions", "give this or --local-proportions, not both.");
  return proportions_by_layer(read_host_fields(read_host_targets(layers_).nodes, vertical_), targets);
}

std::pair<SisData, Targets> SisAdapter::read_problem(HostSamples hard, Progress& progress) {
  HostTargets where = read_host_targets(targets_);
  limits_.apply(where, hard.samples.points, progress);
  nodes_ = std::move(where.nodes);
  legend_ = std::move(hard.legend);
  SisData data{.samples = std::move(hard.samples),
               .local_proportions = read_proportions(where.targets),
               .soft = soft_.empty() ? FieldTable() : read_host_fields(nodes_, soft_),
               .soft_samples = read_soft_samples()};
  if (samples_.object && !weight_.empty()) data.weights = data.samples.columns.at(weight_);
  return {std::move(data), std::move(where.targets)};
}

void SisAdapter::prepare_with(HostSamples hard, Progress& progress) {
  const auto [data, targets] = read_problem(std::move(hard), progress);
  if (continuous_) {
    engine_.emplace<ContinuousSis>(data, targets, options_, classes_, progress);
    return;
  }
  require_no_threshold_options(classes_);
  engine_.emplace<Sis>(data, targets, options_, progress);
}

CategorySink SisAdapter::category_sink(Results& results) const {
  return [this, &results](int /*number*/, std::span<const CategoryIndex> categories) {
    results.add_realization(nodes_, prefix_, categories, legend_);
  };
}

void SisAdapter::run(Results& results, Progress& progress) {
  const auto keep_values = [&](int /*number*/, std::span<const float> values) {
    results.add_realization(nodes_, prefix_, values);
  };
  if (const auto* engine = std::get_if<ContinuousSis>(&engine_)) engine->run(run_, keep_values, progress);
  if (const auto* engine = std::get_if<Sis>(&engine_)) engine->run(run_, category_sink(results), progress);
}

Factories sis_adapters() {
  return {[](std::string&) -> Named_interface* { return new SisAdapter("isolith_sis"); }};
}

}  // namespace isolith::plugin

#include "adapters/rock_samples.h"
#include "base/error.h"
#include "bridge/adapter.h"
#include "geology/blocks/assignment.h"
#include "geology/fields/distance_fields.h"
#include "geology/options/rock_flags.h"

namespace isolith::plugin {
namespace {

class InterpolateAdapter : public Adapter {
 public:
  InterpolateAdapter() : Adapter("isolith_interpolate") {}

  Form form() override {
    Fields data = rocks_.fields_with_hole("The samples' rocks");
    data =
        data + Fields{rocks_.selection.further_properties(
                          "distances", properties_, "The samples' signed distances, one for each category"),
                      where_.object_field("targets", "The grid or points to model"), names_.category_field(),
                      names_.distance_field()};
    return {
        .title = "Step 2: interpolate the distances",
        .group = group::published,
        .category = "Estimation",
        .description = "Interpolates the signed distances, and gives each block the rock with the smallest.",
        .fields = data + fields_of(parameters_of(assignment_) + parameters_of(options_))};
  }

 private:
  void prepare(Progress& progress) override {
    rocks_.read(progress);
    properties_ = in_category_order(properties_, rocks_.legend.names, "distances", progress);
    distances_ = read_host_fields(rocks_.nodes, properties_);
    if (std::ranges::any_of(distances_.values(), [](double d) { return std::isnan(d); }))
      throw ParameterError("distances",
                           "some samples have none; measure them on the same samples and region.");
    targets_ = read_host_targets(where_);
  }

  void run(Results& results, Progress& progress) override {
    const auto& [nodes, targets] = targets_;
    const FieldTable fields =
        interpolate_distances(rocks_.samples, distances_, targets, options_.interpolation,
                              read_variograms(options_, rocks_.samples.category_names), progress)
            .distances;
    std::vector<int> categories = classify(fields);
    if (!assignment_.no_assign) assign_samples(sampled_blocks(rocks_.samples, targets), categories);
    results.add_categories(nodes, names_.category, categories, rocks_.legend);
    results.add_fields(nodes, names_.distance, fields, rocks_.legend.names);
  }

  RockSamples rocks_;
  std::vector<std::string> properties_;
  Selection where_;
  RockNames names_;
  FieldOptions options_;
  AssignmentOptions assignment_;
  FieldTable distances_;
  HostTargets targets_;
};

}  // namespace

Named_interface* new_interpolate_adapter(std::string& /*argument*/) { return new InterpolateAdapter; }

}  // namespace isolith::plugin

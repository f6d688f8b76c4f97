#include "adapters/rock_samples.h"
#include "bridge/adapter.h"
#include "geology/blocks/assignment.h"
#include "geology/blocks/servo.h"

namespace isolith::plugin {
namespace {

class ServoAdapter : public Adapter {
 public:
  ServoAdapter() : Adapter("isolith_servo") {}

  Form form() override {
    const Fields data{
        where_.object_field("targets", "The grid or points that hold the probabilities"),
        where_.further_properties("probabilities", properties_, "The probabilities, one for each category")};
    Form form{.title = "Step 4: match target proportions",
              .group = group::published,
              .category = "Estimation",
              .description =
                  "Picks rocks from their probabilities so as to meet target proportions, by a servo system.",
              .fields = data +
                        rocks_.fields("Optional samples, to decluster and to assign to their blocks",
                                      Selection::Need::optional) +
                        Fields{names_.category_field()} +
                        fields_of(parameters_of(options_) + parameters_of(assignment_))};
    form.field("proportions").tooltip += category_order_tip;
    return form;
  }

 private:
  void prepare(Progress& progress) override {
    rocks_.read(progress);
    if (rocks_.given()) {
      properties_ = in_category_order(properties_, rocks_.legend.names, "probabilities", progress);
    } else {
      rocks_.legend = Legend::of_names(categories_named_by(properties_, "probabilities"));
      rocks_.samples.category_names = rocks_.legend.names;
    }
    options_ = with_proportions(options_, rocks_.samples, progress);
    targets_ = read_host_targets(where_);
  }

  void run(Results& results, Progress& progress) override {
    const auto& [nodes, targets] = targets_;
    const auto fixed = assignment_.no_assign ? std::vector<int>() : sampled_blocks(rocks_.samples, targets);
    results.add_categories(nodes, names_.category,
                           servo(read_host_fields(nodes, properties_), fixed, options_, progress),
                           rocks_.legend);
  }

  Selection where_;
  std::vector<std::string> properties_;
  RockSamples rocks_;
  RockNames names_{.category = "steered"};
  ServoOptions options_{.servo = 0.99};
  AssignmentOptions assignment_;
  HostTargets targets_;
};

}  // namespace

Named_interface* new_servo_adapter(std::string& /*argument*/) { return new ServoAdapter; }

}  // namespace isolith::plugin

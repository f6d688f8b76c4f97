#include "adapters/rock_samples.h"
#include "bridge/adapter.h"
#include "geology/fields/softmax.h"

namespace isolith::plugin {
namespace {

class SoftmaxAdapter : public Adapter {
 public:
  SoftmaxAdapter() : Adapter("isolith_softmax") {}

  Form form() override {
    // Without the samples, omega cannot be fitted.
    Parameters parameters = parameters_of(options_);
    parameters.front().about.help = "The softmax's width: a larger one gives less certain probabilities";
    const Fields data{where_.object_field("targets", "The grid or points that hold the distances"),
                      where_.further_properties("distances", properties_,
                                                "The interpolated signed distances, one for each category"),
                      names_.probability_field()};
    return {.title = "Step 3: probabilities",
            .group = group::published,
            .category = "Estimation",
            .description = "Turns signed distances into each rock's probability, by the softmax transform.",
            .fields = data + fields_of(parameters)};
  }

 private:
  void prepare(Progress& /*progress*/) override {
    categories_ = categories_named_by(properties_, "distances");
    nodes_ = read_host_targets(where_).nodes;
  }

  void run(Results& results, Progress& progress) override {
    progress.start("Working out probabilities", 1);
    results.add_fields(nodes_, names_.probability,
                       softmax(read_host_fields(nodes_, properties_), *options_.omega), categories_,
                       "CategoricalProbability");
  }

  Selection where_;
  std::vector<std::string> properties_;
  RockNames names_;
  SoftmaxOptions options_{.omega = form_omega};
  std::vector<std::string> categories_;
  Nodes nodes_;
};

}  // namespace

Named_interface* new_softmax_adapter(std::string& /*argument*/) { return new SoftmaxAdapter; }

}  // namespace isolith::plugin

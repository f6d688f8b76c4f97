#include "adapters/rock_samples.h"
#include "bridge/adapter.h"
#include "geology/fields/signed_distances.h"

namespace isolith::plugin {
namespace {

class DistancesAdapter : public Adapter {
 public:
  DistancesAdapter() : Adapter("isolith_distances") {}

  Form form() override {
    return {.title = "Step 1: signed distances",
            .group = group::published,
            .category = "Estimation",
            .description = "Gives each sample its distance to each rock's boundary, negative inside.",
            .fields = rocks_.fields("The samples' rocks") + Fields{names_.distance_field()} +
                      fields_of(parameters_of(options_))};
  }

 private:
  void prepare(Progress& progress) override { rocks_.read(progress); }

  void run(Results& results, Progress& progress) override {
    progress.start("Measuring distances", 1);
    results.add_fields(rocks_.nodes, names_.distance, signed_distances(rocks_.samples, options_),
                       rocks_.legend.names);
  }

  RockSamples rocks_;
  RockNames names_;
  DistanceOptions options_;
};

}  // namespace

Named_interface* new_distances_adapter(std::string& /*argument*/) { return new DistancesAdapter; }

}  // namespace isolith::plugin

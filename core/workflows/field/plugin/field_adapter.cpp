#include <optional>

#include "adapters/gaussian_inputs.h"
#include "bridge/adapter.h"
#include "simulation/fields/field_simulation.h"

namespace isolith::plugin {
namespace {

class FieldAdapter : public Adapter {
 public:
  FieldAdapter() : Adapter("isolith_field") {}

  Form form() override {
    return {.title = "Grades by Gaussian fields",
            .group = group::simulation,
            .category = "Simulation",
            .description =
                "Simulates a grade or any other value, on a grid or at points, by Gaussian random fields.",
            .fields = inputs_.fields(parameters_of(options_))};
  }

 private:
  void prepare(Progress& progress) override {
    engine_.reset();
    host_ = read_host_targets(inputs_.targets);
    data_ = inputs_.read(host_, progress);
    engine_.emplace(data_, host_.targets, options_, inputs_.run, progress);
  }

  void run(Results& results, Progress& progress) override {
    const auto keep = [&](int /*number*/, std::span<const float> values) {
      results.add_realization(host_.nodes, inputs_.prefix, values);
    };
    engine_->simulate(keep, progress);
  }

  GaussianInputs inputs_{.prefix = "field"};
  SpectralOptions options_;
  HostTargets host_;
  SgsData data_;
  std::optional<FieldSimulation> engine_;
};

}  // namespace

Factories field_adapters() { return {new_adapter<FieldAdapter>}; }

}  // namespace isolith::plugin

#include <fmt/core.h>

#include "adapters/host_limits.h"
#include "adapters/rock_samples.h"
#include "bridge/adapter.h"
#include "geology/extrapolated_part.h"
#include "workflows/boundsim/boundsim.h"

namespace isolith::plugin {
namespace {

class BoundsimAdapter : public Adapter {
 public:
  BoundsimAdapter() : Adapter("isolith_boundsim") {}

  Form form() override {
    const Fields data =
        rocks_.fields_with_hole("The samples' rocks") +
        Fields{where_.object_field("targets", "The grid or points to model"),
               name_field("body_prefix", body_prefix_,
                          "Each body, 1 inside and 0 outside, is named this, _ and pessimistic, base or "
                          "optimistic"),
               name_field("distance_prefix", distance_prefix_,
                          "Each body's volume function is named this, _ and the body")};
    return {.title = "Pessimistic and optimistic bodies",
            .group = group::uncertainty,
            .category = "Estimation",
            .description = "Makes a pessimistic, a base and an optimistic body of one rock, by BOUNDSIM.",
            .fields = data + fields_of(parameters_of(options_)) + limits_.fields()};
  }

 private:
  void prepare(Progress& progress) override {
    rocks_.read(progress);
    (void)inside_and_outside(rocks_.samples, options_.inside);
    targets_ = read_host_targets(where_);
    limits_.apply(targets_, rocks_.samples.points, progress);
  }

  void run(Results& results, Progress& progress) override {
    const auto& [nodes, targets] = targets_;
    const BoundsimModel model = boundsim(rocks_.samples, targets, options_, progress);
    std::vector<Results::Property> wanted;
    const auto names = body_names();
    for (int body = 0; body < 3; ++body) {
      wanted.push_back({names[body], body_prefix_ + '_' + names[body]});
      if (const auto& grid = targets.grid()) {
        progress.note(fmt::format("The {} body has a volume of {:.7g}. Extrapolated: {}.", names[body],
                                  grid->cell_volume() * model.bodies.counts[body],
                                  extrapolated_text(model.extrapolated[body], model.bodies.counts[body])));
      }
    }
    wanted.push_back({"d", distance_prefix_});
    results.add(nodes, body_blocks(model, targets), wanted);
  }

  RockSamples rocks_;
  Selection where_;
  std::string body_prefix_ = "body", distance_prefix_ = "d";
  BoundsimOptions options_;
  HostLimits limits_;
  HostTargets targets_;
};

}  // namespace

Factories boundsim_adapters() { return {new_adapter<BoundsimAdapter>}; }

}  // namespace isolith::plugin

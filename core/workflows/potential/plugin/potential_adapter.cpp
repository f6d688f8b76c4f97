#include <fmt/core.h>

#include "adapters/host_faults.h"
#include "adapters/host_limits.h"
#include "adapters/host_orientations.h"
#include "bridge/adapter.h"
#include "bridge/host_solids.h"
#include "geology/series_model.h"
#include "mesh/rock_mesher.h"
#include "workflows/potential/series_blocks.h"

namespace isolith::plugin {
namespace {

class PotentialAdapter : public Adapter {
 public:
  PotentialAdapter() : Adapter("isolith_potential") {}

  Form form() override {
    const Fields data =
        Fields{contacts_.property_field("contacts",
                                        "Points on the interfaces, and which interface each is on")} +
        orientations_.fields("orientations", "How the layers lie") +
        Fields{orientations_.polarity_field(), where_.object_field("targets", "The grid or points to model"),
               name_field("category_name", category_, "The name of the new categorical property"),
               name_field("potential_name", potential_, "The name of the potential"),
               name_field("variance_name", variance_, "The name of the potential's kriging variance")} +
        Fields{solids_field(solids_name_)};
    return {.title = "Model layers from contacts and dips",
            .group = group::geology,
            .category = "Estimation",
            .description = "Models the units of a conformable series by the potential-field method.",
            .fields = data + faults_.fields() + fields_of(parameters_of(options_)) + limits_.fields()};
  }

 private:
  void prepare(Progress& progress) override {
    series_ = {read_host_samples(contacts_, {.category = contacts_.property}, progress).samples,
               orientations_.read()};
    (void)ordered_names(options_.units, series_.contacts.category_names);
    picks_ = faults_.read(progress);
    targets_ = read_host_targets(where_);
    limits_.apply(targets_, series_.places(), progress);
    if (!solids_name_.empty()) require_host_solids("solids_name", targets_.targets);
  }

  void run(Results& results, Progress& progress) override {
    const auto& [nodes, targets] = targets_;
    const SeriesModel model = model_series(series_, targets, options_, progress, picks_);
    results.add(nodes, series_blocks(model, targets),
                {{"category", category_, Legend::of_names(model.units().names)},
                 {"potential", potential_},
                 {"variance", variance_},
                 {"fault_block", "fault_block"}});
    if (!solids_name_.empty()) {
      const RockMesher mesher(limits_.extent().asked, limits_.topography(),
                              Samples{.category_names = model.fitted.rocks()}, {}, progress,
                              model.fitted.strata(), limits_.extent().limits);
      give_host_model(solids_name_, model.fitted, mesher, progress);
    }
    if (!model.left_out) return;
    const DistanceSummary missed = summarise_distances(model.left_out->to_interface);
    progress.note(
        fmt::format("The interfaces miss {} left-out contacts by a median of {:.4g} and a mean of {:.4g}.",
                    missed.count, missed.median, missed.mean));
  }

  Selection contacts_, where_;
  HostOrientations orientations_;
  HostFaults faults_;
  std::vector<FaultPicks> picks_;
  std::string category_ = "category", potential_ = "potential", variance_ = "variance";
  std::string solids_name_;
  SeriesOptions options_;
  SeriesData series_;
  HostLimits limits_;
  HostTargets targets_;
};

}  // namespace

Factories potential_adapters() { return {new_adapter<PotentialAdapter>}; }

}  // namespace isolith::plugin

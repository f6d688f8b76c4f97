#include "adapters/uncertain_inputs.h"
#include "base/error.h"
#include "bridge/adapter.h"
#include "formats/files/kept_files.h"
#include "mesh/block_shares.h"
#include "mesh/surfaces/fault_surfaces.h"
#include "workflows/model/solid_files.h"

namespace isolith::plugin {
namespace {

class SolidsAdapter : public Adapter {
 public:
  SolidsAdapter() : Adapter("isolith_solids") {}

  Form form() override {
    const Fields data = inputs_.rocks.fields_with_hole("The samples' rocks") +
                        Fields{inputs_.where.object_field("targets", "The grid whose box the solids fill"),
                               name_field("share_name", share_name_,
                                          "What the names of each rock's share of the blocks start with")};
    const Parameters files{parameter("solid-folder", folder_,
                                     {.help = "A folder for solids/NAME.obj, any faults/NAME.obj and "
                                              "sub_blocks.csv. Without it, nothing is written",
                                      .syntax = "DIR"})};
    return {.title = "Make solids and partial blocks",
            .group = group::geology,
            .category = "Utilities",
            .description =
                "Makes closed solids of the geological model, and gives each rock's share of every block.",
            .fields = data + fields_of(files + parameters_of(options_) + parameters_of(division_)) +
                      inputs_.distance_fields()};
  }

 private:
  void prepare(Progress& progress) override {
    blocks_ = read_host_targets(inputs_.where);
    if (!blocks_.targets.grid())
      throw ParameterError("targets", "solids fill a grid's box, and points have none.");
    static_cast<void>(solid_cell_for(*blocks_.targets.grid(), options_));
    static_cast<void>(division_.parts());
    inputs_.read(progress);
  }

  void run(Results& results, Progress& progress) override {
    const Samples& samples = inputs_.rocks.samples;
    const GeologicalModel model = inputs_.model(ServoOptions().seed, progress).fitted;
    const RockMesher mesher(blocks_.targets, inputs_.topography(), samples, options_, progress,
                            model.strata(), inputs_.limits());
    const Solids made = mesher.of_distances(model.fields(), progress, model.faults().get());
    const FieldTable shares = block_shares(made.solids, blocks_.targets);
    results.add_fields(blocks_.nodes, share_name_, shares, inputs_.rocks.legend.names);
    for (const Solid& solid : made.solids)
      progress.note(fmt::format("The solid of {} holds {:.7g}.", solid.name, volume(solid.mesh)));
    if (folder_.empty()) return report_misses({}, made, mesher.logged(), samples, progress);
    write_keeping_others(folder_, name(), progress, [&](const ResultPlace& place) {
      report_misses(place, made, mesher.logged(), samples, progress);
      write_solid_files(place, "solids", made.solids, progress);
      write_solid_files(place, "faults", fault_surfaces(model, mesher.space(), progress), progress);
      write_sub_blocks(place, made.solids, blocks_.targets, shares, division_, progress);
    });
  }

  UncertainInputs inputs_;
  HostTargets blocks_;  ///< with the air
  SolidOptions options_;
  SubBlockOptions division_;
  std::filesystem::path folder_;
  std::string share_name_ = "share";
};

}  // namespace

Named_interface* new_solids_adapter(std::string& /*argument*/) { return new SolidsAdapter; }

}  // namespace isolith::plugin

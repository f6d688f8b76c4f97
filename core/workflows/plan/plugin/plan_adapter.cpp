#include "adapters/model_controls.h"
#include "adapters/table_notes.h"
#include "base/error.h"
#include "bridge/adapter.h"
#include "formats/drillholes/straight_holes.h"
#include "formats/files/kept_files.h"
#include "geology/rock_model.h"
#include "workflows/plan/plan_study.h"
#include "workflows/plan/plan_tables.h"
#include "workflows/resources/deposit_input.h"

namespace isolith::plugin {
namespace {

class PlanAdapter : public Adapter {
 public:
  PlanAdapter() : Adapter("isolith_plan") {}

  Form form() override {
    const Fields data =
        rocks_.fields_with_hole("The samples' rocks") +
        Fields{
            where_.object_field("targets", "The grid, or the region of it, that the drilling is for"),
            pads_.object_field("pads", "Points from which all new holes must start",
                               Selection::Need::optional),
            name_field(
                "hole_name", hole_name_,
                "The name of the property that has each hole's rank in the blocks that it passes through")};
    const Parameters files{
        parameter("rock", rock_, {.help = "The rock that the drilling is for", .syntax = "NAME"}),
        parameter("planned", planned_,
                  {.help = "A table of your own holes to value: hole, x, y, z, azimuth, dip and length"}),
        parameter("save-holes", saved_, {.help = "A file in which to write the holes, as holes.csv"})};
    return {.title = "Plan the next holes",
            .group = group::drilling,
            .category = "Utilities",
            .description =
                "Proposes the next holes for a model of the samples' rocks, values your own, or studies "
                "drill spacings.",
            .fields = controls_.with_faults(data + fields_of(files + parameters_of(options_)) +
                                            controls_.fields() + fields_of(structure_parameters(geology_)))};
  }

 private:
  void prepare(Progress& progress) override {
    rocks_.read(progress);
    targets_ = read_host_targets(where_);
    if (!targets_.targets.grid())
      throw ParameterError("targets", "a plan is for a volume, and points have none. Choose a grid.");
    inside_ = targets_;
    structure_ = controls_.apply(rocks_, inside_, progress);
    geology_.geology = controls_.geology(progress);
    number_ = planned_rock(rock_, rocks_.legend.names);
    const Targets pads =
        pads_.object == nullptr ? Targets(std::vector<Point>()) : read_host_targets(pads_).targets;
    options_.rig.pads.resize(pads.size());
    for (std::size_t i = 0; i < pads.size(); ++i) options_.rig.pads[i] = pads[i];
    try {
      options_.planned =
          planned_.empty() ? std::vector<PlannedHole>() : read_straight_holes({.collar = planned_}, progress);
    } catch (const InputError& error) {
      throw ParameterError("planned", error.what());
    }
    check_plan_options(options_, true, false);
  }

  void run(Results& results, Progress& progress) override {
    const Domains domains(fit_rocks(rocks_.drilling, inside_.targets, geology_, progress, structure_).fitted,
                          Targets(std::vector<Point>()), structure_.topography, progress);
    const Prospect prospect(domains, structure_, number_, nullptr,
                            limited_targets(controls_.extent(), progress), {}, progress);
    const DrillPlan plan = plan_drilling(prospect, options_, progress);
    const NamedPlan named{prospect, plan};
    if (plan.spacing) {
      note_rows(named.spacings().text(), progress);
      progress.note(named.spacing_verdict());
    }
    if (plan.holes.empty()) return;
    note_rows(named.holes().text(), progress);
    note_rows(named.prognosis().text(), progress);
    progress.note(named.verdict());
    results.add_values(targets_.nodes, hole_name_, ranks_in_blocks(plan));
    if (!saved_.empty())
      replace_keeping_others(saved_, name(), progress, [&] { named.holes().write_csv(saved_); });
  }

  [[nodiscard]] std::vector<double> ranks_in_blocks(const DrillPlan& plan) const {
    const Targets& blocks = targets_.targets;
    const Point cell = blocks.grid().value().cell;
    const double step = std::min({cell.x, cell.y, cell.z}) / 4;
    std::vector ranks(blocks.size(), no_data);
    for (std::size_t k = plan.holes.size(); k > 0; --k) {
      const PlannedHole& hole = plan.holes[k - 1].hole;
      for (int i = 0; i * step <= hole.length; ++i) {
        if (const auto block = blocks.target_holding(hole.at(i * step)))
          ranks[*block] = static_cast<double>(k);
      }
    }
    return ranks;
  }

  RockSamples rocks_;
  Selection where_, pads_;
  std::string rock_, hole_name_ = "planned_hole";
  std::filesystem::path planned_, saved_;
  PlanOptions options_;
  ModelControls controls_;
  ModelOptions geology_;

  HostTargets targets_, inside_;
  GeologicalControl structure_;
  int number_ = 0;
};

}  // namespace

Factories plan_adapters() { return {new_adapter<PlanAdapter>}; }

}  // namespace isolith::plugin

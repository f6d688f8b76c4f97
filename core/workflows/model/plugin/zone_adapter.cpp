#include "adapters/uncertain_inputs.h"
#include "bridge/adapter.h"

namespace isolith::plugin {
namespace {

class ZoneAdapter : public Adapter {
 public:
  ZoneAdapter() : Adapter("isolith_zone") {}

  Form form() override {
    const Fields names{
        name_field("zone_name", zone_name_, "The name of the flag: 1 in the zone, and 0 elsewhere"),
        name_field("frozen_name", frozen_name_, "The name of the rocks outside the zone, with no data in it"),
        name_field("measure_name", measure_name_,
                   "The name of the distance from a contact, or of the U coefficient")};
    return {.title = "Zone of uncertainty",
            .group = group::uncertainty,
            .category = "Utilities",
            .description = "Marks the blocks where the contacts are uncertain, and freezes the rest.",
            .fields = inputs_.data_fields() + names +
                      fields_of(parameters_of(options_.zone) + parameters_of(options_.band)) +
                      Fields{inputs_.plot_field()} + inputs_.model_fields()};
  }

 private:
  void prepare(Progress& progress) override { inputs_.read(progress); }

  void run(Results& results, Progress& progress) override {
    const auto& [nodes, targets] = inputs_.targets;
    const RockModel model = inputs_.model(ServoOptions().seed, progress);
    UncertainRocks uncertain({inputs_.rocks.samples, targets, model}, options_, inputs_.reference);
    const std::vector<bool>& zone = uncertain.zone(progress);
    std::vector<int> frozen = uncertain.reference();
    for (std::size_t i = 0; i < zone.size(); ++i) {
      if (zone[i]) frozen[i] = no_category;
    }
    results.add_values(nodes, zone_name_, std::vector<double>(zone.begin(), zone.end()));
    results.add_categories(nodes, frozen_name_, frozen, inputs_.rocks.legend);
    if (!uncertain.measures().empty()) results.add_values(nodes, measure_name_, uncertain.measures());
    inputs_.write_plot(uncertain.jackknife(), uncertain.chosen(), progress);
  }

  UncertainInputs inputs_;
  UncertaintyOptions options_;
  std::string zone_name_ = "zone", frozen_name_ = "frozen", measure_name_ = "zone_measure";
};

}  // namespace

Named_interface* new_zone_adapter(std::string& /*argument*/) { return new ZoneAdapter; }

}  // namespace isolith::plugin

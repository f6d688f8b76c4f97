#include "adapters/host_blocks.h"
#include "adapters/host_statement.h"
#include "base/error.h"
#include "bridge/adapter.h"
#include "workflows/resources/grade_input.h"
#include "workflows/statement/statement.h"

namespace isolith::plugin {
namespace {

class StatementAdapter : public Adapter {
 public:
  StatementAdapter() : Adapter("isolith_statement") {}

  Form form() override {
    BlockColumns& columns = blocks_.columns;
    const Fields blocks = Fields{blocks_.object_field("The block model to state"),
                                 blocks_.selection.further_properties(
                                     "values", columns.values, "Its grades. Cut-offs apply to the first"),
                                 blocks_.domain_field()} +
                          blocks_.class_fields() + blocks_.weight_fields() +
                          fields_of({density_parameter(columns.constant_density)});
    Form form{.title = "State a resource",
              .group = group::resource,
              .category = "Estimation",
              .description = "Sums a block model into tonnes, grade and metal by domain, class and cut-off.",
              .fields = blocks + fields_of({statement_cutoffs_parameter(cutoffs_)}) + statement_.fields() +
                        fields_of(Parameters{grade_units_parameter(grade_unit_),
                                             coordinate_unit_parameter(columns.units)} +
                                  mass_parameters(columns.units))};
    form.field("values").answers_for = {"block_value"};
    return form;
  }

 private:
  void prepare(Progress& progress) override {
    if (blocks_.columns.constant_density && !blocks_.columns.density.empty())
      throw ParameterError("density", "give either one density or a property of them.");
    model_ = blocks_.read({}, progress);
    state_units(model_.elements, grade_unit_, model_.units, progress);
    const StatementLimits limits = statement_.read_limits(model_.units, progress);
    found_.emplace(model_, blocks_inside(limits, model_.blocks, progress), cutoffs_, progress);
  }

  void run(Results& /*results*/, Progress& progress) override {
    statement_.give(found_.value().named(""), name(), progress);
  }

  HostBlocks blocks_;
  std::vector<double> cutoffs_;
  std::string grade_unit_;
  HostStatement statement_;
  GivenBlocks model_;
  std::optional<BlockStatement> found_;
};

}  // namespace

Factories statement_adapters() { return {new_adapter<StatementAdapter>}; }

}  // namespace isolith::plugin

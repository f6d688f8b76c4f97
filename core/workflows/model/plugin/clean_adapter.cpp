#include "adapters/rock_samples.h"
#include "base/error.h"
#include "base/text.h"
#include "bridge/adapter.h"
#include "geology/blocks/assignment.h"
#include "geology/blocks/cleaning.h"

namespace isolith::plugin {
namespace {

/// Numbers a model's categories as the samples' are, with any further ones after those.
void adopt_legend(HostCategories& model, Legend legend) {
  std::vector<int> places;
  for (std::size_t k = 0; k < model.legend.names.size(); ++k) {
    const std::string& name = model.legend.names[k];
    const auto found = std::ranges::find(legend.names, name);
    places.push_back(static_cast<int>(found - legend.names.begin()));
    if (found != legend.names.end()) continue;
    if (legend.definition != model.legend.definition) {
      throw ParameterError(
          "samples",
          fmt::format("the model's category \"{}\" is not among theirs ({}); give both one definition.", name,
                      join(legend.names, ", ")));
    }
    legend.names.push_back(name);
    legend.codes.push_back(model.legend.codes[k]);
  }
  for (int& category : model.of_node) category = category == no_category ? no_category : places[category];
  model.legend = std::move(legend);
}

class CleanAdapter : public Adapter {
 public:
  CleanAdapter() : Adapter("isolith_clean") {}

  Form form() override {
    return {
        .title = "Step 5: clean the blocks",
        .group = group::published,
        .category = "Estimation",
        .description = "Gives each block the commonest rock around it.",
        .fields = Fields{where_.property_field("model", "The grid's categories")} +
                  rocks_.fields("Optional samples, whose blocks are not cleaned", Selection::Need::optional) +
                  Fields{names_.category_field()} +
                  fields_of(parameters_of(options_) + parameters_of(assignment_))};
  }

 private:
  void prepare(Progress& progress) override {
    targets_ = read_host_targets(where_);
    check_cleaning(options_, targets_.targets);
    model_ = read_host_categories(targets_.nodes, where_.property, where_.key);
    rocks_.read(progress);
    if (rocks_.given()) adopt_legend(model_, rocks_.legend);
  }

  void run(Results& results, Progress& progress) override {
    const auto& [nodes, targets] = targets_;
    const std::vector<int> sampled = sampled_blocks(rocks_.samples, targets);
    std::vector<int> categories = clean(model_.of_node, targets, sampled, options_, progress);
    if (!assignment_.no_assign) assign_samples(sampled, categories);
    results.add_categories(nodes, names_.category, categories, model_.legend);
  }

  Selection where_;
  RockSamples rocks_;
  RockNames names_{.category = "cleaned"};
  CleaningOptions options_{.clean = {3}};
  AssignmentOptions assignment_;
  HostTargets targets_;
  HostCategories model_;
};

}  // namespace

Named_interface* new_clean_adapter(std::string& /*argument*/) { return new CleanAdapter; }

}  // namespace isolith::plugin

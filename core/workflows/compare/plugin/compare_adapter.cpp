#include "adapters/rock_samples.h"
#include "base/error.h"
#include "base/text.h"
#include "bridge/adapter.h"
#include "bridge/host_solids.h"
#include "workflows/compare/comparison_output.h"
#include "workflows/inputs/rock_source_file.h"

namespace isolith::plugin {
namespace {

RockSource host_source(const Selection& selection, const HostTargets& blocks) {
  if (!blocks.targets.grid()) throw ParameterError(selection.key, "must be a grid, not points.");
  HostCategories read = read_host_categories(blocks.nodes, selection.property, selection.key);
  return block_source(blocks.targets, std::move(read.of_node), std::move(read.legend.names));
}

class CompareAdapter : public Adapter {
 public:
  CompareAdapter() : Adapter("isolith_compare") {}

  Form form() override {
    constexpr auto optional = Selection::Need::optional;
    const Fields data =
        Fields{first_.property_field("first", "A block model's rocks. The results go on its grid"),
               second_.property_field("second", "The rocks to set beside them, on any grid", optional)} +
        fields_of(
            Parameters{parameter("second-file", file_, {.help = "Or a file of wireframes or of blocks"}),
                       parameter("second-solids", solids_,
                                 {.help = "Or, in Isolith's own host, the name of solids"})} +
            parameters_of(options_)) +
        logs_.fields("The holes' rocks, to see how well each model honours them", optional) +
        Fields{name_field("second_name", second_name_,
                          "The name of the second model's rocks on the first's grid"),
               name_field("discordant_name", discordant_name_,
                          "The name of the flag: 1 where the models differ, and 0 where they agree")};
    return {.title = "Compare two models",
            .group = group::geology,
            .category = "Utilities",
            .description = "Sets two models side by side, and marks the blocks where they differ.",
            .fields = data};
  }

 private:
  void prepare(Progress& progress) override {
    if ((second_.object != nullptr) + !file_.empty() + !solids_.empty() != 1)
      throw ParameterError("second", "choose either a property or a file, or else solids.");
    blocks_ = read_host_targets(first_);
    models_[0] = host_source(first_, blocks_);
    models_[1] = !solids_.empty()
                     ? wireframe_source(take_host_solids(solids_, "second_solids", progress), progress)
                 : file_.empty() ? host_source(second_, read_host_targets(second_))
                                 : read_rock_source(file_, {"", "second-file", first_.property}, {},
                                                    blocks_.targets.grid(), progress);
    logs_.read(progress);
  }

  void run(Results& results, Progress& progress) override {
    const Comparison found =
        compare_models(models_[0], models_[1], *blocks_.targets.grid(), logs_.samples, options_, progress);
    results.add(blocks_.nodes, comparison_blocks(found, blocks_.targets),
                {{"second", second_name_, Legend::of_names(found.names)}, {"discordant", discordant_name_}});
    for (const TextRows& table : comparison_tables(found)) {
      for (const auto& row : table) progress.note(join(row, " | "));
    }
  }

  Selection first_, second_;
  std::filesystem::path file_;
  std::string solids_;
  CompareOptions options_;
  RockSamples logs_;
  std::string second_name_ = "second", discordant_name_ = "discordant";
  HostTargets blocks_;
  std::array<RockSource, 2> models_;
};

}  // namespace

Factories compare_adapters() { return {new_adapter<CompareAdapter>}; }

}  // namespace isolith::plugin

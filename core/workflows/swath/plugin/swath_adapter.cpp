#include "adapters/host_assays.h"
#include "adapters/host_blocks.h"
#include "adapters/table_notes.h"
#include "base/error.h"
#include "base/file_name.h"
#include "bridge/adapter.h"
#include "formats/files/kept_files.h"
#include "workflows/swath/swath.h"

namespace isolith::plugin {
namespace {

class SwathAdapter : public Adapter {
 public:
  SwathAdapter() : Adapter("isolith_swath") {}

  Form form() override {
    BlockColumns& columns = blocks_.columns;
    const Fields blocks =
        Fields{blocks_.object_field("The block model to check"),
               blocks_.selection.further_properties(
                   "estimates", columns.values, "Its grades, one for each of the samples' and in that order"),
               blocks_.domain_field()} +
        blocks_.class_fields() + blocks_.weight_fields();
    Parameters options = parameters_of(options_);
    options.push_back(
        parameter("folder", folder_,
                  {.help = "A folder for the tables and the swath plots. Without it, nothing is written",
                   .syntax = "DIR"}));
    Form form{.title = "Swath plots and global means",
              .group = group::resource,
              .category = "Utilities",
              .description =
                  "Checks a block model against its samples. The global means come as messages, and the "
                  "swath plots go in a folder.",
              .fields = blocks + samples_.fields() + fields_of(options)};
    form.field("estimates").answers_for = {"block_value"};
    return form;
  }

 private:
  void prepare(Progress& progress) override {
    assays_ = samples_.read({}, progress);
    if (blocks_.columns.values.size() != assays_.elements.size())
      throw ParameterError("estimates", "choose one for each of the samples' values, in the same order.");
    model_ = blocks_.read({}, progress);
  }

  void run(Results& results, Progress& progress) override {
    const BlockCheck check(model_, assays_, {}, options_, progress);
    for (std::size_t k = 0; k < model_.elements.size(); ++k) {
      results.add_values(blocks_.nodes, model_.elements[k].name + "_nearest_neighbour", check.nearest(k));
      results.add_values(blocks_.nodes, model_.elements[k].name + "_inverse_distance", check.by_distance(k));
    }
    note_rows(check.global_means().text(), progress);
    if (folder_.empty()) return;
    write_keeping_others(folder_, name(), progress, [&](const auto& place) {
      for (const FigureTable& table : {check.global_means(), check.swaths().slices()})
        table.write_csv(place(table.name + ".csv"));
      std::vector<std::string> names;
      for (const auto& [title, plots] : check.plots()) {
        names.push_back("swaths-" + title);
        write_png(place(safe_file_names(names).back() + ".png"), draw_plots(plots, title));
      }
    });
  }

  HostBlocks blocks_;
  HostAssays samples_;
  SwathOptions options_;
  std::filesystem::path folder_;
  Assays assays_;
  GivenBlocks model_;
};

}  // namespace

Factories swath_adapters() { return {new_adapter<SwathAdapter>}; }

}  // namespace isolith::plugin

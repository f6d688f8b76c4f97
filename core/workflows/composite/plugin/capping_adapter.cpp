#include "adapters/host_assays.h"
#include "adapters/table_notes.h"
#include "base/file_name.h"
#include "bridge/adapter.h"
#include "formats/files/kept_files.h"
#include "workflows/composite/composite.h"
#include "workflows/resources/composite_output.h"
#include "workflows/resources/composite_pictures.h"
#include "workflows/resources/deposit_input.h"

namespace isolith::plugin {
namespace {

class CappingAdapter : public Adapter {
 public:
  CappingAdapter() : Adapter("isolith_capping") {}

  Form form() override {
    const Fields fields =
        samples_.fields() + fields_of(parameters_of(caps_)) +
        Fields{
            name_field("weight_name", weight_name_, "The name of the declustering weights"),
            name_field("capped_suffix", suffix_, "Each capped grade is named as its property, _ and this")} +
        fields_of({parameter("folder", folder_,
                             {.help = "A folder for the tables and the plots. Without it, nothing is written",
                              .syntax = "DIR"})});
    return {.title = "Decluster and cap grades",
            .group = group::resource,
            .category = "Utilities",
            .description =
                "Declusters and caps grades by domain, and gives their statistics and contact analysis as "
                "messages.",
            .fields = fields};
  }

 private:
  void prepare(Progress& progress) override {
    assays_ = samples_.read({}, progress);
    found_.emplace(assays_, Domains(logged_source(assays_.samples.category_names), {}), std::nullopt,
                   CompositeOptions(), caps_, progress);
  }

  void run(Results& results, Progress& progress) override {
    const DomainComposites& composites = found_.value().composites;
    const EstimatePlan& plan = found_.value().plan;
    std::vector<Results::Property> wanted{{"declustering_weight", weight_name_}};
    for (const Element& each : assays_.elements)
      wanted.push_back({each.name + "_capped", each.name + '_' + suffix_});
    results.add(samples_.nodes_of(composites.samples), composite_rows(composites, plan), wanted);
    const std::array tables{statistics_table(composites), capping_table(composites, plan),
                            contact_table(composites, plan)};
    for (const FigureTable& table : tables) note_rows(table.text(), progress);
    if (folder_.empty()) return;
    write_keeping_others(folder_, name(), progress, [&](const auto& place) {
      for (const FigureTable& table : tables) table.write_csv(place(table.name + ".csv"));
      const std::vector<std::string> names = safe_file_names(names_of(assays_.elements));
      for (std::size_t k = 0; k < names.size(); ++k) {
        const GradeData& data = composites.elements[k];
        std::vector<double> caps(plan.domains.size());
        for (int d = 0; d < std::ssize(caps); ++d) caps[d] = found_.value().cap(d, k);
        write_png(place("probability-" + names[k] + ".png"), draw_log_probability(data, caps));
        if (!data.contacts.empty())
          write_png(place("contacts-" + names[k] + ".png"), draw_contact_plots(data));
      }
    });
  }

  HostAssays samples_;
  CapFlags caps_;
  std::string weight_name_ = "declustering_weight", suffix_ = "capped";
  std::filesystem::path folder_;
  Assays assays_;
  std::optional<CappedComposites> found_;
};

}  // namespace

Factories composite_adapters() { return {new_adapter<CappingAdapter>}; }

}  // namespace isolith::plugin

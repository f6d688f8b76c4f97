#include "adapters/host_blocks.h"
#include "adapters/table_notes.h"
#include "base/error.h"
#include "bridge/adapter.h"
#include "workflows/classify/classify.h"

namespace isolith::plugin {
namespace {

class ClassifyAdapter : public Adapter {
 public:
  ClassifyAdapter() : Adapter("isolith_classify") {}

  Form form() override {
    constexpr auto optional = Selection::Need::optional;
    Parameters rule = parameters_of(options_);
    std::erase_if(rule, [](const Parameter& each) { return each.name == "measure"; });
    const Fields fields =
        Fields{blocks_.object_field("The block model to classify"), blocks_.domain_field(),
               blocks_.selection.further_property(
                   "measure", options_.measure,
                   "Its spacing, pass, slope or precision, if the rule is by that", optional),
               selection_.property_field("samples", "Or a grade of the samples whose hole spacing counts",
                                         optional),
               selection_.further_property("hole", hole_, "Each sample's hole", optional)} +
        fields_of(rule) +
        Fields{
            name_field("class_name", class_name_, "The name of the new categorical property"),
            name_field("spacing_name", spacing_name_, "The name of the samples' hole spacing at each block")};
    return {.title = "Classify blocks",
            .group = group::resource,
            .category = "Estimation",
            .description =
                "Classifies blocks into Measured, Indicated and Inferred. The rule is the competent person's "
                "to set.",
            .fields = fields};
  }

 private:
  void prepare(Progress& progress) override {
    if ((selection_.object != nullptr) == !options_.measure.empty())
      throw ParameterError("samples", "choose either the samples or a measure of the blocks.");
    model_ = blocks_.read({options_.measure}, progress);
    std::optional<Samples> samples;
    if (selection_.object != nullptr)
      samples =
          read_host_samples(selection_, {.value = selection_.property, .hole = hole_}, progress).samples;
    found_.emplace(model_, samples, options_, progress);
  }

  void run(Results& results, Progress& progress) override {
    results.add(blocks_.nodes, {.columns = found_.value().columns(model_)},
                {{"class", class_name_, class_legend()}, {"hole_spacing", spacing_name_}});
    note_rows(found_.value().table(model_).text(), progress);
  }

  HostBlocks blocks_;
  Selection selection_;
  std::string hole_;
  ClassifyOptions options_;
  std::string class_name_ = "class", spacing_name_ = "hole_spacing";
  GivenBlocks model_;
  std::optional<BlockClasses> found_;
};

}  // namespace

Factories classify_adapters() { return {new_adapter<ClassifyAdapter>}; }

}  // namespace isolith::plugin

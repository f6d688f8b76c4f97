#include <fmt/core.h>

#include "base/error.h"
#include "bridge/adapter.h"
#include "bridge/host_api.h"
#include "formats/files/kept_files.h"
#include "workflows/variogram/variogram_output.h"

namespace isolith::plugin {
namespace {

class VariogramAdapter : public Adapter {
 public:
  VariogramAdapter() : Adapter("isolith_variogram") {}

  Form form() override {
    constexpr auto optional = Selection::Need::optional;
    const Fields data{
        selection_.property_field("samples",
                                  "The values, or a categorical property for its signed distances"),
        selection_.further_property("category", domains_, "Each sample's domain, which has its own variogram",
                                    optional),
        selection_.further_property("hole", hole_, "Each sample's hole, for the downhole variogram",
                                    optional)};
    const Parameters files{
        parameter("folder", folder_,
                  {.help = "A folder for the tables and the pictures. Without it, nothing is written",
                   .syntax = "DIR"})};
    Parameters all = parameters_of(options_);
    // The host would take an element "angles" for a part of a VariogramInput.
    std::ranges::find(all, "angles", &Parameter::name)->name = "axes";

    Form form{
        .title = "Measure and fit variograms",
        .group = group::resource,
        .category = "Utilities",
        .description =
            "Measures variograms, of all samples or by domain, and gives each fitted model as a message.",
        .fields = data + fields_of(all + files)};
    form.field("axes").answers_for = {"angles"};
    return form;
  }

 private:
  void prepare(Progress& progress) override {
    const bool rocks = selection_.object->categorical_property(selection_.property) != nullptr;
    if (rocks && !domains_.empty())
      throw ParameterError("samples", "domains take a property of values, and this one is categorical.");
    subject_ = {rocks ? "" : selection_.property, rocks ? selection_.property : domains_, options_.measure};
    check_variogram_options(options_, !rocks, !subject_.category.empty());
    samples_ =
        read_host_samples(selection_, {.category = subject_.category, .value = subject_.value, .hole = hole_},
                          progress)
            .samples;
    subject_.units = samples_.units;
  }

  void run(Results& /*results*/, Progress& progress) override {
    VariogramOptions chosen = options_;
    const auto fields = measure_variograms(samples_, subject_.value, chosen, progress);
    for (const auto& field : fields)
      progress.note(fmt::format("The variogram of {} is {}", field.name, field.fitted.model.text()));
    if (folder_.empty()) return;
    write_keeping_others(folder_, name(), progress, [&](const ResultPlace& place) {
      write_variogram_tables(place, fields);
      write_variogram_pictures(place, fields, subject_);
    });
  }

  Selection selection_;
  std::string domains_;
  std::string hole_;
  std::filesystem::path folder_;
  VariogramOptions options_;
  VariogramSubject subject_;
  Samples samples_;
};

}  // namespace

Factories variogram_adapters() { return {new_adapter<VariogramAdapter>}; }

}  // namespace isolith::plugin

#include <fmt/core.h>

#include "adapters/model_controls.h"
#include "adapters/table_notes.h"
#include "bridge/adapter.h"
#include "uncertainty/validated_realizations.h"
#include "workflows/model/intercept_tables.h"
#include "workflows/model/intervals/reliability_output.h"
#include "workflows/validate/left_out_samples.h"

namespace isolith::plugin {
namespace {

class ValidateAdapter : public Adapter {
 public:
  ValidateAdapter() : Adapter("isolith_validate") {}

  Form form() override {
    const Fields data = rocks_.fields_with_hole("The samples' rocks") +
                        Fields{names_.category_field(), names_.probability_field()};
    return {.title = "Cross-validate a model",
            .group = group::geology,
            .category = "Utilities",
            .description =
                "Scores the geological model on holes that it has not seen, and gives each sample the rock "
                "predicted without its hole.",
            .fields = controls_.with_faults(data + fields_of(parameters_of(options_)) +
                                            controls_.validation_fields()) +
                      fields_of(parameters_of(simulation_))};
  }

 private:
  void prepare(Progress& progress) override {
    rocks_.read(progress);
    control_ = controls_.structure(progress);
    options_.model.geology = controls_.geology(progress);
  }

  void run(Results& results, Progress& progress) override {
    const auto [found, reliability] =
        validate_realizations(rocks_.samples, options_, simulation_, progress, control_);
    const auto& names = rocks_.legend.names;
    progress.note(fmt::format(
        "On {} left-out holes, {:.1f}% is the wrong rock and the Brier score is {:.3f}. Nearest neighbour "
        "has {:.1f}% and {:.3f}.",
        found.holes, 100 * found.model.wrong, found.model.brier, 100 * found.nearest.wrong,
        found.nearest.brier));
    for (std::size_t k = 0; k < names.size(); ++k) {
      std::string row;
      for (std::size_t j = 0; j < names.size(); ++j)
        row += fmt::format("{}{:.0f} as {}", j == 0 ? "" : ", ", found.model.confusion(k, j), names[j]);
      progress.note(fmt::format("Logged {} was modelled {}.", names[k], row));
    }
    const TextRows rows = intercept_rows(found.intercepts, names, {});
    for (const auto& row : std::span(rows).subspan(1)) {
      progress.note(
          fmt::format("Of the {} intercepts of {}, {} are found within {} coordinate units. The position "
                      "error is {}, the thickness error {} and the volume ratio {}.",
                      row[1], row[0], row[2], row[3], row[4], row[5], row[6]));
    }
    if (reliability) {
      progress.note(fmt::format("The realizations' Brier score is {:.3f}.", reliability->brier));
      for (const TextRows& table : ReliabilityOutput{*reliability, names, true}.tables())
        note_rows(table, progress);
    }
    results.add(rocks_.nodes, left_out_samples(rocks_.samples, found),
                {{"modelled", names_.category, rocks_.legend},
                 {"p", names_.probability, {}, "CategoricalProbability"}});
  }

  RockSamples rocks_;
  RockNames names_{.category = "left_out", .probability = "left_out_p"};
  ModelControls controls_;
  GeologicalControl control_;
  ValidationOptions options_;
  FoldSimulationOptions simulation_;
};

}  // namespace

Factories validate_adapters() { return {new_adapter<ValidateAdapter>}; }

}  // namespace isolith::plugin

#include <optional>

#include "simulation/plurigaussian/plurigaussian.h"
#include "workflows/sis/plugin/sis_adapter.h"

namespace isolith::plugin {
namespace {

/// It reads the host's objects as the indicator simulation does.
class PlurigaussianAdapter : public SisAdapter {
 public:
  PlurigaussianAdapter() : SisAdapter("isolith_plurigaussian") { prefix_ = "plurigaussian"; }

  Form form() override {
    return {.title = "Plurigaussian simulation",
            .group = group::simulation,
            .category = "Simulation",
            .description = "Simulates facies that touch in a set order, by truncating Gaussian fields.",
            .fields = object_fields("The categories that every realization honours") +
                      fields_of(parameters_of(run_) + parameters_of(plurigaussian_)) + proportion_fields() +
                      limits_.fields()};
  }

 private:
  void prepare(Progress& progress) override {
    options_.proportions = plurigaussian_.proportions;
    auto [data, targets] = read_problem(read_hard_data(progress), progress);
    fields_.emplace(PlurigaussianData{std::move(data.samples), std::move(data.weights),
                                      std::move(data.local_proportions)},
                    targets, plurigaussian_, progress);
  }

  void run(Results& results, Progress& progress) override {
    if (fields_) fields_->run(run_, category_sink(results), progress);
  }

  PlurigaussianOptions plurigaussian_;
  std::optional<Plurigaussian> fields_;
};

}  // namespace

Factories plurigaussian_adapters() { return {new_adapter<PlurigaussianAdapter>}; }

}  // namespace isolith::plugin

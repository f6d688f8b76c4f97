#include <optional>

#include "adapters/gaussian_inputs.h"
#include "base/error.h"
#include "bridge/adapter.h"
#include "workflows/inputs/trend_input.h"
#include "workflows/sgs/sgs_simulation.h"

namespace isolith::plugin {
namespace {

class SgsAdapter : public Adapter {
 public:
  SgsAdapter() : Adapter("isolith_sgs") {}

  Form form() override {
    constexpr auto optional = Selection::Need::optional;

    const Fields domains{
        inputs_.targets.further_property(
            "domains", domains_, "Each location's domain, which is simulated from its own samples", optional),
        inputs_.samples.further_property("category", inputs_.category, "Each sample's domain", optional)};

    return {.title = "Sequential Gaussian simulation",
            .group = group::simulation,
            .category = "Simulation",
            .description = "Simulates a grade or any other value, by domain if there are any (SGS).",
            .fields = inputs_.fields(parameters_of(options_)) + domains +
                      fields_of(Parameters{variogram_for_parameter(variogram_for_)} + parameters_of(trend_))};
  }

 private:
  void prepare(Progress& progress) override {
    if (inputs_.samples.object && domains_.empty() != inputs_.category.empty()) {
      throw ParameterError(domains_.empty() ? "domains" : "category",
                           "choose the domains of both the blocks or points and the samples.");
    }
    if (domains_.empty() && !variogram_for_.empty())
      throw ParameterError("variogram-for", "needs the locations' domains.");
    HostTargets where = read_host_targets(inputs_.targets);
    simulation_.reset();
    SgsData data = inputs_.read(where, progress);
    nodes_ = std::move(where.nodes);
    problem_ = {std::move(data), std::move(where.targets), {}};
    if (!domains_.empty()) problem_.domains = read_domains(problem_.data.samples);
    options_.trend = read_grade_trend(trend_, {}, problem_.targets, progress);
    simulation_.emplace(problem_, options_, inputs_.run, progress);
  }

  void run(Results& results, Progress& progress) override {
    const auto keep = [&](int /*number*/, std::span<const float> values) {
      results.add_realization(nodes_, inputs_.prefix, values);
    };
    if (simulation_) simulation_->simulate(keep, progress);
  }

  SgsDomains read_domains(Samples& samples) const {
    const HostCategories read = read_host_categories(nodes_, domains_, "domains");
    return match_domains(read.of_node, read.legend.names, variogram_for_, samples.category_names);
  }

  GaussianInputs inputs_{.prefix = "sgs"};
  std::string domains_;
  std::vector<std::string> variogram_for_;
  SgsOptions options_;
  TrendInput trend_;

  Nodes nodes_;
  SgsProblem problem_{{}, Grid(), {}};
  std::optional<SgsSimulation> simulation_;
};

}  // namespace

Factories sgs_adapters() { return {new_adapter<SgsAdapter>}; }

}  // namespace isolith::plugin

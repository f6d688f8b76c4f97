#pragma once

#include <string>
#include <variant>
#include <vector>

#include "adapters/host_limits.h"
#include "bridge/adapter.h"
#include "simulation/sis/sis.h"

namespace isolith::plugin {

/// Sequential indicator simulation on the host's objects. SGeMS's sisim is this under another form.
class SisAdapter : public Adapter {
 public:
  using Adapter::Adapter;

  Form form() override;

 protected:
  /// Without samples, the categories are the codes from 0 that `options_` has proportions for.
  [[nodiscard]] HostSamples read_hard_data(Progress& progress) const;
  void prepare_with(HostSamples hard, Progress& progress);

  /// The parts that the plurigaussian simulation shares.
  [[nodiscard]] Fields object_fields(const std::string& samples_help);
  [[nodiscard]] Fields proportion_fields();
  [[nodiscard]] std::pair<SisData, Targets> read_problem(HostSamples hard, Progress& progress);
  [[nodiscard]] CategorySink category_sink(Results& results) const;

  Selection targets_, samples_, soft_samples_;
  std::string prefix_ = "sis";
  std::vector<std::string> soft_probabilities_;
  bool continuous_ = false;
  SisOptions options_;
  ThresholdOptions classes_;
  RealizationOptions run_;
  HostLimits limits_;

 private:
  void prepare(Progress& progress) override { prepare_with(read_hard_data(progress), progress); }
  void run(Results& results, Progress& progress) override;

  [[nodiscard]] SoftSamples read_soft_samples() const;
  [[nodiscard]] FieldTable read_proportions(const Targets& targets) const;

  Selection layers_;
  std::string hole_, weight_;
  std::vector<std::string> local_, vertical_, soft_;

  Nodes nodes_;
  Legend legend_;
  std::variant<std::monostate, Sis, ContinuousSis> engine_;
};

}  // namespace isolith::plugin

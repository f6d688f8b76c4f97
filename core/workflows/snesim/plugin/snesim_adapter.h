#pragma once

#include <optional>
#include <string>
#include <vector>

#include "adapters/host_limits.h"
#include "bridge/adapter.h"
#include "simulation/snesim/snesim.h"

namespace isolith::plugin {

/// SNESIM on the host's objects. SGeMS's snesim_std is this under another form.
class SnesimAdapter : public Adapter {
 public:
  using Adapter::Adapter;

  Form form() override;

 protected:
  /// Patterns are centred in the selection's region, and may reach out of it.
  [[nodiscard]] TrainingImage read_image();
  void prepare_with(const TrainingImage& image, Progress& progress);

  Selection image_, targets_, samples_, layers_;
  std::string prefix_ = "snesim";
  std::string frozen_, rotation_zones_, affinity_zones_;
  std::vector<std::string> soft_, vertical_;
  SnesimOptions options_;
  RealizationOptions run_;
  HostLimits limits_;

 private:
  void prepare(Progress& progress) override { prepare_with(read_image(), progress); }
  void run(Results& results, Progress& progress) override;

  /// For each of a legend's categories, the image's: by name, or by code where one side has no names.
  [[nodiscard]] std::vector<int> matches(const Legend& other, const TrainingImage& image,
                                         const std::string& key) const;
  [[nodiscard]] Samples read_hard_data(const TrainingImage& image, Progress& progress) const;
  [[nodiscard]] std::vector<int> read_frozen(const TrainingImage& image) const;
  [[nodiscard]] std::vector<int> read_zones(const std::string& property, const std::string& key) const;

  Nodes nodes_;
  Legend legend_;
  std::optional<Snesim> engine_;
};

}  // namespace isolith::plugin

#pragma once

#include <memory>
#include <vector>

#include "base/progress.h"
#include "geometry/targets.h"
#include "simulation/realization_options.h"
#include "simulation/snesim/snesim_data.h"
#include "simulation/snesim/snesim_options.h"
#include "simulation/snesim/training_image.h"

namespace isolith {

/// Single normal equation simulation (Strebelle 2002): each block in turn is drawn from what the training
/// image holds where its neighbours look the same. The image is scanned here, once for all realizations.
class Snesim {
 public:
  /// The targets are a grid, which may be rotated or masked. No argument need outlive the call.
  /// Throws InputError.
  Snesim(const TrainingImage& image, const Targets& targets, const SnesimData& data,
         const SnesimOptions& options, Progress& progress);

  /// For each target, an index into the image's categories. It depends on the seed and the number alone.
  /// Safe on any thread; it advances `progress` by one step for each block that it simulates.
  [[nodiscard]] std::vector<CategoryIndex> realization(std::uint64_t seed, int number,
                                                       Progress& progress) const;

  /// Makes realizations in parallel and hands them over in order, holding one for each thread.
  void run(const RealizationOptions& run, const CategorySink& sink, Progress& progress) const;

 private:
  struct Plan;
  class Walk;
  std::shared_ptr<const Plan> plan_;
};

/// Prepares and runs in one call.
void snesim(const TrainingImage& image, const Targets& targets, const SnesimData& data,
            const SnesimOptions& options, const RealizationOptions& run, const CategorySink& sink,
            Progress& progress);

}  // namespace isolith

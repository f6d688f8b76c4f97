#include "workflows/krige/tiled_kriging.h"

#include <array>
#include <cmath>

#include "base/memory.h"
#include "base/pieces.h"
#include "geometry/slabs.h"
#include "interpolation/kriging/chosen_options.h"
#include "interpolation/kriging/unreached.h"

namespace isolith {
namespace {

class RunningStatistics {
 public:
  RunningStatistics& add(std::span<const double> values) {
    for (const double value : values) {
      if (std::isnan(value)) continue;
      const double step = value - mean_;
      mean_ += step / static_cast<double>(++found_.count);
      squares_ += step * (value - mean_);
      found_.minimum = std::fmin(found_.minimum, value);
      found_.maximum = std::fmax(found_.maximum, value);
    }
    return *this;
  }

  [[nodiscard]] Statistics result() const {
    if (found_.count == 0) return found_;
    return {found_.count, mean_, std::sqrt(squares_ / found_.count), found_.minimum, found_.maximum};
  }

 private:
  Statistics found_;
  double mean_ = 0, squares_ = 0;
};

}  // namespace

KrigeOutcome krige_in_tiles(const Samples& samples, const Targets& targets, const KrigingOptions& options,
                            std::size_t maximum, const TileSink& take, Progress& progress) {
  const Slabs slabs(targets, maximum);
  const FieldTable values(samples.values);
  KrigeOutcome outcome{RunningStatistics().add(samples.values).result(),
                       {},
                       chosen_options(samples, values, options, progress)};

  // A piece has the estimates, the variances, and the regularisation with the residual.
  const auto make = [&](int first, int end, const PieceSink& made) {
    Progress part(about_a_part(progress));
    progress.start("Kriging", end - first);
    for (int slab = first; slab < end; ++slab, progress.advance()) {
      const Targets some = slabs[slab];
      require_target_memory(some.size(), 16, "Kriging", ", or --tile 1000000");
      Estimates found;
      if (some.size() > 0)
        found = krige(samples, values, some, outcome.chosen, slabs.size() == 1 ? progress : part);
      found.variance.resize(some.size(), no_data);
      made(slab, {piece_part(found.values.values()), piece_part(found.variance),
                  piece_part(std::array{found.regularisation, found.residual})});
    }
  };
  RunningStatistics estimates;
  const auto add = [&](int slab, const Piece& piece) {
    const auto estimated = part_values<double>(piece[0]), figures = part_values<double>(piece[2]);
    take(slab, {slabs[slab], {{"estimate", estimated}, {"variance", part_values<double>(piece[1])}}});
    estimates.add(estimated);
    outcome.regularisation = std::max(outcome.regularisation, figures[0]);
    outcome.residual = std::max(outcome.residual, figures[1]);
  };
  run_pieces({"tiles", 0, slabs.size(), make}, add, progress);
  outcome.estimates = estimates.result();
  outcome.units = samples.units;
  warn_of_unreached(targets.size() - outcome.estimates.count, targets.size(), progress);
  return outcome;
}

}  // namespace isolith

#include "simulation/sequential/sample_weights.h"

#include "base/error.h"
#include "statistics/declustering.h"

namespace isolith::sequential {

Parameters declustering_parameters(bool& decluster, std::optional<double>& cell) {
  return {
      parameter("decluster", decluster, {.help = "Weight the samples by cell declustering"}),
      parameter(
          "decluster-cell", cell,
          {.help = "Decluster with cells of this size. By default, about the widest spacing of the samples",
           .syntax = "SIZE",
           .limits = positive})};
}

std::vector<double> sample_weights(const Samples& samples, const std::vector<double>& given, bool decluster,
                                   std::optional<double> cell, Progress& progress) {
  if (!decluster && !cell) return given;
  if (!given.empty())
    throw ParameterError("decluster", "the samples have weights already; use one or the other.");
  if (samples.size() == 0) return {};
  const double size = cell ? *cell : choose_declustering_cell(samples.points);
  if (!cell) {
    progress.note(fmt::format("The samples are declustered in cells of {}.",
                              with_symbol(fmt::format("{:g}", size), samples.units.length_symbol())));
  }
  return declustering_weights(samples, size);
}

}  // namespace isolith::sequential

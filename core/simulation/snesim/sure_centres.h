#pragma once

#include <span>
#include <vector>

#include "simulation/snesim/marked_image.h"

namespace isolith::snesim_detail {

/// A short cut for the insides of bodies. Where all the replicates of the nearest few nodes have one centre
/// category, so have those of any longer event, and there is no need to count them.
class SureCentres {
 public:
  SureCentres() = default;
  SureCentres(const MarkedImage& image, std::uint32_t min_replicates);

  /// The only possible mark of a node whose template is at `steps` from it, or 0 if it takes a count.
  [[nodiscard]] Mark at(const Mark* node, std::span<const std::ptrdiff_t> steps) const {
    return sure_[state_of(node, steps)];
  }

 private:
  [[nodiscard]] std::size_t state_of(const Mark* node, std::span<const std::ptrdiff_t> steps) const {
    std::size_t state = 0;
    for (std::size_t i = 0; i < digits_.size(); ++i) state += digits_[i] * node[steps[i]];
    return state;
  }

  std::vector<std::size_t> digits_;  ///< the place value of each of the nearest nodes
  std::vector<Mark> sure_;           ///< by state
};

}  // namespace isolith::snesim_detail

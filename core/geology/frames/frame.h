#pragma once

#include <memory>

#include "base/progress.h"
#include "geometry/targets.h"

namespace isolith {

/// Takes places back to where they were before a deformation. It is fitted when it is made, and never
/// changes.
class Frame {
 public:
  virtual ~Frame() = default;

  /// A place for each target, in the same order.
  [[nodiscard]] virtual Targets restore(const Targets& targets, Progress& progress) const = 0;
};

/// Undoes one deformation and then an older one. The younger may be null.
[[nodiscard]] std::shared_ptr<const Frame> chained(std::shared_ptr<const Frame> younger,
                                                   std::shared_ptr<const Frame> older);

}  // namespace isolith

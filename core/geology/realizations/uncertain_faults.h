#pragma once

#include <memory>
#include <vector>

#include "geology/geological_model.h"
#include "geology/realizations/error_field.h"
#include "geology/realizations/hole_gaps.h"
#include "geology/realizations/random_key.h"

namespace isolith {

/// The faults' positions between their picks, and their slips between the holes.
class UncertainFaults : public std::enable_shared_from_this<UncertainFaults> {
 public:
  /// How far a fault may move at one place on it.
  struct Freedom {
    Point place;
    ErrorScales scales;
    double deviation = 0;
    double limit = 0;  ///< the distance to the nearest log, which must stay in its wall

    [[nodiscard]] double moved(const ErrorField& field) const;
  };
  /// A target that may be in the other wall.
  struct Beside {
    std::size_t row = 0;
    double over = 0;
    Freedom freedom;
  };
  /// The targets that one fault puts in doubt. Each has a twin, which is the place that holds today what it
  /// would hold if the fault were otherwise.
  struct Neighbours {
    std::vector<Beside> beside{};
    std::vector<Point> across{};  ///< their twins
    std::vector<std::pair<std::size_t, double>>
        slipping{};                ///< rows, and the share of the slip's error that each has
    std::vector<Point> slipped{};  ///< their twins, for one standard deviation more
  };

  /// The model must have faults. `wall_error` is how well a contact is known one gap from a hole, if at all.
  UncertainFaults(const GeologicalModel& model, std::optional<double> wall_error);

  /// For each fault.
  [[nodiscard]] std::vector<Neighbours> neighbours(const Targets& targets) const;
  [[nodiscard]] ErrorField position(std::size_t fault, const RandomKey& key) const;
  /// In standard deviations.
  [[nodiscard]] static double slip(std::size_t fault, const RandomKey& key);
  /// With the surfaces of one realization.
  [[nodiscard]] std::shared_ptr<const FaultNetwork> network(const RandomKey& key) const;

 private:
  struct Doubt {
    ErrorModel position;
    PointIndex picks;  ///< on the fault's plane
    Fault slipped;
  };

  [[nodiscard]] double pick_gap(std::size_t fault, const Point& local) const;
  [[nodiscard]] Freedom freedom(std::size_t fault, const Point& local) const;
  void add_target(std::size_t row, const Point& place, std::vector<Neighbours>& found) const;

  std::shared_ptr<const FaultNetwork> faults_;
  HoleGaps gaps_;
  std::vector<Doubt> each_;
};

}  // namespace isolith

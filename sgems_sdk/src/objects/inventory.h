#pragma once

#include "grid/geostat_grid.h"

namespace isolith::host {

/// What the project holds, so that a failed run's additions and deletions can be undone. It copies no values.
class Inventory {
 public:
  Inventory();
  void restore() const;

 private:
  std::map<std::string, std::map<std::string, SmartPtr<Named_interface>>> held_;  ///< by manager and name
  std::map<Geostat_grid*, Geostat_grid::Content> contents_;
  std::map<Grid_property_group*, Grid_property_group> groups_;
};

}  // namespace isolith::host

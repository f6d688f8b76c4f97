#include "workflows/demo/copper_geology.h"

#include "geology/fields/distance_fields.h"
#include "geology/fit.h"

namespace isolith {

CopperGeology model_copper_geology(const CopperDeposit& deposit, const Samples& logs, Progress& progress) {
  const Grid grid = CopperDeposit::grid();
  const Drillholes drilling(logs);
  Geology faulted, envelope;
  faulted.fault_codes = {"quartzite"};
  // The two hosts alternate, and little of the footwall is drilled, so the logs cannot tell the slip.
  faulted.faults = {{.name = "quartzite", .slip = 0, .independent = true}};
  faulted.infer_sheets = false;
  envelope.make_sheet("ore");
  constexpr int vein = 2;
  // In the order of CopperRock.
  const Drillholes lithology =
      drilling.regrouped(std::array{0, 1, 0, 1, vein}, {"sandstone", "phyllite", "quartzite"});
  const Drillholes mineralisation = drilling.regrouped(std::array{0, 0, 1, 1, 1}, {"waste", "ore"});

  std::vector<Point> measured;
  for (const Contact& each : lithology.contacts()) {
    if (std::max(each.above, each.below) < vein) measured.push_back(each.place);
  }

  CopperGeology found{fit(lithology, faulted, {.dips = deposit.bedding(measured)}, grid, progress), {}};
  found.rocks = classify(found.hosts.fields_at(grid, progress));
  const std::vector<int> in_ore =
      classify(fit(mineralisation, envelope, {}, grid, progress).fields_at(grid, progress));
  for (std::size_t i = 0; i < grid.size(); ++i) {
    int& rock = found.rocks[i];
    const Point centre = grid.centre(i);
    if (centre.z > CopperDeposit::ground(centre.x, centre.y)) {
      rock = no_category;
    } else if (rock == vein) {
      rock = static_cast<int>(CopperRock::quartzite);
    } else if (in_ore[i] == 1) {
      rock += static_cast<int>(CopperRock::mineralised_sandstone);
    }
  }
  return found;
}

}  // namespace isolith

#include "formats/drillholes/straight_holes.h"

#include <cmath>

#include "formats/drillholes/collars.h"
#include "formats/drillholes/survey.h"

namespace isolith {

std::vector<PlannedHole> read_straight_holes(const DrillholeInput& input, Progress& progress) {
  const Collars collars(input, progress);
  const Surveys directions = read_collar_directions(collars, input, progress);
  const std::string& source = collars.table().source();
  if (directions.empty())
    progress.warn(source + " has no azimuth and dip, so its holes are taken as vertical.");
  const Problems problems(progress);
  Doubts repeated(problems);
  std::vector<PlannedHole> holes;
  for (const std::string& name : collars.names()) {
    const std::optional<double> length = collars.end_of(name);
    if (!(length > 0))
      throw InputError(source, collars.line(name),
                       fmt::format("hole {} needs a length above 0, in a column \"length\".", name));
    if (!directions.empty() && !directions.contains(name))
      throw InputError(source, collars.line(name), fmt::format("hole {} needs an azimuth and a dip.", name));
    const Point down = directions.empty() ? Station().direction : directions.at(name).front().direction;
    const auto [azimuth, dip] = hole_angles(down, 1e-6);
    holes.push_back(
        {name, collars.place(name, repeated).value(), std::abs(dip) == 90 ? 0 : azimuth, dip, *length});
  }
  repeated.warn(source, "holes that are there twice", "The first row of each is taken.");
  return holes;
}

}  // namespace isolith

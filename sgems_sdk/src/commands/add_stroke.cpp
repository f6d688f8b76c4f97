// AddStroke: interpreted rock, in a point set that isolith_model takes as its interpretation.
#include "base/error.h"
#include "base/text.h"
#include "commands/commands.h"
#include "formats/exchange/formats.h"
#include "grid/utilities.h"
#include "objects/project_objects.h"

namespace isolith::host {
namespace {

BlockModel earlier_strokes(const std::string& name) {
  if (!get_grid_from_manager(name))
    return {.places = Targets(std::vector<Point>()), .columns = {{"line"}, {"rock"}}, .name = name};
  BlockModel drawn = values_of_object(plain_object(object_named(name)));
  const auto& columns = drawn.columns;
  if (drawn.places.grid() || columns.size() != 2 || columns[0].name != "line" || columns[1].name != "rock" ||
      columns[0].named() || !columns[1].named())
    throw InputError(
        fmt::format("{} is not a point set of only line and rock; draw in another object.", name));
  return drawn;
}

}  // namespace

void add_stroke(const Call& call) {
  const std::string& name = call.fields[0];
  const std::vector<double> numbers = to_numbers(call.fields[1]);
  if (numbers.empty() || numbers.size() % 3 != 0)
    throw InputError("give x, y and z for each point of the stroke.");
  const std::string rock =
      call.text.substr(call.text.find(call.fields[1], name.size()) + call.fields[1].size() + 2);
  BlockModel drawn = earlier_strokes(name);
  std::vector<Point> points = drawn.points();
  Column& rocks = drawn.columns[1];
  std::vector<double> lines = drawn.columns[0].numbers.copy();
  std::vector<int> codes = rocks.codes.copy();
  const double line = lines.empty() ? 1 : std::ranges::max(lines) + 1;
  const auto code = static_cast<int>(std::ranges::find(rocks.labels, rock) - rocks.labels.begin());
  if (code == std::ssize(rocks.labels)) rocks.labels.push_back(rock);
  for (std::size_t i = 0; i < numbers.size(); i += 3) {
    points.push_back({numbers[i], numbers[i + 1], numbers[i + 2]});
    lines.push_back(line);
    codes.push_back(code);
  }
  drawn.columns[0].numbers = std::move(lines);
  rocks.codes = std::move(codes);
  drawn.places = Targets(std::move(points));
  manager_at(gridModels_manager).delete_interface(name);
  add_object(named_object_of(drawn));
  call.project.new_object(name);
}

}  // namespace isolith::host

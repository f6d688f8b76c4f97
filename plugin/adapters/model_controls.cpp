#include "adapters/model_controls.h"

#include <algorithm>

#include "base/error.h"
#include "formats/geology/geology_file.h"
#include "formats/geology/intercepts_file.h"
#include "geology/options/fault_flags.h"
#include "workflows/inputs/surface_input.h"

namespace isolith::plugin {

Fields ModelControls::fields() {
  constexpr auto optional = Selection::Need::optional;
  return limits_.fields() +
         Fields{drawn_.property_field("interpretation",
                                      "The rock at drawn points; on a contact, the rock above or inside it",
                                      optional),
                drawn_.further_property(
                    "line", line_, "Drawn points in a row that share this number are one line", optional),
                drawn_.further_property(
                    "other_side", other_side_,
                    "On a contact, the rock below it; or outside it, if it ends where it starts", optional),
                guide_.object_field("guide", "Points on a surface for the anisotropy to follow", optional)} +
         dips_.fields("dips", "Measurements for the anisotropy to follow") +
         fields_of(
             {parameter("geology", geology_,
                        {.help = "A geology.toml. What it states is fitted without a search, and the rest is "
                                 "inferred. The other fields overrule it"}),
              parameter("intercepts", intercepts_,
                        {.help = "A table that says which vein or seam each intercept is in: hole, from, to, "
                                 "rock and sheet"}),
              surface_points_parameter(surface_points_)}) +
         fields_of(parameters_of(trends_));
}

Fields ModelControls::with_faults(Fields fields) {
  FaultRockOptions rocks;
  FaultOptions slips;
  for (const Parameter& each : parameters_of(rocks) + parameters_of(slips)) {
    const auto field = std::ranges::find(fields, xml_key(each.name), &Field::key);
    if (field != fields.end()) field->tooltip += " Separate several by |.";
  }
  return fields + faults_.fields();
}

Geology ModelControls::geology(Progress& progress) const {
  const char* parameter = "geology";
  try {
    Geology stated = geology_.empty() ? Geology{} : read_geology(geology_, progress).geology;
    parameter = "intercepts";
    if (!intercepts_.empty()) read_intercepts(intercepts_, stated, progress);
    return stated;
  } catch (const InputError& error) {
    throw ParameterError(parameter, error.what());
  }
}

Fields ModelControls::validation_fields() {
  Fields some = fields();
  std::erase_if(some, [](const Field& each) {
    return each.key == "interpretation" || each.key == "line" || each.key == "other_side" ||
           each.key == "boundary" || each.key == "within" || each.key == "surface_points";
  });
  return some;
}

GeologicalControl ModelControls::structure(Progress& progress) const {
  return structure_under(limits_.read_topography(progress), progress);
}

GeologicalControl ModelControls::structure_under(std::optional<Surface> topography,
                                                 Progress& progress) const {
  GeologicalControl control{.dips = dips_.read(),
                            .topography = std::move(topography),
                            .faults = faults_.read(progress),
                            .trends = read_trends(trends_, {}, progress)};
  if (guide_.object == nullptr) return control;
  const Targets places = read_host_targets(guide_).targets;
  for (std::size_t i = 0; i < places.size(); ++i) control.guide.push_back(places[i]);
  return control;
}

std::vector<Stroke> ModelControls::strokes() const {
  const auto [nodes, places] = read_host_targets(drawn_);
  const auto rocks = read_host_categories(nodes, drawn_.property, drawn_.key);
  const auto others =
      other_side_.empty() ? HostCategories{} : read_host_categories(nodes, other_side_, "other_side");
  const auto lines =
      line_.empty() ? FieldTable(places.size(), 1) : read_host_fields(nodes, std::array{line_});
  const auto name = [](const HostCategories& read, std::size_t i) {
    return read.of_node.empty() || read.of_node[i] == no_category ? "" : read.legend.names[read.of_node[i]];
  };
  std::vector<Stroke> found;
  for (std::size_t i = 0; i < places.size(); ++i) {
    if (i == 0 || lines(i, 0) != lines(i - 1, 0)) found.push_back({{}, name(rocks, i), name(others, i)});
    found.back().points.push_back(places[i]);
  }
  std::erase_if(found, [](const Stroke& stroke) { return stroke.rock.empty(); });
  return found;
}

GeologicalControl ModelControls::apply(RockSamples& rocks, HostTargets& targets, Progress& progress) {
  limits_.apply(targets, rocks.samples.points, progress);
  GeologicalControl control = structure_under(limits_.topography(), progress);
  rocks.drilling =
      with_surface_points(rocks.samples, read_surface_points(surface_points_, {}, "", progress), progress);
  if (drawn_.object == nullptr && surface_points_.empty()) return control;
  if (drawn_.object != nullptr)
    rocks.drilling = with_interpretation(std::move(rocks.drilling), strokes(), progress);
  rocks.samples = rocks.drilling.samples;
  if (rocks.samples.category_names != rocks.legend.names)
    rocks.legend = Legend::of_names(rocks.samples.category_names);
  return control;
}

}  // namespace isolith::plugin

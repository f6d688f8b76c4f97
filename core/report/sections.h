#pragma once

#include <array>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "data/samples.h"
#include "geometry/mesh.h"
#include "geometry/targets.h"
#include "report/axis.h"
#include "report/canvas.h"

namespace isolith {

struct Picture {
  std::string name;  ///< "plan", "section-east-west" or "section-north-south"
  Canvas canvas;
  Rect map;  ///< the part inside the axes, which the targets' extent fills
};

/// A plan and two vertical sections of a category for each target, through where the samples are
/// densest; only the plan in 2D. The holes near each are drawn in the colours of what was logged.
/// The legend is `samples.category_names`, and the samples may have no points. The surfaces of any `faults`
/// are labelled lines.
[[nodiscard]] std::vector<Picture> draw_sections(const Targets& targets, std::span<const int> categories,
                                                 const Samples& samples, const std::string& title,
                                                 std::span<const Solid> faults = {});

/// The same with the targets whose flag is 1 in black, and the others pale.
[[nodiscard]] std::vector<Picture> draw_marked_sections(const Targets& targets,
                                                        std::span<const int> categories,
                                                        std::span<const int> flags, const Samples& samples,
                                                        const std::string& title);

/// The same for a number at each target, with a colour bar. Samples take the colour of their values,
/// so pass them without values beside a field in other units, such as a variance. Pictures that are
/// to be compared take one `fixed` scale.
[[nodiscard]] std::vector<Picture> draw_sections(const Targets& targets, std::span<const double> values,
                                                 const Samples& samples, const std::string& title,
                                                 std::optional<Scale> fixed = {});

struct MapCaptions {
  std::string heading{};
  std::string remarks{};
  std::array<std::string, 2> axes{"Easting", "Northing"};  ///< the titles, without their unit
};

/// A number at each node of one level of a grid, which may lie in any plane, with a colour bar. The samples
/// are dots, in the grid's coordinates.
[[nodiscard]] Canvas draw_map(const Grid& nodes, std::span<const double> values, const Samples& samples,
                              const std::string& title, const MapCaptions& captions);

}  // namespace isolith

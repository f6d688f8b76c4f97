#pragma once

#include <algorithm>
#include <array>
#include <string>
#include <utility>
#include <vector>

#include "base/parameter.h"
#include "geology/structure/geology.h"

// What the reader and the writer of geology.toml share. Words are in the order of their enumerators.

namespace isolith::geology_words {

inline const std::vector<std::string> kinds{"body", "series", "sheet", "layer"};
inline const std::string fault_kind = "fault";
inline const std::vector<std::string> relations{"erodes", "intrudes", "abuts", "automatic"};
inline const std::vector<std::string> methods{"distance", "latent"};
inline const std::vector<std::string> drifts{"constant", "linear"};
inline const std::vector<std::string> poles{"guide", "mean dip", "principal dip", "contacts", "vertical"};

template <class Field>
struct NumberKey {
  const char* name;
  Field field;
  Limits limits;
};

inline constexpr std::array<NumberKey<std::optional<double> BaseSurface::*>, 5> base_keys{
    {{"drape", &BaseSurface::drape, {0, 1}},
     {"base_roughness", &BaseSurface::roughness, {0.001, 1}},
     {"base_lift", &BaseSurface::lift, {0, 1}},
     {"hole_spacing", &BaseSurface::spacing, positive},
     {"base_weight", &BaseSurface::weight, positive}}};

inline constexpr std::array<NumberKey<double FoldShape::*>, 6> fold_keys{
    {{"tilt", &FoldShape::tilt, {-90, 90}},
     {"range", &FoldShape::length, {0.01, 100}},
     {"along_axis", &FoldShape::along, {0.01, 100}},
     {"across_layers", &FoldShape::across, {0.01, 100}},
     {"nugget", &FoldShape::nugget, {0, 1e6}},
     {"interfaces", &FoldShape::interfaces, {1, 1000}}}};

/// A parameter's name with _ for each -.
[[nodiscard]] inline std::string key_of(const Parameter& parameter) {
  std::string key = parameter.name;
  std::ranges::replace(key, '-', '_');
  return key;
}

}  // namespace isolith::geology_words

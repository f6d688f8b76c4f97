#pragma once

#include <functional>

#include "formats/sgems/parameter_file.h"
#include "variogram/variogram.h"

// SGeMS's VariogramInput element, which is also its variogram file. All throw InputError.
namespace isolith {

/// Gives the attribute at a path, as ParameterElement::value does.
using XmlValues = std::function<std::string(const std::string& path)>;

/// The number at a path, which must be there.
[[nodiscard]] double xml_number(const XmlValues& xml, const std::string& path);

/// A range of 0 is how SGeMS's users ask for two dimensions, and it takes 0.0001 for it.
[[nodiscard]] Anisotropy sgems_ellipsoid(std::array<double, 3> ranges, const std::array<double, 3>& angles);

[[nodiscard]] Variogram xml_variogram(const XmlValues& xml, const std::string& element);

/// SGeMS has only spherical, exponential and Gaussian structures.
[[nodiscard]] ParameterElement variogram_element(const Variogram& model);

}  // namespace isolith

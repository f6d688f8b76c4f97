#include "formats/sgems/variogram_xml.h"

#include <fmt/format.h>

#include <algorithm>

#include "base/error.h"
#include "base/text.h"

namespace isolith {

double xml_number(const XmlValues& xml, const std::string& path) {
  const std::string text = xml(path);
  if (const auto number = to_number(trim(text))) return *number;
  throw InputError(text.empty() ? fmt::format("{} is empty; give a number.", path)
                                : fmt::format("{} is \"{}\", which is not a number.", path, text));
}

Anisotropy sgems_ellipsoid(std::array<double, 3> ranges, const std::array<double, 3>& angles) {
  if (ranges[0] == 0) throw InputError("the first range must be above 0.");
  std::ranges::replace(ranges, 0.0, 1e-4);
  return {ranges, angles};
}

Variogram xml_variogram(const XmlValues& xml, const std::string& element) {
  Variogram model;
  if (!xml(element + ".nugget").empty()) model.nugget = xml_number(xml, element + ".nugget");
  const double count = xml_number(xml, element + ".structures_count");
  for (int i = 1; i <= count; ++i) {
    const std::string path = fmt::format("{}/structure_{}", element, i);
    const auto number = [&](const char* leaf) { return xml_number(xml, path + leaf); };
    Structure& structure = model.structures.emplace_back(structure_named(xml(path + ".type")));
    structure.contribution = number(".contribution");
    structure.anisotropy =
        sgems_ellipsoid({number("/ranges.max"), number("/ranges.medium"), number("/ranges.min")},
                        {number("/angles.x"), number("/angles.y"), number("/angles.z")});
  }
  return model;
}

ParameterElement variogram_element(const Variogram& model) {
  const auto text = [](double number) { return fmt::format("{}", number); };
  ParameterElement root{
      "variogram_model",
      {{"nugget", text(model.nugget)}, {"structures_count", std::to_string(model.structures.size())}}};
  constexpr std::array types{"Spherical", "Exponential", "Gaussian"};
  for (const Structure& each : model.structures) {
    const auto shape = static_cast<std::size_t>(each.shape);
    if (shape >= types.size())
      throw InputError("SGeMS has only spherical, exponential and Gaussian structures.");
    const auto& [ranges, angles] = each.anisotropy;
    root.children.push_back(
        {fmt::format("structure_{}", root.children.size() + 1),
         {{"contribution", text(each.contribution)}, {"type", types[shape]}},
         {{"ranges", {{"max", text(ranges[0])}, {"medium", text(ranges[1])}, {"min", text(ranges[2])}}},
          {"angles", {{"x", text(angles[0])}, {"y", text(angles[1])}, {"z", text(angles[2])}}}}});
  }
  return root;
}

}  // namespace isolith

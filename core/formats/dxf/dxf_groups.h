// A DXF file is pairs of a group code and its value. Code 0 starts an entity.
#pragma once

#include <array>
#include <filesystem>
#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "base/error.h"
#include "base/progress.h"
#include "geometry/point.h"

namespace isolith {

struct DxfGroup {
  int code = 0;
  std::string_view value;
  std::size_t line = 0;
};

/// An entity's groups. Every function throws InputError that names the file and line.
struct DxfEntity {
  const std::string* source = nullptr;
  std::string_view type{};
  std::vector<DxfGroup> groups{};

  [[nodiscard]] InputError fault(const std::string& cause) const;
  [[nodiscard]] std::string_view text(int code) const;
  /// The text in UTF-8, without escapes such as \U+00E9.
  [[nodiscard]] std::string name(int code) const;
  [[nodiscard]] double number(const DxfGroup& group) const;
  [[nodiscard]] double number(int code, double otherwise = 0) const;
  [[nodiscard]] unsigned natural(int code) const;
  [[nodiscard]] Point corner(int k) const { return {number(10 + k), number(20 + k), number(30 + k)}; }
  /// The axes of a flat entity's own coordinates, which follow from its normal.
  [[nodiscard]] std::array<Point, 3> plane_axes() const;
};

/// Gives each entity of a text or binary file in turn. Throws InputError.
void for_each_dxf_entity(const std::filesystem::path& file, Progress& progress,
                         const std::function<void(const DxfEntity&)>& take);

}  // namespace isolith

#include <zlib.h>

#include <nlohmann/json.hpp>

#include "base/colour.h"
#include "base/error.h"
#include "base/text.h"
#include "base/version.h"
#include "formats/files/atomic_file.h"
#include "formats/files/binary_numbers.h"
#include "formats/omf/omf_file.h"
#include "formats/omf/omf_layout.h"
#include "formats/omf/tensor_grid.h"

namespace isolith {
namespace {

class OmfOutput {
 public:
  using Json = nlohmann::ordered_json;

  explicit OmfOutput(Progress& progress) : progress_(&progress) {}

  void add_object(const BlockModel& object) {
    const auto grid = tensor_grid_of(object);
    const bool sub_blocks = sub_block_boxes(object).has_value();
    Json data = Json::array();
    if (!grid) {
      if (sub_blocks) {
        progress_->warn(fmt::format(
            "The blocks of {} overlap, or have too many different faces for one grid of OMF 1, so they are "
            "points with their sizes. They stay blocks in .vtk.",
            object.name));
      }
      for (const auto& each : object.columns) data.push_back(add_attribute(each, "vertices"));
      const auto geometry =
          add("PointSetGeometry", {{"origin", triple({})}, {"vertices", add_vertices(object.points())}});
      return add_element("PointSetElement", "point", object.name, geometry, data, colours::faint_ink);
    }
    if (sub_blocks &&
        grid->rows.size() - std::ranges::count(grid->rows, Column::no_row) > object.places.size()) {
      progress_->warn(
          fmt::format("OMF 1 has no sub-blocks, so those of {} are divided into a grid of {} x {} x {} "
                      "cells. Each cell repeats "
                      "its block's values, so do not add up tonnes or volumes from them.",
                      object.name, grid->widths[0].size(), grid->widths[1].size(), grid->widths[2].size()));
    }
    for (const auto& each : object.columns) {
      if (!sub_blocks || !is_box_column(each.name))
        data.push_back(add_attribute(each.at_rows(grid->rows), "cells"));
    }
    Json geometry{{"origin", triple(grid->corner)}};
    for (std::size_t axis = 0; axis < 3; ++axis) {
      geometry[std::string("axis_") + "uvw"[axis]] = triple(grid->axes[axis]);
      geometry[std::string("tensor_") + "uvw"[axis]] = grid->widths[axis];
    }
    add_element("VolumeElement", "volume", object.name, add("VolumeGridGeometry", geometry), data,
                colours::faint_ink);
  }

  void add_solid(const Solid& solid) {
    const auto geometry =
        add("SurfaceGeometry", {{"origin", triple({})},
                                {"vertices", add_vertices(solid.mesh.vertices)},
                                {"triangles", add_corners("Int3Array", solid.mesh.triangles)}});
    add_element("SurfaceElement", "surface", solid.name, geometry, Json::array(), colour_of(solid.name));
  }

  void add_lines(const LineSet& lines) {
    Json data = Json::array();
    for (const auto& each : lines.columns) data.push_back(add_attribute(each, "segments"));
    const auto geometry = add("LineSetGeometry", {{"origin", triple({})},
                                                  {"vertices", add_vertices(lines.vertices)},
                                                  {"segments", add_corners("Int2Array", lines.segments)}});
    add_element("LineSetElement", "borehole", lines.name, geometry, data, colours::ink);
  }

  void write(std::ostream& out, const std::string& name) {
    const std::string project =
        add("Project", {{"name", name},
                        {"description", fmt::format("Written by Isolith {}", version())},
                        {"author", ""},
                        {"revision", ""},
                        {"units", ""},
                        {"elements", elements_},
                        {"origin", triple({})}});
    std::string header(omf_magic), digits = project;
    header.resize(omf_project_at);
    std::erase(digits, '-');
    for (std::size_t i = 0; i < digits.size(); i += 2)
      header += static_cast<char>(std::stoi(digits.substr(i, 2), nullptr, 16));
    append_binary<std::uint64_t>(header, omf_header_size + arrays_.size());
    out << header << arrays_ << registry_.dump(-1, ' ', true, Json::error_handler_t::replace);
  }

 private:
  static Json triple(const Point& p) { return Json::array({p.x, p.y, p.z}); }
  static Json rgb(Colour colour) { return Json::array({colour.red, colour.green, colour.blue}); }

  /// A name has one colour in the blocks, the solids and the holes.
  Colour colour_of(const std::string& name) {
    return category_colour(
        colour_numbers_.try_emplace(name, static_cast<int>(colour_numbers_.size())).first->second);
  }

  /// The UUID comes from the arrays so far, and the dates are fixed, so that the same content is the same
  /// file.
  std::string add(const char* type, Json fields) {
    fields["date_created"] = fields["date_modified"] = "1970-01-01T00:00:00Z";
    fields["__class__"] = type;
    std::string uid =
        fmt::format("{:08x}-{:04x}-4000-8000-{:012x}", checksum_, arrays_.size() & 0xFFFFU, registry_.size());
    registry_[uid] = std::move(fields);
    return uid;
  }

  std::string add_array(const char* type, const char* dtype, const std::string& bytes) {
    progress_->advance(0);
    const std::size_t start = arrays_.size();
    uLongf length = compressBound(bytes.size());
    arrays_.resize(start + length);
    auto* packed = reinterpret_cast<Bytef*>(&arrays_[start]);
    if (compress2(packed, &length, reinterpret_cast<const Bytef*>(bytes.data()), bytes.size(),
                  Z_BEST_SPEED) != Z_OK)
      throw std::bad_alloc();
    checksum_ = crc32_z(checksum_, packed, length);
    arrays_.resize(start + length);
    return add(type, {{"array", {{"start", omf_header_size + start}, {"dtype", dtype}, {"length", length}}}});
  }

  std::string add_vertices(std::span<const Point> points) {
    std::string bytes;
    for (const auto& p : points) {
      for (const double at : {p.x, p.y, p.z}) append_binary(bytes, at);
    }
    return add_array("Vector3Array", "<f8", bytes);
  }

  template <class Cells>
  std::string add_corners(const char* type, const Cells& cells) {
    std::string bytes;
    for (const auto& cell : cells) {
      for (const auto corner : cell) append_binary<std::int64_t>(bytes, corner);
    }
    return add_array(type, "<i8", bytes);
  }

  std::string add_attribute(const Column& attribute, const char* location) {
    std::string bytes;
    for (std::size_t row = 0; row < attribute.size(); ++row) {
      attribute.named() ? append_binary<std::int64_t>(bytes, attribute.codes[row])
                        : append_binary(bytes, attribute.numbers[row]);
    }
    Json data{{"name", attribute.name},
              {"description", ""},
              {"location", location},
              {"array", add_array("ScalarArray", attribute.named() ? "<i8" : "<f8", bytes)}};
    if (!attribute.named()) return add("ScalarData", data);
    Json shades = Json::array();
    for (const auto& label : attribute.labels) shades.push_back(rgb(colour_of(label)));
    const auto legend = [&](const std::string& name, const char* type, const Json& values) {
      return add("Legend", {{"name", name}, {"description", ""}, {"values", add(type, {{"array", values}})}});
    };
    data["legends"] = Json::array(
        {legend(attribute.name, "StringArray", attribute.labels), legend("colour", "ColorArray", shades)});
    return add("MappedData", data);
  }

  void add_element(const char* type, const char* subtype, const std::string& name,
                   const std::string& geometry, const Json& data, Colour colour) {
    elements_.push_back(add(type, {{"name", name},
                                   {"description", ""},
                                   {"data", data},
                                   {"color", rgb(colour)},
                                   {"subtype", subtype},
                                   {"geometry", geometry}}));
    progress_->advance();
  }

  Progress* progress_;
  Json registry_ = Json::object();
  std::vector<std::string> elements_;
  std::string arrays_;
  uLong checksum_ = 0;
  std::map<std::string, int> colour_numbers_;
};

}  // namespace

void write_omf(const std::filesystem::path& file, const Dataset& content, Progress& progress) {
  progress.start("Writing " + file.filename().string(), content.names().size());
  OmfOutput omf(progress);
  for (const auto& object : content.objects) omf.add_object(object);
  for (const auto& solid : content.solids) omf.add_solid(solid);
  for (const auto& lines : content.lines) omf.add_lines(lines);
  write_file(file, [&](std::ostream& out) { omf.write(out, file.stem().string()); });
}

}  // namespace isolith

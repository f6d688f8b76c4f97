// SaveGeostatGrid, in SGeMS's layouts.
#include <array>
#include <charconv>

#include "base/error.h"
#include "commands/commands.h"
#include "formats/files/atomic_file.h"
#include "formats/files/kept_files.h"
#include "formats/sgems/object_folder.h"
#include "formats/tables/target_csv.h"
#include "objects/project_objects.h"

namespace isolith::host {
namespace {

using SavedProperties = std::vector<const Grid_continuous_property*>;

/// The shortest text that reads back as the same value.
void append_float(std::string& out, float value) {
  std::array<char, 64> buffer{};
  const bool plain = std::abs(value) < 1e15F && (value == 0 || std::abs(value) >= 1e-5F);
  const auto format = plain ? std::chars_format::fixed : std::chars_format::scientific;
  out.append(buffer.data(), std::to_chars(buffer.data(), buffer.data() + buffer.size(), value, format).ptr);
}

/// An object as the rows of a GSLIB or CSV file.
class TextRows {
 public:
  /// With `unmask`, a masked grid is written as a full one, with a last column that gives the mask.
  TextRows(const Geostat_grid& object, SavedProperties properties, bool csv, bool unmask)
      : places_(node_places(object)),
        name_(object.name()),
        properties_(std::move(properties)),
        csv_(csv),
        unmask_(unmask && object.classname() == "Masked_grid"),
        coordinates_(!unmask_ && object.classname() != "Cgrid") {}

  [[nodiscard]] std::size_t size() const { return unmask_ ? places_.grid()->size() : places_.size(); }

  [[nodiscard]] std::string header() const {
    std::vector<std::string> names;
    if (coordinates_) names = {"X", "Y", "Z"};
    for (const auto* property : properties_) names.push_back(property->name());
    if (unmask_) names.emplace_back("Mask");
    if (names.empty()) throw InputError(fmt::format("{} has no property to save.", name_));
    std::string text;
    for (const auto& name : names) text += csv_ ? csv_field(name) + ',' : name + '\n';
    text.back() = '\n';
    if (csv_) return text;
    const auto& grid = places_.grid();
    const std::string counts =
        grid ? fmt::format(" ({}x{}x{})", grid->counts[0], grid->counts[1], grid->counts[2]) : "";
    return fmt::format("{}{}\n{}\n{}", name_, counts, names.size(), text);
  }

  void append(std::string& text, std::size_t row) const {
    const char gap = csv_ ? ',' : ' ';
    const auto node = unmask_ ? places_.target_of_cell(row) : row;
    for (std::size_t axis = 0; coordinates_ && axis < 3; ++axis) {
      append_coordinate(text, places_[row][axis]);
      text += gap;
    }
    for (const auto* property : properties_) {
      node ? append_value(text, *property, static_cast<int>(*node)) : append_float(text, -9999);
      text += gap;
    }
    if (unmask_) text += node ? "1 " : "0 ";
    text.back() = '\n';
  }

 private:
  void append_value(std::string& text, const Grid_continuous_property& property, int node) const {
    const auto* named = csv_ ? dynamic_cast<const Grid_categorical_property*>(&property) : nullptr;
    if (!property.is_informed(node)) {
      append_float(text, csv_ ? Grid_continuous_property::no_data_value : sgems2_no_data);
    } else if (named && named->get_category_definition()->name() != "Default") {
      text += csv_field(named->get_category_name(node));
    } else {
      append_float(text, property.get_value(node));
    }
  }

  Targets places_;
  std::string name_;
  SavedProperties properties_;
  bool csv_;
  bool unmask_;
  bool coordinates_;
};

void save_text(const std::filesystem::path& file, const TextRows& rows, Progress& progress) {
  std::string text = rows.header();
  progress.start("Writing " + file.filename().string(), rows.size());
  write_file(file, [&](std::ostream& out) {
    constexpr std::size_t batch = 8192;
    for (std::size_t row = 0; row < rows.size() && out; ++row) {
      rows.append(text, row);
      if ((row + 1) % batch != 0) continue;
      out << text;
      text.clear();
      progress.advance(batch);
    }
    out << text;
  });
}

SgemsObject with_only(Geostat_grid& object, const SavedProperties& properties) {
  SgemsObject content = plain_object(object);
  const auto unwanted = [&](const std::string& name) {
    return std::ranges::count(properties, object.property(name)) == 0;
  };
  std::erase_if(content.properties, [&](const auto& property) { return unwanted(property.name); });
  for (auto& group : content.groups) std::erase_if(group.members, unwanted);
  std::erase_if(content.groups, [](const auto& group) { return group.members.empty(); });
  return content;
}

}  // namespace

void save_geostat_grid(const Call& call) {
  Geostat_grid& object = object_named(call.fields[0]);
  const std::string& filter = call.fields[2];
  const bool unmask = call.number(3) != 0;
  SavedProperties properties;
  for (const auto& name : call.from(4)) properties.push_back(&property_named(object, name));
  if (properties.empty()) {
    for (const auto& name : object.property_list()) properties.push_back(object.property(name));
  }
  std::string file = call.fields[1];
  if (filter == "sgems_beta" && !file.ends_with(".grid")) file += ".grid";
  replace_keeping_others(file, "SaveGeostatGrid", call.progress, [&] {
    if (filter == "sgems") return write_sgems_object(file, with_only(object, properties), call.progress);
    if (filter == "sgems_beta")
      return write_object_folder(file, with_only(object, properties), call.progress);
    if (filter != "gslib" && filter != "csv")
      throw InputError(fmt::format("the filter \"{}\" is not gslib, csv, sgems or sgems_beta.", filter));
    save_text(file, TextRows(object, properties, filter == "csv", unmask), call.progress);
  });
}

}  // namespace isolith::host

// The host's built-in commands. Each does all of its work or none, and throws InputError.
#pragma once

#include <string>
#include <vector>

#include "appli/project.h"
#include "base/progress.h"
#include "utils/manager.h"

namespace isolith::host {

/// One use of a command, with as many fields as its entry in the list of commands allows.
struct Call {
  std::string text;
  std::vector<std::string> fields;
  GsTL_project& project;
  Progress& progress;

  /// The fields from `first` on.
  [[nodiscard]] std::vector<std::string> from(std::size_t first) const;
  /// A field as a number, or `otherwise` where there are too few.
  [[nodiscard]] double number(std::size_t field, double otherwise = 0) const;
  /// Whether a value lies between the numbers of this field and the next.
  [[nodiscard]] std::function<bool(float)> range(std::size_t field) const;
};

struct BuiltIn {
  std::string name;
  /// The fields in brackets may be left out, and "..." allows any number more.
  std::string usage;
  void (*run)(const Call&);
};

void register_commands(Manager& actions);
/// Adds a command that the program brings, unless there is one of its name.
void add_command(const BuiltIn& command);

void run_geostat_algorithm(const Call& call);
void load_object_from_file(const Call& call);
void save_geostat_grid(const Call& call);

void new_cartesian_grid(const Call& call);
void create_mgrid_from_cgrid(const Call& call);
void delete_objects(const Call& call);
void delete_object_properties(const Call& call);
void delete_object_regions(const Call& call);
void set_region_from_property_if(const Call& call);
void set_region_from_categorical_property_if(const Call& call);
void new_categorical_definition(const Call& call);
void assign_categorical_definition(const Call& call);
void copy_property(const Call& call);
void add_properties_to_group(const Call& call);
void clear_property_inside_region(const Call& call);
void clear_property_outside_region(const Call& call);
void clear_property_value_from_property(const Call& call);
void clear_property_value_if(const Call& call);
void indicator_coding(const Call& call);
void load_continuous_distribution(const Call& call);
void load_project(const Call& call);
void merge_regions_intersection(const Call& call);
void merge_regions_union(const Call& call);
void new_categorical_code_definition(const Call& call);
void new_parametric_distribution(const Call& call);
void new_property_group(const Call& call);
void remove_group(const Call& call);
void run_parameter_file(const Call& call);
void save_continuous_distribution(const Call& call);
void save_project(const Call& call);
void set_active_region(const Call& call);
void set_harddata(const Call& call);
void set_region_from_complement(const Call& call);
void swap_property(const Call& call);

// Our own.
void add_stroke(const Call& call);
void checkpoint(const Call& call);
void export_object(const Call& call);
void import_file(const Call& call);
void load_drillholes(const Call& call);
void new_grid_over(const Call& call);
void new_project(const Call& call);
void redo(const Call& call);
void store_text(const Call& call);
void undo(const Call& call);

}  // namespace isolith::host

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
};

void register_commands(Manager& actions);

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

}  // namespace isolith::host

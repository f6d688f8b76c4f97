#include "formats/sgems/project.h"

#include <algorithm>
#include <set>

#include "formats/files/atomic_folder.h"
#include "formats/sgems/distribution_file.h"
#include "formats/sgems/object_folder.h"
#include "formats/sgems/project_solids.h"
#include "formats/sgems/xml_file.h"

namespace isolith {
namespace {

/// Hidden, because SGeMS tries to load every other entry.
constexpr const char* own_project_folder = ".isolith";
constexpr const char* project_files_folder = ".isolith-files";

enum class ProjectEntry { object_folder, binary_object, distributions, own, hidden, other };

ProjectEntry project_entry_kind(const std::filesystem::path& entry) {
  const std::string name = entry.filename().string();
  if (name == own_project_folder || name == project_solids_folder || name == project_files_folder)
    return ProjectEntry::own;
  if (name.starts_with('.')) return ProjectEntry::hidden;
  if (std::filesystem::is_directory(entry))
    return name.ends_with(".grid") || is_object_folder(entry) ? ProjectEntry::object_folder
                                                              : ProjectEntry::other;
  if (!std::filesystem::is_regular_file(entry)) return ProjectEntry::other;
  if (name.ends_with(".dist.xml")) return ProjectEntry::distributions;
  return name.ends_with(".sgems") || is_sgems_object(entry) ? ProjectEntry::binary_object
                                                            : ProjectEntry::other;
}

std::set<std::filesystem::path> project_entries(const std::filesystem::path& folder) {
  std::error_code failure;
  const std::filesystem::directory_iterator entries(folder, failure);
  if (failure)
    throw InputError(
        fmt::format("{}: cannot open the project's folder: {}.", folder.string(), failure.message()));
  return {begin(entries), end(entries)};
}

void read_project_index(const std::filesystem::path& folder, SgemsProject& project, Progress& progress) {
  const SgemsXmlFile xml(folder / own_project_folder / "project.xml", progress);
  xml.require_known_format();
  project.definitions = xml.definitions(xml.root().child("CategoricalDefinitions"));
  for (const auto node : xml.root().children("Object")) {
    if (!std::filesystem::exists(folder / xml.text(node, "folder")))
      progress.warn(fmt::format("{} was saved with the object {}, whose folder is gone.", folder.string(),
                                xml.text(node, "name")));
  }
}

std::map<std::string, std::filesystem::path> project_files_in(const std::filesystem::path& folder) {
  std::map<std::string, std::filesystem::path> files;
  if (!std::filesystem::is_directory(folder)) return files;
  for (const auto& entry : std::filesystem::recursive_directory_iterator(folder)) {
    if (entry.is_regular_file() && !entry.is_symlink() && !entry.path().filename().string().starts_with('.'))
      files[entry.path().lexically_relative(folder).generic_string()] = entry.path();
  }
  return files;
}

/// Whether an entry of the earlier project is one that loading passed over, or could not read.
bool outlives_a_save(const std::filesystem::path& entry) {
  const ProjectEntry kind = project_entry_kind(entry);
  if (kind == ProjectEntry::binary_object) return !is_sgems_object(entry);
  if (kind != ProjectEntry::object_folder) return kind == ProjectEntry::other || kind == ProjectEntry::hidden;
  Progress silent;
  try {
    return !foreign_object_type(entry, silent).empty();
  } catch (const InputError&) {
    return !is_object_folder(entry);
  }
}

}  // namespace

SgemsProject read_sgems_project(const std::filesystem::path& folder, Progress& progress) {
  SgemsProject project;
  const auto entries = project_entries(folder);
  const bool ours = std::filesystem::exists(folder / own_project_folder);
  if (ours) read_project_index(folder, project, progress);
  project.solids = read_project_solids(folder, progress);
  project.files = project_files_in(folder / project_files_folder);
  for (const auto& entry : entries) {
    const ProjectEntry kind = project_entry_kind(entry);
    const std::string foreign = is_object_folder(entry) && kind == ProjectEntry::object_folder
                                    ? foreign_object_type(entry, progress)
                                    : "";
    if (!foreign.empty()) {
      progress.warn(fmt::format("{} is a {:.40}, which is not loaded. It stays in its folder.",
                                entry.string(), foreign));
    } else if (kind == ProjectEntry::object_folder) {
      project.objects.push_back(read_object_folder(entry, progress));
    } else if (kind == ProjectEntry::binary_object) {
      auto& object = project.objects.emplace_back(read_sgems_object(entry));
      if (object.name.empty()) object.name = entry.stem().string();
    } else if (kind == ProjectEntry::distributions) {
      for (auto& each : read_distribution_file(entry, progress))
        project.distributions.push_back(std::move(each));
    } else if (kind == ProjectEntry::other) {
      progress.warn(fmt::format("{} is not an SGeMS object, and is not loaded.", entry.string()));
    }
  }
  std::set<std::string> names;
  for (const auto& object : project.objects) {
    if (!names.insert(object.name).second)
      throw InputError(
          fmt::format("{} has two objects called \"{}\"; move one away.", folder.string(), object.name));
  }
  if (!ours && project.objects.empty() && project.distributions.empty() && folder.extension() != ".prj")
    throw InputError(fmt::format("{} is not a project: it holds no SGeMS object.", folder.string()));
  return project;
}

void write_sgems_project(const std::filesystem::path& folder, const SgemsProject& project, Progress& progress,
                         float no_data) {
  namespace fs = std::filesystem;
  write_folder(folder, [&](const fs::path& staging) {
    PortableNames names;
    for (const auto& entry : fs::exists(folder) ? project_entries(folder) : std::set<fs::path>()) {
      if (!outlives_a_save(entry)) continue;
      fs::copy(entry, staging / entry.filename(),
               fs::copy_options::recursive | fs::copy_options::copy_symlinks);
      static_cast<void>(names.of("", entry.filename().string()));
    }
    pugi::xml_document index;
    auto root = index.append_child("Project");
    stamp_format(root);
    for (const auto& object : project.objects) {
      const std::string name = names.of(object.name, ".grid");
      write_object_folder(staging / name, object, progress, no_data);
      const auto node = root.append_child("Object");
      set_text(node, "name", object.name);
      set_text(node, "folder", name);
    }
    for (const auto& each : project.distributions)
      write_distribution_file(staging / names.of(each.name, ".dist.xml"), {&each, 1});
    append_definitions(root, project.definitions);
    write_project_solids(staging, project.solids);
    for (const auto& [name, source] : project.files) {
      const fs::path file = staging / project_files_folder / name;
      fs::create_directories(file.parent_path());
      fs::copy_file(source, file);
    }

    write_sgems_xml(staging / own_project_folder / "project.xml", index);
    // The last chance to cancel.
    progress.advance(0);
  });
}

}  // namespace isolith

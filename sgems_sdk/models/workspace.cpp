#include "workspace.h"

#include <fmt/format.h>

#include <mutex>

#include "base/error.h"
#include "base/file_name.h"
#include "base/path_list.h"
#include "base/text.h"
#include "drawing.h"
#include "formats/files/atomic_file.h"
#include "formats/geology/faults_file.h"
#include "formats/geology/geology_file.h"
#include "formats/geology/intercepts_file.h"
#include "formats/xlsx/workbook.h"
#include "workflows/workflow.h"

namespace isolith::host {
namespace {

namespace fs = std::filesystem;

const std::string inputs_folder = "inputs";
/// A raster may be placed, and given its unit, by a file beside it.
constexpr std::array sidecar_endings{".tfw", ".tifw", ".wld", ".prj"};

bool takes_files(const Parameter& parameter) {
  return parameter.kind == Parameter::Kind::path || is_path_list(parameter);
}

Job job_of(const std::string& command) {
  return std::ranges::find(all_workflows(), command, &Workflow::name)->job();
}

/// A file that is loaded again takes the place of its earlier copy.
std::string stored_name_for(const fs::path& source, const ModelRecord& record) {
  const std::string stem = inputs_folder + '/' + safe_file_name(source.stem().string());
  const std::string ending =
      source.has_extension() ? '.' + safe_file_name(source.extension().string().substr(1)) : "";
  for (int number = 1;; ++number) {
    std::string name = number > 1 ? fmt::format("{}-{}{}", stem, number, ending) : stem + ending;
    const auto same = std::ranges::find_if(
        record.sources, [&](const auto& each) { return lower_case(each.first) == lower_case(name); });
    if (same == record.sources.end()) return name;
    if (same->second == source.string()) return same->first;
  }
}

std::string stored_copy(const std::string& given, ModelRecord& record) {
  SheetPath place = SheetPath::of(given);
  const fs::path source = fs::absolute(place.file).lexically_normal();
  const std::string name = stored_name_for(source, record);
  store_file(record.file(name), StoredFile::copy_of(source));
  record.sources[name] = source.string();
  for (const char* ending : sidecar_endings) {
    if (const fs::path beside = fs::path(source).replace_extension(ending); fs::is_regular_file(beside))
      store_file(record.file(fs::path(name).replace_extension(ending).generic_string()),
                 StoredFile::copy_of(beside));
  }
  place.file = name;
  return place.path().generic_string();
}

void set_parameters(const Flags& flags, const Parameters& parameters, const fs::path& folder) {
  for (const auto& [flag, given] : flags) {
    const Parameter& parameter = find_parameter(parameters, flag);
    std::string value = given;
    if (takes_files(parameter)) {
      if (fs::path(given).has_root_path() || fs::path(given).lexically_normal().string().starts_with(".."))
        throw ParameterError(flag, fmt::format("{} is not one of the model's own files.", given));
      value = (folder / given).string();
    }
    const bool adds = parameter.kind == Parameter::Kind::lines && !parameter.text().empty();
    parameter.set(adds ? parameter.text() + '\n' + value : value);
  }
}

class WorkingFolder {
 public:
  explicit WorkingFolder(const fs::path& folder) { fs::current_path(folder); }
  WorkingFolder(const WorkingFolder&) = delete;
  WorkingFolder& operator=(const WorkingFolder&) = delete;
  ~WorkingFolder() { fs::current_path(before_, ignored_); }

 private:
  std::error_code ignored_;
  fs::path before_ = fs::current_path(ignored_);
};

}  // namespace

const Parameters& parameters_of_command(const std::string& command) {
  static std::mutex mutex;
  static std::map<std::string, Job> jobs;
  const std::lock_guard lock(mutex);
  if (!jobs.contains(command)) jobs.emplace(command, job_of(command));
  return jobs.at(command).parameters;
}

Flags with_files_stored(Flags flags, const std::string& command, ModelRecord& record) {
  for (auto& [flag, value] : flags) {
    if (flag == object_flag || flag == column_flag || value.empty() || record.source_of(value) != value)
      continue;
    if (flag == table_flag || takes_files(find_parameter(parameters_of_command(command), flag)))
      value = stored_copy(value, record);
  }
  return flags;
}

void drop_unused_files(const Flags& coming, ModelRecord& record) {
  Flags all = coming;
  all.insert(all.end(), record.flags.begin(), record.flags.end());
  for (const auto& [command, study] : record.studies)
    all.insert(all.end(), study.flags.begin(), study.flags.end());
  std::erase_if(record.sources, [&](const auto& source) {
    const std::string& name = source.first;
    if (std::ranges::any_of(all, [&](const auto& each) {
          return each.second == name || each.second.starts_with(name + '#');
        }))
      return false;
    store_file(record.file(name), nullptr);
    for (const char* ending : sidecar_endings)
      store_file(record.file(fs::path(name).replace_extension(ending).generic_string()), nullptr);
    return true;
  });
}

Workspace::Workspace(const ModelRecord& record) : staging_(fs::temp_directory_path() / "isolith-model") {
  const StoredFiles files = stored_files();
  const std::string prefix = record.file("");
  for (const auto& [name, file] : files) {
    if (!name.starts_with(prefix)) continue;
    const fs::path place = root() / name.substr(prefix.size());
    fs::create_directories(place.parent_path());
    std::error_code no_links;
    fs::create_hard_link(file->path(), place, no_links);
    if (no_links) fs::copy_file(file->path(), place);
  }
  std::ranges::copy_if(record.flags, std::back_inserter(flags_), [](const auto& each) {
    return each.first != table_flag && each.first != column_flag && each.first != object_flag;
  });
  if (files.contains(record.file(geology_file_name))) flags_.emplace_back("geology", geology_file_name);
  if (files.contains(record.file(intercepts_file_name)))
    flags_.emplace_back("intercepts", intercepts_file_name);

  const Drawing drawing = parse_drawing(stored_text(files, record.file(drawing_file_name)));
  const auto add_table = [&](const char* flag, const char* name, const std::string& text) {
    if (text.empty()) return;
    write_file(root() / name, [&](std::ostream& out) { out << text; });
    flags_.emplace_back(flag, name);
  };
  add_table("interpretation", "drawn.csv", interpretation_table(drawing));
  if (std::ranges::count(drawing, DrawnLine::Kind::fault, &DrawnLine::kind) > 0)
    add_table("faults", "drawn-faults.csv", fault_table(drawing, read_fault_names()));
  add_table("boundary", "drawn-boundary.csv", boundary_table(drawing));
}

std::vector<std::string> Workspace::read_fault_names() const {
  SampleInput spelling;
  std::vector<fs::path> picks;
  const Parameters known = parameters_of(spelling) + Parameters{faults_parameter(picks)};
  Flags some = flags_;
  std::erase_if(
      some, [&](const auto& each) { return std::ranges::count(known, each.first, &Parameter::name) == 0; });
  apply(some, known);
  std::vector<std::string> names;
  Progress unheard;
  run(unheard, [&](Progress& progress) {
    for (const FaultPicks& each : read_faults(picks, spelling, progress)) names.push_back(each.name);
  });
  return names;
}

void Workspace::apply(const Flags& flags, const Parameters& parameters) const {
  set_parameters(flags, parameters, root());
}

std::string Workspace::without_folder(std::string message) const {
  for (const fs::path& folder : {root() / (inputs_folder + '/'), root() / inputs_folder / "", root() / ""}) {
    for (std::size_t at = 0; (at = message.find(folder.string(), at)) != std::string::npos;)
      message.erase(at, folder.string().size());
  }
  return message;
}

void Workspace::run(Progress& progress, const std::function<void(Progress&)>& work,
                    const std::function<bool(const std::string&)>& is_news) const {
  constexpr double steps = 1000;
  const auto passing = [&](void (Progress::*say)(const std::string&)) {
    return [&, say](const std::string& said) {
      if (const std::string text = without_folder(said); !is_news || is_news(text)) (progress.*say)(text);
    };
  };
  std::string stage;
  std::size_t reached = 0;
  const auto advance = [&](const std::string& now, double done) {
    const auto wanted = static_cast<std::size_t>(done * steps);
    if (std::exchange(stage, now) != now || wanted < reached) progress.start(now, steps), reached = 0;
    progress.advance(wanted - std::exchange(reached, wanted));
    return true;
  };
  Progress inner({advance, passing(&Progress::note), passing(&Progress::warn)});
  try {
    work(inner);
  } catch (const InputError& error) {
    throw InputError(without_folder(error.what()));
  }
}

void Workspace::run_command(const std::string& command, const Flags& flags, Progress& progress) const {
  const Job job = job_of(command);
  // The results record their files as they were named, which must not be by this temporary folder.
  const WorkingFolder inside(root());
  set_parameters(flags, job.parameters, {});
  set_parameters({{"out", command}}, job.parameters, {});
  for (const Parameter& each : job.parameters) {
    if (each.about.required && each.text().empty()) throw ParameterError(each.name, "is needed.");
  }
  fs::remove_all(root() / command);
  run(progress, [&](Progress& inner) { job.run(inner); });
}

}  // namespace isolith::host

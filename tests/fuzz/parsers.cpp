#include "fuzz/parsers.h"

#include <minizip/zip.h>

#include <fstream>
#include <map>

#include "base/text.h"
#include "formats/estimation/read_assays.h"
#include "formats/estimation/settings_file.h"
#include "formats/exchange/dataset_file.h"
#include "formats/files/piece_files.h"
#include "formats/geology/faults_file.h"
#include "formats/geology/intercepts_file.h"
#include "formats/npy/npy.h"
#include "formats/samples/table_check.h"
#include "formats/sgems/distribution_file.h"
#include "formats/sgems/parameter_file.h"
#include "formats/sgems/project.h"
#include "formats/sgems/variogram_xml.h"
#include "formats/surfaces/surface_file.h"
#include "host/host.h"
#include "workflows/model/model_study.h"
#include "workflows/realizations/realization_store.h"
#include "workflows/sgs/sgs_study.h"
#include "workflows/study/saved_study.h"
#include "workflows/variogram/variogram_study.h"

namespace isolith::fuzz {
namespace {
namespace fs = std::filesystem;

struct Trial {
  std::string_view bytes;
  fs::path folder;
  Progress progress{};

  /// An input of several files has them separated by form feeds.
  [[nodiscard]] std::string_view part(int number) const {
    std::string_view rest = bytes;
    for (; number > 0 && !rest.empty(); --number)
      rest.remove_prefix(std::min(rest.find('\f'), rest.size() - 1) + 1);
    return rest.substr(0, rest.find('\f'));
  }
  [[nodiscard]] fs::path file(const std::string& name, std::string_view content) const {
    std::ofstream(folder / name, std::ios::binary) << content;
    return folder / name;
  }
  [[nodiscard]] fs::path file(const std::string& name) const { return file(name, bytes); }
  /// A copy of a stored example, in which the bytes stand for one file.
  [[nodiscard]] fs::path example(const std::string& name, const std::string& replaced) const {
    if (!fs::exists(folder / name))
      fs::copy(fs::path(ISOLITH_SOURCE_DIR) / "test_data/formats" / name, folder / name,
               fs::copy_options::recursive);
    static_cast<void>(file(name + '/' + replaced));
    return folder / name;
  }
};

/// A mutated archive would only fail its checksums, so the parts are mutated and then packed.
void parse_workbook(Trial& trial) {
  const fs::path file = trial.folder / "book.xlsx";
  zipFile archive = zipOpen(file.string().c_str(), APPEND_STATUS_CREATE);
  int number = 0;
  for (const char* name : {"xl/worksheets/sheet1.xml", "xl/sharedStrings.xml", "xl/styles.xml",
                           "xl/workbook.xml", "xl/_rels/workbook.xml.rels", "_rels/.rels"}) {
    const std::string_view content = trial.part(number++);
    zipOpenNewFileInZip(archive, name, nullptr, nullptr, 0, nullptr, 0, nullptr, 0, 0);
    zipWriteInFileInZip(archive, content.data(), static_cast<unsigned>(content.size()));
    zipCloseFileInZip(archive);
  }
  zipClose(archive, nullptr);
  static_cast<void>(read_table(file, trial.progress));
}

void parse_drillholes(Trial& trial) {
  const SampleInput input{.collar = trial.file("collar.csv", trial.part(0)),
                          .survey = trial.file("survey.csv", trial.part(1)),
                          .intervals = trial.file("log.csv", trial.part(2))};
  static_cast<void>(check_tables(input, {}, trial.progress));
  static_cast<void>(read_samples(input, {.category = "rock"}, trial.progress));
}

/// Collars, and then two logs in any of their forms, which are merged.
void parse_logs(Trial& trial) {
  const SampleInput input{.collar = trial.file("collar.csv", trial.part(0)),
                          .intervals = trial.file("log.csv", trial.part(1)),
                          .more_intervals = {trial.file("assays.csv", trial.part(2))}};
  static_cast<void>(check_tables(input, {}, trial.progress));
  static_cast<void>(read_samples(input, {.category = "formation", .value = "cu"}, trial.progress));
  static_cast<void>(
      read_assays(input, {.values = {"cu"}, .category = "formation", .finds_density = true}, trial.progress));
}

void parse_ags(Trial& trial) {
  const SampleInput input{.points = trial.file("site.ags")};
  static_cast<void>(check_tables(input, {}, trial.progress));
  static_cast<void>(read_samples(input, {.category = "GEOL_GEOL"}, trial.progress));
}

/// Lines of "flag=value".
void parse_flags(Trial& trial) {
  ModelStudy model;
  SgsStudy sgs;
  VariogramStudy variogram;
  const Parameters flags = parameters_of(model) + parameters_of(sgs) + parameters_of(variogram);
  for (const std::string& line : split(trial.bytes, "\n")) {
    const std::size_t mark = line.find('=');
    if (mark != std::string::npos) find_parameter(flags, line.substr(0, mark)).set(line.substr(mark + 1));
  }
  for (const Parameter& each : flags) static_cast<void>(each.text());
  const std::vector<std::string> rocks{"cover", "ore", "base"};
  static_cast<void>(read_age_order(model.options.ages.age_order, rocks));
  static_cast<void>(read_blends(model.options.blends, rocks));
  static_cast<void>(read_variograms(model.options.fields, rocks));
  Geology faulted{.faults = read_fault_flags(model.options.faults, {})};
  state_fault_codes(model.options.fault_rocks, rocks, faulted);
  state_unfaulted(model.options.fault_rocks, rocks, faulted);
  static_cast<void>(geology_text({faulted}));
  static_cast<void>(densities_of(model.uncertainty.options.densities, rocks));
  if (const auto& text = model.uncertainty.options.uncertainty.band.hierarchy; !text.empty())
    static_cast<void>(Hierarchy::parse(text, rocks));
}

void parse_parameters(Trial& trial) {
  const ParameterElement root = read_parameter_file(trial.file("input.par"), trial.progress);
  static_cast<void>(root.xml());
  static_cast<void>(xml_variogram([&](const std::string& path) { return root.value(path); }, "Variogram"));
}

/// Only those that touch no file, and nothing large.
void parse_commands(Trial& trial) {
  host::Host host(trial.progress);
  host.execute("NewCartesianGrid g::3::2::1");
  for (const std::string& line : split(trial.bytes, "\n")) {
    const auto starts = [&](const char* word) { return line.starts_with(word); };
    if (std::ranges::any_of(std::array{"NewCat", "NewP", "NewGrid", "Add", "Set", "Merge", "Delete", "Copy",
                                       "Clear", "Assign", "Indicator", "Remove", "Checkpoint", "Undo"},
                            starts) &&
        !(starts("NewGrid") && line.find("::", line.find("::") + 2) != std::string::npos))
      host.execute(line);
  }
}

void parse_array(Trial& trial) {
  NpyReader reader(trial.file("input.npy"));
  std::vector<double> row(reader.shape().columns);
  reader.read<double>(reader.shape().rows - 1, 0, row);
}

void parse_pieces(Trial& trial) {
  const PieceFiles files(trial.file("piece-1").parent_path(), "piece-");
  if (!files.read(0)) throw InputError("no piece");
}

/// A world file and an .aux.xml, beside a TIFF that does not say where it lies.
void parse_raster_sidecars(Trial& trial) {
  static_cast<void>(trial.file("input.tfw", trial.part(0)));
  static_cast<void>(trial.file("input.tif.aux.xml", trial.part(1)));
  fs::copy_file(fs::path(ISOLITH_SOURCE_DIR) / "test_data/rasters/world.tif", trial.folder / "input.tif",
                fs::copy_options::skip_existing);
  static_cast<void>(read_surface(trial.folder / "input.tif", trial.progress));
}

using Parser = std::function<void(Trial&)>;

Parser dataset(const char* name) {
  return [name](Trial& trial) { static_cast<void>(read_dataset(trial.file(name), {}, trial.progress)); };
}

Parser surface(const char* name) {
  return [name](Trial& trial) { static_cast<void>(read_surface(trial.file(name), trial.progress)); };
}

Parser faults(const char* name) {
  return [name](Trial& trial) {
    static_cast<void>(read_faults(std::array{trial.file(name)}, {}, trial.progress));
  };
}

Parser project(const char* replaced) {
  return [replaced](Trial& trial) {
    static_cast<void>(read_sgems_project(trial.example("project-1.prj", replaced), trial.progress));
  };
}

const std::map<std::string, Parser, std::less<>>& parsers() {
  static const std::map<std::string, Parser, std::less<>> all{
      {"table", dataset("input.csv")},
      {"workbook", parse_workbook},
      {"drillholes", parse_drillholes},
      {"logs", parse_logs},
      {"ags", parse_ags},
      {"vtk", dataset("input.vtk")},
      {"omf", dataset("input.omf")},
      {"obj", dataset("input.obj")},
      {"stl", dataset("input.stl")},
      {"ply", dataset("input.ply")},
      {"dxf", dataset("input.dxf")},
      {"sgems", dataset("input.sgems")},
      {"asc", surface("input.asc")},
      {"tiff", surface("input.tif")},
      {"contours", surface("input.dxf")},
      {"raster_sidecars", parse_raster_sidecars},
      {"npy", parse_array},
      {"pieces", parse_pieces},
      {"object", project("blocks.grid/grid_geometry.xml")},
      {"project", project(".isolith/project.xml")},
      {"solids", project(".isolith-solids/solids.xml")},
      {"parameters", parse_parameters},
      {"distribution",
       [](Trial& trial) {
         static_cast<void>(read_distribution_file(trial.file("a.dist.xml"), trial.progress));
       }},
      {"summary",
       [](Trial& trial) { static_cast<void>(read_stored_run(trial.example("results-1", "summary.json"))); }},
      {"study",
       [](Trial& trial) {
         ModelStudy study;
         read_saved_study(trial.file("study.json")).apply(parameters_of(study));
       }},
      {"geology",
       [](Trial& trial) {
         static_cast<void>(geology_text(read_geology(trial.file("geology.toml"), trial.progress)));
       }},
      {"settings",
       [](Trial& trial) {
         static_cast<void>(settings_text(read_settings(trial.file("estimate.toml"), trial.progress), {}));
       }},
      {"intercepts",
       [](Trial& trial) {
         Geology geology;
         read_intercepts(trial.file("intercepts.csv"), geology, trial.progress);
       }},
      {"faults", faults("faults.csv")},
      {"fault_drawing", faults("faults.dxf")},
      {"flags", parse_flags},
      {"commands", parse_commands}};
  return all;
}

}  // namespace

std::vector<std::string> parser_names() {
  std::vector<std::string> names;
  for (const auto& each : parsers()) names.push_back(each.first);
  return names;
}

bool parse(std::string_view parser, std::string_view bytes, const fs::path& folder) {
  Trial trial{bytes, folder};
  try {
    parsers().at(std::string(parser))(trial);
    return true;
  } catch (const InputError&) {
    return false;
  }
}

}  // namespace isolith::fuzz

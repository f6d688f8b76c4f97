#include "comparison/comparison.h"

#include <numeric>

#include "base/error.h"
#include "base/findings.h"
#include "base/memory.h"
#include "base/text.h"
#include "data/rock_names.h"
#include "mesh/rock_mesher.h"

namespace isolith {
namespace {

/// A model, and the place of each of its rocks among the comparison's.
struct PairedSource {
  const RockSource& source;
  std::vector<int> places;
  int outside = no_category;

  [[nodiscard]] std::vector<int> rocks_at(const Targets& targets, Progress& progress) const {
    std::vector<int> found = source.rocks_at(targets, progress);
    for (int& rock : found) rock = rock == no_category ? outside : places[rock];
    return found;
  }
};

/// Either name may hold "=", as a grade shell's does, so each is tried as the one between them.
std::array<int, 2> read_pair(const std::string& text, std::span<const std::string> first,
                             std::span<const std::string> second) {
  for (std::size_t at = text.find('='); at != std::string::npos; at = text.find('=', at + 1)) {
    const int own = matching_rock(std::string(trim(text.substr(0, at))), second);
    const int other = matching_rock(std::string(trim(text.substr(at + 1))), first);
    if (own != no_category && other != no_category) return {other, own};
  }
  throw ParameterError(
      "pair",
      fmt::format(
          "\"{}\" must be one of the second model's rocks ({}), then =, then one of the first's ({}).", text,
          join(second, ", "), join(first, ", ")));
}

std::vector<int> pair_rocks(std::span<const std::string> first, std::span<const std::string> second,
                            const CompareOptions& options) {
  std::vector<int> places;
  places.reserve(second.size());
  for (const std::string& name : second) places.push_back(matching_rock(name, first));
  for (const std::string& text : options.pair) {
    const auto [other, own] = read_pair(text, first, second);
    places[own] = other;
  }
  if (first.size() == 1 && second.size() == 1) return {0};
  if (std::ranges::count(places, no_category) < std::ssize(places)) return places;
  throw ParameterError("pair", fmt::format("no rock of the second model ({}) is named as one of the first "
                                           "({}). Say which are the same, as in --pair \"{}={}\".",
                                           join(second, ", "), join(first, ", "), second[0], first.back()));
}

/// Fills in the comparison's names, and which model has which.
std::array<PairedSource, 2> pair_sources(const RockSource& first, const RockSource& second,
                                         const CompareOptions& options, Comparison& found) {
  std::array<PairedSource, 2> models{{{first, std::vector<int>(first.names.size())},
                                      {second, pair_rocks(first.names, second.names, options)}}};
  std::iota(models[0].places.begin(), models[0].places.end(), 0);
  const auto add_name = [&](std::string name) {
    while (std::ranges::count(found.names, name) > 0) name += "_0";
    found.names.push_back(name);
    return static_cast<int>(found.names.size()) - 1;
  };
  for (const std::string& name : first.names) add_name(name);
  for (std::size_t k = 0; k < second.names.size(); ++k) {
    if (models[1].places[k] == no_category) models[1].places[k] = add_name(second.names[k]);
  }
  const int outside = first.wireframes || second.wireframes ? add_name("outside") : no_category;
  found.rocks.resize(found.names.size());
  for (std::size_t m = 0; m < 2; ++m) {
    if (models[m].source.wireframes) models[m].outside = outside;
    for (const int place : models[m].places) found.rocks[place].modelled[m] = true;
  }
  return models;
}

/// Whether what model `m` says of a place allows it to be `rock`.
bool allows(const Comparison& found, const PairedSource& model, std::size_t m, int said, int rock) {
  return said == rock || (said == model.outside && !found.rocks[rock].modelled[m]);
}

/// Gives the blocks that both models know.
std::vector<bool> count_pairs(const std::array<PairedSource, 2>& models, Comparison& found) {
  std::vector<bool> known(found.grid.size());
  found.pairs = FieldTable(found.names.size(), found.names.size(), 0);
  found.discordant.assign(known.size(), no_category);
  const double each = found.grid.cell_volume();
  for (std::size_t i = 0; i < known.size(); ++i) {
    int &a = found.blocks[0][i], &b = found.blocks[1][i];
    known[i] = a != no_category && b != no_category;
    if (!known[i] || (a == models[0].outside && a == b)) {
      a = b = no_category;
      continue;
    }
    ++found.pairs(a, b);
    ++found.compared;
    found.rocks[a].volumes[0] += each;
    found.rocks[b].volumes[1] += each;
    if (a == b) found.rocks[a].shared += each;
    found.discordant[i] = allows(found, models[0], 0, a, b) || allows(found, models[1], 1, b, a) ? 0 : 1;
  }
  if (found.compared == 0)
    throw InputError("the two models share no block. Check that they have the same coordinates and unit.");
  found.agreement =
      static_cast<double>(std::ranges::count(found.discordant, 0)) / static_cast<double>(found.compared);
  return known;
}

/// A model's own solids, or else those of its blocks, for each of the comparison's rocks.
std::vector<Mesh> surfaces_of(const PairedSource& model, std::span<const int> blocks, const Comparison& found,
                              Progress& progress) {
  std::vector<Mesh> meshes(found.names.size());
  for (const Solid& solid : model.source.solids) {
    const int own = matching_rock(solid.name, model.source.names);
    if (own == no_category) continue;
    Mesh& mesh = meshes[model.places[own]];
    const auto first = static_cast<std::uint32_t>(mesh.vertices.size());
    mesh.vertices.insert(mesh.vertices.end(), solid.mesh.vertices.begin(), solid.mesh.vertices.end());
    for (const auto& [a, b, c] : solid.mesh.triangles)
      mesh.triangles.push_back({first + a, first + b, first + c});
  }
  if (!model.source.solids.empty()) return meshes;
  const RockMesher mesher(found.grid, {}, Samples{.category_names = found.names}, {}, progress);
  Solids made = mesher.of_categories(found.grid, blocks, progress);
  for (std::size_t k = 0; k < meshes.size(); ++k) meshes[k] = std::move(made.solids[k].mesh);
  return meshes;
}

void check_logs(const std::array<PairedSource, 2>& models, const Samples& samples, Comparison& found,
                Progress& progress) {
  std::vector<int> places;
  Findings unknown;
  for (const std::string& name : samples.category_names) {
    const int of_second = matching_rock(name, models[1].source.names),
              of_first = matching_rock(name, models[0].source.names);
    places.push_back(of_first == no_category && of_second != no_category ? models[1].places[of_second]
                                                                         : of_first);
    if (places.back() == no_category) unknown.add("\"{}\"", name);
  }
  unknown.warn(progress, samples.source, "Logged rocks that neither model has", "They are not scored.");
  const Targets points(samples.points);
  const std::array said{models[0].rocks_at(points, progress), models[1].rocks_at(points, progress)};
  std::vector<std::size_t> rows;
  for (std::size_t i = 0; i < samples.size(); ++i) {
    const int rock = places[samples.categories[i]];
    if (rock != no_category) rows.push_back(i);
    if (rock == no_category || said[0][i] == no_category || said[1][i] == no_category) continue;
    found.rocks[rock].logged += samples.length(i);
    for (std::size_t m = 0; m < 2; ++m)
      found.rocks[rock].honoured[m] += allows(found, models[m], m, said[m][i], rock) ? samples.length(i) : 0;
  }
  found.samples = samples.subset(rows);
  for (int& rock : found.samples.categories) rock = places[rock];
}

}  // namespace

Parameters parameters_of(CompareOptions& options) {
  return {parameter("pair", options.pair,
                    {.help = "A rock of the second model and the first's name for it, where the names differ",
                     .syntax = "SECOND=FIRST"})};
}

FieldTable Comparison::swath(std::size_t model, std::size_t axis) const {
  FieldTable volumes(grid.counts[axis], names.size(), 0);
  for (std::size_t i = 0; i < grid.size(); ++i) {
    if (blocks[model][i] != no_category) volumes(grid.ijk(i)[axis], blocks[model][i]) += grid.cell_volume();
  }
  return volumes;
}

double Comparison::honoured(std::size_t model) const {
  double logged = 0, met = 0;
  for (const Rock& rock : rocks) {
    logged += rock.logged;
    met += rock.honoured[model];
  }
  return logged > 0 ? met / logged : no_data;
}

void check_pairs(std::span<const std::string> first, const RockSource& second,
                 const CompareOptions& options) {
  static_cast<void>(pair_rocks(first, second.names, options));
}

Comparison compare_models(const RockSource& first, const RockSource& second, const Grid& grid,
                          const Samples& samples, const CompareOptions& options, Progress& progress) {
  require_target_memory(grid.size(), 12, "Comparing");
  if (first.names.empty() || second.names.empty())
    throw InputError(fmt::format("the {} model has no rocks.", first.names.empty() ? "first" : "second"));
  Comparison found{grid};
  const auto models = pair_sources(first, second, options, found);
  progress.start("Comparing", 0);
  for (std::size_t m = 0; m < 2; ++m) found.blocks[m] = models[m].rocks_at(grid, progress);
  const auto whole = found.blocks;
  const std::vector<bool> known = count_pairs(models, found);
  const auto ones = surfaces_of(models[0], whole[0], found, progress),
             others = surfaces_of(models[1], whole[1], found, progress);
  progress.start("Measuring between the surfaces", found.rocks.size());
  for (std::size_t k = 0; k < found.rocks.size(); ++k) {
    found.rocks[k].distance = surface_distance(ones[k], others[k], grid, known);
    progress.advance();
  }
  if (samples.size() > 0) check_logs(models, samples, found, progress);
  found.samples.category_names = found.names;
  return found;
}

}  // namespace isolith

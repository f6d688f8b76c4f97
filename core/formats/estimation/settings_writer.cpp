#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "base/text.h"
#include "formats/estimation/settings_file.h"
#include "formats/files/atomic_file.h"
#include "formats/geology/toml_table.h"

namespace isolith {
namespace {

std::string pass_text(SearchOptions search) {
  std::vector<std::string> entries;
  for (const Parameter& each : parameters_of(search)) {
    std::string key = each.name;
    const std::string value = each.text();
    std::ranges::replace(key, '-', '_');
    if (!value.empty() && value != "0")
      entries.push_back(key + " = " + (key == "radius" ? toml_string(value) : value));
  }
  return "{ " + join(entries, ", ") + " }";
}

std::string grade_text(const GradePlan& grade, bool is_density) {
  std::string text = fmt::format("\n  [[domain.grade]]\n  value = {}\n", toml_string(grade.value));
  if (grade.cap && !(is_density && std::isinf(*grade.cap)))
    text += std::isinf(*grade.cap) ? "  cap = \"none\"\n" : fmt::format("  cap = {}\n", *grade.cap);
  if (const auto& limit = grade.high_grade)
    text +=
        fmt::format("  high_grade = {{ grade = {}, distance = {} }}\n", limit->threshold, limit->distance);
  if (grade.variogram) text += fmt::format("  variogram = {}\n", toml_string(grade.variogram->text()));
  if (grade.score_variogram)
    text += fmt::format("  score_variogram = {}\n", toml_string(grade.score_variogram->text()));
  if (grade.passes.empty()) return text;
  text += "  passes = [\n";
  for (const SearchOptions& pass : grade.passes) text += "    " + pass_text(pass) + ",\n";
  return text + "  ]\n";
}

std::string domain_text(const DomainPlan& domain) {
  std::string text = fmt::format("\n[[domain]]\nname = {}\n", toml_string(domain.name));
  const auto add_flag = [&](const char* key, std::optional<bool> flag) {
    if (flag) text += fmt::format("{} = {}\n", key, *flag);
  };
  add_flag("estimate", domain.estimate);
  add_flag("classify", domain.classify);
  add_flag("follow", domain.follow);
  add_flag("accumulate", domain.accumulate);
  const bool kriged = domain.density && std::isnan(*domain.density);
  if (domain.density)
    text += kriged ? "density = \"estimated\"\n" : fmt::format("density = {}\n", *domain.density);
  std::vector<std::string> soft(domain.soft.size());
  std::ranges::transform(domain.soft, soft.begin(), [](const SoftBoundary& each) {
    return fmt::format("{{ domain = {}, distance = {} }}", toml_string(each.domain), each.distance);
  });
  if (!soft.empty()) text += fmt::format("soft = [{}]\n", join(soft, ", "));
  for (const GradePlan& grade : domain.grades) {
    if (grade.cap || grade.variogram || grade.high_grade)
      text += grade_text(grade, kriged && &grade == &domain.grades.back());
  }
  return text;
}

}  // namespace

std::string settings_text(const EstimatePlan& plan, const DepositUnits& units) {
  const std::string length = units.length_symbol();
  std::string text = fmt::format(
      "# How Isolith estimated this resource. Edit it, and give it back with --settings.\n"
      "# Whatever you delete is chosen again.\n"
      "# Lengths are in {}, densities in {}, and grades in the units of their columns.\n"
      "#\n"
      "# A soft boundary:           soft = [{{ domain = \"Oxide\", distance = 10 }}]\n"
      "# A high-grade restriction:  high_grade = {{ grade = 30, distance = 25 }}\n"
      "# A pass may also have max_per_octant and min_octants. Its radii turn with the variogram.\n"
      "# The variograms of a vein, seam or layer that follows the model are in its flattened plane:\n"
      "# x is along strike, y is up the dip and z is across it.\n"
      "format = {}\n",
      length.empty() ? "the unit of the coordinates" : length, units.density_symbol(), settings_format);
  if (plan.composite) text += fmt::format("composite = {}\n", *plan.composite);
  if (!plan.discretization.empty())
    text += fmt::format("discretization = [{}]\n", fmt::join(plan.discretization, ", "));
  const ClassRule& rule = plan.classes;
  text += fmt::format(
      "\n# The rule is the competent person's to set. It is by spacing, pass, slope or precision.\n"
      "[classification]\nby = \"{}\"\n",
      class_measure_words()[static_cast<std::size_t>(rule.by)]);
  if (!rule.limits.empty())
    text += fmt::format("limits = [{}]  # Measured, Indicated, Inferred\n", fmt::join(rule.limits, ", "));
  if (rule.smoothing) text += fmt::format("smoothing = {}\n", *rule.smoothing);
  if (rule.panel) text += fmt::format("panel = {}\n", *rule.panel);
  for (const DomainPlan& domain : plan.domains) text += domain_text(domain);
  return text;
}

void write_settings(const std::filesystem::path& file, const EstimatePlan& plan, const DepositUnits& units) {
  write_file(file, [&](std::ostream& out) { out << settings_text(plan, units); });
}

}  // namespace isolith

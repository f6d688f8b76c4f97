#include <algorithm>

#include "base/text.h"
#include "formats/estimation/settings_file.h"
#include "formats/files/text_file.h"
#include "formats/geology/toml_table.h"
#include "formats/tables/held_table.h"

namespace isolith {
namespace {

/// Sets each parameter from its key. A list is as its flag takes it.
void set_from_keys(const TomlTable& table, const Parameters& parameters, const std::string& what,
                   const std::vector<std::string>& keys) {
  table.allow_only(keys, what);
  for (std::size_t k = 0; k < keys.size(); ++k) {
    if (!table.has(keys[k])) continue;
    const std::string text =
        table.is_list(keys[k]) ? join(table.texts(keys[k]), ",") : table.text(keys[k]).value();
    try {
      parameters[k].set(text);
    } catch (const ParameterError& error) {
      throw table.fault(keys[k], error.cause());
    }
  }
}

SearchOptions read_pass(const TomlTable& table) {
  SearchOptions search;
  const Parameters parameters = parameters_of(search);
  std::vector<std::string> keys(parameters.size());
  std::ranges::transform(parameters, keys.begin(), &Parameter::name);
  for (std::string& key : keys) std::ranges::replace(key, '-', '_');
  set_from_keys(table, parameters, "a pass", keys);
  if (search.min_samples > search.max_samples)
    throw table.fault("min_samples", "must not be above max_samples.");
  return search;
}

/// A number above 0, or a word that stands for `otherwise`.
std::optional<double> number_or_word(const TomlTable& table, const std::string& key, const std::string& word,
                                     double otherwise) {
  return table.parsed(key, [&](std::string_view text) {
    if (lower_case(trim(text)) == word) return otherwise;
    if (const auto number = to_number(text); number > 0) return *number;
    throw InputError(fmt::format("takes a number above 0, or \"{}\".", word));
  });
}

double required_number(const TomlTable& table, const std::string& key) {
  if (const auto number = table.number(key, positive)) return *number;
  throw table.fault(key, fmt::format("this needs a {}.", key));
}

std::string required_name(const TomlTable& table, const std::string& key) {
  if (const auto name = table.text(key)) return *name;
  throw table.fault(key, fmt::format("this needs a line such as {} = \"...\".", key));
}

std::optional<Variogram> read_model(const TomlTable& table, const std::string& key) {
  return table.parsed(key, [&](std::string_view text) {
    Variogram model = Variogram::parse(text);
    if (key == "score_variogram" && !model.has_sill()) throw InputError("must have a sill.");
    return model;
  });
}

GradePlan read_grade(const TomlTable& table) {
  table.allow_only({"value", "cap", "high_grade", "variogram", "score_variogram", "passes"}, "a grade");
  GradePlan grade{.value = required_name(table, "value"),
                  .cap = number_or_word(table, "cap", "none", Box::far),
                  .variogram = read_model(table, "variogram"),
                  .score_variogram = read_model(table, "score_variogram")};
  if (const auto limit = table.table("high_grade")) {
    limit->allow_only({"grade", "distance"}, "a high-grade restriction");
    grade.high_grade = HighGradeLimit{required_number(*limit, "grade"), required_number(*limit, "distance")};
  }
  for (const TomlTable& pass : table.tables("passes")) grade.passes.push_back(read_pass(pass));
  return grade;
}

DomainPlan read_domain(const TomlTable& table) {
  table.allow_only({"name", "estimate", "classify", "follow", "accumulate", "density", "soft", "grade"},
                   "a domain");
  DomainPlan domain{required_name(table, "name"), table.flag("estimate"), table.flag("follow"),
                    table.flag("accumulate"), number_or_word(table, "density", "estimated", no_data)};
  domain.classify = table.flag("classify");
  for (const TomlTable& soft : table.tables("soft")) {
    soft.allow_only({"domain", "distance"}, "a soft boundary");
    domain.soft.push_back({required_name(soft, "domain"), required_number(soft, "distance")});
  }
  for (const TomlTable& each : table.tables("grade")) {
    GradePlan grade = read_grade(each);
    if (std::ranges::count(domain.grades, grade.value, &GradePlan::value) > 0)
      throw each.fault("value", fmt::format("{} has {} twice.", domain.name, grade.value));
    domain.grades.push_back(std::move(grade));
  }
  return domain;
}

}  // namespace

EstimatePlan parse_settings(std::string_view text, const std::string& source) {
  const TomlTable root = TomlTable::parse(text, source);
  if (root.number("format", {1}) > 1.0 * settings_format)
    throw root.fault("format", "a newer release of Isolith wrote this file. Upgrade to read it.");
  if (root.has("event")) throw root.fault("event", "this is a file of geology, which --geology takes.");
  root.allow_only({"format", "composite", "discretization", "classification", "domain"},
                  "the top of the file");
  EstimatePlan plan{.composite = root.number("composite", {0.001}), .source = source};
  for (const std::string& count : root.texts("discretization"))
    plan.discretization.push_back(to_number(count).value_or(0));
  const auto is_count = [](double count) {
    return count >= 1 && count <= 10 && count == static_cast<int>(count);
  };
  if (root.has("discretization") &&
      (plan.discretization.size() != 3 || !std::ranges::all_of(plan.discretization, is_count)))
    throw root.fault("discretization", "takes three whole numbers from 1 to 10, as in [3, 3, 2].");
  if (const auto rule = root.table("classification")) {
    set_from_keys(*rule, parameters_of(plan.classes), "the classification",
                  {"by", "limits", "smoothing", "panel"});
    try {
      if (rule->has("limits")) plan.classes.check();
    } catch (const ParameterError& error) {
      throw rule->fault("limits", error.cause());
    }
  }
  for (const TomlTable& each : root.tables("domain")) {
    DomainPlan domain = read_domain(each);
    if (std::ranges::count(plan.domains, domain.name, &DomainPlan::name) > 0)
      throw each.fault("name", fmt::format("{} is there twice.", domain.name));
    plan.domains.push_back(std::move(domain));
  }
  return plan;
}

EstimatePlan read_settings(const std::filesystem::path& file, Progress& progress) {
  const auto held = HeldTable::text(file);
  return parse_settings(held ? *held : read_text(file, progress), file.string());
}

}  // namespace isolith

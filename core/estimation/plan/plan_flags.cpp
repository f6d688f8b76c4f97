#include "estimation/plan/plan_flags.h"

#include <algorithm>
#include <cmath>
#include <set>

#include "base/error.h"
#include "base/findings.h"
#include "base/text.h"
#include "data/rock_names.h"

namespace isolith {
namespace {

/// One use of a flag of the form SUBJECT=NUMBERS.
struct FlagUse {
  std::string subject;
  std::vector<double> numbers;

  FlagUse(const std::string& flag, const std::string& text, std::size_t count, const std::string& example) {
    const std::size_t sign = text.rfind('=');
    subject = sign == std::string::npos ? "" : trim(text.substr(0, sign));
    for (const std::string& each : split(text.substr(sign + 1), ","))
      numbers.push_back(to_number(each).value_or(0));
    if (numbers.size() != count || std::ranges::min(numbers) <= 0)
      throw ParameterError(flag,
                           fmt::format("\"{}\" is not of the form {}, with numbers above 0.", text, example));
  }
};

class FlagReader {
 public:
  FlagReader(const PlanSubjects& subjects, EstimatePlan& plan) : subjects_(subjects), plan_(plan) {}

  [[nodiscard]] DomainPlan& domain(const std::string& flag, const std::string& name) const {
    const int found = matching_rock(name, subjects_.domains);
    if (found != no_category) return plan_.domains[found];
    throw ParameterError(
        flag, fmt::format("there is no domain \"{}\"{}. The domains are {}.", name,
                          closest_name_hint(name, subjects_.domains), join(subjects_.domains, ", ")));
  }

  /// Those that "", "VALUE", "DOMAIN" or "DOMAIN:VALUE" names. Without a value it is the first.
  [[nodiscard]] std::vector<GradePlan*> grades(const std::string& flag, const std::string& subject) const {
    const std::vector<std::string>& values = subjects_.elements;
    if (const int value = subject.empty() ? 0 : matching_rock(subject, values); value != no_category) {
      std::vector<GradePlan*> all(plan_.domains.size());
      std::ranges::transform(plan_.domains, all.begin(),
                             [&](DomainPlan& each) { return &each.grades[value]; });
      return all;
    }
    if (const int alone = matching_rock(subject, subjects_.domains); alone != no_category)
      return {plan_.domains[alone].grades.data()};
    for (std::size_t at = subject.find(':'); at != std::string::npos; at = subject.find(':', at + 1)) {
      if (const int value = matching_rock(std::string(trim(subject.substr(at + 1))), values);
          value != no_category)
        return {&domain(flag, std::string(trim(subject.substr(0, at)))).grades[value]};
    }
    throw ParameterError(
        flag, fmt::format("\"{}\" is not a value, a domain or DOMAIN:VALUE. The values are {}, and "
                          "the domains {}.",
                          subject, join(values, ", "), join(subjects_.domains, ", ")));
  }

  /// The two that "A,B" names, either of which may have commas of its own.
  [[nodiscard]] std::array<DomainPlan*, 2> neighbours(const std::string& subject) const {
    const auto side = [&](std::size_t from, std::size_t count) {
      return std::string(trim(subject.substr(from, count)));
    };
    std::size_t comma = subject.find(',');
    if (comma == std::string::npos)
      throw ParameterError("soft", "takes two domains, as in Oxide,Sulphide=10.");
    for (std::size_t at = comma; at != std::string::npos; at = subject.find(',', at + 1)) {
      if (matching_rock(side(0, at), subjects_.domains) != no_category) comma = at;
    }
    const std::array both{&domain("soft", side(0, comma)),
                          &domain("soft", side(comma + 1, std::string::npos))};
    if (both[0] == both[1]) throw ParameterError("soft", "takes two different domains.");
    return both;
  }

 private:
  const PlanSubjects& subjects_;
  EstimatePlan& plan_;
};

EstimatePlan plan_of_flags(const PlanFlags& flags, const PlanSubjects& subjects) {
  EstimatePlan plan{flags.composite, flags.discretization, flags.classes};
  for (const std::string& name : subjects.domains) {
    DomainPlan& domain = plan.domains.emplace_back(DomainPlan{.name = name, .density = flags.density});
    if (flags.no_follow) domain.follow = false;
    for (const std::string& value : subjects.elements) {
      domain.grades.push_back({.value = value, .variogram = flags.variogram});
      if (flags.caps.no_cap) domain.grades.back().cap = Box::far;
    }
    if (!subjects.density.empty()) domain.grades.push_back({subjects.density});
  }
  const FlagReader read(subjects, plan);
  // One that names a domain holds over one for all, in whichever order they come.
  for (const bool for_all : {true, false}) {
    const auto each_grade = [&](const std::string& flag, const FlagUse& use) {
      const std::vector<GradePlan*> grades = read.grades(flag, use.subject);
      return (grades.size() > 1) == for_all ? grades : std::vector<GradePlan*>();
    };
    for (const std::string& text : flags.caps.cap) {
      const FlagUse use("cap", text, 1, "Cu=2.5 or Diorite:Cu=2.5");
      for (GradePlan* grade : each_grade("cap", use)) grade->cap = use.numbers[0];
    }
    for (const std::string& text : flags.high_grade) {
      const FlagUse use("high-grade", text, 2, "Au=30,25 or Vein:Au=30,25");
      for (GradePlan* grade : each_grade("high-grade", use))
        grade->high_grade = HighGradeLimit{use.numbers[0], use.numbers[1]};
    }
  }
  for (const std::string& text : flags.soft) {
    const FlagUse use("soft", text, 1, "Oxide,Sulphide=10");
    const auto both = read.neighbours(use.subject);
    for (const std::size_t k : {0, 1}) both[k]->soft.push_back({both[1 - k]->name, use.numbers[0]});
  }
  for (const std::string& text : flags.density_for) {
    const FlagUse use("density-for", text, 1, "Diorite=2.75");
    read.domain("density-for", use.subject).density = use.numbers[0];
  }
  for (const std::string& name : flags.accumulate) read.domain("accumulate", name).accumulate = true;
  for (const std::string& name : flags.skip_domain) read.domain("skip-domain", name).estimate = false;
  return plan;
}

/// Lays what a file states over what the flags do.
class PlanOverlay {
 public:
  PlanOverlay(const PlanSubjects& subjects, std::string source)
      : subjects_(subjects), source_(std::move(source)) {}

  void lay(const EstimatePlan& file, EstimatePlan& plan, Progress& progress) {
    take("composite", file.composite, plan.composite);
    take("discretization", file.discretization, plan.discretization);
    lay_classes(file.classes, plan.classes);
    for (const DomainPlan& domain : file.domains) {
      if (const int k = matching_rock(domain.name, subjects_.domains); k != no_category) {
        lay_domain(domain, plan.domains[k]);
      } else {
        unknown_domains_.add("\"{}\"{}", domain.name, closest_name_hint(domain.name, subjects_.domains));
      }
    }
    unknown_domains_.warn(progress, source_, "domains that this estimate does not have",
                          "Their settings are not used.");
    for (const std::string& value : unknown_values_)
      progress.warn(fmt::format("{} has settings for \"{}\", which is not estimated here.", source_, value));
    warn_of_overruled(overruled_, source_, progress);
  }

 private:
  template <class Stated>
  void take(const char* flag, const Stated& stated, Stated& field) {
    if (stated == Stated()) return;
    if (field != Stated() && field != stated) overruled_.emplace_back(flag);
    field = stated;
  }

  void lay_classes(const ClassRule& stated, ClassRule& rule) {
    // Limits mean nothing for another measure.
    if (stated.by != ClassMeasure::automatic && rule.by != ClassMeasure::automatic && stated.by != rule.by)
      rule.limits.clear();
    take("classify-by", stated.by, rule.by);
    take("class-limits", stated.limits, rule.limits);
    take("class-smoothing", stated.smoothing, rule.smoothing);
    take("class-panel", stated.panel, rule.panel);
  }

  void lay_domain(const DomainPlan& stated, DomainPlan& domain) {
    take("skip-domain", stated.estimate, domain.estimate);
    domain.classify = stated.classify;
    take("no-follow", stated.follow, domain.follow);
    take("accumulate", stated.accumulate, domain.accumulate);
    take("density", stated.density, domain.density);
    std::vector<SoftBoundary> soft = stated.soft;
    for (SoftBoundary& each : soft) {
      const int k = matching_rock(each.domain, subjects_.domains);
      if (k == no_category || subjects_.domains[k] == domain.name) {
        throw InputError(fmt::format("{}: {} has a soft boundary with \"{}\", which is no other domain{}.",
                                     source_, domain.name, each.domain,
                                     closest_name_hint(each.domain, subjects_.domains)));
      }
      each.domain = subjects_.domains[k];
    }
    take("soft", soft, domain.soft);
    std::vector<std::string> values(domain.grades.size());
    std::ranges::transform(domain.grades, values.begin(), &GradePlan::value);
    for (const GradePlan& grade : stated.grades) {
      const int k = matching_rock(grade.value, values);
      if (k == no_category) {
        unknown_values_.insert(grade.value);
        continue;
      }
      GradePlan& own = domain.grades[k];
      take(own.cap == Box::far ? "no-cap" : "cap", grade.cap, own.cap);
      take("high-grade", grade.high_grade, own.high_grade);
      take("variogram", grade.variogram, own.variogram);
      own.score_variogram = grade.score_variogram;
      own.passes = grade.passes;
    }
  }

  const PlanSubjects& subjects_;
  std::string source_;
  std::vector<std::string> overruled_;
  Findings unknown_domains_;
  std::set<std::string> unknown_values_;
};

}  // namespace

Parameters parameters_of(CapFlags& flags) {
  return {
      parameter("cap", flags.cap,
                {.help = "The grade at which a value's composites are capped, in every domain or in one. By "
                         "default outliers are capped where they leave the log-probability line",
                 .syntax = "[DOMAIN:]VALUE=GRADE"}),
      parameter("no-cap", flags.no_cap, {.help = "Cap nothing that --cap does not name"})};
}

Parameters parameters_of(PlanFlags& flags) {
  return parameters_of(flags.caps) +
         Parameters{
             parameter(
                 "high-grade", flags.high_grade,
                 {.help =
                      "Beyond this distance from a block, a composite above this grade counts as that grade",
                  .syntax = "[DOMAIN:]VALUE=GRADE,DISTANCE"}),
             parameter(
                 "soft", flags.soft,
                 {.help =
                      "Let two domains use each other's composites within this distance of their contact. "
                      "Boundaries are hard by default",
                  .syntax = "DOMAIN,DOMAIN=DISTANCE"}),
             parameter(
                 "accumulate", flags.accumulate,
                 {.help =
                      "Estimate this vein or seam as thickness and accumulation, as is the default for one "
                      "that is thinner than the blocks",
                  .syntax = "DOMAIN"}),
             parameter("skip-domain", flags.skip_domain,
                       {.help = "Give this domain tonnes but no grades, and leave it out of the statement",
                        .syntax = "DOMAIN"}),
             parameter("density-for", flags.density_for,
                       {.help = "A domain's own density, in place of --density", .syntax = "DOMAIN=DENSITY"}),
             parameter(
                 "no-follow", flags.no_follow,
                 {.help = "Search in straight lines, and not along the model's sheets, folds and trends or "
                          "across its restored faults"}),
             parsed(
                 "variogram", flags.variogram,
                 {.help = "One variogram for every domain and value, as in \"0.1 nug + 0.9 sph(300,200,50; "
                          "30,-20,0)\". By default each has its own, which is fitted",
                  .syntax = "MODEL"}),
             parameter("discretization", flags.discretization,
                       {.help = "The number of points along each side of a block. By default 3,3,2",
                        .syntax = "NX,NY,NZ",
                        .limits = {1, 10}})} +
         parameters_of(flags.classes);
}

void warn_of_overruled(std::vector<std::string> flags, const std::string& file, Progress& progress) {
  if (flags.empty()) return;
  const std::set distinct(flags.begin(), flags.end());
  flags.assign(distinct.begin(), distinct.end());
  progress.warn(
      fmt::format("{} states otherwise than --{}, and the file holds. Delete a line from it to have the "
                  "flag or the automatic choice.",
                  file, join(flags, " and --")));
}

EstimatePlan stated_plan(const EstimatePlan& file, const PlanFlags& flags, const PlanSubjects& subjects,
                         Progress& progress) {
  check_options(flags);
  EstimatePlan plan = plan_of_flags(flags, subjects);
  plan.source = file.source;
  PlanOverlay(subjects, file.source).lay(file, plan, progress);
  return plan;
}

}  // namespace isolith

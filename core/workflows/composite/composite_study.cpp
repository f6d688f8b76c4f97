#include "workflows/composite/composite_study.h"

#include <nlohmann/json.hpp>

#include "base/error.h"
#include "formats/estimation/settings_file.h"
#include "workflows/resources/composite_output.h"
#include "workflows/resources/recorded_elements.h"

namespace isolith {

Parameters parameters_of(CompositeStudy& study) {
  Parameters grades = assay_parameters(study.grades), domains = parameters_of(study.domains);
  Parameter density = find_parameter(parameters_of(study.grades), "density");
  density.about = {.help = "The column of measured densities. By default one that is named as a density",
                   .syntax = "COLUMN"};
  domains[0].about.help =
      "The domains: a folder of results of isolith model, whose tables are then the default, or a block "
      "model in any format that Isolith reads";
  return grades + Parameters{density} + domains + parameters_of(study.options) + parameters_of(study.caps) +
         parameters_of(study.output);
}

std::array<TextRows, 2> run_study(const CompositeStudy& study, Progress& progress) {
  check_options(study);
  if (study.grades.constant_density())
    throw ParameterError("density", "takes a column here, since composites have no tonnes.");
  if (study.options.flag_by == FlagBy::solid && study.domains.model.empty() &&
      study.domains.wireframes.empty())
    throw ParameterError("flag-by", "solid needs --model or --wireframes.");
  StudyFolder folder(study.output.out);
  const GradedDeposit deposit = read_domains(study.grades, study.domains, progress);
  const CappedComposites found(deposit.assays, deposit.domains, study.grades.tables.composite, study.options,
                               study.caps, progress);
  const DomainComposites& composites = found.composites;
  write_settings(folder.file(settings_file_name), found.plan, composites.samples.units);

  ResourceOutput output(folder, study.output);
  write_composites(composites, found.plan, folder, output, progress);
  output.part("domains", "Domains");
  output.paragraph(deposit.origin);
  nlohmann::ordered_json results;
  record_elements(composites.domains(), deposit.assays.elements, composites.samples.units, false, results);
  results.update(output.finish("composites.xlsx", with_warnings({deposit.origin}, progress)));
  CompositeStudy given = study, chosen = study;
  chosen.grades.tables.composite = found.plan.composite;
  folder.commit("composite", parameters_of(given), parameters_of(chosen), results, progress);
  return {statistics_table(composites).text(), capping_table(composites, found.plan).text()};
}

}  // namespace isolith

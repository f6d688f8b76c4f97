#include "workflows/variogram/variogram_study.h"

#include <nlohmann/json.hpp>

#include "base/text.h"
#include "workflows/study/recorded_units.h"
#include "workflows/variogram/variogram_output.h"

namespace isolith {
namespace {

nlohmann::ordered_json variogram_summary(const FieldVariograms& field, bool domain) {
  nlohmann::ordered_json out{{"variogram", field.fitted.model.text()}};
  if (!field.automatic) out["misfit"] = round_to_digits(field.fitted.misfit, 4);
  out["variance"] = round_to_digits(field.variance, 7);
  if (domain) out["samples"] = field.samples;
  if (field.automatic)
    out.update({{"holes", field.automatic->holes}, {"cautions", join(field.automatic->cautions, " ")}});
  return out;
}

}  // namespace

std::vector<FieldVariograms> run_study(const VariogramStudy& study, Progress& progress) {
  check_options(study);
  check_variogram_options(study.options, !study.value.empty(), !study.category.empty());
  StudyFolder folder(study.output.out);
  VariogramStudy given = study, chosen = study;
  const Samples samples =
      read_samples(study.samples, {.category = study.category, .value = study.value}, progress);
  auto fields = measure_variograms(samples, study.value, chosen.options, progress);

  nlohmann::ordered_json results{{"samples", samples.size()}};
  if (!study.category.empty()) results["categories"] = samples.category_names;
  for (const auto& field : fields) {
    (study.category.empty() ? results : results["variograms"][field.name])
        .update(variogram_summary(field, !study.category.empty() && !study.value.empty()));
  }
  const ResultPlace place = [&](const std::string& name) { return folder.file(name); };
  write_variogram_tables(place, fields);
  if (study.output.wants("pictures"))
    write_variogram_pictures(place, fields,
                             {study.value, study.category, study.options.measure, samples.units});
  record_units(samples.units, results);
  folder.commit("variogram", parameters_of(given), parameters_of(chosen), results, progress);
  return fields;
}

}  // namespace isolith

#include "workflows/check/check_study.h"

#include "formats/files/atomic_file.h"
#include "formats/files/kept_files.h"
#include "formats/samples/sample_tables.h"
#include "formats/tables/target_csv.h"

namespace isolith {

Parameters parameters_of(CheckStudy& study) {
  Parameters parameters = parameters_of(study.input);
  std::erase_if(parameters, [](const Parameter& each) { return each.name == "composite"; });
  return parameters +
         Parameters{
             parameter("category", study.category,
                       {.help = "A column of rock types that must be there", .syntax = "COLUMN"}),
             parameter("value", study.value,
                       {.help = "A column of numbers that must be there", .syntax = "COLUMN"}),
             parameter("strict", study.strict, {.help = "Fail on warnings too, and not only on errors"}),
             parameter("out", study.out, {.help = "A CSV file to write the problems to"})};
}

TableCheck run_study(const CheckStudy& study, Progress& progress) {
  check_options(study);
  check_not_an_input(study.out, study.input);
  TableCheck check = check_tables(study.input, {.category = study.category, .value = study.value}, progress);
  if (study.out.empty()) return check;
  const auto list = [&](std::ostream& out) {
    out << "severity,kind,file,line,message\n";
    for (const auto& each : check.problems) {
      out << fmt::format("{},{},{},{},{}\n", each.severity == Problem::Severity::error ? "error" : "warning",
                         csv_field(each.kind), csv_field(each.file),
                         each.line == 0 ? "" : std::to_string(each.line), csv_field(each.message));
    }
  };
  replace_keeping_others(study.out, "isolith check", progress, [&] { write_file(study.out, list); });
  return check;
}

}  // namespace isolith

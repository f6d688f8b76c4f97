#include "adapters/host_statement.h"

#include "adapters/table_notes.h"
#include "formats/files/kept_files.h"
#include "formats/samples/shared_unit.h"

namespace isolith::plugin {

Fields HostStatement::fields() {
  Parameters limits = parameters_of(limits_);
  limits[0].about.help = "A file of a pit surface. Only the blocks whose centres are above it are stated";
  limits[1].about.help =
      "A file of a polygon or a closed solid. Only the blocks whose centres are in it are stated";
  return fields_of(limits +
                   Parameters{parameter("save-statement", file_,
                                        {.help = "A file in which to write the statement by domain, class "
                                                 "and cut-off, as resources.csv"})});
}

StatementLimits HostStatement::read_limits(const DepositUnits& units, Progress& progress) const {
  return limits_.read(in_unit_of({.units = units}, {}), progress);
}

void HostStatement::give(const NamedStatement& named, const std::string& writer, Progress& progress) const {
  if (const std::string limits = limits_.text(); !limits.empty())
    progress.note("The statement is of what lies " + limits + '.');
  note_rows(class_totals(named, true).text(), progress);
  if (!file_.empty())
    replace_keeping_others(file_, writer, progress, [&] { resource_table(named).write_csv(file_); });
}

}  // namespace isolith::plugin

#include "formats/tables/density_faults.h"

#include "data/unlikely_data.h"
#include "formats/tables/column_numbers.h"

namespace isolith {

void report_density_faults(const Table& table, const MissingCodes& codes, const Problems& problems) {
  for (std::size_t column = 0; column < table.columns(); ++column) {
    if (!names_density(table.name(column))) continue;
    // What cannot be read is reported by whatever needs the column.
    Progress quiet;
    std::vector<Problem> unread;
    const Problems lenient(quiet, &unread);
    std::vector<double> values;
    lenient.attempt("", [&] { values = read_values(table, column, codes, lenient); });
    Doubts unlikely(problems);
    for (const Suspect& each : unlikely_densities(values))
      unlikely.add(table.line(each.index), "line {} ({})", table.line(each.index), each.reason);
    unlikely.warn(table.source(), "unlikely densities in " + table.name(column),
                  "They are used as they are, but not for a resource's tonnes. If they mean that none was "
                  "measured, list them with --missing.");
  }
}

}  // namespace isolith

#include "workflows/desurvey/desurvey_study.h"

#include <map>
#include <set>

#include "base/text.h"
#include "data/composite.h"
#include "formats/drillholes/logged_columns.h"
#include "formats/files/atomic_file.h"
#include "formats/files/kept_files.h"
#include "formats/samples/sample_tables.h"
#include "formats/tables/columns.h"
#include "formats/tables/target_csv.h"

namespace isolith {
namespace {

DrillholeInput desurveyed_tables(const DesurveyStudy& study, Progress& progress) {
  const SampleColumns columns{.category = study.category};
  const SampleInput input = with_workbook_opened(study.input, columns, progress);
  if (!input.points.empty()) {
    throw InputError(fmt::format(
        "{} is not a workbook with sheets of collars and intervals. Give --collar, --survey and --intervals.",
        study.input.points.string()));
  }
  return drillholes_with(input, columns);
}

/// The rows that desurvey writes: the logged intervals, or composites of them.
class DesurveyedRows {
 public:
  DesurveyedRows(const DesurveyStudy& study, Progress& progress)
      : drillholes_(read_hole_tables(desurveyed_tables(study, progress), progress)) {
    const SampleInput& input = study.input;
    if (!study.category.empty()) category_ = named_column(drillholes_.table, study.category);
    columns_ = read_logged_columns(drillholes_, category_, input.rules, input.codes,
                                   input.composite.has_value(), progress);
    report_interval_faults(drillholes_, input.composite.has_value(), progress);
    input.composite ? make_composites(*input.composite, progress) : take_logged_rows();
    if (rows_.empty())
      throw InputError(fmt::format("{} has no interval with data.", drillholes_.table.source()));
  }

  [[nodiscard]] DesurveyResult result() const {
    std::set<std::size_t> holes;
    for (const auto& row : rows_) holes.insert(row.hole);
    return {holes.size(), rows_.size()};
  }

  void write(std::ostream& out, Progress& progress) const {
    out << header(progress);
    progress.start("Desurveying", rows_.size());
    std::string text;
    for (std::size_t i = 0; i < rows_.size(); ++i) {
      append_row(text, rows_[i]);
      if (i % 4096 < 4095) continue;
      out << text;
      text.clear();
      progress.advance(4096);
    }
    out << text;
  }

 private:
  struct Row {
    std::size_t hole;
    Interval interval;
  };

  [[nodiscard]] std::function<bool(std::size_t)> known_rows() const {
    const auto column = std::ranges::find(columns_, category_, &LoggedColumn::index);
    return [column, all = !category_](std::size_t row) {
      return all || column->codes.of_row[row] != no_category;
    };
  }

  void take_logged_rows() {
    const auto known = known_rows();
    for (std::size_t h = 0; h < drillholes_.holes.size(); ++h) {
      for (const auto& interval : drillholes_.holes[h].intervals) {
        if (known(interval.row)) rows_.push_back({h, interval});
      }
    }
    std::ranges::sort(rows_, {}, [](const Row& row) { return row.interval.row; });
  }

  void make_composites(double length, Progress& progress) {
    const auto codes = contact_codes(columns_, drillholes_.table.rows());
    std::vector<std::vector<Interval>> runs;
    for (const auto& hole : drillholes_.holes)
      runs.push_back(join_runs(logs_.emplace_back(hole.resolved(known_rows())), codes));
    check_composite_length(runs, length);
    for (std::size_t h = 0; h < runs.size(); ++h) {
      progress.advance(0);
      for (const auto& piece :
           category_ ? balanced_composites(runs[h], codes, length) : equal_composites(runs[h], length))
        rows_.push_back({h, piece});
    }
    std::vector<std::string> contacts, averaged;
    for (const auto& column : columns_) {
      if (column.has_contacts) contacts.push_back(drillholes_.table.name(column.index));
      if (!column.numbers.empty()) averaged.push_back(drillholes_.table.name(column.index));
    }
    if (!category_ && !contacts.empty())
      progress.note(fmt::format("Composites end at every change of {}; --category names one column.",
                                join(contacts, ", ")));
    if (!averaged.empty()) progress.note(fmt::format("Averaged by length: {}.", join(averaged, ", ")));
  }

  [[nodiscard]] std::string header(Progress& progress) const {
    std::string text = "hole,from,to,x,y,z";
    const auto ours = split(text, ",");
    for (const auto& column : columns_) {
      std::string name = drillholes_.table.name(column.index);
      if (std::ranges::count(ours, name_key(name)) > 0) {
        progress.note(fmt::format("The intervals' own column {0} is written as {0}_logged.", name));
        name += "_logged";
      }
      text += ',' + csv_field(name);
    }
    return text + '\n';
  }

  /// The row whose code covers most of a composite; of equals, the upper.
  [[nodiscard]] std::size_t prevailing_row(const Row& row, const Codes& codes) const {
    const auto parts = parts_between(logs_[row.hole], row.interval.from, row.interval.to);
    std::map<int, double> lengths;
    for (const auto& part : parts) lengths[codes.of_row[part.row]] += part.length();
    lengths[no_category] = 0;
    const auto cover = [&](const Interval& part) {
      return std::round(lengths[codes.of_row[part.row]] / depth_tolerance);
    };
    return parts.empty() ? row.interval.row : std::ranges::max_element(parts, {}, cover)->row;
  }

  void append_cell(std::string& text, const Row& row, const LoggedColumn& column) const {
    const bool composite = !logs_.empty();
    if (column.numbers.empty()) {
      const std::size_t from = composite ? prevailing_row(row, column.codes) : row.interval.row;
      const int code = column.codes.of_row[from];
      const std::string_view logged = drillholes_.table.cell(from, column.index);
      const bool named =
          column.index == category_ || (column.has_contacts && code != no_category && !to_number(logged));
      text += csv_field(named ? column.codes.names[code] : logged);
    } else if (composite) {
      append_number(text, mean_between(logs_[row.hole], column.numbers, row.interval.from, row.interval.to));
    } else if (const double number = column.numbers[row.interval.row]; !std::isnan(number)) {
      const auto logged = drillholes_.table.cell(row.interval.row, column.index);
      text += to_number(logged) == number ? logged : std::string_view(fmt::format("{}", number));
    }
  }

  void append_row(std::string& text, const Row& row) const {
    const LoggedHole& hole = drillholes_.holes[row.hole];
    const Point middle = hole.trace.at(row.interval.middle());
    text += csv_field(hole.name);
    for (const double number : {row.interval.from, row.interval.to, middle.x, middle.y, middle.z})
      append_coordinate(text += ',', number);
    for (const auto& column : columns_) append_cell(text += ',', row, column);
    text += '\n';
  }

  HoleTables drillholes_;
  std::optional<std::size_t> category_;
  std::vector<LoggedColumn> columns_;
  std::vector<std::vector<Interval>> logs_;  ///< each hole's resolved intervals, when compositing
  std::vector<Row> rows_;
};

}  // namespace

Parameters parameters_of(DesurveyStudy& study) {
  Parameters parameters = parameters_of(study.input);
  std::ranges::find(parameters, "points", &Parameter::name)->about = {
      .help = "A workbook whose sheets are the three tables", .syntax = "WORKBOOK", .positional = true};
  return parameters +
         Parameters{
             parameter("category", study.category,
                       {.help = "The column of rocks. Rows where it is unknown are left out, and composites "
                                "are the samples that a model of it takes",
                        .syntax = "COLUMN"}),
             parameter("out", study.out, {.help = "The CSV file to write", .required = true})};
}

DesurveyResult run_study(const DesurveyStudy& study, Progress& progress) {
  check_options(study);
  const SampleInput& input = study.input;
  if (study.category.empty() && !(input.rules.ignore.empty() && input.rules.group.empty()))
    throw ParameterError("category", "--ignore and --group need the column that they act on.");
  check_not_an_input(study.out, input);
  const DesurveyedRows rows(study, progress);
  replace_keeping_others(study.out, "isolith desurvey", progress, [&] {
    write_file(study.out, [&](std::ostream& out) { rows.write(out, progress); });
  });
  return rows.result();
}

}  // namespace isolith

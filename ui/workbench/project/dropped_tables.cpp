#include "project/dropped_tables.h"

#include <QFileInfo>
#include <QRegularExpression>

#include "formats/drillholes/hole_sheets.h"
#include "formats/tables/column_numbers.h"
#include "formats/xlsx/workbook.h"
#include "geometry/block_centres.h"
#include "project/commands.h"

namespace isolith::ui {
namespace {

using TableKind = DroppedTable::Kind;

/// Of the columns with few different texts, one with a likely name; and of those, the one with the fewest.
QString likely_rocks(const Table& table, const DroppedTable& found) {
  std::optional<std::tuple<int, std::size_t, int>> best;
  for (int column = 0; column < found.columns.size(); ++column) {
    if (found.guessed.values().contains(found.columns[column])) continue;
    const bool named =
        name_has_any(table.name(column), "lith lito rock roc geol unit domain facies categ formation");
    const CellCounts cells = count_cells(table, column, {});
    if (!named && cells.text <= cells.numbers) continue;
    const std::size_t different = read_codes(table, column).names.size();
    const std::tuple merit{named ? 0 : 1, different, column};
    if (different >= 2 && different <= 100 && (!best || merit < *best)) best = merit;
  }
  return best ? found.columns[std::get<2>(*best)] : QString();
}

TableKind likely_kind(const Table& table, const DroppedTable& found) {
  Progress unheard;
  const bool placed = found.guessed.contains(Role::x) && found.guessed.contains(Role::y);
  if (holds_intervals(table, {})) return placed ? TableKind::points : TableKind::intervals;
  if (holds_collars(table, {}) &&
      read_codes(table, required_column(table, Role::hole, "", unheard)).names.size() * 2 > table.rows())
    return TableKind::collars;
  if (holds_surveys(table, {})) return TableKind::surveys;
  if (!placed && may_hold_log(table, {})) return TableKind::intervals;
  if (!placed) return table.header().grid ? TableKind::blocks : TableKind::points;
  const bool many = table.rows() >= 1000 && !found.guessed.contains(Role::hole);
  const auto grid = many ? turned_grid_of_centres(read_places(table, {}, unheard)) : std::nullopt;
  return grid && 5 * table.rows() > grid->size() ? TableKind::blocks : TableKind::points;
}

std::optional<TableKind> steering_named(const std::filesystem::path& path) {
  const QString name = QString::fromStdString(path.filename().string()).section('#', -1).toLower();
  for (const auto& [pattern, kind] :
       {std::pair{"fault|falha|falla|faille", TableKind::faults},
        {"topo|terrain|(^|[^a-z])(dem|dtm)([^a-z]|$)|\\.(tiff?|asc)$", TableKind::topography},
        {"boundary|lease|outline|tenement", TableKind::boundary}}) {
    if (name.contains(QRegularExpression(pattern))) return kind;
  }
  return std::nullopt;
}

const DroppedTable* only_table(const std::vector<DroppedTable>& tables, TableKind kind, const char* what) {
  if (std::ranges::count(tables, kind, &DroppedTable::kind) > 1)
    throw InputError(fmt::format("Only one table can hold the {}. Say what the other holds.", what));
  const auto found = std::ranges::find(tables, kind, &DroppedTable::kind);
  return found == tables.end() ? nullptr : &*found;
}

/// The flags for a table, as "name=value". Columns that are known by their names need none.
QStringList table_flags(const char* flag, const DroppedTable* table) {
  if (!table) return {};
  QStringList flags{QString(flag) + '=' + table->path};
  for (const Role role : table->roles()) {
    if (table->chosen.value(role) != table->guessed.value(role))
      flags << role_name(role) + '=' + table->chosen.value(role);
  }
  return flags;
}

SampleInput input_of(const QStringList& flags) {
  SampleInput input;
  const Parameters parameters = parameters_of(input);
  for (const QString& flag : flags)
    find_parameter(parameters, flag.section('=', 0, 0).toStdString()).set(flag.section('=', 1).toStdString());
  return input;
}

}  // namespace

QString role_name(Role role) {
  return std::array{
      "x", "y", "z", "hole", "from", "to", "depth", "azimuth", "dip"}[static_cast<std::size_t>(role)];
}

std::vector<Role> DroppedTable::roles() const {
  if (kind == Kind::collars) return {Role::hole, Role::x, Role::y, Role::z};
  if (kind == Kind::surveys) return {Role::hole, Role::depth, Role::azimuth, Role::dip};
  if (kind == Kind::intervals) return {Role::hole, Role::from, Role::to};
  if (kind == Kind::points) return {Role::x, Role::y, Role::z};
  return {};
}

DroppedTable read_dropped_table(const std::filesystem::path& path, Progress& progress) {
  DroppedTable found{QString::fromStdString(path.string())};
  found.may_steer = steering_named(path);
  if (found.path.contains(
          QRegularExpression("\\.(tiff?|asc|dxf|obj|stl|ply)$", QRegularExpression::CaseInsensitiveOption))) {
    found.kind = found.may_steer.value_or(TableKind::unused);
    return found;
  }
  try {
    const Table table = read_table(path, progress);
    found.rows = table.rows();
    for (const auto& name : table.header().names) found.columns << QString::fromStdString(name);
    for (std::size_t row = 0; row < std::min(table.rows(), DroppedTable::rows_shown); ++row) {
      QStringList& cells = found.first_rows.emplace_back();
      for (std::size_t column = 0; column < table.columns(); ++column)
        cells << QString::fromStdString(std::string(table.cell(row, column)));
    }
    found.kind = TableKind::points;
    Progress unheard;
    for (int role = 0; role <= static_cast<int>(Role::dip); ++role) {
      if (has_columns(table, {{static_cast<Role>(role), ""}}))
        found.guessed[static_cast<Role>(role)] =
            found.columns[static_cast<int>(required_column(table, static_cast<Role>(role), "", unheard))];
    }
    found.chosen = found.guessed;
    found.rocks = likely_rocks(table, found);
    found.kind = likely_kind(table, found);
    if (found.kind != TableKind::intervals && usual_column(table, "fault faultname faultid"))
      found.may_steer = TableKind::faults;
    if (found.may_steer != TableKind::faults && found.guessed.contains(Role::hole)) found.may_steer.reset();
    if (found.may_steer == TableKind::faults && !found.guessed.contains(Role::x))
      found.kind = TableKind::faults;
  } catch (const InputError& error) {
    // What is wrong in a table that could be read is found by the check.
    if (found.columns.empty()) found.fault = error.what();
  }
  return found;
}

std::vector<DroppedTable> read_dropped_tables(const QStringList& files, Progress& progress) {
  std::vector<DroppedTable> tables;
  for (const QString& file : files) {
    std::vector<std::filesystem::path> sheets;
    try {
      sheets = SheetChoice(file.toStdString(), progress).passing([](const Table&) { return true; });
    } catch (const InputError&) {
      // Reading it says why.
    }
    if (sheets.empty()) sheets.emplace_back(file.toStdString());
    for (const auto& sheet : sheets) tables.push_back(read_dropped_table(sheet, progress));
  }
  return tables;
}

std::vector<TableImport> plan_imports(const std::vector<DroppedTable>& tables, const ImportChoices& choices,
                                      const ProjectView& project) {
  const DroppedTable* collars = only_table(tables, TableKind::collars, "collars");
  const DroppedTable* surveys = only_table(tables, TableKind::surveys, "surveys");
  for (const auto& [kind, what] :
       {std::pair{TableKind::topography, "topography"}, {TableKind::boundary, "boundary"}})
    only_table(tables, kind, what);
  const bool logs = std::ranges::count(tables, TableKind::intervals, &DroppedTable::kind) > 0;
  if (logs && !collars) throw InputError("Add the table of collars, which says where the holes start.");
  if (!logs && (collars || surveys))
    throw InputError(
        "Add the table of intervals, which says what the holes met; or take the collars as points.");
  std::vector<TableImport> imports;
  ProjectView names;
  for (const auto& each : project.objects) names.objects.push_back({each.name});
  for (const DroppedTable& table : tables) {
    if (!table.may_have_rocks() && table.kind != TableKind::blocks) continue;
    const SheetPath place = SheetPath::of(table.path.toStdString());
    const QString name = names.free_name(
        QString::fromStdString(place.sheet.empty() ? place.file.stem().string() : place.sheet));
    names.objects.push_back({name});
    TableImport& next =
        imports.emplace_back(TableImport{name, table.may_have_rocks() ? table.rocks : QString()});
    next.path = table.path;
    next.columns = table_flags("", &table).mid(1);
    if (table.kind == TableKind::intervals) {
      QStringList flags =
          table_flags("collar", collars) + table_flags("survey", surveys) + table_flags("intervals", &table);
      next.input = input_of(next.flags = flags += choices.flags);
      if (!table.rocks.isEmpty()) flags << "category=" + table.rocks;
      next.command = command_line("LoadDrillholes", QStringList{name} + flags);
    } else if (table.kind == TableKind::blocks && table.guessed.contains(Role::x)) {
      next.command = command_line("ImportFile", {table.path, name});
    } else {
      QStringList fields{table.path, "All", name};
      for (const Role role : table.roles()) fields << table.chosen.value(role);
      fields.removeAll("");
      if (table.kind == TableKind::points)
        next.input = input_of(next.flags = table_flags("points", &table) + choices.flags.filter("unit="));
      next.command = command_line("LoadObjectFromFile", fields);
    }
  }
  std::stable_partition(imports.begin(), imports.end(),
                        [](const TableImport& each) { return !each.rocks.isEmpty(); });
  return imports;
}

}  // namespace isolith::ui

#include "formats/samples/read_orientations.h"

#include "base/field_table.h"
#include "base/text.h"
#include "formats/drillholes/angle_units.h"
#include "formats/tables/column_numbers.h"
#include "formats/tables/columns.h"

namespace isolith {
namespace {

constexpr const char* dip_names = "dip dipangle truedip mergulho manteo buzamiento";
constexpr const char* dip_direction_names = "dipdirection dipdir dipazimuth dipazi dipaz ddir dd";
constexpr const char* strike_names = "strike strikerhr";

std::optional<std::size_t> given_or_usual(const Table& table, const std::string& given, const char* usual) {
  return given.empty() ? usual_column(table, usual) : named_column(table, given);
}

/// Three columns, or none.
std::vector<std::size_t> normal_columns(const Table& table) {
  for (const char* prefix : {"n", "g", "normal", "pole", "gradient", "orient"}) {
    std::vector<std::size_t> found;
    for (const char* axis : {"x", "y", "z"}) {
      if (const auto column = usual_column(table, std::string(prefix) + axis)) found.push_back(*column);
    }
    if (found.size() == 3) return found;
  }
  return {};
}

double polarity_at(const Table& table, std::size_t row, std::optional<std::size_t> column,
                   const MissingTest& missing) {
  if (!column) return 1;
  const std::string_view text = table.cell(row, *column);
  const std::string word = ' ' + name_key(text) + ' ';
  if (const auto number = to_number(text)) return missing.number(*number) ? 0 : *number;
  if (std::string_view(" up upright normal ").find(word) != std::string::npos) return 1;
  if (std::string_view(" down overturned reversed reverse inverted ").find(word) != std::string::npos)
    return -1;
  if (missing.word(text) || word == " unknown ") return 0;
  throw table.fault(row, fmt::format("the polarity \"{}\" is not 1 or upright, -1 or overturned, or 0 or "
                                     "empty for unknown.",
                                     text));
}

Orientation with_sign(const Point& place, const Point& pole, double polarity) {
  const bool known = std::abs(polarity) > 0;
  return {place, polarity < 0 ? pole * -1 : pole,
          known ? Orientation::Known::fully : Orientation::Known::without_polarity};
}

/// One for each row of a table.
using RowOrientations = std::vector<std::optional<Orientation>>;

/// The rows of a table, with what every kind of orientation has.
struct OrientationRows {
  const Table& table;
  const MissingCodes& codes;
  std::vector<Point> places;
  std::optional<std::size_t> polarity_column;
  bool has_younger_side = true;
  MissingTest missing{codes};

  [[nodiscard]] double polarity(std::size_t row) const {
    return polarity_at(table, row, polarity_column, missing);
  }
};

RowOrientations from_dips(const OrientationRows& rows, std::size_t dip_column, std::size_t direction_column,
                          double turn, Progress& progress) {
  const auto degrees = [&](std::size_t column) {
    auto angles = read_values(rows.table, column, rows.codes, progress);
    const double factor = degrees_per_unit(rows.table, column, progress);
    for (double& angle : angles) angle *= factor;
    return angles;
  };
  const auto dips = degrees(dip_column), directions = degrees(direction_column);
  const bool downwards = std::ranges::none_of(dips, [](double dip) { return dip > 0; });
  RowOrientations found(rows.places.size());
  for (std::size_t row = 0; row < dips.size(); ++row) {
    if (std::isnan(dips[row])) continue;
    const double polarity = rows.polarity(row), direction = dips[row] == 0 ? 0 : directions[row] + turn;
    try {
      found[row] =
          orientation_of_dip(rows.places[row], downwards ? -dips[row] : dips[row], direction, polarity);
    } catch (const InputError& error) {
      throw rows.table.fault(row, error.what());
    }
  }
  return found;
}

RowOrientations from_normals(const OrientationRows& rows, std::span<const std::size_t> columns,
                             Progress& progress) {
  std::vector<Measures> parts;
  for (const std::size_t column : columns) parts.emplace_back(rows.table, column, rows.codes, progress);
  RowOrientations found(rows.places.size());
  for (std::size_t row = 0; row < rows.places.size(); ++row) {
    if (std::ranges::all_of(parts, [&](const Measures& part) { return part.blank(row); })) continue;
    const Point normal{parts[0].at(row), parts[1].at(row), parts[2].at(row)};
    if (!std::isnormal(squared_norm(normal))) throw rows.table.fault(row, "the normal has no direction.");
    found[row] = with_sign(rows.places[row], unit_vector(normal), rows.polarity(row));
  }
  const auto is_given = [](const auto& each) { return each.has_value(); };
  const auto down = [](const auto& each) { return !each || each->pole.z < 0; };
  if (rows.has_younger_side && !rows.polarity_column && std::ranges::any_of(found, is_given) &&
      std::ranges::all_of(found, down)) {
    for (auto& each : found) {
      if (each) each->pole = each->pole * -1;
    }
    progress.note(fmt::format("{}: every normal points down, so they are taken to point to the older rocks.",
                              rows.table.source()));
  }
  return found;
}

RowOrientations from_any_columns(const OrientationRows& rows, const OrientationColumns& columns,
                                 Progress& progress) {
  const Table& table = rows.table;
  const auto dip = given_or_usual(table, columns.dip, dip_names);
  auto direction = given_or_usual(table, columns.dip_direction, dip_direction_names);
  if (dip && direction) return from_dips(rows, *dip, *direction, 0, progress);
  if (const auto normals = normal_columns(table); !normals.empty())
    return from_normals(rows, normals, progress);
  const auto strike = usual_column(table, strike_names);
  direction = strike ? strike : usual_column(table, "azimuth azi az azim azimut azimute direction");
  if (!dip || !direction) {
    throw InputError(
        table.source(), table.header().line,
        fmt::format("orientations need the columns dip and dip_direction, dip and strike, or nx, "
                    "ny and nz. The columns are \"{}\".",
                    join(table.header().names, "\", \"")));
  }
  progress.note(fmt::format("{}: \"{}\" is taken as the {}.", table.source(), table.name(*direction),
                            strike ? "strike, with the dip to its right" : "dip direction"));
  return from_dips(rows, *dip, *direction, strike ? 90 : 0, progress);
}

}  // namespace

Orientation orientation_of_dip(const Point& place, double dip, double direction, double polarity) {
  if (!(dip >= 0 && dip <= 180))
    throw InputError(fmt::format("the dip is {}; it must be from 0 to 90, or up to 180 if overturned.", dip));
  if (!(std::abs(direction) <= 810)) throw InputError("the dip has no direction in degrees.");
  return with_sign(place, pole_of_dip(dip, direction), dip > 90 ? 1 : polarity);
}

bool holds_orientations(const Table& table) {
  return usual_column(table, dip_direction_names) || usual_column(table, strike_names) ||
         !normal_columns(table).empty();
}

std::vector<std::optional<Point>> read_poles(const Table& table, const MissingCodes& codes,
                                             Progress& progress) {
  std::vector<std::optional<Point>> poles(table.rows());
  const auto dip = usual_column(table, dip_names);
  const CellCounts dips = dip ? count_cells(table, *dip, codes) : CellCounts{};
  if (dips.numbers + dips.text == 0 && normal_columns(table).empty()) {
    if (!dip && holds_orientations(table))
      progress.warn(table.source() + " has directions but no column \"dip\", so they are not used.");
    return poles;
  }
  const RowOrientations found =
      from_any_columns({table, codes, std::vector<Point>(table.rows()), std::nullopt, false}, {}, progress);
  for (std::size_t row = 0; row < table.rows(); ++row) {
    if (const auto& each = found[row]) poles[row] = each->pole * (each->pole.z < 0 ? -1 : 1);
  }
  return poles;
}

std::vector<Orientation> read_lineations(const Table& table, const SampleInput& spelling,
                                         Progress& progress) {
  const auto plunge = usual_column(table, "plunge caimento inmersion");
  const auto trend =
      usual_column(table, "trend plungedirection plungedir plungeazimuth azimuth azi az bearing");
  if (!plunge || !trend) {
    throw InputError(table.source(), table.header().line,
                     fmt::format("lineations need the columns plunge and trend. The columns are \"{}\".",
                                 join(table.header().names, "\", \"")));
  }
  const auto places = read_places(table, spelling, progress);
  const auto plunges = read_values(table, *plunge, spelling.codes, progress);
  const auto trends = read_values(table, *trend, spelling.codes, progress);
  const bool downwards = std::ranges::none_of(plunges, [](double each) { return each > 0; });
  std::vector<Orientation> found;
  for (std::size_t row = 0; row < places.size(); ++row) {
    const double angle = downwards ? -plunges[row] : plunges[row], towards = angle == 90 ? 0 : trends[row];
    if (std::isnan(angle)) continue;
    if (std::abs(angle) > 90)
      throw table.fault(row, fmt::format("the plunge is {}; it must be from 0 to 90.", plunges[row]));
    if (!(std::abs(towards) <= 720)) throw table.fault(row, "the plunge has no trend in degrees.");
    found.push_back({places[row], pole_of_dip(90 + angle, towards), Orientation::Known::without_polarity});
  }
  if (found.empty()) throw InputError(fmt::format("{} has no row with a plunge.", table.source()));
  return found;
}

std::vector<Point> read_normals(const Table& table, const MissingCodes& codes, Progress& progress) {
  std::vector<Point> normals(table.rows());
  const std::vector<std::size_t> columns = normal_columns(table);
  for (std::size_t axis = 0; axis < columns.size(); ++axis) {
    const auto parts = read_values(table, columns[axis], codes, progress);
    for (std::size_t row = 0; row < parts.size(); ++row) normals[row][axis] = parts[row];
  }
  for (std::size_t row = 0; row < normals.size(); ++row) {
    Point& normal = normals[row];
    if (std::isnan(normal.x) != std::isnan(normal.y) || std::isnan(normal.x) != std::isnan(normal.z))
      throw table.fault(row, "give all three parts of the normal, or none.");
    normal = std::isnormal(squared_norm(normal)) ? unit_vector(normal) : Point{};
  }
  return normals;
}

std::vector<Orientation> read_orientations(const Table& table, const OrientationColumns& columns,
                                           const SampleInput& spelling, Progress& progress) {
  const OrientationRows rows{table, spelling.codes, read_places(table, spelling, progress),
                             given_or_usual(table, columns.polarity, "polarity younging facing wayup")};
  std::vector<Orientation> found;
  for (const auto& each : from_any_columns(rows, columns, progress)) {
    if (each) found.push_back(*each);
  }
  if (found.empty()) throw InputError(fmt::format("{} has no row with an orientation.", table.source()));
  const auto unknown = std::ranges::count(found, Orientation::Known::without_polarity, &Orientation::known);
  if (unknown > 0) {
    progress.note(fmt::format("{}: a polarity that is 0 or empty ({}) is taken as unknown; overturned is -1.",
                              table.source(), unknown));
  }
  return found;
}

}  // namespace isolith

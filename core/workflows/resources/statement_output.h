#pragma once

#include "estimation/data/assays.h"
#include "estimation/resources/statement.h"
#include "workflows/resources/resource_output.h"

namespace isolith {

/// A statement with the names and the units of its figures.
struct NamedStatement {
  const Statement& statement;
  std::vector<double> cutoffs;  ///< to report. The statement's others are for its curves
  std::vector<std::string> domains;
  std::vector<Element> elements;
  DepositUnits units;
  std::span<const Statement> realizations{};
  std::string limits{};  ///< continues a sentence, as in "above the pit surface pit.dxf"
};

/// By cut-off, for each class and for Measured and Indicated together. If anything is classified, the
/// Unclassified rock is left out.
[[nodiscard]] FigureTable class_totals(const NamedStatement& named, bool with_intervals = false);
/// That of resources.csv: a row for each domain, class and cut-off.
[[nodiscard]] FigureTable resource_table(const NamedStatement& named);

/// Adds the statement's part of the report, with resources.csv, totals.csv and grade_tonnage.csv.
void write_statement(const NamedStatement& named, ResourceOutput& output);

/// Adds a part for a statement whose domains are single veins or seams, with sheets.csv.
void write_sheets(const NamedStatement& named, ResourceOutput& output);

}  // namespace isolith

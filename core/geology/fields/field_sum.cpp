#include "geology/fields/field_sum.h"

#include <algorithm>

namespace isolith {

void add_terms(const FieldTable& part, const std::vector<FieldTerm>& terms, FieldTable& sums) {
  for (std::size_t i = 0; i < sums.rows(); ++i) {
    for (const FieldTerm& term : terms) sums(i, term.to) += term.weight * part(i, term.from);
  }
}

FieldTable some_columns(const FieldTable& table, std::span<const std::size_t> columns) {
  FieldTable some(table.rows(), columns.size());
  for (std::size_t i = 0; i < table.rows(); ++i) {
    for (std::size_t c = 0; c < columns.size(); ++c) some(i, c) = table(i, columns[c]);
  }
  return some;
}

void FieldSum::add(const Estimates& part, std::vector<FieldTerm> terms) {
  regularisation = std::max(regularisation, part.regularisation);
  residual = std::max(residual, part.residual);
  parts.emplace_back(part.at, std::move(terms));
}

FieldTable FieldSum::at(const Targets& targets, Progress& progress) const {
  const auto unchanged = [](const FieldTerm& term) { return term.from == term.to && term.weight == 1; };
  if (parts.size() == 1 && parts[0].second.size() == columns &&
      std::ranges::all_of(parts[0].second, unchanged))
    return parts[0].first(targets, progress);

  progress.start("Kriging", parts.size());
  Progress quiet(cancel_only(progress));
  FieldTable sums(targets.size(), columns, 0);
  for (const auto& [part, terms] : parts) {
    add_terms(part(targets, quiet), terms, sums);
    progress.advance();
  }
  return sums;
}

}  // namespace isolith

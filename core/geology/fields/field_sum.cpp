#include "geology/fields/field_sum.h"

#include <algorithm>

namespace isolith {
namespace {

void add_terms(const FieldTable& part, const std::vector<FieldTerm>& terms, FieldTable& sums) {
  for (std::size_t i = 0; i < sums.rows(); ++i) {
    for (const FieldTerm& term : terms) sums(i, term.to) += term.weight * part(i, term.from);
  }
}

}  // namespace

DistanceFields zero_fields(std::size_t targets, std::size_t categories) {
  return {.distances = FieldTable(targets, categories, 0),
          .at = [categories](const Targets& places, Progress&) {
            return FieldTable(places.size(), categories, 0);
          }};
}

void add_fields(DistanceFields& sums, const DistanceFields& part, const std::vector<FieldTerm>& terms) {
  add_terms(part.distances, terms, sums.distances);
  sums.regularisation = std::max(sums.regularisation, part.regularisation);
  sums.residual = std::max(sums.residual, part.residual);
  sums.at = [before = std::move(sums.at), more = part.at, terms](const Targets& places, Progress& progress) {
    FieldTable values = before(places, progress);
    add_terms(more(places, progress), terms, values);
    return values;
  };
}

void change_fields(DistanceFields& fields, const Targets& targets,
                   const std::function<void(const Targets&, FieldTable&)>& step) {
  step(targets, fields.distances);
  fields.at = [before = std::move(fields.at), step](const Targets& places, Progress& progress) {
    FieldTable values = before(places, progress);
    step(places, values);
    return values;
  };
}

DistanceFields fields_of(Estimates estimates) {
  return {.distances = std::move(estimates.values),
          .regularisation = estimates.regularisation,
          .residual = estimates.residual,
          .at = std::move(estimates.at)};
}

}  // namespace isolith

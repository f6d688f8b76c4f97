#include "estimation/data/grade_data.h"

#include "statistics/declustering.h"

namespace isolith {

GradeData::GradeData(const Samples& composites, Element of, double declustering_cell)
    : element(std::move(of)),
      samples(having(composites, element.name)),
      weights(declustering_weights(samples, declustering_cell)),
      domains(samples.category_names.size()),
      contacts(contact_profiles(samples)) {
  samples.units = element.units;
  for (int k = 0; k < std::ssize(domains); ++k) {
    InDomain& domain = domains[k];
    domain.rows = rows_in(samples, k);
    const Samples own = samples.subset(domain.rows);
    domain.values = own.values;
    for (const std::size_t i : domain.rows) domain.weights.push_back(weights[i]);
    domain.statistics = grade_statistics(own, domain.weights);
    domain.suggested_cap = suggest_cap(own.values);
  }
}

}  // namespace isolith

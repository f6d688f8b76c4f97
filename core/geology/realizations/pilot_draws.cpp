#include "geology/realizations/pilot_draws.h"

#include "base/parallel.h"
#include "geology/realizations/random_key.h"

namespace isolith {

PilotDraws::PilotDraws(std::shared_ptr<const UncertainEvent> event, std::size_t part, const Targets& restored,
                       Progress& progress)
    : event_(std::move(event)),
      values_(restored.size() > 0 ? event_->values_at(restored, progress) : FieldTable()),
      deviations_(restored.size(), event_->variables.size(), 0),
      sparseness_(deviations_) {
  const std::vector<Variable>& variables = event_->variables;
  noise_.fill(deviations_);
  parallel_for(restored.size(), 4096, [&](std::size_t begin, std::size_t end) {
    std::vector<double> own(variables.size());
    for (std::size_t i = begin; i < end; ++i) {
      double gap = 0;
      for (std::size_t v = 0; v < variables.size(); ++v) {
        std::uint32_t nearest = 0;
        if (v == 0 || variables[v].gaps != variables[v - 1].gaps)
          gap = variables[v].gaps->at(restored[i], nearest);
        deviations_(i, v) = variables[v].error.deviation(gap);
        sparseness_(i, v) = variables[v].error.spacing.sparseness(gap);
      }
      for (int number = 0; number < count; ++number) {
        const Random random = RandomKey{1, number}.random();
        for (std::size_t v = 0; v < own.size(); ++v)
          own[v] = random.normal(first_node_of(part, 0) + i * own.size() + v);
        for (std::size_t v = 0; v < own.size(); ++v) {
          for (const auto& [source, weight] : variables[v].loadings)
            noise_[number](i, v) += weight * own[source];
        }
      }
    }
  });
}

FieldTable PilotDraws::fields(int number) const {
  FieldTable values = values_;
  for (std::size_t i = 0; i < deviations_.rows(); ++i) {
    for (std::size_t v = 0; v < deviations_.columns(); ++v) {
      const ErrorModel& error = event_->variables[v].error;
      values(i, v) +=
          deviations_(i, v) * (error.offset + sparseness_(i, v) * error.sparse_offset + noise_[number](i, v));
    }
  }
  return event_->fields_of(values);
}

}  // namespace isolith

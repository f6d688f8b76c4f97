#include "workflows/sgs/sgs_simulation.h"

#include "simulation/realization_pieces.h"

namespace isolith {

SgsSimulation::SgsSimulation(const SgsProblem& problem, SgsOptions options, const RealizationOptions& run,
                             Progress& progress)
    : problem_(problem), options_(std::move(options)), run_(run), engine_(engine_for(run, progress)) {}

SgsSimulation::Engine SgsSimulation::engine_for(const RealizationOptions& some, Progress& progress) const {
  const auto& [data, targets, domains] = problem_;
  if (domains) return DomainSgs(data, *domains, targets, options_, some, progress);
  return Sgs(data, targets, options_, some, progress);
}

void SgsSimulation::simulate(const ValueSink& sink, Progress& progress) {
  const auto draw = [&](const RealizationOptions& some, const ValueSink& made) {
    auto own = some == run_ ? std::nullopt : std::optional(engine_for(some, progress));
    progress.start("Simulating", problem_.targets.size() * some.realizations);
    for (int number = some.first_realization; number < some.end(); ++number)
      made(number, std::visit([&](auto& engine) { return engine.next(progress); }, own ? *own : engine_));
  };
  run_realizations(run_, draw, sink, progress);
}

}  // namespace isolith

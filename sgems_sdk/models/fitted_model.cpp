#include "fitted_model.h"

#include <sstream>

#include "base/text.h"
#include "formats/geology/intercepts_file.h"
#include "geology/fields/fit_memory.h"
#include "objects/project_objects.h"
#include "workspace.h"

namespace isolith::host {
namespace {

struct HeldFit : Named_interface {
  HeldFit(SharedFit made, std::shared_ptr<FitMemory> parts)
      : fit(std::move(made)), memory(std::move(parts)) {}
  SharedFit fit;
  std::shared_ptr<FitMemory> memory;  ///< which all the fits of one model share
};

const HeldFit* held_fit(const std::string& name) {
  return dynamic_cast<const HeldFit*>(manager_at(studies_manager).interface(name).raw_ptr());
}

/// Takes out the events of faults that have no picks any longer.
void drop_lost_faults(Geology& geology, const std::vector<std::string>& known, Progress& progress) {
  const auto is_lost = [&](const std::string& name) {
    const auto is_coded = [&](const std::string& code) { return name.starts_with(code); };
    return std::ranges::count(known, name) == 0 && std::ranges::none_of(geology.fault_codes, is_coded);
  };
  for (const FaultEvent& fault : geology.faults) {
    if (is_lost(fault.name))
      progress.warn(fmt::format("The fault \"{}\" has no picks or lines any longer, so its event is gone.",
                                fault.name));
  }
  std::erase_if(geology.faults, [&](const FaultEvent& fault) { return is_lost(fault.name); });
  for (FaultEvent& fault : geology.faults) {
    if (fault.ends_on) std::erase_if(*fault.ends_on, is_lost);
  }
}

/// What the model's files state of rocks and faults that its tables no longer have would be refused.
void drop_what_is_gone(const ModelStudy& study, const Workspace& workspace, bool has_new_tables,
                       Progress& progress) {
  if (study.control.geology.empty()) return;
  Progress quiet(cancel_only(progress));
  GeologyFile file = read_geology(study.control.geology, quiet);
  Geology& geology = file.geology;
  const std::size_t events = geology.events.size(), faults = geology.faults.size();
  if (has_new_tables && !study.category.empty()) {
    auto rocks = read_samples(study.input, {.category = study.category}, quiet).category_names;
    for (const Stroke& stroke : read_strokes(study.control, study.input, study.category, quiet))
      rocks.insert(rocks.end(), {stroke.rock, stroke.other});
    if (!study.control.intercepts.empty()) read_intercepts(study.control.intercepts, geology, quiet);
    for (const GeologicalEvent& event : geology.events) {
      if (std::ranges::count(rocks, event.rock) == 0)
        progress.warn(fmt::format("The tables no longer log \"{}\", so its event is gone.", event.rock));
    }
    geology = geology.only(rocks);
    if (!study.control.intercepts.empty() && geology.events.size() < events)
      write_intercepts(study.control.intercepts, geology.intercepts);
  }
  if (faults > 0) drop_lost_faults(geology, workspace.read_fault_names(), progress);
  if (geology.events.size() < events || geology.faults.size() < faults)
    write_geology(study.control.geology, file);
}

/// By the holes' names, since a fault cuts a hole into pieces that have numbers of their own.
std::vector<PlacedIntercept> placed_intercepts(const GeologicalModel& model) {
  std::multimap<std::string, const SheetIntercept*> of_hole;
  for (const SheetIntercept& each : model.geology().intercepts) of_hole.emplace(each.hole, &each);
  std::vector<PlacedIntercept> placed;
  for (const Drillhole& hole : model.drilling().holes) {
    const auto first = std::ssize(placed);
    for (auto [each, end] = of_hole.equal_range(hole.label()); each != end; ++each)
      placed.push_back({*each->second, hole.trace.at((each->second->from + each->second->to) / 2)});
    std::ranges::sort(placed.begin() + first, placed.end(), {}, &SheetIntercept::from);
  }
  return placed;
}

void store_choices(const GeologyFile& chosen, ModelRecord& record) {
  std::ostringstream intercepts;
  write_intercepts(intercepts, chosen.geology.intercepts);
  store_file(record.file(geology_file_name), StoredFile::of_text(geology_text(chosen)));
  store_file(record.file(intercepts_file_name),
             chosen.geology.intercepts.empty() ? nullptr : StoredFile::of_text(intercepts.str()));
  record.fitted = record.signature(stored_files());
  record.store();
}

}  // namespace

SharedFit last_fit(const std::string& name) {
  const HeldFit* held = held_fit(name);
  return held ? held->fit : nullptr;
}

void forget_fit(const std::string& name) { manager_at(studies_manager).delete_interface(name); }

SharedFit current_fit(const std::string& name, Progress& progress) {
  ModelRecord record = model_record(name);
  SharedFit earlier = last_fit(name);
  const std::string signature = record.signature(stored_files()),
                    inputs = record.input_signature(stored_files());
  if (earlier && earlier->signature == signature) return earlier;
  const auto memory = earlier ? held_fit(name)->memory : std::make_shared<FitMemory>();
  const bool is_edited = signature != record.fitted;

  const Workspace workspace(record);
  ModelStudy study;
  workspace.apply(workspace.model_flags(), parameters_of(study));
  std::optional<FittedDeposit> deposit;
  std::set<std::string> said;
  const auto fit = [&](Progress& inner) {
    if (is_edited) drop_what_is_gone(study, workspace, !earlier || earlier->input_signature != inputs, inner);
    deposit = fit_deposit(study, inner, memory.get());
  };
  workspace.run(progress, fit, [&](const std::string& text) {
    said.insert(text);
    return is_edited && !(earlier && earlier->said.contains(text));
  });

  const FittedDeposit& made = deposit.value();
  GeologyFile chosen{made.rocks.fitted.geology(), study.input.composite,
                     run_record(study, made.rocks.fitted)};
  if (is_edited) store_choices(chosen, record);
  Ground ground = made.topography ? ground_from(*made.topography) : Ground();
  auto intercepts = placed_intercepts(made.rocks.fitted);
  auto fitted = std::make_shared<const FittedModel>(
      FittedModel{std::move(deposit).value(), std::move(chosen), std::move(ground), std::move(intercepts),
                  record.fitted, inputs, memory->refitted(), std::move(said)});
  forget_fit(name);
  manager_at(studies_manager).store(name, new HeldFit(fitted, memory));
  return fitted;
}

}  // namespace isolith::host

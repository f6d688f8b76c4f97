#include "studies/drilling_page.h"

#include "fitted_model.h"
#include "model_objects.h"
#include "project/commands.h"
#include "project/field_labels.h"
#include "project/model_edits.h"

namespace isolith::ui {

DrillingPage::DrillingPage(Session& session, Scene& scene)
    : StudyPage(session, scene, "plan", "Plan"), rock_(new QComboBox) {
  first_flags_ = {{"holes", "10"}};
  rock_->setObjectName("planned_rock");
  auto* rig = new FlagFields("plan");
  FlagFields* fields = add_step("Holes",
                                "Say what the drilling is for, and what the rig can do. The planned holes "
                                "appear in the views and the tables.",
                                {"holes", "warnings"}, rig);
  fields->setMinimumWidth(360);
  fields->add_row(label_of("rock"), rock_);
  fields->add("aim");
  fields->add("holes");
  fields->add("budget", FlagFields::length, "no limit");
  fields->add("class-spacing", FlagFields::length, "that of Indicated");
  rig->add("max-length", FlagFields::length, "the longest so far");
  rig->add("dip-range", "°", "50, 90");
  rig->add("azimuth-range", "°", "any");
  rig->add("pads", {}, "anywhere");
  rig->add("planned", {}, "none");
  add_step("Gain", "What each further hole is expected to gain, given those before it.", {"gains"});
  add_step("Prognosis", "The contacts that each hole should meet, and how far off they may be.",
           {"prognosis"});
  fields = add_step(
      "Spacing",
      "Give a period's production, such as a year's, to find the spacing at which it is known within 15%.",
      {"spacing"});
  fields->setMinimumWidth(460);
  fields->add("production", "t", "no study");
  fields->add("spacings", FlagFields::length, "chosen");
}

void DrillingPage::load(const ModelView& model, const host::Flags& last) {
  QStringList rocks;
  for (const std::string& rock : model.fit->model().rocks()) rocks << QString::fromStdString(rock);
  refill(rock_, rocks);
  rock_->setCurrentIndex(rocks.indexOf(QString::fromStdString(host::flag_value(last, "rock"))));
}

QStringList DrillingPage::commands(const ModelView& model) const {
  if (rock_->currentIndex() < 0) throw InputError("Choose the rock that the drilling is for.");
  return {command_line("PlanHoles",
                       QStringList{model.name, "rock=" + rock_->currentText()} + flag_fields(typed_flags()))};
}

void DrillingPage::show_results(const ModelView& model) {
  scene_.show(scene_.layer_of(model.name + QString::fromStdString(host::plan_suffix)));
}

}  // namespace isolith::ui

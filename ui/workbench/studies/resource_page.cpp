#include "studies/resource_page.h"

#include <QLineEdit>

#include "data/unlikely_data.h"
#include "fitted_model.h"
#include "formats/estimation/settings_file.h"
#include "model_objects.h"
#include "project/commands.h"
#include "project/field_labels.h"
#include "project/model_edits.h"

namespace isolith::ui {
namespace {

/// An item of the box of grades holds the name of the column, and of its object.
enum GradeRole { grade_column = Qt::UserRole, grade_object };

EstimatePlan stored_plan(const host::StoredFiles& files, const std::string& name) {
  const std::string text = host::stored_text(files, name);
  return text.empty() ? EstimatePlan() : parse_settings(text, settings_file_name);
}

/// Without what is stated of domains and grades that the estimate no longer has, or says nothing.
EstimatePlan still_of_use(EstimatePlan plan, const std::vector<std::string>& rocks,
                          const QStringList& grades) {
  for (DomainPlan& domain : plan.domains) {
    std::erase_if(domain.grades, [&](const GradePlan& each) {
      return !grades.contains(QString::fromStdString(each.value)) ||
             !(each.cap || each.variogram || each.high_grade || !each.passes.empty());
    });
  }
  std::erase_if(plan.domains, [&](const DomainPlan& each) {
    return std::ranges::count(rocks, each.name) == 0 ||
           (each.grades.empty() && !each.estimate && !each.density && each.soft.empty());
  });
  return plan;
}

}  // namespace

ResourcePage::ResourcePage(Session& session, Scene& scene)
    : StudyPage(session, scene, "estimate", "Estimate"), main_(new QComboBox), others_(new QListWidget) {
  main_->setObjectName("main_grade");
  main_->setToolTip("Cut-offs apply to this grade");
  others_->setObjectName("other_grades");
  others_->setFixedHeight(3 * fontMetrics().height() + 14);
  connect(main_, qOverload<int>(&QComboBox::activated), this, [this] { list_other_grades(grades()); });

  connect(&session, &Session::state_changed, this, &ResourcePage::load_stated);

  FlagFields* fields =
      add_step("Domains",
               "Each rock of the model is a domain. Choose the grades, and untick any waste that needs none. "
               "Estimate makes every other choice, and the next steps let you check and overrule them.",
               {"warnings", "contacts"}, new_table(ChoiceTable::Of::domains));
  fields->setMinimumWidth(420);
  fields->add_row(label_of("value"), main_);
  fields->add_row("Other grades", others_);
  fields->add("grade-unit", {}, "from the columns' names; or %, g/t");
  fields->add("density", "t/m³", "a density column, or else 2.7");
  fields->add("block", FlagFields::length, "a quarter of the hole spacing");
  fields->add("composite", FlagFields::length, "half a block's height");
  fields->add("unassayed", {}, "left out; 0 makes it waste");
  add_step("Capping",
           "Check each cap against its probability plot. Type another, or \"none\", and estimate again.",
           {"*composites"}, new_table(ChoiceTable::Of::caps));
  add_step("Variograms",
           "Check each model against its experimental variograms. Type over any value, and estimate again.",
           {"*continuity"}, new_table(ChoiceTable::Of::variograms));
  add_step("Estimate",
           "A block takes the first pass that finds enough composites. Its grade is also in the 3D view and "
           "the section.",
           {"*blocks"}, new_table(ChoiceTable::Of::passes));
  add_step(
      "Validation",
      "The estimate should follow the composites in the swath plots, and its mean should be close to theirs.",
      {"checks"});
  fields = add_step(
      "Classes",
      "The rule is the competent person's to set. The default weighs the spacing of the holes alone.",
      {"classes"});
  fields->setMinimumWidth(520);
  fields->add("classify-by");
  fields->add("class-limits", {}, "Measured, Indicated, Inferred");
  fields->add("class-smoothing", "blocks", "automatic");
  fields = add_step("Statement",
                    "State the resource at your cut-offs, and inside a pit if you have one. Realizations add "
                    "P10, P50 and P90.",
                    {"statement", "sheets", "uncertainty"});
  fields->setMinimumWidth(520);
  fields->add("cutoffs", {}, "such as 0.3, 0.5");
  fields->add("pit", {}, "none");
  fields->add("region", {}, "none");
  fields->add("realizations", {}, "none; 100 is usual");
}

ChoiceTable* ResourcePage::new_table(ChoiceTable::Of subject) {
  ChoiceTable* table = tables_.emplace_back(new ChoiceTable(subject, choices_));
  connect(table, &ChoiceTable::edited, this, [this](const QString& fault) {
    say(fault.isEmpty() ? "What you have changed is used by the next estimate." : fault, !fault.isEmpty());
    if (!fault.isEmpty() || !scene_.model()) return;
    const QString command = store_text_command(scene_.model()->record.file(settings_file_name),
                                               settings_text(choices_.stated, {}));
    session_.edit("Changing a choice of the estimate", [command] { return QStringList{command}; });
  });
  return table;
}

QStringList ResourcePage::grades() const {
  QStringList names{main_->currentData(grade_column).toString()};
  for (int i = 0; i < others_->count(); ++i) {
    if (others_->item(i)->checkState() == Qt::Checked) names << others_->item(i)->text();
  }
  names.removeDuplicates();
  return names;
}

void ResourcePage::list_other_grades(const QStringList& ticked) {
  others_->clear();
  for (int i = 0; i < main_->count(); ++i) {
    if (i == main_->currentIndex() || main_->itemData(i, grade_object) != main_->currentData(grade_object))
      continue;
    auto* item = new QListWidgetItem(main_->itemData(i, grade_column).toString(), others_);
    item->setCheckState(ticked.contains(item->text()) ? Qt::Checked : Qt::Unchecked);
  }
}

void ResourcePage::load(const ModelView& model, const host::Flags& last) {
  const ProjectView& project = scene_.project();
  const QStringList typed = main_->count() > 0 && last.empty() ? grades() : QStringList();
  main_->clear();
  for (const QString& name : model.objects()) {
    for (const PropertyView* grade :
         project.object(name) ? project.object(name)->grades() : std::vector<const PropertyView*>()) {
      if (names_density(grade->name.toStdString())) continue;
      main_->addItem(main_->findText(grade->name) < 0 ? grade->name : grade->name + " of " + name,
                     grade->name);
      main_->setItemData(main_->count() - 1, name, grade_object);
    }
  }
  const QStringList estimated = QString::fromStdString(host::flag_value(last, "value")).split(','),
                    earlier = typed.empty() ? estimated : typed;
  const auto tables = host::flag_values(model.record.flags, host::table_flag);
  const auto table = std::ranges::find(tables, host::flag_value(last, "assays"));
  const QString source =
      model.objects().value(table == tables.end() ? 0 : static_cast<int>(table - tables.begin()) + 1);
  // At first, one whose name has a unit of grade.
  int chosen = main_->findData(earlier.front(), grade_column);
  for (int i = 0; i < main_->count(); ++i) {
    if (main_->itemData(i, grade_column) == earlier.front() && main_->itemData(i, grade_object) == source)
      chosen = i;
  }
  for (int i = 0; chosen < 0 && i < main_->count(); ++i)
    chosen = grade_unit_in(main_->itemText(i).toStdString()) != GradeUnit::automatic ? i : -1;
  main_->setCurrentIndex(std::max(chosen, 0));
  list_other_grades(earlier);

  choices_.made =
      stored_plan(project.files, model.record.file(std::string("estimate/") + settings_file_name));
  if (const ObjectView* blocks = project.object(model.name + host::estimate_suffix.c_str());
      blocks && choices_.made.composite) {
    const Point size = blocks->places.grid().value_or(Grid()).cell;
    findChild<QLineEdit*>("block")->setPlaceholderText(
        QString("last %1, %2, %3").arg(size.x).arg(size.y).arg(size.z));
    findChild<QLineEdit*>("composite")->setPlaceholderText(QString("last %1").arg(*choices_.made.composite));
  }
  for (DomainPlan& domain : choices_.made.domains)
    std::erase_if(domain.grades, [&](const GradePlan& each) {
      return !estimated.contains(QString::fromStdString(each.value));
    });
  for (const std::string& rock : model.fit->model().rocks()) {
    if (std::ranges::count(choices_.made.domains, rock, &DomainPlan::name) == 0)
      choices_.made.domains.push_back({rock});
  }
  for (ChoiceTable* each : tables_) each->fill(project.length_unit);
}

void ResourcePage::load_stated() {
  if (!scene_.model() || session_.changing()) return;
  const std::string file = scene_.model()->record.file(settings_file_name),
                    text = host::stored_text(scene_.project().files, file);
  if (std::exchange(stated_text_, text) == text) return;
  choices_.stated = stored_plan(scene_.project().files, file);
  for (ChoiceTable* each : tables_) each->fill(scene_.project().length_unit);
}

host::Flags ResourcePage::table_flags(const ModelView& model, const std::string& density) const {
  // The first object is of the logs, and the others are of the further tables, in their order.
  const QStringList objects = model.objects();
  const auto tables = host::flag_values(model.record.flags, host::table_flag);
  const auto has_density = [&](const QString& name) {
    const ObjectView* object = scene_.project().object(name);
    return object && std::ranges::any_of(object->grades(), [&](const PropertyView* each) {
             return density.empty() ? names_density(each->name.toStdString())
                                    : each->name.compare(density.c_str(), Qt::CaseInsensitive) == 0;
           });
  };
  const QString assays = main_->currentData(grade_object).toString();
  bool needs_density = !has_density(assays) && !has_density(objects.value(0));
  host::Flags flags;
  for (std::size_t number = 1; number <= tables.size(); ++number) {
    const QString name = objects.value(static_cast<int>(number));
    if (name != assays && !(has_density(name) && std::exchange(needs_density, false))) continue;
    flags.emplace_back(name == assays ? "assays" : "intervals", tables[number - 1]);
    std::ranges::move(model.columns_of_table(number), std::back_inserter(flags));
  }
  return flags;
}

QStringList ResourcePage::commands(const ModelView& model) const {
  if (main_->count() == 0)
    throw InputError(
        "the model's tables have no grades. Drop the table of assays on the window, and update the model "
        "with it.");
  host::Flags flags = typed_flags();
  flags.emplace_back("value", grades().join(',').toStdString());
  std::ranges::move(table_flags(model, host::flag_value(flags, "density")), std::back_inserter(flags));
  const EstimatePlan plan = still_of_use(choices_.stated, model.fit->model().rocks(), grades());
  return {
      store_text_command(model.record.file(settings_file_name),
                         plan.domains.empty() ? "" : settings_text(plan, model.fit->deposit.samples.units)),
      command_line("EstimateModel", QStringList{model.name} + flag_fields(flags))};
}

void ResourcePage::show_results(const ModelView& model) {
  const QString grade = grades().front(), holes = main_->currentData(grade_object).toString();
  const ObjectView* assays = scene_.project().object(holes);
  if (assays && !assays->holes.empty())
    scene_.change_marks([&](Marks& marks) { marks.bar_object = holes, marks.bar_property = grade; });
  scene_.show({model.name + QString::fromStdString(host::estimate_suffix), grade});
}

}  // namespace isolith::ui

#include "panels/algorithm_panel.h"

#include <QLineEdit>
#include <QRegularExpression>

#include "dialogs/file_choice.h"
#include "form_loader.h"
#include "formats/sgems/variogram_xml.h"
#include "panels/algorithm_list.h"
#include "project/commands.h"
#include "variogram_input.h"

namespace isolith::ui {
namespace {

constexpr const char* parameter_files = "SGeMS parameters (*.par *.xml);;All files (*)";

}  // namespace

AlgorithmPanel::AlgorithmPanel(Session& session)
    : session_(session),
      choice_(choice_box({})),
      forms_(new QStackedWidget),
      reason_(plain_label({}, "reason")) {
  choice_->setObjectName("algorithm");
  choice_->setMaxVisibleItems(40);
  reason_->setStyleSheet("color: #a31505; padding: 6px");
  reason_->hide();
  auto* go = button("Run", "run_algorithm", this, [this] { run(); });
  auto* load = button("Load…", "load_parameters", this, [this] {
    ask_for_files(this, "Load parameters", parameter_files,
                  [this](const QStringList& files) { load_file(files[0]); });
  });
  auto* save = button("Save…", "save_parameters", this, [this] {
    ask_where_to_save(this, "Save the parameters", parameter_files, "par", [this](const QString& file) {
      attempt([&] {
        if (form()) write_parameter_file(file.toStdString(), form()->parameters());
      });
    });
  });
  QBoxLayout* column = page_column(this);
  add_tool_row(column, {algorithm_search(choice_)});
  add_tool_row(column, {choice_});
  column->addWidget(forms_, 1);
  column->addWidget(reason_);
  add_tool_row(column, {go, load, save});
  connect(choice_, qOverload<int>(&QComboBox::activated), this,
          [this] { attempt([this] { open(choice_->currentData().toString()); }); });
  connect(&session, &Session::project_changed, this, &AlgorithmPanel::list_algorithms);
  connect(&session, &Session::state_changed, this, [this, go] { go->setEnabled(!session_.busy()); });
}

AlgorithmForm* AlgorithmPanel::form() const { return qobject_cast<AlgorithmForm*>(forms_->currentWidget()); }

void AlgorithmPanel::attempt(const std::function<void()>& work) {
  reason_->clear();
  try {
    work();
  } catch (const std::exception& error) {
    reason_->setText(error.what());
  }
  reason_->setVisible(!reason_->text().isEmpty());
}

void AlgorithmPanel::list_algorithms() {
  if (listed_ == session_.project()->forms) return;
  listed_ = session_.project()->forms;
  fill_algorithm_list(*choice_, listed_);
  const QString first = form() ? form()->algorithm() : "isolith_model";
  if (listed_.contains(first)) attempt([&] { open(first); });
}

void AlgorithmPanel::open(const QString& algorithm) {
  if (!listed_.contains(algorithm))
    throw InputError(fmt::format("There is no algorithm \"{}\" among the plugins.", algorithm.toStdString()));
  auto* found = forms_->findChild<AlgorithmForm*>(algorithm, Qt::FindDirectChildrenOnly);
  if (form()) show_algorithm(*choice_, form()->algorithm());
  if (!found) {
    if (listed_[algorithm].isEmpty())
      throw InputError(
          fmt::format("{0} has no form {0}.ui beside its plugin, so it runs only from the console.",
                      algorithm.toStdString()));
    forms_->addWidget(found = new AlgorithmForm(algorithm, listed_[algorithm], session_.catalogue()));
    found->setObjectName(algorithm);
  }
  forms_->setCurrentWidget(found);
  show_algorithm(*choice_, algorithm);
}

void AlgorithmPanel::load(const std::function<ParameterElement()>& parameters) {
  if (parentWidget()) parentWidget()->show();
  attempt([&] {
    const ParameterElement given = parameters();
    open(QString::fromStdString(given.value("algorithm.name")));
    reason_->setText(form()->load(given).join('\n'));
  });
}

void AlgorithmPanel::load_file(const QString& file) {
  load([&] {
    Progress unheard;
    return read_parameter_file(file.toStdString(), unheard);
  });
}

void AlgorithmPanel::run() {
  AlgorithmForm* const running = form();
  if (!running) return;
  running->mark({});
  reason_->hide();
  session_.run(choice_->currentText(), QStringList{algorithm_command(running->parameters())},
               Session::Effect::undoable, running, [this, running](const Outcome& outcome) {
                 running->mark(outcome.fields);
                 QStringList reasons;
                 for (const auto& [field, cause] : outcome.fields)
                   reasons << field_label(*running, QString::fromStdString(field)) + ": " +
                                  QString::fromStdString(cause);
                 attempt([&] { reason_->setText(reasons.empty() ? outcome.error : reasons.join('\n')); });
               });
}

QString AlgorithmPanel::take_variogram(const ParameterElement& model) {
  if (!form()) return "Open an algorithm's form first.";
  if (auto* input = form()->findChild<VariogramInput*>()) {
    if (auto* use = form()->findChild<QWidget*>("use_" + input->objectName())) set_text(use, "1");
    input->load(model);
    form()->reveal(input);
    return QString("Sent to the form \"%1\".").arg(choice_->currentText());
  }
  const auto edits = form()->findChildren<QLineEdit*>(QRegularExpression("variogram$"));
  const ParameterElement root{"", {}, {model}};
  const Variogram plain =
      xml_variogram([&](const std::string& path) { return root.value(path); }, model.name);
  return take_value(edits.empty() ? "variogram" : edits[0]->objectName(),
                    QString::fromStdString(plain.text()));
}

QString AlgorithmPanel::take_value(const QString& field, const QString& value) {
  auto* edit = form() ? form()->findChild<QWidget*>(field) : nullptr;
  if (!edit) return "The open form has no field for this value.";
  set_text(edit, value);
  form()->reveal(edit);
  return QString("Sent to \"%1\" in the form \"%2\".")
      .arg(field_label(*form(), field), choice_->currentText());
}

}  // namespace isolith::ui

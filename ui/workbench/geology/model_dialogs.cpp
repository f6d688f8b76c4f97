#include "geology/model_dialogs.h"

#include <QFontDatabase>
#include <QPlainTextEdit>

#include "dialogs/form_dialog.h"
#include "formats/geology/geology_file.h"
#include "project/commands.h"
#include "project/model_edits.h"
#include "studies/flag_fields.h"

namespace isolith::ui {

namespace {

void edit_from(FormDialog* dialog, Session& session, const QString& title, const QStringList& commands) {
  session.edit(
      title, [commands] { return commands; }, dialog,
      [dialog](const Outcome& outcome) {
        if (outcome.done || !outcome.error.isEmpty()) dialog->finish(outcome.error);
      });
}

}  // namespace

void ask_for_settings(Session& session, const ModelView& model, QWidget* parent) {
  auto* dialog = new FormDialog("Topography, faults and limits of " + model.name, "Apply", parent);
  auto* fields = dialog->add({}, "model_settings", new FlagFields("model"));
  fields->add("topography", {}, "points, contours, a mesh or a raster");
  fields->add("collar-topography");
  fields->add("faults", {}, "a table, DXF lines or a mesh");
  fields->add("dips", {}, "a table of x, y, z, dip and dip direction");
  fields->add("boundary", {}, "a polygon or a closed solid");
  fields->add("within", FlagFields::length, "no limit");
  fields->add("block", FlagFields::length, "x, y, z; or one size for all");
  fields->show_flags(model.record.flags, model.record, *session.project());
  dialog->resize(620, 0);
  dialog->open_for_job([dialog, fields, &session, model, before = fields->flags()] {
    host::Flags changed = fields->flags();
    const bool is_surveyed = !host::flag_value(changed, "topography").empty();
    for (auto& [flag, value] : changed) value = flag == "collar-topography" && is_surveyed ? "" : value;
    // A file may have been changed, so it is read again, unless the field shows only the first of several.
    std::erase_if(changed, [&](const auto& each) {
      const auto own = host::flag_values(model.record.flags, each.first);
      return std::ranges::count(before, each) > 0 && !(own.size() == 1 && own[0] != each.second);
    });
    if (changed.empty()) return dialog->finish({});
    edit_from(dialog, session, "Changing the settings",
              {command_line("SetModelFlags", QStringList{model.name} + flag_fields(changed)),
               command_line("FitModel", {model.name})});
  });
}

void ask_for_geology_text(Session& session, const ModelView& model, QWidget* parent) {
  auto* dialog = new FormDialog("geology.toml of " + model.name, "Apply", parent);
  const std::string file = model.record.file(geology_file_name);
  auto* text = dialog->add(
      {}, "geology_text",
      new QPlainTextEdit(QString::fromStdString(host::stored_text(session.project()->files, file))));
  text->setFont(QFontDatabase::systemFont(QFontDatabase::FixedFont));
  text->setLineWrapMode(QPlainTextEdit::NoWrap);
  dialog->resize(900, 640);
  dialog->open_for_job([dialog, text, file, &session, name = model.name] {
    edit_from(
        dialog, session, "Editing geology.toml",
        {store_text_command(file, text->toPlainText().toStdString()), command_line("FitModel", {name})});
  });
}

void ask_to_simulate(Session& session, const ModelView& model, QWidget* parent) {
  auto* dialog = new FormDialog("Simulate the rocks of " + model.name, "Simulate", parent);
  auto* fields = dialog->add({}, "simulation", new FlagFields("model"));
  fields->add("realizations");
  fields->show_flags({{"realizations", "100"}}, model.record, *session.project());
  dialog->open_for([fields, &session, name = model.name] {
    session.run("Simulating the rocks",
                QStringList{command_line("SimulateModel", QStringList{name} + flag_fields(fields->flags()))});
  });
}

}  // namespace isolith::ui

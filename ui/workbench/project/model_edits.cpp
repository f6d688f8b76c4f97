#include "project/model_edits.h"

#include <sstream>

#include "fitted_model.h"
#include "formats/geology/intercepts_file.h"
#include "project/commands.h"

namespace isolith::ui {
namespace {

std::string intercepts_text(const Geology& geology) {
  std::ostringstream text;
  if (!geology.intercepts.empty()) write_intercepts(text, geology.intercepts);
  return text.str();
}

}  // namespace

QStringList flag_fields(const host::Flags& flags) {
  QStringList fields;
  for (const auto& [flag, value] : flags)
    fields << QString::fromStdString(flag) + '=' + QString::fromStdString(value);
  return fields;
}

QString store_text_command(const std::string& name, const std::string& text) {
  return command_line("StoreText", {QString::fromStdString(name)}) +
         "::" + json_text(QString::fromStdString(text));
}

void edit_geology(Session& session, const QString& model, const QString& title,
                  const std::function<void(Geology&)>& change, QObject* owner, const Session::Then& then) {
  const auto commands = [=] {
    const host::ModelRecord record = host::model_record(model.toStdString());
    const GeologyFile before = host::current_fit(record.name, host::Host::progress())->chosen;
    GeologyFile after = before;
    change(after.geology);
    QStringList lines;
    if (const std::string text = geology_text(after); text != geology_text(before))
      lines << store_text_command(record.file(geology_file_name), text);
    if (const std::string text = intercepts_text(after.geology); text != intercepts_text(before.geology))
      lines << store_text_command(record.file(intercepts_file_name), text);
    return lines << command_line("FitModel", {model});
  };
  session.edit(title, commands, owner, then);
}

void edit_drawing(Session& session, const QString& model, const QString& title,
                  const std::function<void(host::Drawing&)>& change) {
  session.edit(title, [=] {
    const std::string file = host::model_record(model.toStdString()).file(host::drawing_file_name);
    host::Drawing drawing = host::parse_drawing(host::stored_text(host::stored_files(), file));
    change(drawing);
    return QStringList{store_text_command(file, host::drawing_text(drawing)),
                       command_line("FitModel", {model})};
  });
}

void edit_colours(Session& session, const QString& title, const std::function<void(ColourChoices&)>& change) {
  session.edit(title, [=] {
    ColourChoices choices = ColourChoices::parse(host::stored_text(host::stored_files(), colours_file_name));
    change(choices);
    return QStringList{store_text_command(colours_file_name, choices.text())};
  });
}

}  // namespace isolith::ui

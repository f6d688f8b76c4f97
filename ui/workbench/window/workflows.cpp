// What the main window's menus and drops lead to.
#include <QBuffer>
#include <QDir>
#include <QFileInfo>
#include <QRegularExpression>

#include "dialogs/file_choice.h"
#include "formats/files/atomic_file.h"
#include "formats/sgems/object_folder.h"
#include "formats/surfaces/solid_file.h"
#include "geology/model_dialogs.h"
#include "project/commands.h"
#include "section/section_pdf.h"
#include "window/main_window.h"
#include "workflows/demo/tutorials/demo_tables.h"

namespace isolith::ui {
namespace {

bool is_command_log(const QString& path) {
  QFile file(path);
  return file.open(QFile::ReadOnly) &&
         QRegularExpression("^(Checkpoint$|(Load|New|Run|Import)[A-Z][A-Za-z]+( |$))")
             .match(file.readLine(100).trimmed())
             .hasMatch();
}

}  // namespace

void MainWindow::attempt(const std::function<void()>& work) {
  try {
    work();
  } catch (const std::exception& error) {
    Q_EMIT session_.said(Session::Tone::error, error.what());
  }
}

void MainWindow::open_files(const QStringList& files) {
  QStringList tables;
  for (const QString& given : files) {
    const QFileInfo file(QDir::cleanPath(QFileInfo(given).absoluteFilePath()));
    const QString path = file.filePath(), ending = file.suffix().toLower(),
                  name = session_.project()->free_name(file.completeBaseName());
    const auto run = [&](const char* command, const QStringList& fields,
                         Session::Effect effect = Session::Effect::undoable) {
      session_.run(
          "Reading " + file.fileName(), [&] { return QStringList{command_line(command, fields)}; }, effect,
          this,
          [path](const Outcome& outcome) {
            if (outcome.done) ProjectFiles::remember(path);
          });
    };
    attempt([&] {
      const std::filesystem::path plain = path.toStdString();
      if (!file.exists()) throw InputError(fmt::format("there is no file {}.", plain.string()));
      if (is_object_folder(plain) || (file.isFile() && is_sgems_object(plain)))
        return run("LoadObjectFromFile", {path, "All", name});
      if (path.endsWith(".dist.xml")) return run("LoadContinuousDistribution", {path});
      if (file.isDir() && (ending == "prj" || !QDir(path).entryList({"*.grid", "*.sgems"}).empty()))
        return files_->open(path);
      if (file.isDir() || is_solid_file(plain) || ending == "vtk" || ending == "omf")
        return run("ImportFile", {path, name});
      if (ending == "py") return run("RunScript", {path}, Session::Effect::lasting);
      if (is_command_log(path)) return run("RunCommandFile", {path}, Session::Effect::lasting);
      if (ending != "par" && ending != "xml") return tables.append(path);
      // Once the plugins are loaded.
      session_.compute(
          "Loading parameters", this, [](Progress&) { return true; },
          [this, path](bool) { algorithms_->load_file(path), bring_forward(algorithms_); });
    });
  }
  if (!tables.empty()) start_import(session_.project()->objects.empty())->add_files(tables);
}

ImportDialog* MainWindow::start_import(bool to_model, bool may_update) {
  auto* dialog = new ImportDialog(session_, to_model, may_update ? scene_.model() : nullptr, this);
  connect(dialog, &ImportDialog::wants_model, this, &MainWindow::model);
  connect(dialog, &ImportDialog::updating, &scene_, &Scene::forget_change);
  connect(dialog, &ImportDialog::updated, this, &MainWindow::show_changes);
  dialog->open();
  return dialog;
}

void MainWindow::model(const QStringList& commands) {
  session_.run("Modelling", commands, Session::Effect::undoable, this, [this](const Outcome& outcome) {
    if (outcome.done && scene_.model())
      algorithms_->load([this] { return plugin_parameters(scene_.project(), *scene_.model()); });
  });
}

void MainWindow::open_tutorial(const QString& name) {
  attempt([&] {
    const QString folder = data_folder("tutorials/" + name);
    const DemoTables tables = write_demo_tables(name.toStdString(), folder.toStdString());
    QStringList files;
    for (const auto& file : {tables.collar, tables.survey, tables.lithology, tables.assays, tables.topography,
                             tables.boundary, tables.faults}) {
      if (!file.empty()) files << QString::fromStdString(file.generic_string());
    }
    Q_EMIT session_.said(Session::Tone::note,
                         "The tutorial's tables are in " + QDir::toNativeSeparators(folder) + '.');
    start_import(true, false)->add_files(files);
  });
}

void MainWindow::show_changes() {
  const HoleChanges& holes = scene_.change().holes;
  Q_EMIT session_.said(holes.removed.empty() ? Session::Tone::note : Session::Tone::warning,
                       holes.sentence());
  bring_forward(tables_);
  tables_->show_volumes();
}

void MainWindow::export_model() {
  ask_where_to_save(this, "Name a new folder for the model", {}, {},
                    [this, name = scene_.model()->name](const QString& folder) {
                      session_.run("Exporting the model",
                                   QStringList{command_line("ExportModel", {name}) + "::" + folder},
                                   Session::Effect::none);
                    });
}

void MainWindow::plot_section() {
  ask_to_plot_section(scene_, this, [this](const QString& text, bool failed) {
    Q_EMIT session_.said(failed ? Session::Tone::error : Session::Tone::note, text);
  });
}

void MainWindow::simulate() {
  const auto shown = scene_.grid();
  if (scene_.model() && !(shown && shown->property() && model_parameters(*shown->property())))
    return ask_to_simulate(session_, *scene_.model(), this);
  bring_forward(algorithms_);
  algorithms_->load([this] {
    const auto blocks = scene_.grid();
    std::optional<ParameterElement> made;
    for (std::size_t i = 0; blocks && !made && i < blocks->object().properties.size(); ++i)
      made = model_parameters(blocks->object().properties[i]);
    if (blocks && blocks->property() && model_parameters(*blocks->property()))
      made = model_parameters(*blocks->property());
    ParameterElement parameters = made.value_or(ParameterElement{"parameters"});
    std::erase_if(parameters.children, [](const ParameterElement& each) {
      return each.name.ends_with("_name") || each.name.ends_with("_prefix");
    });
    set_attribute(element_at(parameters, "algorithm"), "name", "isolith_uncertainty");
    set_value(parameters, "probability_prefix", "share");
    return parameters;
  });
}

void MainWindow::export_object(const QString& object) {
  const ObjectView* view = session_.project()->object(object);
  if (!view) return Q_EMIT session_.said(Session::Tone::error, "select an object to export.");
  ask_where_to_save(this, "Export " + object,
                    view->solids
                        ? "DXF (*.dxf);;OBJ (*.obj);;STL (*.stl);;PLY (*.ply);;VTK (*.vtk);;OMF (*.omf)"
                        : "CSV (*.csv);;GSLIB (*.gslib);;VTK (*.vtk);;OMF (*.omf);;SGeMS (*.sgems)",
                    view->solids ? "dxf" : "csv", [this, object](const QString& file) {
                      session_.run(
                          "Exporting",
                          [&] {
                            return QStringList{command_line("ExportObject", {object, file})};
                          },
                          Session::Effect::none);
                    });
}

void MainWindow::save_picture() {
  const QImage picture = qobject_cast<Page*>(pages_->currentWidget())->picture()->grab().toImage();
  ask_where_to_save(this, "Save a picture", "PNG (*.png)", "png", [this, picture](const QString& file) {
    QBuffer bytes;
    picture.save(&bytes, "PNG");
    attempt([&] {
      write_file(file.toStdString(), [&](std::ostream& out) { out << bytes.data().toStdString(); });
    });
  });
}

void MainWindow::save_log() {
  ask_where_to_save(this, "Save the commands", "Commands (*.txt)", "txt",
                    [this](const QString& file) { attempt([&] { log_->save_commands(file); }); });
}

}  // namespace isolith::ui

#include "workbench/driver.h"

#include <QAbstractItemView>
#include <QApplication>
#include <QCryptographicHash>
#include <QListWidget>
#include <QMessageBox>
#include <QMimeData>
#include <QPlainTextEdit>
#include <QProcess>

namespace isolith::ui {

Workbench::Workbench() {
  for (const char* variable : {"XDG_CONFIG_HOME", "XDG_DATA_HOME", "XDG_CACHE_HOME"})
    qputenv(variable, folder.path().string().c_str());
  if (!QApplication::instance()) {
    static int count = 1;
    static std::array arguments{const_cast<char*>("workbench_tests")};
    QApplication::setAttribute(Qt::AA_DontUseNativeDialogs);
    new QApplication(count, arguments.data());
    prepare_application();
  }
  window = std::make_unique<MainWindow>();
  window->show();
  static_cast<void>(QTest::qWaitForWindowExposed(window.get()));
  settle();
}

void Workbench::settle() {
  const auto waits = [](const SectionView* view) { return view->waiting(); };
  do {
    QTest::qWait(15);
  } while (window->session().busy() || std::ranges::any_of(window->findChildren<SectionView*>(), waits));
  QTest::qWait(15);
}

void Workbench::click(const QString& name) {
  auto* target = visible<QAbstractButton>(name);
  if (!target->isEnabled()) throw std::runtime_error(name.toStdString() + " is disabled");
  QTest::mouseClick(target, Qt::LeftButton, {}, {10, target->height() / 2});
  settle();
}

void Workbench::press(int key, Qt::KeyboardModifiers modifiers) {
  QApplication::setActiveWindow(window.get());
  QTest::keyClick(window.get(), static_cast<Qt::Key>(key), modifiers);
  settle();
}

void Workbench::type(QWidget* edit, const QString& text) {
  QTest::keyClick(edit, Qt::Key_A, Qt::ControlModifier);
  QTest::keyClick(edit, Qt::Key_Delete);
  QTest::keyClicks(edit, text);
  QTest::keyClick(edit, Qt::Key_Return);
  settle();
}

void Workbench::choose(QComboBox* box, const QString& text) {
  const int row = box->findText(text) >= 0 ? box->findText(text) : box->findData(text);
  if (row < 0) throw std::runtime_error("there is no choice " + text.toStdString());
  QTest::keyClick(box, Qt::Key_F4);
  box->view()->setCurrentIndex(box->model()->index(row, 0));
  QTest::keyClick(box->view(), Qt::Key_Return);
  settle();
}

void Workbench::choose_property(const QString& selector, const QString& object, const QString& property) {
  const auto boxes = visible(selector)->findChildren<QComboBox*>();
  choose(boxes[0], object);
  if (!property.isEmpty()) choose(boxes[1], property);
}

void Workbench::open_tab(const QString& title) {
  for (auto* bar : window->findChildren<QTabBar*>()) {
    for (int tab = 0; tab < bar->count() && bar->isVisible(); ++tab) {
      if (bar->tabText(tab).remove('&') != title) continue;
      QTest::mouseClick(bar, Qt::LeftButton, {}, bar->tabRect(tab).center());
      return settle();
    }
  }
  throw std::runtime_error("there is no tab " + title.toStdString());
}

void Workbench::drag(QWidget* widget, const QPoint& from, const QPoint& to) {
  QTest::mousePress(widget, Qt::LeftButton, {}, from);
  QMouseEvent move(QEvent::MouseMove, to, Qt::NoButton, Qt::LeftButton, {});
  QApplication::sendEvent(widget, &move);
  QTest::mouseRelease(widget, Qt::LeftButton, {}, to);
  settle();
}

void Workbench::drop(const QStringList& files) {
  QMimeData data;
  QList<QUrl> urls;
  for (const QString& file : files) urls << QUrl::fromLocalFile(file);
  data.setUrls(urls);
  QWidget* target = QApplication::activeModalWidget() ? QApplication::activeModalWidget() : window.get();
  QDragEnterEvent enter({50, 50}, Qt::CopyAction, &data, Qt::LeftButton, {});
  QDropEvent release({50, 50}, Qt::CopyAction, &data, Qt::LeftButton, {});
  QApplication::sendEvent(target, &enter);
  QApplication::sendEvent(target, &release);
  settle();
}

void Workbench::name_file(const QString& path) {
  auto* edit = visible<QLineEdit>("fileNameEdit");
  edit->setText(path);
  QTest::keyClick(edit, Qt::Key_Return);
  settle();
}

void Workbench::select(const QString& object, const QString& row) {
  auto* tree = visible<ObjectTree>();
  for (QTreeWidgetItem* item : tree->findItems(row.isEmpty() ? object : row, Qt::MatchRecursive)) {
    tree->scrollToItem(item);
    QTest::mouseClick(tree->viewport(), Qt::LeftButton, {},
                      tree->visualItemRect(item).topLeft() + QPoint(50, 8));
    if (tree->current_object() == object) return settle();
  }
  throw std::runtime_error("the tree has no " + (object + ' ' + row).toStdString());
}

void Workbench::tick(const QString& object, const QString& row) {
  select(object, row);
  QTest::keyClick(visible<ObjectTree>(), Qt::Key_Space);
  settle();
}

void Workbench::click_row(const QString& list, const QString& start) {
  auto* rows = visible<QListWidget>(list);
  const auto found = rows->findItems(start, Qt::MatchStartsWith);
  if (found.empty()) throw std::runtime_error((list + " has no " + start).toStdString());
  rows->scrollToItem(found[0]);
  QTest::mouseClick(rows->viewport(), Qt::LeftButton, {},
                    rows->visualItemRect(found[0]).topLeft() + QPoint(9, 9));
  settle();
}

void Workbench::edit_cell(const QString& table, const QStringList& row_start, int column,
                          const QString& text) {
  auto* cells = visible<QTableWidget>(table);
  for (int row = 0; row < cells->rowCount(); ++row) {
    QStringList start;
    while (start.size() < row_start.size()) start << cells->item(row, start.size())->text();
    if (start != row_start) continue;
    cells->scrollToItem(cells->item(row, column));
    QTest::mouseClick(cells->viewport(), Qt::LeftButton, {},
                      cells->visualItemRect(cells->item(row, column)).topRight() + QPoint(-4, 8));
    QTest::keyClick(cells, text.isEmpty() ? Qt::Key_Space : Qt::Key_F2);
    return text.isEmpty() ? settle() : type(visible<QLineEdit>({}, cells), text);
  }
  throw std::runtime_error((table + " has no " + row_start.join(' ')).toStdString());
}

void Workbench::draw(const QString& tool, const std::vector<Point>& places) {
  click("tool_" + tool);
  auto* section = visible<SectionView>();
  for (const Point& place : places)
    QTest::mouseClick(section, Qt::LeftButton, {}, section->projection()(place).toPoint());
  QTest::keyClick(section, Qt::Key_Return);
  settle();
}

void Workbench::reopen() {
  press(Qt::Key_S, Qt::ControlModifier | Qt::ShiftModifier);
  name_file(path("saved"));
  press(Qt::Key_N, Qt::ControlModifier);
  if (!project().objects.empty()) throw std::runtime_error("the project was not closed");
  click("open_project");
  name_file(path("saved.prj"));
}

void Workbench::run_command(const QString& arguments) const {
  QProcess command;
  command.setWorkingDirectory(path(""));
  command.start(ISOLITH_COMMAND, QProcess::splitCommand(arguments));
  if (!command.waitForFinished(-1) || command.exitCode() != 0)
    throw std::runtime_error(command.readAllStandardError().toStdString());
}

QString Workbench::rock_at(const Point& place) const {
  const PropertyView& rocks = property("model", "category");
  return rocks.text(rocks.values[object("model").places.target_holding(place).value()]);
}

QStringList Workbench::table_rows() const {
  const QAbstractItemModel& cells = *visible<QTableView>("table")->model();
  QStringList rows;
  for (int row = 0; row < cells.rowCount(); ++row) {
    QStringList texts;
    for (int column = 0; column < cells.columnCount(); ++column)
      texts << cells.index(row, column).data().toString();
    rows << texts.join('|');
  }
  return rows;
}

double share_alike(const PropertyView& a, const PropertyView& b) {
  double alike = 0, both = 0;
  for (std::size_t i = 0; i < a.values.size() && a.values.size() == b.values.size(); ++i) {
    if (std::isnan(a.values[i] + b.values[i])) continue;
    ++both;
    alike += a.text(a.values[i]) == b.text(b.values[i]) ? 1 : 0;
  }
  return alike / both;
}

void Workbench::answer(int button) {
  QTest::mouseClick(visible<QMessageBox>()->button(static_cast<QMessageBox::StandardButton>(button)),
                    Qt::LeftButton);
  settle();
}

void Workbench::python(const QString& line) {
  open_tab("Python");
  type(visible("console_input"), line);
}

void Workbench::shoot(const QString& name, QWidget* part) {
  if (!qEnvironmentVariableIsSet("ISOLITH_SCREENSHOTS")) return;
  QTest::qWait(600);
  (part ? part : window.get())
      ->grab()
      .save(qEnvironmentVariable("ISOLITH_SCREENSHOTS") + '/' + name + ".png");
}

QStringList Workbench::write_beds() const {
  std::string collars = "Hole ID;East;North;RL\n", logs = "Hole ID,From,To,Lithology,Cu\n";
  for (int hole = 0; hole < 16; ++hole) {
    collars += fmt::format("H{};{};{};100\n", hole, 500000 + 40 * (hole % 4), 7000000 + 40 * (hole / 4));
    for (int top = 0; top < 60; top += 5)
      logs += fmt::format("H{},{},{},{},{:.3f}\n", hole, top, top + 5,
                          top < 20   ? "cover"
                          : top < 40 ? "ore"
                                     : "base",
                          1 + std::sin(0.05 * top + 0.4 * (hole % 4)));
  }
  return {QString::fromStdString(folder.write("collar.csv", collars).string()),
          QString::fromStdString(folder.write("log.csv", logs).string())};
}

void Workbench::model_beds() {
  click("model_my_drillholes");
  drop(write_beds());
  click("model");
}

QString Workbench::text(const QString& name) const {
  if (const auto* transcript = window->findChild<QPlainTextEdit*>(name)) return transcript->toPlainText();
  return visible(name)->property("text").toString();
}

const ObjectView& Workbench::object(const QString& name) const {
  if (const auto* found = project().object(name)) return *found;
  throw std::runtime_error(("there is no object " + name + ". " + text("messages")).toStdString());
}

const PropertyView& Workbench::property(const QString& owner, const QString& name) const {
  if (const auto* found = object(owner).property(name)) return *found;
  throw std::runtime_error(("there is no property " + name + ". " + text("messages")).toStdString());
}

QMap<QString, QByteArray> Workbench::contents() const {
  QMap<QString, QByteArray> sums;
  const auto add = [&](const QString& name, const auto& values) {
    const auto bytes = std::as_bytes(std::span(values));
    sums[name] += QCryptographicHash::hash(
        QByteArray::fromRawData(reinterpret_cast<const char*>(bytes.data()), static_cast<int>(bytes.size())),
        QCryptographicHash::Md5);
  };
  for (const ObjectView& each : project().objects) {
    sums[each.name] = QByteArray::number(static_cast<int>(each.kind)) + each.rocks.toUtf8();
    for (std::size_t i = 0; i < each.places.size(); i += 97) add(each.name, std::array{each.places[i]});
    for (const PropertyView& values : each.properties) {
      add(each.name + '/' + values.name, values.values);
      sums[each.name + '/' + values.name] += QStringList(values.names.values()).join(';').toUtf8();
    }
    for (std::size_t k = 0; each.solids && k < each.solids->size(); ++k) {
      const auto& [name, mesh] = (*each.solids)[k];
      add(each.name + '/' + name.c_str(), mesh.vertices);
      add(each.name + '/' + name.c_str(), mesh.triangles);
    }
  }
  for (const auto& [name, file] : project().files)
    sums[QString::fromStdString("file " + name)] = file->sha256().c_str();
  return sums;
}

int pixels_like(QWidget* widget, const QColor& colour) {
  const QImage picture = widget->grab().toImage();
  int count = 0;
  // Short of the legend.
  for (int y = 0; y < picture.height(); ++y) {
    for (int x = 0; x < picture.width() - 130; ++x) {
      const QColor seen = picture.pixelColor(x, y);
      count +=
          std::abs(seen.hue() - colour.hue()) < 4 && std::abs(seen.saturation() - colour.saturation()) < 30
              ? 1
              : 0;
    }
  }
  return count;
}

}  // namespace isolith::ui

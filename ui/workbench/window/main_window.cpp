#include "window/main_window.h"

#include <QAction>
#include <QApplication>
#include <QCloseEvent>
#include <QDockWidget>
#include <QFileInfo>
#include <QProgressBar>
#include <QScreen>
#include <QStatusBar>
#include <QStyleFactory>
#include <clocale>

#include "geology/geology_panel.h"
#include "panels/display_panel.h"
#include "panels/pick_panel.h"
#include "plots/plots_page.h"
#include "section/section_page.h"
#include "studies/drilling_page.h"
#include "studies/resource_page.h"
#include "tables/strip_log.h"
#include "views/comparison_page.h"
#include "views/icons.h"
#include "views/space_page.h"
#include "window/show_news.h"
#include "window/welcome.h"

namespace isolith::ui {

void prepare_application() {
  QApplication::setOrganizationName("Isolith");
  QApplication::setApplicationName("Workbench");
  QApplication::setStyle(QStyleFactory::create("Fusion"));
  QApplication::setWindowIcon(icon("isolith"));
  // Qt takes the user's locale for the C library too, and plugins would then read decimal commas.
  std::setlocale(LC_NUMERIC, "C");
}

MainWindow::MainWindow()
    : files_(new ProjectFiles(session_, this)), centre_(new QStackedWidget), pages_(new QTabWidget) {
  setAcceptDrops(true);
  // First, so that the scene has the new project before any panel asks.
  connect(&session_, &Session::project_changed, this, [this] { scene_.set_project(session_.project()); });
  scene_.follow_models();
  make_docks();
  make_pages();
  make_menus();
  make_status_bar();
  connect(&session_, &Session::project_changed, this, &MainWindow::follow_project);
  connect(files_, &ProjectFiles::replaced, this, [this] {
    scene_.clear();
    follow_project(std::make_shared<ProjectView>());
    viewpoint_.fit();
  });
  resize(QSize(1500, 900).boundedTo(screen()->availableSize()));
}

MainWindow::~MainWindow() {
  // The panels refer to members, so they must go first.
  pages_->disconnect(this);
  for (auto* each : findChildren<QDockWidget*>()) each->disconnect();
  session_.disconnect();
  scene_.disconnect();
  while (auto* child = findChild<QWidget*>(QString(), Qt::FindDirectChildrenOnly)) delete child;
}

QDockWidget* MainWindow::dock(const QString& title, QWidget* content, Qt::DockWidgetArea area) {
  auto* made = new QDockWidget(title, this);
  made->setObjectName(title);
  made->setWidget(content);
  addDockWidget(area, made);
  return made;
}

void MainWindow::make_docks() {
  auto* display = new DisplayPanel(session_, scene_);
  setCorner(Qt::BottomLeftCorner, Qt::LeftDockWidgetArea);
  setCorner(Qt::BottomRightCorner, Qt::RightDockWidgetArea);
  QDockWidget* objects = dock("Objects", tree_ = new ObjectTree(session_, scene_), Qt::LeftDockWidgetArea);
  QDockWidget* style = dock("Display", display, Qt::LeftDockWidgetArea);
  auto* events = new GeologyPanel(session_, scene_);
  QDockWidget* geology = dock("Geology", events, Qt::RightDockWidgetArea);
  connect(geology, &QDockWidget::visibilityChanged, events, &GeologyPanel::set_in_front);
  QDockWidget* log = dock("Log", log_ = new LogPanel(session_), Qt::BottomDockWidgetArea);
  tabifyDockWidget(style, dock("Picked", new PickPanel, Qt::LeftDockWidgetArea));
  tabifyDockWidget(geology, dock("Strip log", new StripLog(scene_), Qt::RightDockWidgetArea));
  tabifyDockWidget(geology,
                   dock("Algorithms", algorithms_ = new AlgorithmPanel(session_), Qt::RightDockWidgetArea));
  tabifyDockWidget(log, dock("Tables", tables_ = new TablePanel(session_, scene_), Qt::BottomDockWidgetArea));
  for (QDockWidget* first : {style, geology, log}) first->raise();
  resizeDocks({objects, geology}, {250, 400}, Qt::Horizontal);
  resizeDocks({log}, {200}, Qt::Vertical);
  resizeDocks({objects, style}, {440, 370}, Qt::Vertical);
  connect(tree_, &ObjectTree::selected, display, &DisplayPanel::edit);
  connect(tree_, &ObjectTree::selected, style, &QWidget::raise);
  connect(&scene_, &Scene::changed, this, [this] {
    // The display panel goes over to blocks that have taken the place of others.
    const QString blocks = scene_.grid() ? scene_.grid()->object().name : QString();
    if (std::exchange(blocks_shown_, blocks) != blocks && !blocks.isEmpty()) tree_->select(blocks);
  });
  connect(tree_, &ObjectTree::wants_export, this, &MainWindow::export_object);
  connect(tree_, &ObjectTree::wants_parameters, this, [this](const std::string& xml) {
    algorithms_->load([&] { return ParameterElement::parse(xml); });
    bring_forward(algorithms_);
  });
}

void MainWindow::make_pages() {
  auto* space = new SpacePage(session_, scene_);
  auto* section = new SectionPage(session_, scene_);
  auto* comparison = new ComparisonPage(session_);
  auto* plots = new PlotsPage(session_, *algorithms_);
  pages_->setObjectName("pages");
  pages_->setDocumentMode(true);
  pages_->addTab(space, icon("model"), "3D");
  pages_->addTab(section, icon("section"), "Section");
  pages_->addTab(new ResourcePage(session_, scene_), icon("resource"), "Resource");
  pages_->addTab(new DrillingPage(session_, scene_), icon("holes"), "Drilling");
  pages_->addTab(comparison, icon("compare"), "Comparison");
  pages_->addTab(plots, icon("plots"), "Plots");
  auto* welcome = new Welcome;
  centre_->addWidget(welcome);
  centre_->addWidget(pages_);
  setCentralWidget(centre_);
  if (!has_opengl()) {
    pages_->setCurrentWidget(section);
    Q_EMIT session_.said(Session::Tone::note, lack_of_3d() + " Sections, forms and plots work without it.");
  }

  connect(pages_, &QTabWidget::currentChanged, this, &MainWindow::make_room);
  connect(space->picture(), &SpaceView::picked, this, &MainWindow::show_pick);
  connect(section->picture(), &SectionView::picked, this, &MainWindow::show_pick);
  connect(comparison, &ComparisonPage::picked, this, &MainWindow::show_pick);
  connect(tree_, &ObjectTree::wants_histogram, this,
          [=, this](const QString& object, const QString& property) {
            pages_->setCurrentWidget(plots);
            plots->show_histogram(object, property);
          });
  connect(welcome, &Welcome::wants_model, this, [this] { start_import(true); });
  connect(welcome, &Welcome::wants_tutorial, this, &MainWindow::open_tutorial);
  connect(welcome, &Welcome::wants_project, this, [this] { findChild<QAction*>("open")->trigger(); });
}

void MainWindow::make_room() {
  const bool is_study =
      centre_->currentWidget() == pages_ && qobject_cast<StudyPage*>(pages_->currentWidget());
  if (is_study == !docks_before_study_.isEmpty()) return;
  if (!is_study) return static_cast<void>(restoreState(std::exchange(docks_before_study_, {})));
  docks_before_study_ = saveState();
  for (auto* each : findChildren<QDockWidget*>()) each->hide();
}

void MainWindow::show_pick(const Pick& pick) {
  auto* panel = findChild<PickPanel*>();
  panel->show_pick(*session_.project(), pick);
  bring_forward(panel);
  scene_.select(pick);
  if (scene_.selection().depth) bring_forward(findChild<StripLog*>());
}

void MainWindow::make_status_bar() {
  auto* bar = new QProgressBar;
  bar->setMaximumSize(220, 16);
  bar->setTextVisible(false);
  QAbstractButton* cancel = button("Cancel", "cancel_run", this, [this] { session_.cancel(); });
  statusBar()->addPermanentWidget(bar);
  statusBar()->addPermanentWidget(cancel);
  statusBar()->setFixedHeight(cancel->sizeHint().height() + 6);
  connect(&session_, &Session::progressed, this, [this, bar](const QString& stage, double done) {
    statusBar()->showMessage(stage + "…");
    bar->setValue(static_cast<int>(100 * done));
  });
  // While the log is hidden, the last thing that it took is shown here.
  const auto last_said = std::make_shared<QString>();
  connect(&session_, &Session::said, this,
          [last_said](Session::Tone, const QString& text) { *last_said = text.simplified(); });
  const auto follow = [=, this] {
    bar->setVisible(session_.busy());
    cancel->setVisible(session_.busy());
    if (!session_.busy()) statusBar()->showMessage(log_->isVisible() ? QString() : *last_said);
    setWindowTitle((files_->path().isEmpty() ? "Untitled" : QFileInfo(files_->path()).fileName()) +
                   "[*] – Isolith");
    setWindowModified(session_.modified());
  };
  connect(&session_, &Session::state_changed, this, follow);
  follow();
}

void MainWindow::follow_project(const SharedProject& before) {
  centre_->setCurrentIndex(session_.project()->objects.empty() ? 0 : 1);
  make_room();
  tree_->select(show_news(scene_, *before, *session_.project()));
}

void MainWindow::dragEnterEvent(QDragEnterEvent* event) { event->setAccepted(!files_in(*event).empty()); }

void MainWindow::dropEvent(QDropEvent* event) { open_files(files_in(*event)); }

void MainWindow::closeEvent(QCloseEvent* event) {
  event->setAccepted(may_close_ || (!session_.modified() && !session_.changing()));
  if (event->isAccepted()) return;
  files_->when_safe([this] {
    may_close_ = true;
    close();
  });
}

}  // namespace isolith::ui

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

#include "panels/display_panel.h"
#include "panels/pick_panel.h"
#include "plots/plots_page.h"
#include "views/comparison_page.h"
#include "views/section_page.h"
#include "views/space_page.h"
#include "window/show_news.h"
#include "window/welcome.h"

namespace isolith::ui {

void prepare_application() {
  QApplication::setOrganizationName("Isolith");
  QApplication::setApplicationName("Workbench");
  QApplication::setStyle(QStyleFactory::create("Fusion"));
  // Qt takes the user's locale for the C library too, and plugins would then read decimal commas.
  std::setlocale(LC_NUMERIC, "C");
}

MainWindow::MainWindow()
    : files_(new ProjectFiles(session_, this)), centre_(new QStackedWidget), pages_(new QTabWidget) {
  setAcceptDrops(true);
  // First, so that the scene has the new project before any panel asks.
  connect(&session_, &Session::project_changed, this, [this] { scene_.set_project(session_.project()); });
  lay_out();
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

void MainWindow::lay_out() {
  auto* display = new DisplayPanel(scene_);
  auto* picked = new PickPanel;
  setCorner(Qt::BottomLeftCorner, Qt::LeftDockWidgetArea);
  setCorner(Qt::BottomRightCorner, Qt::RightDockWidgetArea);
  QDockWidget* objects = dock("Objects", tree_ = new ObjectTree(session_, scene_), Qt::LeftDockWidgetArea);
  QDockWidget* style = dock("Display", display, Qt::LeftDockWidgetArea);
  QDockWidget* values = dock("Picked", picked, Qt::LeftDockWidgetArea);
  QDockWidget* forms =
      dock("Algorithms", algorithms_ = new AlgorithmPanel(session_), Qt::RightDockWidgetArea);
  QDockWidget* log = dock("Log", log_ = new LogPanel(session_), Qt::BottomDockWidgetArea);
  tabifyDockWidget(style, values);
  style->raise();
  resizeDocks({objects, forms}, {270, 370}, Qt::Horizontal);
  resizeDocks({log}, {150}, Qt::Vertical);
  resizeDocks({objects, style}, {480, 330}, Qt::Vertical);

  auto* space = new SpacePage(scene_);
  auto* section = new SectionPage(session_, scene_);
  auto* comparison = new ComparisonPage(session_);
  auto* plots = new PlotsPage(session_, *algorithms_);
  pages_->setObjectName("pages");
  pages_->setDocumentMode(true);
  pages_->addTab(space, "3D");
  pages_->addTab(section, "Section");
  pages_->addTab(comparison, "Comparison");
  pages_->addTab(plots, "Plots");
  auto* welcome = new Welcome;
  centre_->addWidget(welcome);
  centre_->addWidget(pages_);
  setCentralWidget(centre_);
  if (!has_opengl()) {
    pages_->setCurrentWidget(section);
    Q_EMIT session_.said(
        Session::Tone::warning,
        "This display has no OpenGL 3.2, so there is no 3D view. Sections, forms and plots work without it.");
  }

  const auto show_pick = [=, this](const Pick& pick) {
    picked->show_pick(*session_.project(), pick);
    values->show();
    values->raise();
  };
  connect(space->picture(), &SpaceView::picked, this, show_pick);
  connect(section->picture(), &SectionView::picked, this, show_pick);
  connect(comparison, &ComparisonPage::picked, this, show_pick);
  connect(tree_, &ObjectTree::selected, display, &DisplayPanel::edit);
  connect(tree_, &ObjectTree::selected, style, &QWidget::raise);
  connect(tree_, &ObjectTree::wants_export, this, &MainWindow::export_object);
  connect(tree_, &ObjectTree::wants_parameters, this, [this](const std::string& xml) {
    algorithms_->load([&] { return ParameterElement::parse(xml); });
  });
  connect(tree_, &ObjectTree::wants_histogram, this,
          [=, this](const QString& object, const QString& property) {
            pages_->setCurrentWidget(plots);
            plots->show_histogram(object, property);
          });
  connect(welcome, &Welcome::wants_model, this, [this] { start_import(true); });
  connect(welcome, &Welcome::wants_demo, this, &MainWindow::run_demo);
  connect(welcome, &Welcome::wants_project, this, [this] { findChild<QAction*>("open")->trigger(); });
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
  const auto follow = [=, this] {
    bar->setVisible(session_.busy());
    cancel->setVisible(session_.busy());
    if (!session_.busy()) statusBar()->clearMessage();
    setWindowTitle((files_->path().isEmpty() ? "Untitled" : QFileInfo(files_->path()).fileName()) +
                   "[*] – Isolith");
    setWindowModified(session_.modified());
  };
  connect(&session_, &Session::state_changed, this, follow);
  follow();
}

void MainWindow::follow_project(const SharedProject& before) {
  centre_->setCurrentIndex(session_.project()->objects.empty() ? 0 : 1);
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

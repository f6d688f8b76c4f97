#include "interpreting/drawing_tools.h"

#include <QToolButton>

#include "base/error.h"
#include "fitted_model.h"
#include "interpreting/intercept_bar.h"
#include "project/commands.h"
#include "project/model_edits.h"
#include "views/icons.h"

namespace isolith::ui {
namespace {

struct ToolEntry {
  const char *name, *text, *hint;
  SectionView::Tool use;
};

using Use = SectionView::Tool;

constexpr std::array tool_entries{
    ToolEntry{"look", "Look",
              "Drag to move, roll the wheel to zoom, and click a hole or a block to see its values.",
              Use::look},
    ToolEntry{"select", "Intercepts", "Give intercepts to a vein or seam", Use::select},
    ToolEntry{"point", "Point", "Click where you know the rock to be.", Use::point},
    ToolEntry{"line", "Line", "Click along the inside of the rock, and double-click to end.", Use::line},
    ToolEntry{"contact", "Contact", "Click along the contact, and double-click to end.", Use::line},
    ToolEntry{"fault", "Fault", "Click along the fault, and double-click to end.", Use::line},
    ToolEntry{"boundary", "Boundary",
              "In plan, click round the part to be modelled, and double-click to end.", Use::line},
    ToolEntry{"move", "Move", "Drag a drawn line, or one of its corners.", Use::move},
    ToolEntry{"erase", "Erase", "Click a drawn line or point.", Use::erase},
    ToolEntry{"section", "New section", "In plan, click the left end of the new section and then the right.",
              Use::two_points}};

/// To a millimetre or so, which keeps the log short.
std::vector<Point> rounded(std::vector<Point> points) {
  for (Point& p : points)
    p = {std::round(1000 * p.x) / 1000, std::round(1000 * p.y) / 1000, std::round(1000 * p.z) / 1000};
  return points;
}

void check_drawn(const host::DrawnLine& drawn) {
  using Kind = host::DrawnLine::Kind;
  if (const std::size_t needed = drawn.closed               ? 3
                                 : drawn.kind == Kind::rock ? 1
                                                            : 2;
      drawn.points.size() < needed)
    throw InputError(fmt::format("this line needs at least {} points.", needed));
  if (drawn.kind == Kind::fault && drawn.name.empty()) throw InputError("give the fault a name.");
  if (drawn.kind == Kind::contact && drawn.name == drawn.other)
    throw InputError("choose another rock for each side of the contact.");
}

}  // namespace

DrawingTools::DrawingTools(Session& session, Scene& scene, SectionView& view)
    : session_(session),
      scene_(scene),
      view_(view),
      options_(new QWidget),
      intercepts_(new InterceptBar(session, scene)),
      hint_(plain_label({}, "tool_hint")),
      name_label_(new QLabel),
      other_label_(new QLabel),
      rock_(new QComboBox),
      other_(new QComboBox),
      fault_(new QComboBox) {
  auto* row = new QHBoxLayout(this);
  row->setContentsMargins(0, 0, 0, 0);
  row->setSpacing(0);
  for (const ToolEntry& entry : tool_entries) {
    auto* made = new QToolButton;
    made->setObjectName(QString("tool_") + entry.name);
    made->setText(entry.text);
    made->setIcon(icon(entry.name));
    made->setIconSize({18, 18});
    made->setToolTip(entry.hint);
    made->setToolButtonStyle(Qt::ToolButtonTextUnderIcon);
    made->setCheckable(true);
    made->setAutoRaise(true);
    made->setMinimumWidth(50);
    buttons_.addButton(made, row->count());
    row->addWidget(made);
  }
  row->addStretch();
  rock_->setObjectName("drawn_rock");
  other_->setObjectName("other_rock");
  fault_->setObjectName("drawn_fault");
  fault_->setEditable(true);
  fault_->setInsertPolicy(QComboBox::NoInsert);
  fault_->setToolTip("Choose a fault to add to, or type a new name");
  auto* choices = new QHBoxLayout(options_);
  choices->setContentsMargins(0, 0, 0, 0);
  options_->setFixedHeight(2 * fontMetrics().height() + 2);
  for (QComboBox* box : {rock_, other_, fault_})
    box->setSizeAdjustPolicy(QComboBox::AdjustToContents), box->setMinimumWidth(90),
        box->setMaximumWidth(200);
  for (QWidget* each :
       std::initializer_list<QWidget*>{hint_, intercepts_, name_label_, rock_, fault_, other_label_, other_})
    choices->addWidget(each, each == hint_ || each == intercepts_ ? 1 : 0);
  connect(&buttons_, &QButtonGroup::idClicked, this, &DrawingTools::use);
  connect(&view, &SectionView::drawn, this, &DrawingTools::take_stroke);
  connect(&view, &SectionView::redrawn, this, &DrawingTools::redraw);
  connect(&scene, &Scene::changed, this, &DrawingTools::follow);
  connect(&scene.viewpoint(), &Viewpoint::sections_changed, this, [this] {
    if (tool() == contact) follow();
  });
  use(look);
}

void DrawingTools::use(int tool) {
  buttons_.button(tool)->setChecked(true);
  view_.use(tool_entries[tool].use);
  view_.setFocus();
  if (tool == boundary || tool == section) scene_.viewpoint().choose_section(2);
  follow();
}

bool DrawingTools::is_flat_lying() const { return scene_.viewpoint().plane().up.z < 0.7; }

std::optional<ParameterElement> DrawingTools::plugin_model() const {
  const auto blocks = scene_.grid();
  return blocks && blocks->property() ? model_parameters(*blocks->property()) : std::nullopt;
}

QStringList DrawingTools::rocks() const {
  QStringList names;
  if (const auto parameters = plugin_model()) {
    if (const auto* logged =
            scene_.project().property(QString::fromStdString(parameters->value("samples.grid")),
                                      QString::fromStdString(parameters->value("samples.property")))) {
      std::set<float> codes;
      std::ranges::copy_if(logged->values, std::inserter(codes, codes.end()),
                           [](float value) { return !std::isnan(value); });
      for (const float code : codes) names << logged->text(code);
    }
  } else if (scene_.model() && scene_.model()->fit) {
    for (const std::string& rock : scene_.model()->fit->model().rocks())
      names << QString::fromStdString(rock);
  }
  return names;
}

void DrawingTools::follow() {
  const QStringList names = rocks();
  const bool editable = !names.empty() && !plugin_model();
  for (QAbstractButton* each : buttons_.buttons()) {
    const int id = buttons_.id(each);
    each->setEnabled(
        id == look || id == section ||
        (id == point || id == line ? !names.empty() : editable && (id != select || has_intercepts(scene_))));
  }
  if (!buttons_.checkedButton()->isEnabled()) return use(look);
  const bool is_new = other_->count() == 0;
  for (QComboBox* box : {rock_, other_}) {
    refill(box, names);
    for (int i = 0; i < box->count(); ++i)
      box->setItemIcon(i, swatch_of(scene_.project().colours.value(names[i], Qt::gray)));
  }
  if (is_new) other_->setCurrentIndex(1);
  QStringList faults;
  for (std::size_t k = 0; editable && k < scene_.model()->fit->chosen.geology.faults.size(); ++k)
    faults << QString::fromStdString(scene_.model()->fit->chosen.geology.faults[k].name);
  int number = 1;
  while (faults.contains(QString("F%1").arg(number))) ++number;
  refill(fault_, faults << QString("F%1").arg(number));

  const Tool now = tool();
  hint_->setText(now == contact && is_flat_lying() ? "Click round the rock, and double-click to end."
                                                   : tool_entries[now].hint);
  name_label_->setText(now == fault      ? "Fault"
                       : now != contact  ? "Rock"
                       : is_flat_lying() ? "Inside"
                                         : "Above");
  other_label_->setText(is_flat_lying() ? "Outside" : "Below");
  hint_->setVisible(now != select);
  intercepts_->setVisible(now == select);
  name_label_->setVisible(now >= point && now <= fault);
  rock_->setVisible(now >= point && now <= contact);
  fault_->setVisible(now == fault);
  for (QWidget* each : std::initializer_list<QWidget*>{other_label_, other_})
    each->setVisible(now == contact);
}

void DrawingTools::take_stroke(const std::vector<Point>& stroke) {
  using Kind = host::DrawnLine::Kind;
  const Tool now = tool();
  Viewpoint& viewpoint = scene_.viewpoint();
  if (now == section) {
    const Point run = stroke.back() - stroke.front();
    viewpoint.turn_section(std::round(std::atan2(run.x, run.y) / radians(1)), 90);
    viewpoint.pass_through((stroke.front() + stroke.back()) * 0.5);
    return use(look);
  }
  const QString name = now == fault      ? fault_->currentText().simplified()
                       : now == boundary ? ""
                                         : rock_->currentText();
  if (const auto parameters = plugin_model()) {
    return session_.run("Drawing " + name, [&] {
      return QStringList{stroke_command(drawing_of(*parameters), stroke, name)} +
             remodelling_commands(scene_.grid()->object(), *scene_.grid()->property());
    });
  }
  const host::DrawnLine drawn{now == contact    ? Kind::contact
                              : now == fault    ? Kind::fault
                              : now == boundary ? Kind::boundary
                                                : Kind::rock,
                              rounded(stroke),
                              name.toStdString(),
                              now == contact ? other_->currentText().toStdString() : "",
                              viewpoint.plane().normal(),
                              now == boundary || (now == contact && is_flat_lying())};
  const QString what = now == boundary ? "a boundary" : now == contact ? "a contact of " + name : name;
  edit_drawing(session_, scene_.model()->name, "Drawing " + what, [drawn](host::Drawing& drawing) {
    check_drawn(drawn);
    if (drawn.kind == Kind::boundary && std::abs(drawn.normal.z) < 0.999)
      throw InputError("draw a boundary in plan.");
    drawing.push_back(drawn);
  });
}

void DrawingTools::redraw(const host::DrawnLine& before, const std::vector<Point>& points) {
  edit_drawing(session_, scene_.model()->name, points.empty() ? "Erasing a line" : "Moving a line",
               [=](host::Drawing& drawing) {
                 const auto found = std::ranges::find(drawing, before);
                 if (found == drawing.end()) throw InputError("that line had changed already; try again.");
                 found->points = rounded(points);
                 if (points.empty()) drawing.erase(found);
               });
}

}  // namespace isolith::ui

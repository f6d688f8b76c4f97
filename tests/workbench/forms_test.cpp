#include <QDir>
#include <QLabel>
#include <QScrollBar>
#include <QSpinBox>

#include "panels/algorithm_list.h"
#include "workbench/driver.h"

namespace isolith::ui {
namespace {

/// Each attribute by its path, with white space made plain.
void flatten(const ParameterElement& element, const std::string& above,
             std::map<std::string, std::string>& found) {
  for (const auto& [key, text] : element.attributes)
    found[fmt::format("{}.{}", above, key)] = QString::fromStdString(text).simplified().toStdString();
  for (const auto& child : element.children) flatten(child, above + '/' + child.name, found);
}

std::map<std::string, std::string> attributes_in(const ParameterElement& root) {
  std::map<std::string, std::string> found;
  flatten(root, "", found);
  return found;
}

/// Gives every field a value that it did not have, without the help of the XML.
void scribble(QWidget* form) {
  int number = 2;
  for (auto* box : form->findChildren<QCheckBox*>()) box->toggle();
  for (auto* box : form->findChildren<QSpinBox*>())
    box->setValue(box->value() < box->maximum() ? box->value() + 1 : box->minimum());
  for (auto* box : form->findChildren<QComboBox*>())
    QTest::keyClick(box, box->currentIndex() + 1 < box->count() ? Qt::Key_Down : Qt::Key_Up);
  for (auto* list : form->findChildren<QListWidget*>()) {
    for (int row = 0; row < list->count(); row += 2) list->item(row)->setCheckState(Qt::Checked);
  }
  for (auto* edit : form->findChildren<QLineEdit*>()) {
    if (!qobject_cast<QSpinBox*>(edit->parent()))
      edit->setText(QString(edit->objectName().isEmpty() ? "%1.5" : "<é & \"%1\">").arg(++number));
  }
}

TEST_F(Workbench, EveryFormOpensAndGivesBackTheXmlThatItWasGiven) {
  drop(write_beds());
  click("import");
  open_tab("Algorithms");
  auto* panel = visible<AlgorithmPanel>();
  const QStringList forms = QDir(ISOLITH_SOURCE_DIR "/ui/forms").entryList({"*.ui"});
  ASSERT_GE(forms.size(), 24);
  for (const QString& file : forms) {
    const QString name = file.chopped(3);
    choose("algorithm", name);
    ASSERT_EQ(panel->form()->algorithm(), name);
    const ParameterElement defaults = panel->form()->parameters();
    scribble(panel->form());
    const ParameterElement given = panel->form()->parameters();
    ASSERT_NE(given, defaults) << file.toStdString();
    click("save_parameters");
    name_file(path(name + ".par"));
    EXPECT_EQ(panel->form()->load(defaults), QStringList());
    EXPECT_EQ(attributes_in(panel->form()->parameters()), attributes_in(defaults));
    click("load_parameters");
    name_file(path(name + ".par"));
    EXPECT_EQ(panel->form()->parameters().xml(), given.xml());
  }
}

/// The texts that do not fit in their widgets, or whose widgets reach beyond the form's edge.
QStringList clipped_texts(const AlgorithmForm& form) {
  QStringList clipped;
  for (const QWidget* each : form.widget()->findChildren<QWidget*>()) {
    const auto* label = qobject_cast<const QLabel*>(each);
    if (!each->isVisible() || !(label || qobject_cast<const QAbstractButton*>(each))) continue;
    const QString text = each->property("text").toString();
    const QSize needed = label && label->wordWrap()
                             ? each->fontMetrics().boundingRect(each->rect(), Qt::TextWordWrap, text).size()
                             : each->sizeHint();
    const int right = each->mapTo(form.viewport(), each->rect().topRight()).x();
    if (needed.width() > each->width() || needed.height() > each->height() ||
        right >= form.viewport()->width())
      clipped << text;
  }
  return clipped;
}

TEST_F(Workbench, NoTextOfAnyFormIsClippedAtThePanelsWidth) {
  for (const QFileInfo& file : QDir(ISOLITH_SOURCE_DIR "/ui/forms").entryInfoList({"*.ui"})) {
    SCOPED_TRACE(file.fileName().toStdString());
    AlgorithmForm form(file.baseName(), file.filePath(), window->session().catalogue());
    form.resize(380, 600);
    form.show();
    QCoreApplication::processEvents();
    for (auto* each : form.findChildren<QAbstractButton*>()) each->setChecked(true);
    QTest::qWait(10);
    EXPECT_EQ(clipped_texts(form).join('|'), "");
    EXPECT_EQ(form.horizontalScrollBar()->maximum(), 0);
    form.resize(120, 600);
    QTest::qWait(10);
    EXPECT_NE(clipped_texts(form).join('|'), "") << "the check must see a form that is too narrow";
  }
}

TEST_F(Workbench, AlgorithmsAreListedByTitleInGroupsAndFoundByAnyOfTheirWords) {
  model_beds();
  open_tab("Algorithms");
  const auto* choice = visible<QComboBox>("algorithm");
  QStringList groups;
  for (int row = 0; row < choice->count(); ++row) {
    const QString name = choice->itemData(row).toString();
    if (name.isEmpty()) groups << choice->itemText(row);
    EXPECT_FALSE(choice->itemText(row).contains('_'));
    EXPECT_TRUE(choice->itemData(row, Qt::ToolTipRole).toString().contains(name));
  }
  EXPECT_EQ(groups.join('|'),
            "Geological model|Uncertainty|Resource estimate|Drilling|Simulation|Steps of the published "
            "method|SGeMS's own");
  auto* search = visible<QLineEdit>("algorithm_search");
  for (const auto& [words, name] : {std::pair{"SWATH", "isolith_swath"},
                                    {"isolith_softmax", "isolith_softmax"},
                                    {"spacing drill", "isolith_plan"},
                                    {"no such thing", "isolith_plan"}}) {
    type(search, words);
    EXPECT_EQ(visible<AlgorithmPanel>()->form()->algorithm(), name);
    EXPECT_EQ(choice->currentData().toString(), name);
  }
}

TEST_F(Workbench, AnyonesFormMayGiveItsTitleAndGroup) {
  const auto file = folder.write("theirs.ui", R"(<ui version="4.0"><widget class="QWidget" name="theirs">
      <property name="AlgorithmTitle" stdset="0"><string>Top cut</string></property>
      <property name="AlgorithmGroup" stdset="0"><string>Our mine</string></property></widget></ui>)");
  QComboBox choice;
  fill_algorithm_list(choice, {{"theirs", QString::fromStdString(file.string())}, {"bare", ""}});
  QStringList rows;
  for (int row = 0; row < choice.count(); ++row) rows << choice.itemText(row);
  EXPECT_EQ(rows.join('|'), "Our mine|Top cut|Without a form, for scripts|bare");
}

TEST_F(Workbench, LoadingUnfoldsTheSectionsThatItChanges) {
  AlgorithmForm form("isolith_model", ISOLITH_SOURCE_DIR "/ui/forms/isolith_model.ui",
                     window->session().catalogue());
  form.load(ParameterElement::parse(R"(<parameters><slip value="F1=62"/><within value=""/></parameters>)"));
  EXPECT_TRUE(form.findChild<QWidget*>("slip")->isVisibleTo(form.widget()));
  EXPECT_FALSE(form.findChild<QWidget*>("within")->isVisibleTo(form.widget()));
}

TEST_F(Workbench, SgemsOwnParameterFilesLoadIntoTheirForms) {
  SKIP_WITHOUT_SHARED_DATA();
  for (const std::string name : {"kriging", "sgsim", "snesim_std"}) {
    const auto file = test::shared_data("sgems-files/" + name + ".par");
    drop({QString::fromStdString(file.string())});
    Progress unheard;
    const ParameterElement given = read_parameter_file(file, unheard);
    const AlgorithmForm& form = *visible<AlgorithmPanel>()->form();
    EXPECT_THAT(attributes_in(form.parameters()), testing::IsSupersetOf(attributes_in(given)));
    for (const auto& element : given.children)
      EXPECT_TRUE(element.name == "algorithm" || form.findChild<QWidget*>(element.name.c_str()))
          << element.name;
    shoot(QString::fromStdString("form-" + name));
  }
}

TEST_F(Workbench, OtherPeoplesFormsGetAllOfSgemsWidgets) {
  std::string widgets;
  for (const char* type :
       {"GridSelectorBasic", "MultiPropertySelector", "PropertySelectorNoRegion", "MultiRegionSelector",
        "GsTLTable", "QDoubleSpinBox", "LowerTailCdfInput", "AdvancedNeighborhoodInput",
        "Indicator_regionalization_input", "KrigingTypeSelector", "QSpinBox"})
    widgets += fmt::format(R"(<widget class="{0}" name="{0}"/>)", type);
  const auto wire = [](const char* from, const char* signal, const char* to, const char* slot) {
    return fmt::format(
        "<connection><sender>{}</sender><signal>{}</signal><receiver>{}</receiver><slot>{}</slot></"
        "connection>",
        from, signal, to, slot);
  };
  const auto file = folder.write(
      "theirs.ui", R"(<ui version="4.0"><widget class="QWidget" name="theirs">)" + widgets + R"(
      <widget class="GsTLGroupBox" name="box"><property name="keyword"><string>a;b</string></property>
        <widget class="QLineEdit" name="inner"/></widget>
      <widget class="CloneGroupBox" name="clones"><widget class="EllipsoidInput" name="X"/></widget></widget><connections>)" +
                       wire("GridSelectorBasic", "activated(QString)", "box", "setDeActivated(QString)") +
                       wire("GridSelectorBasic", "activated(QString)", "MultiPropertySelector",
                            "show_properties(QString)") +
                       wire("MultiPropertySelector", "selected_count(int)", "clones", "set_count(int)") +
                       "</connections></ui>");
  AlgorithmForm form("theirs", QString::fromStdString(file.string()), window->session().catalogue());
  const auto given = ParameterElement::parse(
      R"xml(<parameters><X_2 value="3 2 1&#10;10 0 0"/><MultiPropertySelector count="2" value="p;q;"/>
      <GridSelectorBasic value="b"/><PropertySelectorNoRegion grid="g" property="p"/><GsTLTable value="1 2 &#10;3 4 "/>
      <QDoubleSpinBox value="0.25"/><LowerTailCdfInput function="Exponential" extreme="1" omega="2"/><unknown value="kept"/>
      <AdvancedNeighborhoodInput use_advanced_search="1" use_selected_region="0" use_octant_search="1">
        <OctantParameters min_per_octant="1" max_per_octant="5" min_octant="4"/></AdvancedNeighborhoodInput>
      <KrigingTypeSelector type="Kriging with Trend (KT)"><parameters trend="1 0 1 0 0 0 0 0 1 "/></KrigingTypeSelector>
      <Indicator_regionalization_input number_of_indicator_group="2"><Indicator_group_2><Covariance_input structures_count="2">
        <Structure_2><Two_point_model type="Gaussian Covariance" contribution="4"><ranges range1="9" range2="8" range3="7"/>
        </Two_point_model></Structure_2></Covariance_input></Indicator_group_2></Indicator_regionalization_input></parameters>)xml");
  EXPECT_EQ(form.load(given), QStringList());
  EXPECT_THAT(attributes_in(form.parameters()), testing::IsSupersetOf(attributes_in(given)));
  EXPECT_EQ(text_of(form.findChild<QWidget*>("X_2")), "3 2 1\n10 0 0");
  EXPECT_FALSE(form.parameters().find("inner"));
  EXPECT_TRUE(form.load(ParameterElement::parse(R"(<parameters><QSpinBox value="500"/></parameters>)"))
                  .value(0)
                  .contains("\"99\""));
}

TEST_F(Workbench, OtherPeoplesPluginsAreListedAndRun) {
  std::filesystem::create_directories(folder.path() / "plugins/Geostat/python");
  std::filesystem::copy(ISOLITH_SOURCE_DIR "/examples/plugin/top_cut.ui",
                        folder.path() / "plugins/Geostat/twice.ui");
  folder.write("plugins/Geostat/python/twice.py", R"(import sgems
def get_plugins(): return ["Twice"]
class Twice:
    def name(self): return "twice"
    def initialize(self, given): self.grid, self.name = given["grade"]["grid"], given["grade"]["property"]
    def execute(self): sgems.set_property(self.grid, "twice", [2 * each for each in sgems.get_property(self.grid, self.name)])
    def finalize(self): pass
)");
  qputenv("AR2GEMS_PLUGINS_DIR", folder.path().string().c_str());
  python("sgems.execute('ReloadPythonPlugins')");
  drop(write_beds());
  click("import");
  open_tab("Algorithms");
  choose("algorithm", "twice");
  const auto* choice = visible<QComboBox>("algorithm");
  EXPECT_EQ(choice->currentText(), "twice");
  EXPECT_EQ(choice->itemText(choice->currentIndex() - 1), "Other plugins");
  choose_property("grade", "log", "Cu");
  click("run_algorithm");
  EXPECT_EQ(property("log", "twice").values[7], 2 * property("log", "Cu").values[7]);
}

TEST_F(Workbench, AFieldInErrorTurnsRedWithItsReason) {
  model_beds();
  open_tab("Algorithms");
  visible<AlgorithmPanel>()->form()->reveal(window->findChild<QWidget*>("omega"));
  type(visible("omega"), "minus <one>");
  click("show_probabilities");
  EXPECT_THROW(visible("omega"), std::runtime_error);
  click("run_algorithm");
  EXPECT_TRUE(text("reason").startsWith("Softmax width: ") && text("reason").contains("minus <one>"))
      << text("reason").toStdString();
  const QImage field = visible("omega")->grab().toImage();
  const QColor ground = field.pixelColor(field.width() - 8, field.height() / 2);
  EXPECT_GT(ground.red(), ground.green() + 40);
  EXPECT_TRUE(visible("omega")->toolTip().contains("&lt;one&gt;"));
  shoot("error");
}

TEST_F(Workbench, ARunLeavesTheWindowAliveAndIsCancelledWithNothingWritten) {
  model_beds();
  const auto before = contents();
  const QString log = text("commands");
  press(Qt::Key_R, Qt::ControlModifier);
  double done = 0;
  QObject watcher;
  QObject::connect(
      &window->session(), &Session::progressed, &watcher,
      [&](const QString& stage, double share) { done = stage.startsWith("Simulating") ? share : 0; });
  QTest::keyClicks(visible("realizations"), "0\r");
  ASSERT_TRUE(QTest::qWaitFor([&] { return done > 0; }, 600'000));
  QTest::keyClick(visible("section_slider"), Qt::Key_Home);
  EXPECT_EQ(window->scene().viewpoint().index(1), 0);
  EXPECT_TRUE(window->session().busy());
  click("cancel_run");
  EXPECT_EQ(contents(), before);
  EXPECT_EQ(text("commands"), log);
}

}  // namespace
}  // namespace isolith::ui

// Importing, saving, and the console.
#include <QMenu>
#include <QMessageBox>

#include "workbench/driver.h"

namespace isolith::ui {
namespace {

TEST_F(Workbench, DroppedTablesShowTheirGuessedColumnsAndProblems) {
  const QStringList beds = write_beds();
  folder.write("log.csv", test::file_text(folder.path() / "log.csv") + "H99,0,5,ore,1\n");
  drop({beds[1]});
  EXPECT_TRUE(text("verdict").contains("collars"));
  drop({beds[0]});
  EXPECT_EQ(visible<QComboBox>("column_hole")->currentText(), "Hole ID");
  EXPECT_EQ(visible<QTableWidget>("preview")->item(0, 3)->text(), "cover");
  ASSERT_GT(visible<QListWidget>("problems")->count(), 0);
  EXPECT_TRUE(visible<QListWidget>("problems")->item(0)->text().contains(" log.csv, line 194"));
  shoot("import", visible<ImportDialog>());
  click("import");
  EXPECT_TRUE(text("verdict").contains("H99"));
  EXPECT_TRUE(project().objects.empty());

  click("skip_unknown_holes");
  click("import");
  EXPECT_EQ(object("log").kind, ObjectView::Kind::drillholes);
  EXPECT_EQ(object("log").rocks, "Lithology");
  EXPECT_EQ(object("log collars").places.size(), 16U);
}

TEST_F(Workbench, ColumnsThatAreNotKnownAreChosenByHand) {
  drop({QString::fromStdString(folder.write("odd.csv", "a,b,grade\n1,2,0.5\n4,7,0.25\n").string())});
  choose("column_x", "b");
  choose("column_y", "a");
  click("import");
  EXPECT_EQ(object("odd").places[1], (Point{7, 4, 0}));
  EXPECT_EQ(property("odd", "grade").values[1], 0.25);
}

TEST_F(Workbench, UnsavedWorkIsNotLostWithoutAsking) {
  drop(write_beds());
  click("import");
  press(Qt::Key_Q, Qt::ControlModifier);
  answer(QMessageBox::Cancel);
  EXPECT_TRUE(window->isVisible());
  press(Qt::Key_N, Qt::ControlModifier);
  answer(QMessageBox::Save);
  name_file(path("a & b"));
  EXPECT_TRUE(project().objects.empty());

  auto* recent = window->findChild<QMenu*>("recent");
  recent->popup({0, 0});
  QTest::mouseClick(recent, Qt::LeftButton, {}, recent->actionGeometry(recent->actions()[0]).center());
  settle();
  EXPECT_TRUE(project().object("log"));
  press(Qt::Key_G, Qt::ControlModifier);
  QTest::keyClick(visible<QDialog>(), Qt::Key_Return);
  settle();
  EXPECT_EQ(object("blocks").kind, ObjectView::Kind::grid);
  press(Qt::Key_Q, Qt::ControlModifier);
  answer(QMessageBox::Discard);
  EXPECT_FALSE(window->isVisible());
}

TEST_F(Workbench, TheConsoleHasHistoryAndCompletionAndCanBeInterrupted) {
  python("sgems.execute('NewCartesianGrid g::2::3::4')");
  auto* input = visible<QLineEdit>("console_input");
  QTest::keyClicks(input, "sgems.get_di");
  QTest::keyClick(input, Qt::Key_Tab);
  settle();
  QTest::keyClicks(input, "'g')\r");
  settle();
  EXPECT_TRUE(text("console_output").endsWith(">>> sgems.get_dims('g')\n[2, 3, 4]\n"))
      << text("console_output").toStdString();
  for (int i = 0; i < 2; ++i) QTest::keyClick(input, Qt::Key_Up);
  EXPECT_TRUE(input->text().startsWith("sgems.execute"));
  python("exit()");
  python("print('<b>still here')");
  EXPECT_TRUE(text("console_output").endsWith("<b>still here\n"));

  QTest::keyClicks(input, "print('begun'); any(False for _ in iter(int, 1))\r");
  ASSERT_TRUE(QTest::qWaitFor([&] { return text("console_output").endsWith("begun\n"); }, 60'000));
  click("cancel_run");
  EXPECT_TRUE(text("messages").contains("cancelled"));
}

}  // namespace
}  // namespace isolith::ui

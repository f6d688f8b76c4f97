#include "section/section_pdf.h"

#include <QBuffer>
#include <QComboBox>
#include <QDate>
#include <QGuiApplication>
#include <QLineEdit>
#include <QPdfWriter>

#include "base/error.h"
#include "base/text.h"
#include "dialogs/file_choice.h"
#include "dialogs/form_dialog.h"
#include "formats/files/atomic_file.h"
#include "report/axis.h"
#include "scene/decoration.h"
#include "section/section_painting.h"
#include "small_inputs.h"

namespace isolith::ui {
namespace {

/// The painter's units are the screen's pixels, so that lettering and lines keep their sizes.
constexpr int units_per_inch = 96;
constexpr double paper_margin = 30, title_block = 56, max_picture_side = 3000;

double round_scale_above(double exact) {
  const double power = std::pow(10, std::floor(std::log10(exact)));
  for (const double step : {1.0, 1.25, 1.5, 2.0, 2.5, 3.0, 4.0, 5.0, 7.5}) {
    if (step * power >= exact) return step * power;
  }
  return 10 * power;
}

void paint_title_block(QPainter& painter, const QRectF& block, const QString& title, const QString& facts,
                       const Scene& scene, double pixel) {
  painter.setPen(ink);
  painter.drawLine(block.topLeft(), block.topRight());
  const QFont plain = painter.font();
  QFont bold = plain;
  bold.setBold(true);
  bold.setPixelSize(15);
  painter.setFont(bold);
  painter.drawText(block.adjusted(0, 8, -330, 0), Qt::AlignTop | Qt::TextSingleLine, title);
  painter.setFont(plain);
  painter.drawText(block.adjusted(0, 32, -330, 0), Qt::AlignTop | Qt::TextSingleLine, facts);
  const double step = round_step(30 * pixel), length = step / pixel;
  const QPointF start(block.right() - 4 * length - 30, block.top() + 16);
  for (int part = 0; part <= 4; ++part) {
    const QPointF at = start + QPointF(part * length, 0);
    painter.setBrush(part % 2 == 0 ? ink : QColor(Qt::white));
    if (part < 4) painter.drawRect(QRectF(at, QSizeF(length, 6)));
    if (part % 2 == 0)
      painter.drawText(QRectF(at + QPointF(-50, 9), QSizeF(100, 18)), Qt::AlignCenter,
                       QString::number(part * step) + (part == 4 ? ' ' + scene.project().length_unit : ""));
  }
}

}  // namespace

QString write_section_pdf(const QString& file, const Scene& scene, const SectionPlot& plot) {
  const Viewpoint& viewpoint = scene.viewpoint();
  const SectionPlane plane = viewpoint.plane();
  const double stretch = viewpoint.on_section({100, 100}).exaggeration;
  QBuffer bytes;
  bytes.open(QBuffer::WriteOnly);
  QPdfWriter writer(&bytes);
  writer.setTitle(plot.title);
  writer.setCreator("Isolith");
  writer.setResolution(units_per_inch);
  writer.setPageLayout(
      {plot.paper,
       plane.width >= plane.height * stretch ? QPageLayout::Landscape : QPageLayout::Portrait,
       {}});
  QPainter painter(&writer);
  QFont font = QGuiApplication::font();
  font.setPixelSize(12);
  painter.setFont(font);
  painter.setRenderHint(QPainter::LosslessImageRendering);

  const QRectF page = QRectF(0, 0, writer.width(), writer.height())
                          .adjusted(paper_margin, paper_margin, -paper_margin, -paper_margin);
  const QRectF room = section_room(page.adjusted(0, 0, 0, -title_block), scene, painter.fontMetrics(), true);
  const QString& unit = scene.project().length_unit;
  const double unit_on_paper = 0.0254 / units_per_inch / (unit == "ft" ? 0.3048 : unit == "km" ? 1000 : 1);
  const double fitting =
      std::max(plane.width / room.width(), plane.height * stretch / (room.height() - section_headroom)) /
      unit_on_paper;
  const double scale = plot.scale.value_or(round_scale_above(fitting));
  // What does not fit is cut off round the middle of the window's view.
  Projection view = viewpoint.on_section(room.size());
  if (scale >= fitting) view.centre = plane.centre;
  view.pixel = scale * unit_on_paper;
  view.middle = room.center() + QPointF(0, section_headroom / 2);
  const SectionLayout layout{
      view, room, std::min(3.0, max_picture_side / std::max(room.width(), room.height())), true, false};
  Progress unheard;
  const auto fit = smooth_model(scene);
  paint_section(
      painter, scene, layout,
      fit ? picture_of(fit, view.raster(layout.filled(viewpoint), layout.density), unheard) : RockPicture());

  const QString ratio = "1:" + readable(scale) + " on " + plot.paper.name();
  const QString facts = "Scale " + ratio +
                        (stretch != 1 ? QString(", with heights %1 times as large").arg(stretch) : "") +
                        ". " + QDate::currentDate().toString(Qt::ISODate) + ". Print it at its actual size.";
  paint_title_block(painter, {page.left(), page.bottom() - title_block, page.width(), title_block},
                    plot.title, facts, scene, view.pixel);
  painter.end();
  write_file(file.toStdString(), [&](std::ostream& out) { out.write(bytes.data().data(), bytes.size()); });
  return "The section is in " + file + ", at " + ratio + '.' +
         (scale < fitting
              ? " Only its middle fits; all of it would at 1:" + readable(round_scale_above(fitting)) + '.'
              : "");
}

void ask_to_plot_section(const Scene& scene, QWidget* parent,
                         const std::function<void(const QString&, bool failed)>& say) {
  static constexpr std::array papers{QPageSize::A4, QPageSize::A3,     QPageSize::A2,     QPageSize::A1,
                                     QPageSize::A0, QPageSize::Letter, QPageSize::Tabloid};
  auto* dialog = new FormDialog("Save the section as PDF", "Save…", parent);
  auto* title = dialog->add("Title", "plot_title",
                            new QLineEdit(scene.viewpoint().section_name(scene.viewpoint().axis())));
  auto* paper = dialog->add("Paper", "paper", new QComboBox);
  for (const auto each : papers) paper->addItem(QPageSize::name(each));
  paper->setCurrentIndex(1);
  auto* scale = dialog->add("Scale, 1 to", "plot_scale", number_edit({}, "the largest that fits"));
  dialog->open_for([=, &scene] {
    SectionPlot plot{QPageSize(papers[paper->currentIndex()]), {}, title->text()};
    if (const QString given = scale->text().remove(',').remove(' ').section(':', -1); !given.isEmpty()) {
      plot.scale = to_number(given.toStdString());
      if (!(plot.scale >= 1.0 && plot.scale <= 1e8))
        throw InputError("The scale must be a number such as 2500.");
    }
    ask_where_to_save(parent, "Save the section", "PDF (*.pdf)", "pdf",
                      [plot, say, &scene](const QString& file) {
                        try {
                          say(write_section_pdf(file, scene, plot), false);
                        } catch (const InputError& error) {
                          say(error.what(), true);
                        }
                      });
  });
}

}  // namespace isolith::ui

#include "studies/report_view.h"

#include <QImageReader>
#include <QJsonDocument>
#include <QJsonObject>
#include <QScrollBar>

#include "project/field_labels.h"

namespace isolith::ui {
namespace {

QJsonObject data_in(const std::string& page) {
  constexpr std::string_view opening = R"(<script id="data" type="application/json">)";
  const std::size_t start = page.find(opening);
  if (start == std::string::npos) return {};
  const std::size_t first = start + opening.size();
  return QJsonDocument::fromJson(
             QByteArray::fromStdString(page.substr(first, page.find("</script>", first) - first)))
      .object();
}

QString worded(const QJsonValue& text) {
  return in_window_words(text.toString().toStdString()).toHtmlEscaped();
}

QString table_html(const QJsonObject& table) {
  const QJsonArray rows = table["rows"].toArray(), words = table["words"].toArray(),
                   strong = table["strong"].toArray();
  QString html = "<table cellspacing=0 cellpadding=3>";
  for (int row = 0; row < rows.size(); ++row) {
    const QJsonArray cells = rows[row].toArray();
    html += row == 0                   ? "<tr class=head>"
            : strong.contains(row - 1) ? "<tr class=total>"
            : row % 2 == 0             ? "<tr class=even>"
                                       : "<tr>";
    for (int column = 0; column < cells.size(); ++column) {
      const QString text = cells[column].toString();
      html += QString("<td align=%1%2>")
                  .arg(words[column].toBool() ? "left" : "right", text.contains(' ') ? "" : " class=figure") +
              text.toHtmlEscaped() + "</td>";
    }
    html += "</tr>";
  }
  return html + "</table>";
}

}  // namespace

ReportView::ReportView() {
  setObjectName("report");
  setFrameShape(QFrame::NoFrame);
  setOpenLinks(false);
  setVerticalScrollBarPolicy(Qt::ScrollBarAlwaysOn);
  document()->setDocumentMargin(14);
  document()->setDefaultStyleSheet(R"(
      .note {color: #5f6670}
      .caution {color: #8a5a00}
      table {margin-top: 6px; margin-bottom: 8px; font-size: 12px}
      td {padding-left: 6px}
      .head {background: #e4e8ee; font-weight: bold}
      .even {background: #f5f6f8}
      .total {background: #eef3fa; font-weight: bold}
      .figure {white-space: nowrap})");
}

void ReportView::show_parts(const host::StoredFiles& files, const std::string& folder,
                            const QStringList& parts, const QString& otherwise) {
  const auto found = files.find(folder + "report.html");
  const auto report = found == files.end() ? nullptr : found->second;
  if (report == report_ && parts == wanted_ && otherwise == otherwise_) return;
  if (std::exchange(report_, report) != report)
    report_data_ = report ? data_in(report->bytes()) : QJsonObject();
  const int scrolled = std::exchange(wanted_, parts) == parts ? verticalScrollBar()->value() : 0;
  files_ = files;
  folder_ = folder;
  otherwise_ = otherwise;
  lay_out();
  verticalScrollBar()->setValue(scrolled);
}

QString ReportView::html_of(const QJsonObject& item) {
  const QString kind = item["kind"].toString();
  if (kind == "table") return table_html(item);
  if (kind == "heading") return "<h4>" + worded(item["text"]) + "</h4>";
  if (kind != "picture" && kind != "cautions")
    return (kind == "note" ? "<p class=note>" : "<p>") + worded(item["text"]) + "</p>";
  QString html;
  for (const QJsonValue line : item["lines"].toArray()) html += "<p class=caution>" + worded(line) + "</p>";
  const auto file = files_.find(folder_ + item["name"].toString().toStdString());
  if (file == files_.end()) return html;
  const QSize size = QImageReader(QString::fromStdString(file->second->path().string()), "PNG").size();
  const int width = std::clamp(size.width() * 4 / 5, 1, width_);
  pictures_.emplace_back(file->second, width);
  return QString("<p><img src='picture:%1' width=%2 height=%3></p>")
      .arg(pictures_.size() - 1)
      .arg(width)
      .arg(size.height() * width / std::max(size.width(), 1));
}

void ReportView::lay_out() {
  width_ = std::max(viewport()->width() - 34, 200);
  pictures_.clear();
  QString html;
  for (const QString& id : wanted_) {
    if (id == "warnings" && warnings() > 0)
      html +=
          "<h3>Warnings</h3>" + html_of({{"kind", "cautions"}, {"lines", report_data_.value("warnings")}});
    for (const QJsonValue part : report_data_.value("parts").toArray()) {
      if (part["id"] != QString(id).remove('*')) continue;
      QString pictures, rest, heading;
      for (const QJsonValue item : part["items"].toArray()) {
        const QString own = html_of(item.toObject());
        if (item["kind"] == "heading") {
          heading = own;
        } else if (item["kind"] == "picture" && id.startsWith('*')) {
          pictures += own;
        } else {
          rest += std::exchange(heading, {}) + own;
        }
      }
      html += "<h3>" + part["title"].toString().toHtmlEscaped() + "</h3>" + pictures + rest;
    }
  }
  // The document would keep the earlier pictures of the same numbers.
  document()->clear();
  setHtml(html.isEmpty() ? "<p class=note>" + otherwise_.toHtmlEscaped() + "</p>" : html);
}

QVariant ReportView::loadResource(int /*type*/, const QUrl& name) {
  const std::size_t number = name.path().toUInt();
  if (name.scheme() != "picture" || number >= pictures_.size()) return {};
  const auto& [file, width] = pictures_[number];
  return QImage(QString::fromStdString(file->path().string()), "PNG")
      .scaledToWidth(qRound(width * devicePixelRatioF()), Qt::SmoothTransformation);
}

void ReportView::resizeEvent(QResizeEvent* event) {
  QTextBrowser::resizeEvent(event);
  if (!pictures_.empty() && std::abs(viewport()->width() - 34 - width_) > 8) lay_out();
}

}  // namespace isolith::ui

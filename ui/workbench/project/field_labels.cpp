#include "project/field_labels.h"

#include <QRegularExpression>

#include "base/form_wording.h"

namespace isolith::ui {
namespace {

const FieldLabels& window_labels() {
  static const FieldLabels labels{{"aim", "Aim"},
                                  {"azimuth-range", "Azimuths, from and to"},
                                  {"block", "Block size"},
                                  {"boundary", "Boundary"},
                                  {"budget", "Total length"},
                                  {"class-limits", "Limits of the classes"},
                                  {"class-smoothing", "Smoothing radius"},
                                  {"class-spacing", "Hole spacing of the class"},
                                  {"classify-by", "Classify by"},
                                  {"collar-topography", "Topography from the collars"},
                                  {"composite", "Composite length"},
                                  {"coordinate-unit", "Coordinates in"},
                                  {"cutoffs", "Cut-off grades"},
                                  {"density", "Density"},
                                  {"dip-down", "Downward dips are"},
                                  {"dip-range", "Dips, from and to"},
                                  {"dips", "Measured dips"},
                                  {"faults", "Fault picks"},
                                  {"grade-unit", "Units of the grades"},
                                  {"holes", "Number of holes"},
                                  {"max-length", "Maximum length"},
                                  {"pads", "Drill pads"},
                                  {"pit", "Pit surface"},
                                  {"planned", "Your own holes"},
                                  {"production", "Production in a period"},
                                  {"realizations", "Realizations"},
                                  {"region", "Region"},
                                  {"rock", "Rock"},
                                  {"skip-unknown-holes", "Leave out holes that have no collar"},
                                  {"spacings", "Spacings to study"},
                                  {"topography", "Topography"},
                                  {"unassayed", "Grade of unassayed core"},
                                  {"value", "Main grade"},
                                  {"within", "Maximum distance from the holes"}};
  return labels;
}

/// What has no field of its own here, but is done in the geology panel or needs no mention. What it leaves
/// empty is not said.
QString in_panel_words(QString message) {
  static const auto wordings = [] {
    std::vector<std::pair<QRegularExpression, QString>> all;
    for (const auto& [pattern, words] : std::initializer_list<std::pair<const char*, const char*>>{
             {"^([A-Z][a-z]+Model|SetModelFlags|PlanHoles|LoadDrillholes): ", ""},
             {"^(Chose --(omega|drape|age-order)|Kept --grid|The \\d+ interpreted points) .*", ""},
             {"^Chose --grid \\S+ ", "There are "},
             {R"(^Chose --cover (".*") by)", R"(\1 is modelled as a cover, as chosen by)"},
             {R"(^Chose --sheet (".*") by)", R"(\1 is modelled as sheets, as chosen by)"},
             {R"(^Chose --series (".*"), from the top down, by)",
              R"(\1 are modelled as a series, from the top down, as chosen by)"},
             {"try --sheet or --series", R"(change its "Kind" in the geology panel)"},
             {R"(--dip-down \w+ reverses that)", "If that is wrong, reload the tables and set --dip-down"},
             {"--unfaulted names any that are younger",
              "If they are younger, move the faults below them in the geology panel"},
             {R"(, give the slip with --slip .*independent")",
              ", or give the fault's slip or sense in the geology panel"}})
      all.emplace_back(pattern, words);
    return all;
  }();
  for (const auto& [pattern, words] : wordings) message.replace(pattern, words);
  return message;
}

}  // namespace

QString label_of(const std::string& flag) { return QString::fromStdString(window_labels().at(flag)); }

QString in_window_words(const std::string& message) {
  return QString::fromStdString(in_form_words(in_panel_words(QString::fromStdString(message)).toStdString(),
                                              window_labels(),
                                              {"positive", "negative", "both", "metres", "feet"}));
}

}  // namespace isolith::ui

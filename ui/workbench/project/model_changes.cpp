#include "project/model_changes.h"

#include "fitted_model.h"

namespace isolith::ui {
namespace {

/// Each logged hole's intervals and their places, as text.
QMap<QString, std::string> logs_of(const Drillholes& drilling) {
  QMap<QString, std::string> logs;
  for (const Drillhole& hole : drilling.holes) {
    if (drilling.drawn[hole.samples.front().sample]) continue;
    std::string& log = logs[QString::fromStdString(hole.label())];
    for (const auto& [from, to, rock] : hole.intervals) {
      const Point end = hole.trace.at(to);
      log += fmt::format("{:.3f} {:.3f} {} {:.2f} {:.2f} {:.2f}\n", from, to,
                         drilling.samples.category_names[rock], end.x, end.y, end.z);
    }
  }
  return logs;
}

}  // namespace

QString HoleChanges::sentence() const {
  QStringList parts;
  for (const auto& [what, holes] :
       {std::pair{"New holes", &added}, {"Changed holes", &changed}, {"Holes that are gone", &removed}}) {
    if (!holes->empty())
      parts << QString("%1 (%2): ").arg(what).arg(holes->size()) + holes->mid(0, 8).join(", ") +
                   (holes->size() > 8 ? " and more." : ".");
  }
  return parts.empty() ? "The logs of the holes are the same as before." : parts.join(' ');
}

HoleChanges holes_changed(const host::FittedModel& before, const host::FittedModel& now) {
  auto earlier = logs_of(before.model().drilling());
  const auto later = logs_of(now.model().drilling());
  HoleChanges changes;
  for (auto each = later.begin(); each != later.end(); ++each) {
    if (!earlier.contains(each.key())) {
      changes.added << each.key();
    } else if (earlier.take(each.key()) != *each) {
      changes.changed << each.key();
    }
  }
  changes.removed = earlier.keys();
  return changes;
}

}  // namespace isolith::ui

#pragma once

#include <QWidget>
#include <array>

namespace isolith::ui {

struct Tutorial {
  const char *name, *title, *about, *icon;
};

inline constexpr std::array tutorials_offered{
    Tutorial{"porphyry", "A porphyry", "From the tables to a resource statement.", "body"},
    Tutorial{"gold-vein", "A faulted gold vein", "Three veins, a fault and their intercepts.", "fault"},
    Tutorial{"coal", "Coal seams", "A series of beds inside a lease.", "series"}};

/// What the window shows while the project is empty.
class Welcome : public QWidget {
  Q_OBJECT
 public:
  Welcome();

 Q_SIGNALS:
  void wants_model();
  void wants_tutorial(const QString& name);
  void wants_project();
};

}  // namespace isolith::ui

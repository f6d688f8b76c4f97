// An estimate's choices for each domain, as tables that the user can type over.
#pragma once

#include <QTableWidget>

#include "estimation/plan/estimate_plan.h"

namespace isolith::ui {

struct EstimateChoices {
  EstimatePlan made{};    ///< all that the last estimate chose or was told
  EstimatePlan stated{};  ///< what the user has typed, and which the next one is told
};

class ChoiceTable : public QTableWidget {
  Q_OBJECT
 public:
  enum class Of { domains, caps, variograms, passes };

  /// `choices` must outlive it.
  ChoiceTable(Of subject, EstimateChoices& choices);
  /// What the user has stated is in bold. Emptying a cell leaves it to be chosen again.
  void fill(const QString& length_unit);

 Q_SIGNALS:
  /// `fault` is empty unless what was typed is refused.
  void edited(const QString& fault);

 private:
  struct Cell {
    QString text;
    bool is_stated = false;
    std::function<void(const QString&)> set{};  ///< throws InputError
    std::optional<bool> ticked{};
  };
  using Cells = std::vector<Cell>;

  void add_row(const Cells& cells);
  void add_domain(const DomainPlan& domain);
  void add_cap(const std::string& domain, const GradePlan& grade);
  void add_variogram(const std::string& domain, const GradePlan& grade);
  void add_passes(const std::string& domain, const GradePlan& grade);
  void take(const QTableWidgetItem* item);
  DomainPlan& stated(const std::string& domain);
  GradePlan& stated(const std::string& domain, const std::string& value);

  Of subject_;
  EstimateChoices& choices_;
  std::vector<Cells> rows_;
  QString unit_;
};

}  // namespace isolith::ui

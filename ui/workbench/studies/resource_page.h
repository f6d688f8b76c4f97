#pragma once

#include "studies/choice_tables.h"
#include "studies/study_page.h"

namespace isolith::ui {

/// From the assays to a resource statement, in the domains of the scene's model.
class ResourcePage : public StudyPage {
  Q_OBJECT
 public:
  ResourcePage(Session& session, Scene& scene);

 private:
  void load(const ModelView& model, const host::Flags& last) override;
  [[nodiscard]] QStringList commands(const ModelView& model) const override;
  void show_results(const ModelView& model) override;

  ChoiceTable* new_table(ChoiceTable::Of subject);
  void list_other_grades(const QStringList& ticked);
  [[nodiscard]] QStringList grades() const;
  [[nodiscard]] host::Flags table_flags(const ModelView& model, const std::string& density) const;
  void load_stated();

  EstimateChoices choices_;
  std::string stated_text_;  ///< of the model's estimate.toml, when it was last read
  std::vector<ChoiceTable*> tables_;
  QComboBox* main_;
  QListWidget* others_;
};

}  // namespace isolith::ui

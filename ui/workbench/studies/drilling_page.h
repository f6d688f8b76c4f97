#pragma once

#include "studies/study_page.h"

namespace isolith::ui {

/// The next holes for one rock of the scene's model, and the spacing that is enough.
class DrillingPage : public StudyPage {
  Q_OBJECT
 public:
  DrillingPage(Session& session, Scene& scene);

 private:
  void load(const ModelView& model, const host::Flags& last) override;
  [[nodiscard]] QStringList commands(const ModelView& model) const override;
  void show_results(const ModelView& model) override;

  QComboBox* rock_;
};

}  // namespace isolith::ui

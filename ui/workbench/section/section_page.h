#pragma once

#include <QComboBox>

#include "project/session.h"
#include "section/section_view.h"
#include "views/page.h"

namespace isolith::ui {

/// The flat section, on which a model is interpreted.
class SectionPage : public Page {
  Q_OBJECT
 public:
  SectionPage(Session& session, Scene& scene);
  [[nodiscard]] SectionView* picture() override { return view_; }

 private:
  [[nodiscard]] QWidget* make_marks_button();
  void list_grades();

  Scene& scene_;
  SectionView* view_;
  QComboBox* bars_;
};

}  // namespace isolith::ui

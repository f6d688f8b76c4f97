#pragma once

#include <QComboBox>

#include "formats/sgems/parameter_file.h"
#include "project/session.h"
#include "views/page.h"
#include "views/section_view.h"

namespace isolith::ui {

/// The flat section, on which a model is steered.
class SectionPage : public Page {
  Q_OBJECT
 public:
  SectionPage(Session& session, Scene& scene);
  [[nodiscard]] SectionView* picture() override { return view_; }

 private:
  /// The parameters of the model that is shown, if it can be steered.
  [[nodiscard]] std::optional<ParameterElement> model() const;
  void follow();
  void add_stroke(const std::vector<Point>& stroke);
  void run_again();

  Session& session_;
  Scene& scene_;
  SectionView* view_;
  QComboBox* tool_;
  QComboBox* rock_;
  QAbstractButton* again_;
  QAbstractButton* undo_;
  QLabel* hint_;
  QString change_;
};

}  // namespace isolith::ui

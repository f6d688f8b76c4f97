#pragma once

#include <QButtonGroup>
#include <QComboBox>

#include "formats/sgems/parameter_file.h"
#include "project/session.h"
#include "section/section_view.h"
#include "views/page.h"

namespace isolith::ui {

/// The row of tools over a section, which turns what is drawn there into edits of the model.
class DrawingTools : public QWidget {
  Q_OBJECT
 public:
  DrawingTools(Session& session, Scene& scene, SectionView& view);
  /// The hint and the choices of the tool that is in use, to go under the section.
  [[nodiscard]] QWidget* options() const { return options_; }

 private:
  enum Tool { look, select, point, line, contact, fault, boundary, move, erase, section };

  void use(int tool);
  void follow();
  [[nodiscard]] Tool tool() const { return static_cast<Tool>(buttons_.checkedId()); }
  /// On such a section a contact has no upper side, and so goes round a rock.
  [[nodiscard]] bool is_flat_lying() const;
  /// The parameters of the isolith_model run whose blocks are shown, if they are of one.
  [[nodiscard]] std::optional<ParameterElement> plugin_model() const;
  [[nodiscard]] QStringList rocks() const;
  void take_stroke(const std::vector<Point>& stroke);
  void redraw(const host::DrawnLine& before, const std::vector<Point>& points);

  Session& session_;
  Scene& scene_;
  SectionView& view_;
  QButtonGroup buttons_;
  QWidget *options_, *intercepts_;
  QLabel *hint_, *name_label_, *other_label_;
  QComboBox *rock_, *other_, *fault_;
};

}  // namespace isolith::ui

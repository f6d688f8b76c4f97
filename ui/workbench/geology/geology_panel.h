#pragma once

#include <QListWidget>

#include "geology/event_editor.h"

namespace isolith::ui {

/// The events of the scene's model, youngest first, which are its geology.toml.
class GeologyPanel : public QWidget {
  Q_OBJECT
 public:
  GeologyPanel(Session& session, Scene& scene);
  /// A dock that is behind another is not hidden, so the panel has to be told.
  void set_in_front(bool in_front) { editor_->set_in_front(in_front); }

 private:
  [[nodiscard]] QWidget* make_more_button();
  [[nodiscard]] std::optional<ListedEvent> current() const;
  void follow();
  void move(int row, int places);

  Session& session_;
  Scene& scene_;
  std::vector<ListedEvent> listed_;
  QLabel *title_, *state_;
  QWidget* content_;
  QListWidget* events_;
  EventEditor* editor_;
  QAbstractButton* update_;
};

}  // namespace isolith::ui

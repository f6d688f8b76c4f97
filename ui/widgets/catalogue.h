#pragma once

#include <QMap>
#include <QObject>
#include <QStringList>

namespace isolith::ui {

/// The names in the project, which the selectors offer.
class Catalogue : public QObject {
  Q_OBJECT
 public:
  enum class Kind { objects, definitions, properties, categorical, regions, groups };
  /// By object. Objects and definitions are under the empty name.
  using Names = QMap<QString, QMap<Kind, QStringList>>;

  using QObject::QObject;

  [[nodiscard]] QStringList names(Kind kind, const QString& object = {}) const {
    return names_.value(object).value(kind);
  }
  void set(const Names& names) {
    names_ = names;
    Q_EMIT changed();
  }

 Q_SIGNALS:
  void changed();

 private:
  Names names_;
};

}  // namespace isolith::ui

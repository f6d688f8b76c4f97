// The colours that the user has chosen, which the project keeps as the stored file colours.json.
#pragma once

#include <QColor>
#include <QMap>
#include <vector>

namespace isolith::ui {

inline const std::string colours_file_name = "colours.json";

/// The colours of one variable, wherever it is shown.
struct ColourScale {
  enum class Ramp { viridis, spectrum, blue_to_red, grey };

  double low = 1, high = 0;  ///< out of order for a variable that has no values
  bool logarithmic = false;  ///< `low` is then above 0
  Ramp ramp = Ramp::viridis;
  std::vector<double> limits{};  ///< in rising order. With any, each class between them has one colour

  /// How far up the scale a value is, from 0 to 1.
  [[nodiscard]] double share(double value) const;
  [[nodiscard]] QRgb at_share(double share) const;
  [[nodiscard]] QRgb colour(double value) const { return at_share(share(value)); }
  friend bool operator==(const ColourScale&, const ColourScale&) = default;
};

struct ColourChoices {
  QMap<QString, ColourScale> scales{};  ///< by variable
  QMap<QString, QColor> rocks{};

  /// What cannot be understood is passed over.
  [[nodiscard]] static ColourChoices parse(const std::string& text);
  [[nodiscard]] std::string text() const;
};

/// The variable whose scale a property takes: "Cu" for Cu_capped, estimate_Cu and Cu__real3.
[[nodiscard]] QString variable_of(const QString& property);

}  // namespace isolith::ui

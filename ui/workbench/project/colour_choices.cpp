#include "project/colour_choices.h"

#include <QJsonArray>
#include <QJsonDocument>
#include <QJsonObject>
#include <QRegularExpression>
#include <algorithm>
#include <array>
#include <cmath>

#include "base/colour.h"

namespace isolith::ui {
namespace {

const QStringList ramp_words{"viridis", "spectrum", "blue to red", "grey"};
constexpr std::size_t ramp_steps = 256;

Colour on_ramp(ColourScale::Ramp ramp, double share) {
  if (ramp == ColourScale::Ramp::viridis) return scale_colour(share);
  const std::vector<std::uint32_t> stops =
      ramp == ColourScale::Ramp::spectrum
          ? std::vector<std::uint32_t>{0x2b4fa8, 0x35b2d8, 0x4db848, 0xf4e04a, 0xf08a24, 0xd7261e, 0xb5179e}
      : ramp == ColourScale::Ramp::blue_to_red
          ? std::vector<std::uint32_t>{0x24579e, 0x8db8dc, 0xf0eee6, 0xee9a76, 0xa81c28}
          : std::vector<std::uint32_t>{0xe8e8e8, 0x202020};
  const double at = share * static_cast<double>(stops.size() - 1);
  const auto below = std::min(static_cast<std::size_t>(at), stops.size() - 2);
  return mix(Colour::hex(stops[below]), Colour::hex(stops[below + 1]), at - static_cast<double>(below));
}

}  // namespace

double ColourScale::share(double value) const {
  if (!limits.empty())
    return static_cast<double>(std::ranges::upper_bound(limits, value) - limits.begin()) /
           static_cast<double>(limits.size());
  if (!(value > low)) return 0;
  if (value >= high) return 1;
  return logarithmic ? std::log(value / low) / std::log(high / low) : (value - low) / (high - low);
}

QRgb ColourScale::at_share(double share) const {
  static const auto tables = [] {
    std::array<std::array<QRgb, ramp_steps>, 4> all{};
    for (std::size_t k = 0; k < all.size(); ++k) {
      for (std::size_t i = 0; i < ramp_steps; ++i) {
        const Colour colour = on_ramp(static_cast<Ramp>(k), static_cast<double>(i) / (ramp_steps - 1));
        all[k][i] = qRgb(colour.red, colour.green, colour.blue);
      }
    }
    return all;
  }();
  return tables[static_cast<std::size_t>(ramp)][static_cast<std::size_t>(share * (ramp_steps - 1))];
}

ColourChoices ColourChoices::parse(const std::string& text) {
  const QJsonObject root = QJsonDocument::fromJson(QByteArray::fromStdString(text)).object();
  const QJsonObject scales = root["scales"].toObject(), rocks = root["rocks"].toObject();
  ColourChoices choices;
  for (const QString& variable : scales.keys()) {
    const QJsonObject entry = scales[variable].toObject();
    ColourScale scale{
        entry["from"].toDouble(), entry["to"].toDouble(), entry["logarithmic"].toBool(),
        static_cast<ColourScale::Ramp>(std::max(0, ramp_words.indexOf(entry["ramp"].toString())))};
    for (const QJsonValue limit : entry["limits"].toArray()) scale.limits.push_back(limit.toDouble());
    std::ranges::sort(scale.limits);
    if (scale.low < scale.high && (!scale.logarithmic || scale.low > 0)) choices.scales[variable] = scale;
  }
  for (const QString& rock : rocks.keys()) {
    if (const QColor colour(rocks[rock].toString()); colour.isValid()) choices.rocks[rock] = colour;
  }
  return choices;
}

std::string ColourChoices::text() const {
  QJsonObject of_variables, of_rocks;
  for (auto each = scales.begin(); each != scales.end(); ++each) {
    QJsonArray limits;
    for (const double limit : each->limits) limits << limit;
    of_variables[each.key()] = QJsonObject{{"from", each->low},
                                           {"to", each->high},
                                           {"logarithmic", each->logarithmic},
                                           {"ramp", ramp_words[static_cast<int>(each->ramp)]},
                                           {"limits", limits}};
  }
  for (auto each = rocks.begin(); each != rocks.end(); ++each) of_rocks[each.key()] = each->name();
  return QJsonDocument(QJsonObject{{"scales", of_variables}, {"rocks", of_rocks}})
      .toJson(QJsonDocument::Compact)
      .toStdString();
}

QString variable_of(const QString& property) {
  static const QRegularExpression affix(
      "^estimate_|(_capped|_nearest_neighbour|_inverse_distance|_etype|__real\\d+)$");
  return QString(property).remove(affix);
}

}  // namespace isolith::ui

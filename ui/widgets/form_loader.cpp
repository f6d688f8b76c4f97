#include "form_loader.h"

#include <QBuffer>
#include <QFile>
#include <QUiLoader>
#include <QXmlStreamReader>

#include "base/error.h"
#include "containers.h"
#include "kriging_inputs.h"
#include "variogram_input.h"

namespace isolith::ui {
namespace {

QWidget* new_selector(const QString& type, const Catalogue& catalogue, QWidget* parent) {
  using Kind = Catalogue::Kind;
  if (type == "GridSelector") return new ObjectSelector(catalogue, {.property = false}, parent);
  if (type == "PropertySelector") return new ObjectSelector(catalogue, {}, parent);
  if (type == "PropertySelectorNoRegion") return new ObjectSelector(catalogue, {.region = false}, parent);
  if (type == "GridSelectorBasic") return new NameCombo(catalogue, Kind::objects, parent);
  if (type == "CategoricalDefinitionSelector") return new NameCombo(catalogue, Kind::definitions, parent);
  if (!type.endsWith("Selector")) return nullptr;
  const Kind kind = type.contains("Region")        ? Kind::regions
                    : type.contains("Group")       ? Kind::groups
                    : type.contains("Categorical") ? Kind::categorical
                                                   : Kind::properties;
  if (type.startsWith("Single")) return new NameCombo(catalogue, kind, parent);
  const bool ordered = type.startsWith("Ordered");
  return ordered || type.startsWith("Multi") ? new NameList(catalogue, kind, ordered, parent) : nullptr;
}

class SgemsLoader : public QUiLoader {
 public:
  explicit SgemsLoader(const Catalogue& catalogue) : catalogue_(catalogue) { clearPluginPaths(); }

  QWidget* createWidget(const QString& type, QWidget* parent, const QString& name) override {
    QWidget* widget = new_sgems_widget(type, parent);
    if (!widget) widget = QUiLoader::createWidget(type, parent, name);
    if (!widget) return nullptr;
    widget->setObjectName(name);
    widget->setProperty("form_class", type);
    return widget;
  }

 private:
  QWidget* new_sgems_widget(const QString& type, QWidget* parent) const {
    if (type == "FileChooser") return new FileChooser(parent);
    if (type == "EllipsoidInput") return new EllipsoidInput(parent);
    if (type == "TrendComponents") return new TrendComponents(parent);
    if (type == "VariogramInput") return new VariogramInput(parent);
    if (type == "Indicator_regionalization_input") return new_indicator_covariances(parent);
    if (type == "KrigingTypeSelector") return new KrigingTypeSelector(catalogue_, parent);
    if (type == "AdvancedNeighborhoodInput") return new AdvancedNeighborhoodInput(parent);
    if (type == "OctantSearchInput") return new OctantSearchInput(parent);
    if (type == "NonParamCdfInput") return new NonParamCdfInput(catalogue_, parent);
    if (type == "LowerTailCdfInput") return new TailCdfInput(TailCdfInput::End::lower, parent);
    if (type == "UpperTailCdfInput") return new TailCdfInput(TailCdfInput::End::upper, parent);
    if (type == "GsTLTable") return new GsTLTable(parent);
    if (QStringList{"GsTLGroupBox", "GsTLButtonGroup", "Q3GroupBox", "Q3ButtonGroup"}.contains(type))
      return new GsTLGroupBox(parent);
    if (type != "CloneGroupBox") return new_selector(type, catalogue_, parent);
    const auto clone = [&catalogue = catalogue_](const QWidget& first) {
      return SgemsLoader(catalogue).createWidget(first.property("form_class").toString(), nullptr, {});
    };
    return new CloneGroupBox(clone, parent);
  }

  const Catalogue& catalogue_;
};

}  // namespace

QWidget* load_form(const QString& file, const Catalogue& catalogue) {
  QFile source(file);
  if (!source.open(QFile::ReadOnly))
    throw InputError(
        fmt::format("cannot read {}: {}.", file.toStdString(), source.errorString().toStdString()));
  // Every widget of Qt 4 had this slot.
  QByteArray text = source.readAll().replace("<slot>setShown(bool)", "<slot>setVisible(bool)");
  QBuffer buffer(&text);
  buffer.open(QBuffer::ReadOnly);
  SgemsLoader loader(catalogue);
  if (QWidget* form = loader.load(&buffer)) return form;
  throw InputError(
      fmt::format("{} is not a form: {}", file.toStdString(), loader.errorString().toStdString()));
}

FormListing form_listing(const QString& file) {
  QFile source(file);
  if (file.isEmpty() || !source.open(QFile::ReadOnly)) return {};
  QMap<QString, QString> found;
  for (QXmlStreamReader xml(&source); !xml.atEnd(); xml.readNext()) {
    if (!xml.isStartElement() || xml.name() != "property") continue;
    const QString name = xml.attributes().value("name").toString();
    if (name.startsWith("Algorithm"))
      found[name] = xml.readElementText(QXmlStreamReader::IncludeChildElements).simplified();
  }
  return {found["AlgorithmTitle"], found["AlgorithmGroup"], found["AlgorithmDescription"]};
}

QString field_label(const QWidget& form, const QString& key) {
  const auto* field = key.isEmpty() ? nullptr : form.findChild<QWidget*>(key);
  return field && !field->accessibleName().isEmpty() ? field->accessibleName() : key;
}

}  // namespace isolith::ui

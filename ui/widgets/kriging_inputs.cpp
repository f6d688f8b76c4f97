#include "kriging_inputs.h"

#include <QRadioButton>

#include "small_inputs.h"

namespace isolith::ui {
namespace {

enum KrigingKind { simple_kriging, ordinary_kriging, trend_kriging, local_mean_kriging };

/// By parts of the name, in SGeMS's order.
KrigingKind kriging_kind(const QString& name) {
  const auto has = [&](const char* part) { return name.contains(part, Qt::CaseInsensitive); };
  if ((has("simple") || has("sk")) && !(has("local") && has("vary"))) return simple_kriging;
  if (has("ordinary") || has("ok")) return ordinary_kriging;
  return has("trend") || has("kt") ? trend_kriging : local_mean_kriging;
}

void show_while_checked(QAbstractButton* button, QWidget* part) {
  QObject::connect(button, &QAbstractButton::toggled, part, [part](bool on) { switch_part(part, on); });
  switch_part(part, button->isChecked());
}

}  // namespace

KrigingTypeSelector::KrigingTypeSelector(const Catalogue& catalogue, QWidget* parent) : BoundFields(parent) {
  using Kind = Catalogue::Kind;
  QFormLayout* layout = tight_form(this);
  QComboBox* type =
      bind("type", choice_box({"Simple Kriging (SK)", "Ordinary Kriging (OK)", "Kriging with Trend (KT)",
                               "SK with Locally Varying Mean (LVM)"}));
  layout->addRow(type);
  std::vector<std::pair<QWidget*, std::vector<KrigingKind>>> parts;
  const auto add = [&](const char* caption, const std::string& key, auto* editor,
                       const std::vector<KrigingKind>& kinds) {
    layout->addRow(caption, bind("parameters." + key, editor));
    parts.emplace_back(editor, kinds);
    return editor;
  };
  add("Mean", "mean", number_edit("0"), {simple_kriging});
  add("Trend", "trend", new TrendComponents, {trend_kriging});
  const auto add_object = [&](const char* caption, const std::string& prefix) {
    auto* object = add(caption, prefix + "grid", new NameCombo(catalogue, Kind::objects),
                       {trend_kriging, local_mean_kriging});
    connect(
        object, &NameCombo::chosen,
        add("Mean", prefix + "property", new NameCombo(catalogue, Kind::properties), {local_mean_kriging}),
        &NameCombo::show_properties);
    connect(object, &NameCombo::chosen,
            add("Drifts", prefix + "external_drifts", new NameList(catalogue, Kind::properties, true),
                {trend_kriging}),
            &NameList::show_properties);
    return object;
  };
  grid_ = add_object("On the blocks or points", "");
  data_ = add_object("At the data", "hd_");
  const auto show_parts = [this, parts](const QString& name) {
    for (const auto& [part, kinds] : parts)
      switch_part(part, std::ranges::count(kinds, kriging_kind(name)) > 0);
    Q_EMIT krigingTypeChanged(name);
  };
  connect(type, &QComboBox::currentTextChanged, this, show_parts);
  type->setCurrentIndex(ordinary_kriging);
}

ParameterElement KrigingTypeSelector::element() const {
  ParameterElement root = BoundFields::element();
  // What only ar2gems has is there only when it is used.
  std::erase_if(element_at(root, "parameters").attributes, [](const auto& each) {
    return each.second.empty() && (each.first.starts_with("hd_") || each.first == "external_drifts");
  });
  return root;
}

OctantSearchInput::OctantSearchInput(QWidget* parent) : BoundFields(parent) {
  QFormLayout* layout = tight_form(this);
  layout->addRow("Minimum per octant", bind("min_per_octant", number_edit("1")));
  layout->addRow("Maximum per octant", bind("max_per_octant", number_edit("3")));
  layout->addRow("Minimum octants", bind("min_octant", number_edit("2")));
}

AdvancedNeighborhoodInput::AdvancedNeighborhoodInput(QWidget* parent) : BoundFields(parent) {
  auto* advanced = bind("use_advanced_search", new QCheckBox("Advanced search"));
  auto* options = new QWidget;
  QFormLayout *outer = tight_form(this), *inner = tight_form(options);
  outer->addRow(advanced);
  outer->addRow(options);
  inner->addRow(bind("use_selected_region", new QCheckBox("Only in the selected region")));
  auto* by_octants = bind("use_octant_search", new QCheckBox("By octants"));
  auto* octants = bind("OctantParameters.", new OctantSearchInput);
  inner->addRow(by_octants);
  inner->addRow(octants);
  show_while_checked(advanced, options);
  show_while_checked(by_octants, octants);
}

TailCdfInput::TailCdfInput(End end, QWidget* parent) : BoundFields(parent) {
  const bool lower = end == End::lower;
  tight_form(this)->addRow(side_by_side(
      {bind("function", choice_box({"Power", lower ? "Exponential" : "Hyperbolic", "No extrapolation"})),
       bind("extreme", number_edit("0", lower ? "minimum" : "maximum")),
       bind("omega", number_edit(lower ? "3" : "0.333", "omega"))}));
}

NonParamCdfInput::NonParamCdfInput(const Catalogue& catalogue, QWidget* parent)
    : BoundFields(parent),
      grid_(bind("grid", new NameCombo(catalogue, Catalogue::Kind::objects))),
      property_(bind("property", new NameCombo(catalogue, Catalogue::Kind::properties))) {
  QFormLayout* layout = tight_form(this);
  auto* on_grid = bind("ref_on_grid", new QRadioButton("Property"));
  on_grid->setChecked(true);
  layout->addRow(on_grid, side_by_side({grid_, property_}));
  layout->addRow(bind("ref_on_file", new QRadioButton("File")), bind("filename", new FileChooser));
  layout->addRow(bind("break_ties", new QCheckBox("Break ties")));
  layout->addRow("Lower tail", bind("LTI_type.", new TailCdfInput(TailCdfInput::End::lower)));
  layout->addRow("Upper tail", bind("UTI_type.", new TailCdfInput(TailCdfInput::End::upper)));
  connect(grid_, &NameCombo::chosen, property_, &NameCombo::show_properties);
}

}  // namespace isolith::ui

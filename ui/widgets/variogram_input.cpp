#include "variogram_input.h"

namespace isolith::ui {
namespace {

/// One nested structure. The hosts differ only in what they call things.
class StructureInput : public BoundFields {
 public:
  StructureInput(const QStringList& types, const std::array<const char*, 6>& places) {
    constexpr std::array hints{"major", "semi-major", "minor", "azimuth", "dip", "rake"};
    const auto edit = [&](std::size_t i) { return bind(places[i], number_edit(i < 3 ? "" : "0", hints[i])); };
    QFormLayout* layout = tight_form(this);
    layout->setContentsMargins(0, 6, 0, 0);
    layout->addRow("Sill", side_by_side({bind("contribution", number_edit("1", "contribution")),
                                         bind("type", choice_box(types))}));
    layout->addRow("Ranges", side_by_side({edit(0), edit(1), edit(2)}));
    layout->addRow("Angles", side_by_side({edit(3), edit(4), edit(5)}));
  }
};

class NestedInput : public BoundFields {
 public:
  NestedInput(const std::string& name, QWidget* inner) { tight_form(this)->addRow(bind(name + '.', inner)); }
};

class CountedInput : public RepeatedFields {
 public:
  CountedInput(const QString& caption, const std::string& count, const std::string& prefix,
               const std::function<QWidget*()>& make_part, QWidget* parent = nullptr)
      : RepeatedFields(parent) {
    tight_form(this);
    repeat(caption, count, prefix, make_part);
  }
};

}  // namespace

void RepeatedFields::repeat(const QString& caption, const std::string& count_attribute,
                            const std::string& prefix, const std::function<QWidget*()>& make_part) {
  auto* form = qobject_cast<QFormLayout*>(layout());
  auto* count = bind(count_attribute, new QSpinBox);
  form->addRow(caption, count);
  connect(count, qOverload<int>(&QSpinBox::valueChanged), this, [=, this](int wanted) {
    while (std::ssize(parts_) < wanted) {
      QWidget* part = bind(prefix + std::to_string(parts_.size() + 1) + '.', make_part());
      form->addRow(parts_.emplace_back(part));
      for (auto* edit : part->findChildren<QLineEdit*>())
        connect(edit, &QLineEdit::textEdited, this, &RepeatedFields::edited);
      for (auto* box : part->findChildren<QComboBox*>())
        connect(box, qOverload<int>(&QComboBox::activated), this, &RepeatedFields::edited);
    }
    for (int i = 0; i < std::ssize(parts_); ++i) switch_part(parts_[i], i < wanted);
    Q_EMIT edited();
  });
  count->setValue(1);
}

VariogramInput::VariogramInput(QWidget* parent) : RepeatedFields(parent) {
  QLineEdit* nugget = bind("nugget", number_edit("0"));
  tight_form(this)->addRow("Nugget", nugget);
  connect(nugget, &QLineEdit::textEdited, this, &RepeatedFields::edited);
  repeat("Structures", "structures_count", "structure_", [] {
    return new StructureInput(
        {"Spherical", "Exponential", "Gaussian"},
        {"ranges.max", "ranges.medium", "ranges.min", "angles.x", "angles.y", "angles.z"});
  });
}

QWidget* new_indicator_covariances(QWidget* parent) {
  const auto structure = [] {
    return new NestedInput("Two_point_model",
                           new StructureInput({"Spherical Covariance", "Exponential Covariance",
                                               "Gaussian Covariance", "Nugget Covariance"},
                                              {"ranges.range1", "ranges.range2", "ranges.range3",
                                               "angles.azimuth", "angles.dip", "angles.rake"}));
  };
  const auto covariance = [structure] {
    return new NestedInput("Covariance_input",
                           new CountedInput("Structures", "structures_count", "Structure_", structure));
  };
  return new CountedInput("Indicators", "number_of_indicator_group", "Indicator_group_", covariance, parent);
}

}  // namespace isolith::ui

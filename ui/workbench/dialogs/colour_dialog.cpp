#include "dialogs/colour_dialog.h"

#include <QColorDialog>

#include "base/error.h"
#include "base/field_table.h"
#include "base/text.h"
#include "dialogs/form_dialog.h"
#include "project/model_edits.h"
#include "small_inputs.h"

namespace isolith::ui {

void ask_for_scale(Session& session, const QString& property, QWidget* parent) {
  const QString variable = variable_of(property);
  const ColourScale now = session.project()->scale_of(property);
  auto* dialog = new FormDialog("Colours of " + variable, "Apply", parent);
  auto* ramp = dialog->add("Colours", "ramp", choice_box({"Viridis", "Spectrum", "Blue to red", "Grey"}));
  auto* low = dialog->add("From", "scale_from",
                          number_edit(QString::number(now.low, 'g', 4), "automatic, if both are empty"));
  auto* high = dialog->add("To", "scale_to", number_edit(QString::number(now.high, 'g', 4)));
  auto* logarithmic = dialog->add(" ", "scale_logarithmic", new QCheckBox("Logarithmic"));
  QStringList listed;
  for (const double limit : now.limits) listed << QString::number(limit);
  auto* limits =
      dialog->add("Or classes at", "scale_limits", number_edit(listed.join(", "), "such as 0.2, 0.5, 1"));
  ramp->setCurrentIndex(static_cast<int>(now.ramp));
  logarithmic->setChecked(now.logarithmic);
  dialog->open_for([=, &session] {
    std::optional<ColourScale> scale;
    if (!(low->text() + high->text()).trimmed().isEmpty()) {
      const auto number = [](const QLineEdit* edit) {
        return to_number(edit->text().trimmed().replace(',', '.').toStdString()).value_or(no_data);
      };
      scale = ColourScale{number(low), number(high), logarithmic->isChecked(),
                          static_cast<ColourScale::Ramp>(ramp->currentIndex()),
                          to_numbers(limits->text().toStdString())};
      if (!(scale->low < scale->high))
        throw InputError(R"("From" and "To" must be numbers, and "From" the lower.)");
      if (scale->logarithmic && scale->low <= 0) throw InputError("A logarithmic scale must start above 0.");
    }
    edit_colours(session, "Changing the colours of " + variable, [=](ColourChoices& choices) {
      choices.scales.remove(variable);
      if (scale) choices.scales[variable] = *scale;
    });
  });
}

void ask_for_rock_colour(Session& session, const QString& rock, QWidget* parent) {
  auto* dialog = new QColorDialog(session.project()->colours.value(rock), parent);
  dialog->setAttribute(Qt::WA_DeleteOnClose);
  dialog->setWindowTitle("Colour of " + rock);
  QObject::connect(dialog, &QColorDialog::colorSelected, &session, [&session, rock](const QColor& colour) {
    edit_colours(session, "Changing the colour of " + rock,
                 [=](ColourChoices& choices) { choices.rocks[rock] = colour; });
  });
  dialog->open();
}

}  // namespace isolith::ui

#include "geology/event_editor.h"

#include <QKeyEvent>

#include "base/text.h"
#include "fitted_model.h"
#include "geology/inference/candidates.h"
#include "geology/options/slip_text.h"
#include "project/model_edits.h"
#include "small_inputs.h"
#include "views/icons.h"

namespace isolith::ui {
namespace {

struct KindEntry {
  const char *name, *icon;
  std::optional<EventKind> kind;
};

const std::array kind_entries{KindEntry{"Body", "body", EventKind::body},
                              KindEntry{"Sheet (vein, dyke or seam)", "sheet", EventKind::sheet},
                              KindEntry{"Layer of a series", "series", EventKind::layer},
                              KindEntry{"Cover", "cover", EventKind::series},
                              KindEntry{"Fault", "fault", std::nullopt}};

int kind_number(const Geology& geology, const ListedEvent& event) {
  const bool is_fault = event.is_fault || std::ranges::count(geology.fault_codes, event.name) > 0;
  if (is_fault) return static_cast<int>(kind_entries.size()) - 1;
  const EventKind kind = geology.event_of(event.name).kind.value_or(EventKind::body);
  return static_cast<int>(std::ranges::find(kind_entries, kind, &KindEntry::kind) - kind_entries.begin());
}

/// Empty for no text. Throws InputError.
std::optional<double> length_in(const QString& text, const char* label) {
  if (text.trimmed().isEmpty()) return std::nullopt;
  const auto number = to_number(text.trimmed().replace(',', '.').toStdString());
  if (!(number >= 0.0))
    throw InputError(fmt::format("\"{}\" must be a length, and not \"{}\".", label, text.toStdString()));
  return number;
}

/// A line on a section shows its own dip, but one in plan does not.
bool is_trace_of(const host::DrawnLine& line, const std::string& fault) {
  return line.kind == host::DrawnLine::Kind::fault && line.name == fault && std::abs(line.normal.z) > 0.999;
}

}  // namespace

QString kind_name(const Geology& geology, const ListedEvent& event) {
  return QString(kind_entries[kind_number(geology, event)].name).section(' ', 0, 0);
}

QIcon kind_icon(const Geology& geology, const ListedEvent& event) {
  return icon(kind_entries[kind_number(geology, event)].icon);
}

EventEditor::EventEditor(Session& session, Scene& scene)
    : session_(session),
      scene_(scene),
      form_(tight_form(this)),
      kind_(new QComboBox),
      sense_(choice_box({"Normal", "Reverse", "Left-lateral", "Right-lateral"})),
      cuts_(new QCheckBox("Cuts the older rocks")),
      erodes_(new QCheckBox("Its base is an unconformity")),
      apart_(new QCheckBox("Model the two sides apart")),
      dip_(number_box("trend_dip", 0, 90, 0, "°")),
      direction_(number_box("trend_direction", 0, 360, 0, "°")),
      pitch_(number_box("trend_pitch", 0, 180, 0, "°")),
      ratios_{number_box("ratio_1", 0.1, 999, 1, ""), number_box("ratio_2", 0.1, 999, 1, ""),
              number_box("ratio_3", 0.1, 999, 1, "")},
      ratio_row_(side_by_side({ratios_[0], ratios_[1], ratios_[2]})),
      reach_(number_edit({}, "no limit")),
      slip_(number_edit({}, "fitted to the logs")),
      remark_(plain_label({}, "event_remark")),
      apply_(button("Apply", "apply_event", this, [this] { apply(); })) {
  for (const KindEntry& each : kind_entries) kind_->addItem(icon(each.icon), each.name);
  for (const auto& [widget, name] :
       std::initializer_list<std::pair<QWidget*, const char*>>{{kind_, "event_kind"},
                                                               {sense_, "fault_sense"},
                                                               {cuts_, "event_cuts"},
                                                               {erodes_, "event_erodes"},
                                                               {apart_, "fault_apart"},
                                                               {reach_, "max_extrapolation"},
                                                               {slip_, "fault_slip"}})
    widget->setObjectName(name);
  direction_->setWrapping(true);
  pitch_->setToolTip(
      "The angle of the longest axis in the plane, from the strike. At 90° it runs down the dip");
  ratio_row_->setToolTip("The relative ranges along the pitch, across it in the plane, and across the plane");
  reach_->setToolTip("How far the rock may extend beyond its own intercepts");
  cuts_->setToolTip("Otherwise it is one of the oldest rocks, which meet as equals");
  apart_->setToolTip("For rocks that do not match across the fault");
  remark_->setStyleSheet("color: #5f6670");
  QAbstractButton* open = button("Choose automatically", "leave_open", this, [this] {
    edit("Choosing again for", [event = event_.value()](Geology& geology) { leave_open(geology, event); });
  });
  open->setToolTip("Fits this event to the logs again. Its age and its kind stay");
  form_->addRow("Kind", kind_);
  for (QCheckBox* each : {cuts_, erodes_}) form_->addRow(each);
  for (const auto& [label, widget] :
       std::initializer_list<std::pair<const char*, QWidget*>>{{"Dip", dip_},
                                                               {"Dip direction", direction_},
                                                               {"Pitch", pitch_},
                                                               {"Ratios", ratio_row_},
                                                               {" ", reach_},
                                                               {" ", slip_},
                                                               {"Sense", sense_}})
    form_->addRow(label, widget);
  form_->addRow(apart_);
  form_->addRow(remark_);
  form_->addRow(side_by_side({open, apply_}));

  const auto note = [this](const QObject* field) {
    return [this, field] {
      typed_ << field;
      apply_->setEnabled(true);
      show_ellipsoid();
    };
  };
  for (QDoubleSpinBox* box : {dip_, direction_, pitch_, ratios_[0], ratios_[1], ratios_[2]}) {
    box->setKeyboardTracking(true);
    connect(box, qOverload<double>(&QDoubleSpinBox::valueChanged), this, note(dip_));
  }
  for (QLineEdit* line : {reach_, slip_}) connect(line, &QLineEdit::textEdited, this, note(line));
  for (QCheckBox* box : {cuts_, erodes_, apart_})
    connect(box, &QCheckBox::clicked, this, [this, box] { typed_ << box, apply(); });
  connect(sense_, qOverload<int>(&QComboBox::activated), this, note(sense_));
  connect(kind_, qOverload<int>(&QComboBox::activated), this, [this](int number) {
    edit("Changing the kind of", [rock = event_.value().name, number](Geology& geology) {
      change_kind(geology, rock, kind_entries[number].kind);
    });
  });
}

void EventEditor::keyPressEvent(QKeyEvent* event) {
  event->key() == Qt::Key_Return || event->key() == Qt::Key_Enter ? apply() : QWidget::keyPressEvent(event);
}

void EventEditor::show_event(const std::optional<ListedEvent>& event) {
  if (std::exchange(event_, event) == event && !typed_.empty()) return;
  setVisible(event.has_value());
  if (event) {
    const Geology& geology = scene_.model()->fit->chosen.geology;
    kind_->setCurrentIndex(kind_number(geology, *event));
    kind_->setEnabled(!event->is_fault);
    for (const auto& [field, label] : {std::pair{reach_, "Maximum extrapolation"}, {slip_, "Slip"}})
      qobject_cast<QLabel*>(form_->labelForField(field))->setText(scene_.project().in_lengths(label));
    for (QWidget* part : std::initializer_list<QWidget*>{cuts_, erodes_, dip_, direction_, pitch_, ratio_row_,
                                                         reach_, slip_, sense_, apart_})
      switch_part(part, false);
    event->is_fault ? show_fault(geology) : show_rock(geology);
  }
  typed_.clear();
  apply_->setEnabled(false);
  show_ellipsoid();
}

void EventEditor::show_rock(const Geology& geology) {
  const GeologicalEvent event = geology.event_of(event_.value().name);
  std::vector<Structure> fields = event.blend.members;
  fields.insert(fields.end(), event.blend.latent.begin(), event.blend.latent.end());
  std::optional<Anisotropy> trend;
  if (!fields.empty() && !event.is_walled())
    trend = (fields.size() == 1 ? fields[0] : mean_kernel(fields)).anisotropy;
  for (QWidget* part : std::initializer_list<QWidget*>{dip_, direction_, pitch_, ratio_row_})
    switch_part(part, trend.has_value());
  switch_part(cuts_, event.kind == EventKind::body);
  switch_part(erodes_, event.kind == EventKind::layer);
  switch_part(reach_, trend || event.kind == EventKind::sheet);
  cuts_->setChecked(event.cuts());
  erodes_->setChecked(event.unconformable == true);
  reach_->setText(event.blend.max_extrapolation < Box::far && event.blend.max_extrapolation
                      ? QString::number(*event.blend.max_extrapolation)
                      : "");
  const Attitude attitude = Attitude::of(trend.value_or(Anisotropy()));
  dip_->setValue(attitude.dip);
  direction_->setValue(attitude.dip_direction);
  pitch_->setValue(attitude.pitch);
  for (std::size_t k = 0; k < 3; ++k)
    ratios_[k]->setValue(attitude.ratios[k] / std::ranges::min(attitude.ratios));
  remark_->setText(event.is_walled()   ? "Its walls follow its intercepts, so it needs no trend."
                   : !trend            ? "It fills what the other rocks leave."
                   : fields.size() > 1 ? "This is the mean of several trends that are blended."
                                       : "");
}

void EventEditor::show_fault(const Geology& geology) {
  const std::string& name = event_.value().name;
  const auto fault = std::ranges::find(geology.faults, name, &FaultEvent::name);
  const bool is_drawn =
      std::ranges::any_of(scene_.model()->drawing, [&](const auto& line) { return is_trace_of(line, name); });
  for (QWidget* part : std::initializer_list<QWidget*>{slip_, sense_}) switch_part(part, !fault->independent);
  for (QWidget* part : {dip_, direction_}) switch_part(part, is_drawn);
  switch_part(apart_, true);
  apart_->setChecked(fault->independent);
  slip_->setText(fault->slip ? QString::number(*fault->slip, 'g', 4) : "");
  sense_->setCurrentIndex(-1);
  for (int i = 0; i < sense_->count(); ++i) {
    if (fault->rake == read_rake(sense_->itemText(i).toLower().toStdString())) sense_->setCurrentIndex(i);
  }
  const Fault& fitted = *std::ranges::find(scene_.model()->fit->model().faults()->each, name, &Fault::name);
  const double dip = fitted.dip(), direction = fitted.dip_direction();
  dip_->setValue(dip);
  direction_->setValue(direction);
  remark_->setText(QString("It dips %1° towards %2°").arg(dip, 0, 'f', 0).arg(direction, 3, 'f', 0, '0') +
                   (sense_->currentIndex() < 0 && fault->rake
                        ? QString(", with a rake of %1°").arg(*fault->rake, 0, 'f', 0)
                        : "") +
                   ", and displaces all that is listed below it.");
}

Attitude EventEditor::typed_trend() const {
  return {dip_->value(),
          direction_->value(),
          pitch_->value(),
          {ratios_[0]->value(), ratios_[1]->value(), ratios_[2]->value()}};
}

void EventEditor::show_ellipsoid() {
  if (!event_ || !in_front_ || pitch_->isHidden() || !scene_.model() || !scene_.model()->fit)
    return scene_.show_ellipsoid({});
  const Samples& samples = scene_.model()->fit->deposit.samples;
  Box own;
  for (std::size_t i = 0; i < samples.size(); ++i) {
    if (samples.category_names[samples.categories[i]] == event_->name) own.add(samples.points[i]);
  }
  Anisotropy shape = typed_trend().ellipsoid().shape();
  for (double& range : shape.ranges) range *= 0.16 * norm(scene_.viewpoint().bounds().size());
  scene_.show_ellipsoid(Ellipsoid{own.centre(), shape});
}

void EventEditor::edit(const QString& title, const std::function<void(Geology&)>& change) {
  typed_.clear();
  apply_->setEnabled(false);
  edit_geology(session_, scene_.model()->name, title + ' ' + QString::fromStdString(event_.value().name),
               change);
}

void EventEditor::apply() {
  if (!event_ || typed_.empty()) return;
  if (event_->is_fault) return apply_to_fault();
  const auto if_typed = [this](const QObject* field, auto value) {
    return typed_.contains(field) ? std::optional(value) : std::nullopt;
  };
  edit("Changing", [rock = event_->name, trend = if_typed(dip_, typed_trend()),
                    reach = if_typed(reach_, reach_->text()), cuts = if_typed(cuts_, cuts_->isChecked()),
                    erodes = if_typed(erodes_, erodes_->isChecked())](Geology& geology) {
    if (trend) set_trend(geology, rock, *trend);
    if (reach)
      geology.event_for(rock).blend.max_extrapolation =
          length_in(*reach, "Maximum extrapolation").value_or(Box::far);
    if (erodes) geology.event_for(rock).unconformable = *erodes;
    if (cuts) set_cutting(geology, rock, *cuts);
  });
}

void EventEditor::apply_to_fault() {
  const std::string name = event_.value().name;
  if (typed_.remove(dip_)) {
    edit_drawing(session_, scene_.model()->name, "Changing the dip of " + QString::fromStdString(name),
                 [name, pole = pole_of_dip(dip_->value(), direction_->value())](host::Drawing& drawing) {
                   for (host::DrawnLine& line : drawing)
                     line.pole = is_trace_of(line, name) ? pole : line.pole;
                 });
  }
  if (typed_.empty()) return;
  // A slip that was fitted for one sense is no guide to the other.
  const QString slip = typed_.contains(sense_) && !typed_.contains(slip_) ? "" : slip_->text();
  edit("Changing", [name, slip, sense = sense_->currentText().toLower().toStdString(),
                    apart = apart_->isChecked()](Geology& geology) {
    const auto rake = sense.empty() ? geology.fault_for(name).rake : read_rake(sense);
    forget_correlation(geology);
    FaultEvent& fault = geology.fault_for(name);
    fault.independent = apart;
    fault.slip = fault.rake = std::nullopt;
    if (apart || slip.trimmed().isEmpty()) fault.taper.reset();
    if (!apart) fault.slip = length_in(slip, "Slip"), fault.rake = rake;
  });
}

}  // namespace isolith::ui

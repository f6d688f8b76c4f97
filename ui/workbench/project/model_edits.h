// Changes to a model, each of which is one step to undo. The section follows at once, and the blocks
// afterwards.
#pragma once

#include "project/session.h"

namespace isolith {
struct Geology;
}

namespace isolith::ui {

// Each `change` is called on the host's thread, with the model as all earlier edits have left it. It may
// throw InputError.

void edit_geology(Session& session, const QString& model, const QString& title,
                  const std::function<void(Geology&)>& change, QObject* owner = nullptr,
                  const Session::Then& then = {});
void edit_drawing(Session& session, const QString& model, const QString& title,
                  const std::function<void(host::Drawing&)>& change);
void edit_colours(Session& session, const QString& title, const std::function<void(ColourChoices&)>& change);

/// As "name=value".
[[nodiscard]] QStringList flag_fields(const host::Flags& flags);
[[nodiscard]] QString store_text_command(const std::string& name, const std::string& text);

}  // namespace isolith::ui

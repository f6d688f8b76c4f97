#include "bridge/adapter.h"

#include <algorithm>
#include <optional>

#include "base/error.h"
#include "bridge/form_layout.h"
#include "bridge/host_api.h"
#include "bridge/host_progress.h"
#include "bridge/stray_elements.h"

namespace isolith::plugin {
namespace {

struct Fault {
  std::string key;  ///< of the field at fault, if one is
  std::string cause;
};

/// What `work` threw, if anything. A cancelled run has no cause.
std::optional<Fault> fault_of(const std::function<void()>& work) {
  try {
    work();
    return std::nullopt;
  } catch (const ParameterError& error) {
    return Fault{xml_key(error.name()), error.cause()};
  } catch (const Cancelled&) {
    return Fault{};
  } catch (const std::bad_alloc&) {
    return Fault{"", "out of memory; use a smaller grid or a region."};
  } catch (const std::exception& error) {
    return Fault{"", error.what()};
  } catch (...) {
    return Fault{"", "an unknown fault."};
  }
}

/// The host puts a message into XML as it is, and one stray character would hide every message.
std::string escaped_for_host(const std::string& text) {
  std::string out;
  for (const char c : text) {
    const bool control = static_cast<unsigned char>(c) < ' ';
    out += c == '"' ? "&quot;" : c == '<' ? "&lt;" : c == '&' ? "&amp;" : std::string(1, control ? ' ' : c);
  }
  return out;
}

void show_fault(const Fault& fault, const Form& form) {
  if (fault.cause.empty()) return;
  const Field* field = form.field_for(fault.key);
  std::string name = field ? field->label : fault.key;
  std::ranges::replace(name, '_', ' ');
  GsTLcerr << (name.empty() ? "" : name + ": ") + form.reworded(fault.cause) << gstlIO::end;
}

}  // namespace

bool Adapter::initialize(const Parameters_handler* parameters, Error_messages_handler* errors) {
  std::vector<Fault> faults;
  const auto last = fault_of([&] {
    extract_parameters(parameters);
    read_form_ = labelled(name(), form());
    for (const auto& field : read_form_.fields) {
      if (const auto fault = fault_of([&] { field.read(*parameters); }))
        faults.push_back({field.key, fault->cause});
    }
    with_host_progress(read_form_, [&](Progress& progress) {
      warn_of_stray_elements(parameters_, read_form_, progress);
      if (faults.empty()) prepare(progress);
    });
  });
  if (last) faults.push_back(*last);
  // The host's panel shows only reports against its fields.
  for (const auto& fault : faults) {
    const Field* field = read_form_.field_for(fault.key);
    !field || !errors ? show_fault(fault, read_form_)
                      : errors->report(field->key, escaped_for_host(read_form_.reworded(fault.cause)));
  }
  return faults.empty();
}

int Adapter::execute(GsTL_project* /*project*/) {
  const auto fault = fault_of([&] {
    with_host_progress(read_form_, [&](Progress& progress) {
      Results results;
      run(results, progress);
      results.commit(parameters_, progress);
    });
  });
  if (fault) show_fault(*fault, read_form_);
  return fault ? 1 : 0;
}

}  // namespace isolith::plugin

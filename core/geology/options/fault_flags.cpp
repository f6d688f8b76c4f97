#include "geology/options/fault_flags.h"

#include <algorithm>
#include <iterator>
#include <utility>

#include "base/error.h"
#include "base/text.h"
#include "geology/options/rock_flags.h"
#include "geology/options/slip_text.h"

namespace isolith {
namespace {

using NameList = std::vector<std::string>;

bool lists_name(const NameList& names, const std::string& name) {
  return std::ranges::count(names, name) > 0;
}

/// The trimmed pieces between the separators that are not in double quotes. Empty ones are dropped.
NameList split_unquoted(std::string_view text, char separator) {
  NameList pieces{""};
  bool quoted = false;
  for (const char each : text) {
    quoted ^= each == '"';
    if (each == separator && !quoted) {
      pieces.emplace_back();
    } else {
      pieces.back() += each;
    }
  }
  for (std::string& piece : pieces) piece = std::string(trim(piece));
  std::erase(pieces, "");
  return pieces;
}

std::string unquoted_name(std::string_view text) {
  if (text.size() < 2 || text.front() != '"' || text.back() != '"') return std::string(text);
  std::string name;
  for (std::size_t i = 1; i + 1 < text.size(); i += text[i] == '"' ? 2 : 1) name += text[i];
  return name;
}

std::string quoted_name(const std::string& name) {
  if (name != "none" && name.find_first_of(",=|\"") == std::string::npos) return name;
  std::string text = "\"";
  for (const char each : name) text.append(each == '"' ? 2 : 1, each);
  return text + '"';
}

NameList names_listed(std::string_view text) {
  NameList names = text == "none" ? NameList() : split_unquoted(text, ',');
  for (std::string& name : names) name = unquoted_name(name);
  return names;
}

std::string name_list_text(NameList names) {
  for (std::string& name : names) name = quoted_name(name);
  return names.empty() ? "none" : join(names, ",");
}

NameList separate_entries(const NameList& given) {
  NameList entries;
  for (const std::string& each : given)
    std::ranges::move(split_unquoted(each, '|'), std::back_inserter(entries));
  return entries;
}

FaultEvent& fault_named(std::vector<FaultEvent>& faults, const std::string& name) {
  const auto found = std::ranges::find(faults, name, &FaultEvent::name);
  return found == faults.end() ? faults.emplace_back(FaultEvent{name}) : *found;
}

/// Hands `store` the text and the fault of each "FAULT=TEXT", and names that fault in what it throws.
template <class Store>
void read_by_fault(const std::string& parameter, const NameList& entries, const char* example,
                   std::vector<FaultEvent>& faults, Store store) {
  NameList seen;
  for (const std::string& entry : entries) {
    const NameList sides = split_unquoted(entry, '=');
    if (sides.size() != 2)
      throw ParameterError(
          parameter,
          fmt::format("cannot read \"{}\". Start with the fault's name, as in \"{}\".", entry, example));
    const std::string name = unquoted_name(sides[0]);
    if (lists_name(seen, name)) throw ParameterError(parameter, fmt::format("\"{}\" is given twice.", name));
    seen.push_back(name);
    try {
      store(sides[1], fault_named(faults, name));
    } catch (const ParameterError&) {
      throw;
    } catch (const InputError& error) {
      throw ParameterError(parameter, fmt::format("for {}, {}", name, error.what()));
    }
  }
}

/// Takes a fault out of the stated order, and keeps that of the others.
void forget_fault_age(FaultEvent& fault, std::vector<FaultEvent>& faults) {
  const NameList younger = std::exchange(fault.younger_faults, {});
  for (FaultEvent& other : faults) {
    if (std::erase(other.younger_faults, fault.name) > 0)
      other.younger_faults.insert(other.younger_faults.end(), younger.begin(), younger.end());
  }
}

void state_fault_order(const NameList& entries, std::vector<FaultEvent>& faults) {
  std::vector<NameList> orders(entries.size());
  std::ranges::transform(entries, orders.begin(), names_listed);
  for (const NameList& order : orders) {
    for (const std::string& name : order) {
      if (std::ranges::count(order, name) > 1)
        throw ParameterError("fault-order", fmt::format("\"{}\" is given twice.", name));
      forget_fault_age(fault_named(faults, name), faults);
    }
  }
  for (const NameList& order : orders) {
    for (std::size_t i = 1; i < order.size(); ++i) {
      NameList& younger = fault_named(faults, order[i]).younger_faults;
      if (!lists_name(younger, order[i - 1])) younger.push_back(order[i - 1]);
    }
    // They also swap places in the list.
    std::vector<FaultEvent> sorted = faults;
    auto next = order.begin();
    for (FaultEvent& fault : sorted) {
      if (lists_name(order, fault.name)) fault = fault_named(faults, *next++);
    }
    faults = std::move(sorted);
  }
}

/// Rocks may be quoted too, but need not be.
NameList rocks_listed(const std::string& text, std::span<const std::string> rocks,
                      const std::string& parameter) {
  NameList names = names_listed(text);
  if (std::ranges::all_of(names,
                          [&](const std::string& name) { return std::ranges::count(rocks, name) > 0; }))
    return names;
  names.clear();
  for (const std::size_t k : read_rocks(text, rocks, parameter)) names.push_back(rocks[k]);
  return names;
}

}  // namespace

Parameters parameters_of(FaultOptions& options) {
  return {
      parameter(
          "fault-order", options.fault_order,
          {.help = "Faults, youngest first. Each offsets the older ones that it crosses. Inferred by default",
           .syntax = "YOUNGEST,NEXT,..."}),
      parameter("ends-on", options.ends_on,
                {.help = "The faults on which a fault ends, or none. Inferred by default",
                 .syntax = "FAULT=OTHER,..."}),
      parameter(
          "slip", options.slip,
          {.help = "A fault's slip in the unit of the coordinates, its direction, or both, as in \"F1=62\", "
                   "\"F1=reverse\", \"F1=62 left-lateral\" or \"F1=62 rake -60\". \"F1=independent\" models "
                   "its two sides apart, and \"independent\" does so for all faults. Fitted to the logs by "
                   "default",
           .syntax = "FAULT=SLIP"})};
}

std::vector<FaultEvent> read_fault_flags(const FaultOptions& options, std::span<const std::string> others,
                                         std::vector<FaultEvent> stated) {
  state_fault_order(separate_entries(options.fault_order), stated);
  read_by_fault("ends-on", separate_entries(options.ends_on), "F2=F1", stated,
                [](const std::string& text, FaultEvent& fault) {
                  fault.ends_on = names_listed(text);
                  if (lists_name(*fault.ends_on, fault.name))
                    throw InputError("a fault cannot end on itself.");
                });
  NameList slips = separate_entries(options.slip);
  if (std::erase_if(slips, [](const std::string& entry) { return lower_case(entry) == "independent"; }) > 0) {
    for (const std::string& name : others) fault_named(stated, name);
    for (FaultEvent& fault : stated) read_slip("independent", fault);
  }
  read_by_fault("slip", slips, "F1=62 normal", stated, read_slip);
  return stated;
}

FaultOptions fault_flags(std::span<const FaultEvent> fitted) {
  FaultOptions flags;
  NameList order;
  for (const FaultEvent& fault : fitted) {
    const std::string start = quoted_name(fault.name) + '=', slip = slip_text(fault);
    order.push_back(fault.name);
    if (fault.ends_on) flags.ends_on.push_back(start + name_list_text(*fault.ends_on));
    if (!slip.empty()) flags.slip.push_back(start + slip);
  }
  if (!order.empty()) flags.fault_order = {name_list_text(order)};
  return flags;
}

Parameters parameters_of(FaultRockOptions& options) {
  return {
      parameter(
          "fault-code", options.fault_code,
          {.help =
               "A category that is logged where holes cross a fault. Its intervals are picks of the fault",
           .syntax = "CATEGORY"}),
      parameter("unfaulted", options.unfaulted,
                {.help = "The categories that are younger than a fault, or none. It displaces all others. "
                         "Inferred by default",
                 .syntax = "FAULT=CATEGORY,..."})};
}

void state_fault_codes(const FaultRockOptions& options, std::span<const std::string> rocks,
                       Geology& geology) {
  for (const std::string& code : options.fault_code.empty() ? geology.fault_codes : NameList()) {
    if (std::ranges::count(rocks, code) > 0) continue;
    throw InputError(fmt::format("{}: fault_codes: no hole logs \"{}\"{}. The rocks are {}.", geology.source,
                                 code, closest_name_hint(code, rocks), join(rocks, ", ")));
  }
  if (!options.fault_code.empty()) geology.fault_codes.clear();
  for (const std::string& entry : separate_entries(options.fault_code)) {
    for (const std::string& rock : rocks_listed(entry, rocks, "fault-code")) {
      if (!lists_name(geology.fault_codes, rock)) geology.fault_codes.push_back(rock);
    }
  }
}

void state_unfaulted(const FaultRockOptions& options, std::span<const std::string> rocks, Geology& geology) {
  read_by_fault("unfaulted", separate_entries(options.unfaulted), "F1=Soil", geology.faults,
                [&](const std::string& text, FaultEvent& fault) {
                  fault.younger_rocks = rocks_listed(text, rocks, "unfaulted");
                  fault.older_rocks.assign(rocks.begin(), rocks.end());
                  std::erase_if(fault.older_rocks, [&](const std::string& rock) {
                    return lists_name(fault.younger_rocks, rock);
                  });
                });
}

FaultRockOptions fault_rock_flags(const Geology& fitted) {
  FaultRockOptions flags{fitted.fault_codes};
  for (std::string& code : flags.fault_code) code = quoted_name(code);
  for (const FaultEvent& fault : fitted.faults)
    flags.unfaulted.push_back(quoted_name(fault.name) + '=' + name_list_text(fault.younger_rocks));
  return flags;
}

}  // namespace isolith

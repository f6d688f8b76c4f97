#include "shell_pages.h"

#include <fmt/core.h>

#include "base/text.h"
#include "base/version.h"
#include "flag_groups.h"

namespace isolith::cli {
namespace {

std::string roff(const std::string& text) {
  std::string out = "\\&";
  for (const char c : text) out += c == '\\' ? "\\e" : c == '-' ? "\\-" : std::string(1, c);
  return out;
}

}  // namespace

std::string manual_page(const std::vector<Command>& commands, const SharedFlags& shared) {
  std::string page = fmt::format(R"roff(.TH ISOLITH 1 "" "Isolith {}"
.ad l
.SH NAME
isolith \- turn drillhole logs into a 3D geological model and a resource estimate
.SH SYNOPSIS
.B isolith
.I COMMAND
.RI [ FLAGS ]
.SH COMMANDS
)roff",
                                 version());
  for (const auto& command : commands) {
    page += fmt::format(".SS isolith {}\n{}.\n.PP\n.EX\n{}\n.EE\n", command.name, roff(command.summary),
                        roff(command.example));
    for (const FlagGroup& group : in_groups(shared.with(command))) {
      page += fmt::format(".PP\n\\fI{}\\fR\n", group.title);
      for (const auto& each : group.flags)
        page += fmt::format(".TP\n\\fB{}\\fR\n{}\n", roff(usage_of(each)), roff(describe(each)));
    }
  }
  return page + R"roff(.SH EXIT STATUS
0 when done, 2 for a fault in the files or the flags, and 1 for anything else.
.SH ENVIRONMENT
.TP
.BR AR2GEMS_PLUGINS_DIR ", " GSTLAPPLIHOME
Folders whose
.I plugins
are loaded too.
.TP
.B ISOLITH_PYTHON
The Python that reaches a Dask scheduler.
.SH SEE ALSO
The manual, in
.I share/doc/isolith
under the folder of installation.)roff";
}

std::string completion_script(const std::vector<Command>& commands, const SharedFlags& shared) {
  std::string names, cases;
  for (const auto& command : commands) {
    std::string flags = "--help --help-all";
    names += command.name + ' ';
    for (const auto& each : shared.with(command)) {
      if (each.about.positional) continue;
      flags += " --" + each.name;
      if (!each.choices.empty())
        cases +=
            fmt::format("    '{} --{} '*) words='{}' ;;\n", command.name, each.name, join(each.choices, " "));
    }
    cases += fmt::format("    '{} '*' -'*) words='{}' ;;\n", command.name, flags);
  }
  return fmt::format(R"sh(_isolith() {{
  local words='' word=${{COMP_WORDS[COMP_CWORD]}}
  ((COMP_CWORD == 1)) && words='{}--help --version'
  ((COMP_CWORD == 1)) || case "${{COMP_WORDS[1]}} ${{COMP_WORDS[COMP_CWORD - 1]}} $word" in
{}  esac
  COMPREPLY=($(compgen -W "$words" -- "$word"))
}}
complete -o default -F _isolith isolith)sh",
                     names, cases);
}

}  // namespace isolith::cli

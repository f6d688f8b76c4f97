"""Compiles the sources of one of qmake's Makefiles many at a time, since Qt 5 has no unity build.

The first source of a group gets the object of the whole group, and the others get empty objects. `make` then
compiles only what could not be joined, and links as usual.
"""

import os
import re
import shlex
import shutil
import subprocess
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

GROUP_SIZE = 32
# A rule of the Makefile that compiles a C++ source with the usual flags.
RULE = re.compile(
    r"^\t\$\(CXX\) -c (-include \S+ )?\$\(CXXFLAGS\) \$\(INCPATH\) -o (\S+) (\S+\.cpp)$", re.MULTILINE
)
# The targets that write sources and headers, with moc, rcc and uic.
GENERATOR = re.compile(r"^(mocables|compiler_(?:rcc|uic)_make_all):", re.MULTILINE)
# Such a file changes what its headers declare, which does nothing once another file has included them.
DEFINES_BEFORE_HEADERS = re.compile(r"^# *(define|undef)\b.*^# *include <", re.MULTILINE | re.DOTALL)
END_OF_INCLUDES = re.compile(r"^QT_BEGIN_NAMESPACE", re.MULTILINE)


def can_be_joined(source: Path) -> bool:
    return not DEFINES_BEFORE_HEADERS.search(END_OF_INCLUDES.split(source.read_text(errors="replace"))[0])


def clashing(group: list[str], messages: str) -> list[str]:
    """The sources that have errors, as when two of them define the same file-local name."""
    errors = [line for line in messages.splitlines() if " error: " in line]
    named = [source for source in group if any(line.startswith(f"{source}:") for line in errors)]
    return named or [source for source in group if f"{source}:" in messages][-1:] or group


def compile_joined(makefile: Path) -> None:
    folder = makefile.parent
    make = ["make", "--silent", "--file", makefile.name]
    if generators := GENERATOR.findall(makefile.read_text()):
        subprocess.run([*make, *generators], cwd=folder, check=True)
    rules = RULE.findall(makefile.read_text())
    objects = {str((folder / source).resolve()): folder / output for _, output, source in rules}
    due = [
        source for source, output in objects.items() if not output.exists() and can_be_joined(Path(source))
    ]
    if len(due) < 2:
        return
    show = "--eval=flags: ; @echo '$(CXX) $(CXXFLAGS) $(INCPATH)'"
    compiler = shlex.split(subprocess.check_output([*make, show, "flags"], cwd=folder, text=True))
    precompiled = max(flag for flag, _, _ in rules).split()
    if precompiled:
        subprocess.run([*make, f"{precompiled[1]}.gch/c++"], cwd=folder, check=True)
    empty = folder / "empty.o"
    subprocess.run([compiler[0], "-c", "-xc++", os.devnull, "-o", empty], check=True)

    def compile_group(group: list[str]) -> list[str]:
        """Gives the sources that had to be left out."""
        if len(group) < 2:
            return group
        text = "".join(f'#include "{source}"\n' for source in group)
        partial = objects[group[0]].with_suffix(".partial")
        command = [*compiler, *precompiled, "-c", "-xc++", "-", "-o", str(partial)]
        done = subprocess.run(command, input=text, cwd=folder, capture_output=True, text=True, check=False)
        if done.returncode != 0:
            left_out = clashing(group, done.stderr)
            return left_out + compile_group([source for source in group if source not in left_out])
        partial.rename(objects[group[0]])
        for source in group[1:]:
            shutil.copy(empty, objects[source])
        return []

    with ThreadPoolExecutor(len(os.sched_getaffinity(0))) as pool:
        # Those that were left out are tried once more, with each other.
        for _ in range(2):
            groups = [due[start : start + GROUP_SIZE] for start in range(0, len(due), GROUP_SIZE)]
            due = [source for left_out in pool.map(compile_group, groups) for source in left_out]

import re
import subprocess
from pathlib import Path


def test_a_mistyped_command_is_named(isolith):
    assert '"modle" is not a command (closest name: "model")' in isolith("modle", status=2).stderr


def test_the_workbench_may_be_given_several_tables(command):
    without_display = subprocess.run(
        [command, "gui", "collar.csv", "survey.csv"], env={}, capture_output=True, text=True
    )
    assert re.search("no display|has no workbench", without_display.stderr)


def test_the_reference_page_is_what_the_command_declares(isolith):
    page = Path(__file__).resolve().parents[3] / "docs/reference/flags.md"
    assert page.read_text() == isolith("--reference").stdout, "run: ./run generate"


def test_every_command_has_help_with_an_example(isolith):
    names = re.findall(r"^## isolith (\S+)", isolith("--reference").stdout, re.MULTILINE)
    assert {"model", "krige", "desurvey", "variogram", "run"} <= set(names)
    for name in names:
        assert f"Example:\n  isolith {name} " in isolith(name, "--help").stdout


def listed_flags(text):
    return re.findall(r"^  (--[\w-]+)", text, re.MULTILINE)


def test_help_has_the_common_flags_and_help_all_has_every_flag_once(isolith):
    """The completion script lists the flags without going through the groups."""
    script = isolith("--completion").stdout
    commands = re.findall(r"'(\w+) '\*' -'\*\) words='--help --help-all ([^']*)'", script)
    assert len(commands) > 20
    for name, flags in commands:
        assert sorted(listed_flags(isolith(name, "--help-all").stdout)) == sorted(flags.split())
        assert len(listed_flags(isolith(name, "--help").stdout)) <= 25

    common = isolith("model", "--help").stdout
    assert "\nFaults:\n  --faults FILE" in common and "--out DIR" in common
    assert "--omega" not in listed_flags(common) and "isolith model --help-all" in common

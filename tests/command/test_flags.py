import re
from pathlib import Path


def test_a_mistyped_command_is_named(isolith):
    assert '"modle" is not a command (closest name: "model")' in isolith("modle", status=2).stderr


def test_the_reference_page_is_what_the_command_declares(isolith):
    page = Path(__file__).resolve().parents[2] / "docs/flags.md"
    assert page.read_text() == isolith("--reference").stdout, "run: ./run generate"


def test_every_command_has_help_with_an_example(isolith):
    names = re.findall(r"^## isolith (\S+)", isolith("--reference").stdout, re.MULTILINE)
    assert {"model", "krige", "desurvey", "variogram", "run"} <= set(names)
    for name in names:
        assert f"Example:\n  isolith {name} " in isolith(name, "--help").stdout

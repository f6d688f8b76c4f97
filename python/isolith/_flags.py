"""The commands' parameters, as keywords."""

import difflib
import keyword
import re
import textwrap
from collections.abc import Iterable, Mapping
from typing import Any, NamedTuple

import numpy as np

from isolith import _core


class Flag(NamedTuple):
    name: str
    kind: str
    choices: list[str]
    help: str
    required: bool


def keyword_of(flag: str) -> str:
    return flag.replace("-", "_") + "_" * keyword.iskeyword(flag)


FLAGS: dict[str, dict[str, Flag]] = {
    command["name"]: {
        keyword_of(flag["name"]): Flag._make(flag[field] for field in Flag._fields)
        for flag in command["flags"]
    }
    for command in _core.declarations()
}


def flag_named(command: str, name: str) -> Flag:
    if name in FLAGS[command]:
        return FLAGS[command][name]
    hint = "".join(f" Did you mean {near!r}?" for near in difflib.get_close_matches(name, FLAGS[command], 1))
    raise TypeError(f"{command}() takes no keyword {name!r}.{hint}")


def in_keywords(message: str) -> str:
    """A message of the command's, with keywords in place of its flags."""
    return re.sub(r"(?<![\w-])--([a-z]+(?:-[a-z]+)*)", lambda flag: keyword_of(flag[1]), message)


def listed(value: Any) -> str:
    if isinstance(value, bool | np.bool_):
        return str(int(value))
    if isinstance(value, str) or not isinstance(value, Iterable):
        return str(value)
    return ",".join(map(listed, value))


def text_for(flag: Flag, value: Any) -> str:
    """A sequence is a list, or the uses of a flag that may be repeated. A mapping is NAME=VALUE."""
    if isinstance(value, Mapping):
        value = [f"{name}={listed(each)}" for name, each in value.items()]
    if flag.kind == "lines" and isinstance(value, Iterable) and not isinstance(value, str):
        return "\n".join(map(listed, value))
    return listed(value)


def keyword_help(command: str) -> str:
    """For the end of a docstring."""
    lines = [f"{name}: {in_keywords(flag.help)}" for name, flag in FLAGS[command].items()]
    lines += [
        "threads: How many to use; all cores by default",
        "progress: True or False for a bar, or a function of the stage and the share that is done",
        "client: A Dask client, whose workers make the realizations and the tiles",
    ]
    wrapped = (textwrap.fill(line, 100, initial_indent=" " * 8, subsequent_indent=" " * 12) for line in lines)
    return "\n\n    Keywords:\n" + "\n".join(wrapped)

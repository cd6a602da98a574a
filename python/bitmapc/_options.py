"""From Python's values to the text of an option."""
from __future__ import annotations

import ctypes
import os
from collections.abc import Iterable
from itertools import count, takewhile
from typing import Union

from ._library import OptionError, library

PathLike = Union[str, "os.PathLike[str]"]
Option = Union[PathLike, bytes, bool, int, float, Iterable[Union[PathLike, int]], None]
BYTES = (bytes, bytearray, memoryview)

_COMMANDS = ("build", "check", "inspect", "diff", "preview", "dump")  # in the order of their bits
_WRITTEN_FILES = ("depfile", "json_map", "css_map")


class _Option(ctypes.Structure):
    _fields_ = [("name", ctypes.c_char_p), ("value", ctypes.c_char_p), ("choices", ctypes.c_void_p),
                ("help", ctypes.c_char_p), ("commands", ctypes.c_uint)]


library.bmc_option_at.restype = ctypes.POINTER(_Option)
library.bmc_option_at.argtypes = [ctypes.c_size_t]
_OPTIONS = {entry.contents.name.decode().replace("-", "_"): entry.contents
            for entry in takewhile(bool, map(library.bmc_option_at, count()))}


def _word(name: str, item: object) -> str:
    return f"{item:04X}" if name == "subset" and isinstance(item, int) else str(item)


def each_value(name: str, value: Option) -> list[Option]:
    """Paths may hold commas, so a list of them is given one by one, like a repeated flag."""
    takes_path = name in _OPTIONS and _OPTIONS[name].value in (b"FILE", b"DIR", b"PATH")
    if takes_path and isinstance(value, Iterable) and not isinstance(value, (str, *BYTES)):
        return list(value)
    return [] if value is None else [value]


def spell(command: str, name: str, value: Option) -> PathLike | bytes:
    """Return the option's text, or bytes that are the content of the file that it names."""
    option = _OPTIONS.get(name)
    if option is None:
        return str(value)  # the library refuses it, and suggests a name
    if not option.commands >> _COMMANDS.index(command) & 1:
        raise OptionError(f"{command} has no option {name}")
    if isinstance(value, bool):
        if option.value or option.choices:
            raise OptionError(f"{name} is not a switch; give it a value, or None")
        return str(value).lower()
    if isinstance(value, BYTES):
        if option.value != b"FILE" or name in _WRITTEN_FILES:
            raise OptionError(f"{name} is no file to read, so it takes no bytes; give a string")
        return bytes(value)
    if isinstance(value, (str, os.PathLike)):
        return value
    if isinstance(value, Iterable):
        return ",".join(_word(name, item) for item in value)
    return _word(name, value)

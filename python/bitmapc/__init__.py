"""Compiles pictures into bitmap fonts.

    bitmapc.build("art", output="emoji.ttf", optimize="lossy", tables=["CBDT", "sbix"])

Options are the flags of the command, with underscores for hyphens. A failure raises `Error`.
"""
from __future__ import annotations

import ctypes
import json
import os
import tempfile
import warnings
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, Union

from ._library import Context, Diagnostic, Error, OptionError, library
from ._options import BYTES, Option, PathLike, each_value, spell

__all__ = ["Diagnostic", "Error", "FontWarning", "OptionError", "Result", "build", "check", "diff",
           "dump", "inspect", "preview"]
__version__: str = library.bmc_version().decode()

Font = Union[PathLike, bytes]
Input = Union[PathLike, bytes, tuple[str, bytes], Mapping[str, Any]]


class FontWarning(UserWarning):
    """The font was built, but some reader will draw it wrongly."""


@dataclass(frozen=True)
class Result:
    """What a build made."""

    data: bytes | None = field(repr=False)
    """The font, if no output was named."""
    diagnostics: tuple[Diagnostic, ...]
    files: int
    glyphs: int
    strikes: int
    size: int
    bytes_saved: int
    explanation: str = field(repr=False)
    """The text that `explain=True` asks for."""


class _Command:
    """A context, and a folder for the bytes that the library takes only by path."""

    def __init__(self, context: Context, folder: str) -> None:
        self.context, self.folder = context, Path(folder)

    def path(self, value: Font, name: str) -> bytes:
        if isinstance(value, BYTES):
            (self.folder / name).write_bytes(value)
            value = self.folder / name
        encoded = os.fsencode(value)
        if b"\0" in encoded:
            raise OptionError(f"{name} holds a null character")
        return encoded

    def output(self, value: PathLike) -> bytes:
        return self.path(os.fsdecode(value), "output")

    def set(self, name: str, value: PathLike | bytes) -> None:
        self.context.call("context_add", name.replace("_", "-").encode(), self.path(value, name))

    def add(self, source: Input) -> None:
        if isinstance(source, Mapping):
            source = "manifest.json", json.dumps(dict(source), default=os.fspath, indent=1).encode()
        elif isinstance(source, BYTES):
            source = "input", source
        if isinstance(source, tuple):
            content = bytes(source[1])
            self.context.call("add_memory", self.path(source[0], "input"), content, len(content))
        else:
            self.context.call("add_path", self.path(source, "input"))


@contextmanager
def _command(kind: str, options: Mapping[str, Option]) -> Iterator[_Command]:
    with Context() as context, tempfile.TemporaryDirectory(prefix="bitmapc-") as folder:
        command = _Command(context, folder)
        for name, value in options.items():
            key = name.replace("-", "_")
            for item in each_value(key, value):
                command.set(name, spell(kind, key, item))
        yield command


def build(*inputs: Input, output: PathLike | None = None, woff2: bool = False,
          **options: Option) -> Result:
    """Build a font into `output`, or without one into `Result.data`, as WOFF2 if asked.

    An input is a path; a manifest as a dict, whose paths start from the current folder; a name with
    its content, as in `("1f600.png", data)`; or the bytes of a font, pixel font or manifest. An
    option that names a file to read, such as `base`, takes bytes too. Warnings are also issued
    as `FontWarning`.
    """
    if woff2 and output is not None:
        raise OptionError("the name of the output says whether it is WOFF2; leave out woff2")
    with _command("build", options) as command:
        for source in inputs:
            command.add(source)
        scratch = command.folder / ("font.woff2" if woff2 else "font.ttf")
        command.context.run("build", command.output(scratch if output is None else output))
        if output is None and not scratch.exists():
            raise OptionError("these options make several files; name an output")
        made = command.context.summary()
        result = Result(scratch.read_bytes() if output is None else None,
                        tuple(command.context.diagnostics), made.files, made.glyphs, made.strikes,
                        made.bytes, made.bytes_saved, command.context.report.decode())
    for found in result.diagnostics:
        if found.severity == "warning":
            warnings.warn(str(found), FontWarning, stacklevel=2)
    return result


def check(font: Font, **options: Option) -> tuple[Diagnostic, ...]:
    """Return a font's warnings and notes. Errors raise, and with `werror=True` so do warnings."""
    with _command("check", options) as command:
        command.context.run("check", command.path(font, "font"))
        return tuple(command.context.diagnostics)


def inspect(font: Font, **options: Option) -> dict[str, Any]:
    """Return the report of `bitmapc inspect --json`."""
    with _command("inspect", {**options, "json": True}) as command:
        command.context.run("inspect", command.path(font, "font"))
        return dict(json.loads(command.context.report))


def diff(old: Font, new: Font, output: PathLike | None = None, **options: Option) -> dict[str, Any]:
    """Return the report of `bitmapc diff --json`, and write its page if `output` names one."""
    with _command("diff", {**options, "json": True}) as command:
        page = None if output is None else command.output(output)
        command.context.run("diff", command.path(old, "old"), command.path(new, "new"), page,
                            ctypes.byref(ctypes.c_bool()))
        return dict(json.loads(command.context.report))


def preview(font: Font, output: PathLike, **options: Option) -> None:
    """Draw a font as a .png or .html file."""
    with _command("preview", options) as command:
        command.context.run("preview", command.path(font, "font"), command.output(output))


def dump(font: Font, output: PathLike, **options: Option) -> None:
    """Write a font as a .json manifest, a .ttx file or a .bdf file."""
    with _command("dump", options) as command:
        command.context.run("dump", command.path(font, "font"), command.output(output))

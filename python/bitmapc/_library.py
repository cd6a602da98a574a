"""bitmapc.h through ctypes."""
from __future__ import annotations

import ctypes
import os
from concurrent.futures import ThreadPoolExecutor, wait
from ctypes import POINTER, c_bool, c_char_p, c_int, c_size_t, c_uint32, c_uint64, c_void_p
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Literal

_SEVERITIES: tuple[Literal["note", "warning", "error"], ...] = ("note", "warning", "error")
_OK, _BAD_OPTION = 0, 2


@dataclass(frozen=True)
class Diagnostic:
    """Something that bitmapc has to say. `code` is stable; the wording may change."""

    severity: Literal["note", "warning", "error"]
    code: str
    message: str
    file: str | None = None
    line: int | None = None
    path: str | None = None
    """The place within the file, such as "glyphs[7].image"."""

    def __str__(self) -> str:
        place = f"{self.file}:{self.line}" if self.line else self.file
        parts = [place, self.severity, self.path, f"{self.message} [{self.code}]"]
        return ": ".join(filter(None, parts))


class Error(Exception):
    """A command failed. `diagnostics` holds all that it reported, warnings and notes too."""

    def __init__(self, message: str, diagnostics: tuple[Diagnostic, ...] = ()) -> None:
        super().__init__(message)
        self.diagnostics = diagnostics


class OptionError(Error, ValueError):
    """An unknown option, a value that it cannot take, or a wrong name for the output."""


class _Diagnostic(ctypes.Structure):
    _fields_ = [("severity", c_int), ("code", c_char_p), ("file", c_char_p), ("line", c_uint32),
                ("path", c_char_p), ("message", c_char_p)]


class _Summary(ctypes.Structure):
    _fields_ = [("glyphs", c_uint32), ("strikes", c_uint32), ("files", c_uint32),
                ("bytes", c_uint64), ("bytes_saved", c_uint64)]


_DiagnosticHandler = ctypes.CFUNCTYPE(None, c_void_p, POINTER(_Diagnostic))
_TextHandler = ctypes.CFUNCTYPE(None, c_void_p, c_void_p, c_size_t)

_PROTOTYPES: dict[str, tuple[Any, ...]] = {
    "version": (c_char_p,),
    "status_text": (c_char_p, c_int),
    "context_create": (c_void_p,),
    "context_destroy": (None, c_void_p),
    "context_cancel": (None, c_void_p),
    "context_add": (c_int, c_void_p, c_char_p, c_char_p),
    "context_set": (c_int, c_void_p, c_char_p, c_char_p),
    "context_on_diagnostic": (None, c_void_p, _DiagnosticHandler, c_void_p),
    "context_on_text": (None, c_void_p, _TextHandler, c_void_p),
    "context_summary": (POINTER(_Summary), c_void_p),
    "add_path": (c_int, c_void_p, c_char_p),
    "add_memory": (c_int, c_void_p, c_char_p, c_char_p, c_size_t),
    "build": (c_int, c_void_p, c_char_p),
    "check": (c_int, c_void_p, c_char_p),
    "inspect": (c_int, c_void_p, c_char_p),
    "diff": (c_int, c_void_p, c_char_p, c_char_p, c_char_p, POINTER(c_bool)),
    "preview": (c_int, c_void_p, c_char_p, c_char_p),
    "dump": (c_int, c_void_p, c_char_p, c_char_p),
}

library = ctypes.CDLL(str(next((Path(__file__).parent / "lib").glob("libbitmapc.*"))))
for _name, (_result, *_arguments) in _PROTOTYPES.items():
    getattr(library, f"bmc_{_name}").restype = _result
    getattr(library, f"bmc_{_name}").argtypes = _arguments


class Context:
    """One command's options, inputs and reports. Use it in a `with` statement."""

    def __init__(self) -> None:
        self.diagnostics: list[Diagnostic] = []
        self.report = bytearray()
        self._handle = library.bmc_context_create()
        if not self._handle:
            raise MemoryError
        self._handlers = _DiagnosticHandler(self._take_diagnostic), _TextHandler(self._take_text)
        library.bmc_context_on_diagnostic(self._handle, self._handlers[0], None)
        library.bmc_context_on_text(self._handle, self._handlers[1], None)

    def __enter__(self) -> Context:
        return self

    def __exit__(self, *exception: object) -> None:
        library.bmc_context_destroy(self._handle)

    def _take_diagnostic(self, _user: int, pointer: Any) -> None:
        found = pointer.contents
        self.diagnostics.append(Diagnostic(
            _SEVERITIES[found.severity], found.code.decode(),
            found.message.decode(errors="replace"), found.file and os.fsdecode(found.file),
            found.line or None, found.path and found.path.decode(errors="replace")))

    def _take_text(self, _user: int, text: int, size: int) -> None:
        self.report += ctypes.string_at(text, size)

    def _raise_unless_ok(self, status: int) -> None:
        if status == _OK:
            return
        errors = "\n".join(str(found) for found in self.diagnostics if found.severity == "error")
        kind = OptionError if status == _BAD_OPTION else Error
        raise kind(errors or library.bmc_status_text(status).decode(), tuple(self.diagnostics))

    def call(self, name: str, *arguments: object) -> None:
        self._raise_unless_ok(getattr(library, f"bmc_{name}")(self._handle, *arguments))

    def run(self, name: str, *arguments: object) -> None:
        """Like `call`, for a command. It gets a thread, so that this one can take Ctrl-C."""
        handle, self._handle = self._handle, None  # whatever is raised, it is not freed in use
        with ThreadPoolExecutor(1) as thread:
            status = thread.submit(getattr(library, f"bmc_{name}"), handle, *arguments)
            try:
                status.result()
            finally:
                if not status.done():
                    library.bmc_context_cancel(handle)
                    wait([status])
                self._handle = handle
        self._raise_unless_ok(status.result())

    def summary(self) -> Any:
        return library.bmc_context_summary(self._handle).contents

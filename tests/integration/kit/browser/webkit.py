"""WebKitGTK, in webkit_window.py on a display of its own."""
import socket
import sys
from pathlib import Path

from .process import PATIENCE, failure, start

ENVIRONMENT = {"WEBKIT_DISABLE_COMPOSITING_MODE": "1", "NO_AT_BRIDGE": "1", "GTK_A11Y": "none",
               "GSETTINGS_BACKEND": "memory", "GIO_USE_VFS": "local", "GDK_BACKEND": "x11",
               "DBUS_SESSION_BUS_ADDRESS": "disabled:"}


class WebKit:
    def __init__(self, cleanup, home, proxy_port):
        self.home = home
        self.talk_to(cleanup, ["Xvfb", "-displayfd", "1", "-nolisten", "tcp"])
        display = {"DISPLAY": f":{self.answer()}"}
        self.talk_to(cleanup, [sys.executable, Path(__file__).with_name("webkit_window.py"),
                               str(proxy_port)], ENVIRONMENT | display)

    def talk_to(self, cleanup, command, environment=()):
        ours, theirs = socket.socketpair()
        cleanup.enter_context(ours).settimeout(PATIENCE)
        self.stream = cleanup.enter_context(ours.makefile("rw"))
        with theirs:
            start(cleanup, command, self.home, environment, stdin=theirs, stdout=theirs)

    def answer(self):
        if not (line := self.stream.readline()):
            raise failure(self.home)
        return line.strip()

    def call(self, *words):
        print(*words, file=self.stream, flush=True)
        self.answer()

    def open(self, url, width, height):
        self.call("open", url, width, height)

    def capture(self):
        self.call("capture", self.home / "capture.png")
        return (self.home / "capture.png").read_bytes()

"""Headless Chromium, through the DevTools protocol on a pipe."""
import base64
import json
import os
import socket

from .process import PATIENCE, failure, start

FLAGS = ["--headless", "--remote-debugging-pipe", "--hide-scrollbars", "--disable-gpu",
         "--disable-lcd-text", "--disable-quic", "--no-first-run", "--disable-sync",
         "--disable-background-networking", "--disable-component-update"]


class Chromium:
    def __init__(self, cleanup, home, proxy_port):
        self.home, self.session, self.calls, self.unread = home, {}, 0, b""
        self.pipe, theirs = socket.socketpair()
        cleanup.enter_context(self.pipe).settimeout(PATIENCE)
        as_root = ["--no-sandbox"] if os.geteuid() == 0 else []
        with theirs:  # The protocol runs on descriptors 3 and 4.
            start(cleanup, ["sh", "-c", 'exec chromium "$@" 3<&0 4<&0 </dev/null', "sh", *FLAGS,
                            *as_root, f"--user-data-dir={home}/profile",
                            f"--proxy-server=127.0.0.1:{proxy_port}", "about:blank"],
                  home, stdin=theirs)
        target = self.call("Target.createTarget", url="about:blank")
        self.session = self.call("Target.attachToTarget", **target, flatten=True)

    def receive(self):
        while b"\0" not in self.unread:
            if not (more := self.pipe.recv(1 << 20)):
                raise failure(self.home)
            self.unread += more
        message, _, self.unread = self.unread.partition(b"\0")
        return json.loads(message)

    def call(self, method, **parameters):
        self.calls += 1
        request = {"id": self.calls, "method": method, "params": parameters} | self.session
        self.pipe.sendall(json.dumps(request).encode() + b"\0")
        while (answer := self.receive()).get("id") != self.calls:
            pass
        assert "result" in answer, answer
        return answer["result"]

    def open(self, url, width, height):
        self.call("Emulation.setDeviceMetricsOverride", width=width, height=height,
                  deviceScaleFactor=1, mobile=False)
        self.call("Page.navigate", url=url)

    def capture(self):
        return base64.b64decode(self.call("Page.captureScreenshot", optimizeForSpeed=True)["data"])

"""Headless Firefox with its default font preferences, through Marionette on loopback."""
import base64
import json
import socket
import time

from .process import PATIENCE, failure, start

PREFERENCES = {
    "marionette.port": 0, "browser.startup.page": 0, "dom.ipc.processPrelaunch.enabled": False,
    "network.proxy.type": 1, "network.proxy.http": "127.0.0.1", "network.proxy.ssl": "127.0.0.1",
    "network.proxy.failover_direct": False, "network.proxy.allow_bypass": False,
    "network.captive-portal-service.enabled": False, "network.connectivity-service.enabled": False,
    "network.dns.disabled": True, "network.trr.mode": 5, "app.normandy.enabled": False,
    "datareporting.policy.dataSubmissionEnabled": False, "ui.useOverlayScrollbars": 1}


class Firefox:
    def __init__(self, cleanup, home, proxy_port):
        self.home = home
        preferences = PREFERENCES | {f"network.proxy.{kind}_port": proxy_port
                                     for kind in ("http", "ssl")}
        (home / "user.js").write_text("".join(f'user_pref("{name}", {json.dumps(value)});\n'
                                              for name, value in preferences.items()))
        process = start(cleanup, ["firefox-esr", "--headless", "--no-remote", "--marionette",
                                  "--profile", home], home, {"MOZ_CRASHREPORTER_DISABLE": "1"})
        port, deadline = home / "MarionetteActivePort", time.monotonic() + PATIENCE
        while not (port.exists() and port.read_text()):
            if process.poll() is not None or time.monotonic() > deadline:
                raise failure(home)
            time.sleep(0.1)
        connection = socket.create_connection(("127.0.0.1", int(port.read_text())), PATIENCE)
        self.stream = cleanup.enter_context(cleanup.enter_context(connection).makefile("rwb"))
        self.receive()  # a greeting
        self.call("NewSession", pageLoadStrategy="none")
        outer = self.call("SetWindowRect", width=800, height=600)
        inner = self.call("ExecuteScript", script="return [innerWidth, innerHeight]")["value"]
        self.frame = outer["width"] - inner[0], outer["height"] - inner[1]

    def receive(self):
        length = b""
        while (digit := self.stream.read(1)) != b":":
            if not digit:
                raise failure(self.home)
            length += digit
        return json.loads(self.stream.read(int(length)))

    def call(self, command, **parameters):
        request = json.dumps([0, 0, f"WebDriver:{command}", parameters]).encode()
        self.stream.write(b"%d:%s" % (len(request), request))
        self.stream.flush()
        _, _, error, result = self.receive()
        assert not error, error
        return result

    def open(self, url, width, height):
        self.call("SetWindowRect", width=width + self.frame[0], height=height + self.frame[1])
        self.call("Navigate", url=url)

    def capture(self):
        return base64.b64decode(self.call("TakeScreenshot", full=False)["value"])

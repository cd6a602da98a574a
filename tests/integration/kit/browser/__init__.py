"""Chromium, Firefox and WebKitGTK. Each starts at its first use and stays until the tests end."""
import contextlib
import io
import tempfile
import weakref
from collections import namedtuple
from functools import cache
from pathlib import Path

import pytest
from PIL import Image

from .. import SANITIZED
from .chromium import Chromium
from .firefox import Firefox
from .server import Server
from .webkit import WebKit

_KINDS = {"chromium": Chromium, "firefox": Firefox, "webkit": WebKit}
BROWSERS = list(_KINDS)

# `picture` is an RGB image, `fetched` the sizes of the files that the page asked for by their paths
# from its folder, and `document` its HTML after the scripts have run. `log` has the path and size
# of each request, repeats included.
Visit = namedtuple("Visit", "picture fetched document log")


@cache
def _server():
    return Server()


@cache
def _started(name):
    with contextlib.ExitStack() as cleanup:
        home = Path(cleanup.enter_context(tempfile.TemporaryDirectory(ignore_cleanup_errors=True)))
        browser = _KINDS[name](cleanup, home, _server().server_port)
        weakref.finalize(browser, cleanup.pop_all().close)
        return browser


def visit(name, page, width=800, height=600, latency=0):
    """Show a page, whose files must be in or under its folder, once its fonts have arrived.

    A page with more to wait for sets `window.ready` to a promise. Nothing is cached between visits.
    The picture is also saved beside the page. Firefox lays out at least 500 px of width.
    The server waits `latency` seconds before it sends each of those files.
    """
    if SANITIZED and name != "chromium":
        pytest.skip("another browser would show the sanitizers nothing new")
    browser = _started(name)
    site = _server().publish(page, latency)
    browser.open(site.url, width, height)
    document = site.wait_until_drawn()
    picture = Image.open(io.BytesIO(browser.capture())).convert("RGB").crop((0, 0, width, height))
    picture.save(page.with_suffix(f".{name}.png"), compress_level=1)
    return Visit(picture, dict(site.log), document, list(site.log))


def screenshot(page, width=800, height=600):
    return visit("chromium", page, width, height).picture


def document(page):
    return visit("chromium", page).document

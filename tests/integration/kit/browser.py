"""Headless Chromium."""
import os
import subprocess
import tempfile

from PIL import Image

OFFLINE = ["--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking",
           "--disable-component-update", "--disable-sync"]


def _chromium(page, *flags):
    as_root = ["--no-sandbox"] if os.geteuid() == 0 else []
    with tempfile.TemporaryDirectory() as profile:
        return subprocess.run(
            ["chromium", "--headless", *OFFLINE, *as_root, f"--user-data-dir={profile}",
             "--hide-scrollbars", "--virtual-time-budget=5000", *flags, page.as_uri()],
            capture_output=True, text=True, check=True, timeout=180).stdout


def screenshot(page, width=800, height=600):
    """The page as an RGB image, also saved beside it. Fonts it uses must be in its folder."""
    picture = page.with_suffix(".screenshot.png")
    _chromium(page, f"--window-size={width},{height}", f"--screenshot={picture}")
    return Image.open(picture).convert("RGB")


def document(page):
    """The page's HTML after its scripts have run."""
    return _chromium(page, "--dump-dom")

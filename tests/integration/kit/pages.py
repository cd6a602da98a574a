"""Drives the preview and diff pages in Chromium."""
import html
import json
import re

from .browser import document

HELPERS = """
const cards = () => [...byId("cards").children].map(card => card.textContent);
function set(name, value) {
  controls[name][name === "guides" ? "checked" : "value"] = value;
  controls[name].dispatchEvent(new Event("input", { bubbles: true }));
}
"""


def probe(page, script):
    """What the script returns when it runs in a copy of the page."""
    copy = page.with_suffix(".probe.html")
    copy.write_text(page.read_text() + f"""<pre id="result"></pre><script>{HELPERS}
        byId("result").textContent = JSON.stringify((() => {{ {script} }})());</script>""")
    return json.loads(html.unescape(re.search(r'<pre id="result">(.*?)</pre>', document(copy))[1]))

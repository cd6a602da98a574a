"""A server on loopback that logs what a page fetches, and hears from it when it is drawn.

It is also each browser's proxy, and as that refuses everything, so nothing leaves the machine.
"""
import mimetypes
import queue
import threading
import time
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from urllib.parse import parse_qs, quote, unquote, urlsplit

from .process import PATIENCE

# One font's arrival can make a browser ask for the next, so wait for frames in which none loads.
# The signal is a form, since a page's security policy may forbid fetch().
SIGNAL = b"""<script>addEventListener("load", async () => {
  await window.ready;
  for (let quiet = 0, before = ""; quiet < 3; quiet++) {
    document.documentElement.getBoundingClientRect();
    const states = [document.fonts, ...document.fonts].map(face => face.status).join();
    if (states !== before || states.includes("loading")) quiet = 0;
    before = states;
    await new Promise(requestAnimationFrame);
  }
  const value = document.documentElement.outerHTML;
  const form = Object.assign(document.createElement("form"), { method: "POST", hidden: true });
  form.append(Object.assign(document.createElement("textarea"), { name: "document", value }));
  document.documentElement.appendChild(form).submit();
});</script>"""


class Site:
    def __init__(self, page, address, latency):
        self.page, self.latency = page, latency
        self.url = address + quote(page.name)
        self.log = []
        self.signals = queue.Queue()

    def wait_until_drawn(self):
        return self.signals.get(timeout=PATIENCE)

    def read(self, name):
        """None for what the folder lacks."""
        path = self.page.parent / name
        if ".." in path.parts[len(self.page.parent.parts):] or not path.is_file():
            return None
        if path == self.page:
            return path.read_bytes() + SIGNAL
        self.log.append((name, path.stat().st_size))
        time.sleep(self.latency)
        return path.read_bytes()


class Handler(BaseHTTPRequestHandler):
    def find(self):
        """The site and the name within it. Requests to a proxy name a host, and have no site."""
        address = urlsplit(self.path)
        number, _, name = unquote(address.path)[1:].partition("/")
        return None if address.netloc else self.server.sites.get(number), name

    def answer(self, content, kind="text/plain"):
        self.send_response(404 if content is None else 200)
        self.send_header("Content-Type", kind)
        self.send_header("Content-Length", str(len(content or b"")))
        self.end_headers()
        self.wfile.write(content or b"")

    def do_GET(self):
        site, name = self.find()
        self.answer(site and site.read(name), mimetypes.guess_type(name)[0] or "font/ttf")

    def do_POST(self):
        site, _ = self.find()
        form = self.rfile.read(int(self.headers.get("Content-Length", 0)))
        self.send_response(204 if site else 404)  # "No content" leaves the page as it is.
        self.end_headers()
        if site:
            site.signals.put(parse_qs(form.decode())["document"][0].replace("\r\n", "\n"))

    def log_message(self, *arguments):
        pass


class Server(ThreadingHTTPServer):
    request_queue_size = 128

    def __init__(self):
        super().__init__(("127.0.0.1", 0), Handler)
        self.sites = {}
        threading.Thread(target=self.serve_forever, daemon=True).start()

    def publish(self, page, latency):
        """Serve the page's folder under a new address."""
        number = str(len(self.sites))
        self.sites[number] = Site(page, f"http://127.0.0.1:{self.server_port}/{number}/", latency)
        return self.sites[number]

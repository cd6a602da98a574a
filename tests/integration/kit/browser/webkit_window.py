"""A WebKitGTK window that obeys the lines "open URL WIDTH HEIGHT" and "capture FILE".

It answers each with a line. Its argument is the port of the proxy on loopback.
"""
import sys

import gi

gi.require_versions({"Gtk": "3.0", "WebKit2": "4.1"})
from gi.repository import GLib, Gtk, WebKit2  # noqa: E402

context = WebKit2.WebContext.new_ephemeral()
context.get_website_data_manager().set_network_proxy_settings(
    WebKit2.NetworkProxyMode.CUSTOM,
    WebKit2.NetworkProxySettings.new(f"http://127.0.0.1:{sys.argv[1]}", ["127.0.0.1"]))
view = WebKit2.WebView.new_with_context(context)
view.get_settings().set_hardware_acceleration_policy(WebKit2.HardwareAccelerationPolicy.NEVER)
view.connect("web-process-terminated", Gtk.main_quit)
window = Gtk.OffscreenWindow()
window.add(view)
window.show_all()


def save(view, result, path):
    view.get_snapshot_finish(result).write_to_png(path)
    print("captured", flush=True)


def obey(*_):
    command, _, rest = sys.stdin.readline().strip().partition(" ")
    if command == "open":
        url, width, height = rest.split()
        view.set_size_request(int(width), int(height))
        window.resize(int(width), int(height))
        view.load_uri(url)
        print("opened", flush=True)
    elif command == "capture":
        view.get_snapshot(WebKit2.SnapshotRegion.VISIBLE, WebKit2.SnapshotOptions.NONE, None, save,
                          rest)
    else:
        Gtk.main_quit()
    return True


GLib.io_add_watch(sys.stdin, GLib.PRIORITY_DEFAULT, GLib.IO_IN | GLib.IO_HUP, obey)
Gtk.main()

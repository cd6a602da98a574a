"""What starting any of the browsers takes."""
import contextlib
import os
import signal
import subprocess

PATIENCE = 150  # seconds; only a failure waits this long


def start(cleanup, command, home, environment=(), **options):
    """Start a program whose files go under `home`, and end it with its children at cleanup."""
    inherited = {name: value for name, value in os.environ.items()
                 if not name.lower().endswith("_proxy")}
    log = cleanup.enter_context((home / "log").open("ab"))
    process = subprocess.Popen(
        command, env=inherited | {"HOME": str(home), "TMPDIR": str(home)} | dict(environment),
        start_new_session=True, **{"stdout": log, "stderr": log} | options)

    def end():
        with contextlib.suppress(ProcessLookupError):
            os.killpg(process.pid, signal.SIGTERM)
        process.wait()

    cleanup.callback(end)
    return process


def failure(home):
    return RuntimeError("the browser has gone:\n" + (home / "log").read_text(errors="replace"))

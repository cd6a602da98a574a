"""Following the manual to the letter."""
import re
import subprocess

from . import ROOT, WITH_BITMAPC_ON_PATH

_STEP = re.compile(r"(?:[Ss]ave this as `(\S+)`:\s+)?^```(\w+)\n(.*?)^```", re.M | re.S)


def page(name):
    return (ROOT / "docs" / name).read_text()


def section(name, heading):
    return page(name).split(f"## {heading}\n")[1].split("\n## ")[0]


def follow(text, folder):
    """Run the text's commands in one shell and save its files, with the folder as home.

    Returns what the commands printed. Any that fails ends the test.
    """
    script = "".join(f"cat >{path} <<'END'\n{block}END\n" if path else block
                     for path, kind, block in _STEP.findall(text) if path or kind == "sh")
    assert script
    environment = {name: value for name, value in WITH_BITMAPC_ON_PATH.items()
                   if not name.startswith("XDG_")} | {"HOME": str(folder), "LC_ALL": "C.UTF-8"}
    process = subprocess.run(["sh", "-ec", script], cwd=folder, env=environment, text=True,
                             stdout=subprocess.PIPE, stderr=subprocess.STDOUT)
    assert process.returncode == 0, process.stdout
    return process.stdout

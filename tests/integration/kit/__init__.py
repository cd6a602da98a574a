"""Helpers for the integration tests: this module runs bitmapc, the others run its judges."""
import json
import os
import subprocess
from pathlib import Path

ROOT = Path(__file__).resolve().parents[3]
BITMAPC = Path(os.environ.get("BITMAPC", ROOT / "build" / "bitmapc")).resolve()
CORPUS = Path(os.environ.get("BITMAPC_CORPUS", ROOT.parent / "shared" / "corpus"))
EXAMPLES = ROOT / "examples"
SANITIZED = bool(os.environ.get("BITMAPC_SANITIZED"))

# A sanitizer's default exit status, 1, would pass for a refusal of bad input.
for _name in ("ASAN_OPTIONS", "UBSAN_OPTIONS"):
    os.environ.setdefault(_name, "exitcode=99")
os.environ.setdefault("TSAN_OPTIONS", f"suppressions={ROOT}/tests/tsan.supp")

WITH_BITMAPC_ON_PATH = os.environ | {"PATH": f"{BITMAPC.parent}:{os.environ['PATH']}"}


def bitmapc(*arguments, expect=0, **options):
    """Run bitmapc, assert its exit status, and return the process with its output as text."""
    process = subprocess.run([BITMAPC, *map(str, arguments)], capture_output=True, text=True,
                             errors="replace", check=False, **options)
    assert process.returncode == expect, process.stderr
    return process


def write_manifest(folder, manifest):
    path = folder / "manifest.json"
    path.write_text(json.dumps(manifest, indent=1))
    return path


def build(folder, source, *flags, output="font.ttf"):
    """Build a manifest (a dict) or an input path into the folder, and return the font's path."""
    source = write_manifest(folder, source) if isinstance(source, dict) else source
    bitmapc("build", source, *flags, "-o", folder / output)
    return folder / output


def diagnostics(*arguments, expect=0):
    """Run bitmapc and return its diagnostics but the summary, as --diagnostics json has them."""
    process = bitmapc(*arguments, "--diagnostics", "json", expect=expect)
    lines = map(json.loads, process.stderr.splitlines())
    return [line for line in lines if line["code"] != "summary"]


def build_diagnostics(folder, source, *flags, expect=0):
    """Build like `build`, into font.ttf, and return the diagnostics."""
    source = write_manifest(folder, source) if isinstance(source, dict) else source
    return diagnostics("build", source, *flags, "-o", folder / "font.ttf", expect=expect)


def assert_same_glyphs(first, second):
    """Of two fonts whose tables differ."""
    assert "0 added, 0 removed, 0 changed" in bitmapc("diff", first, second, expect=1).stdout


def codes(found):
    return [diagnostic["code"] for diagnostic in found]


def errors(found):
    return [diagnostic for diagnostic in found if diagnostic["severity"] == "error"]


def line_of(text, fragment):
    return text[:text.index(fragment)].count("\n") + 1

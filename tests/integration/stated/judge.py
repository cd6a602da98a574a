"""Runs a build, and says whether a probe's value holds in it."""
import json
import re
import shutil
import subprocess
from functools import cache

from kit import BITMAPC

from . import files, statements
from .fonts import Font

FONT_EXTENSIONS = (".ttf", ".otb", ".woff2")
# To name one of these objects is to name the keys in it.
GROUPS = {"crop", "mask", "lineMetrics", "verticalLineMetrics", "scaledStrikes", "subset"}


def _run(folder, *words):
    process = subprocess.run([BITMAPC, *words], cwd=folder, capture_output=True, text=True)
    found = [json.loads(line) for line in process.stderr.splitlines() if line.startswith("{")]
    # The inputs have a keycap without art for its digit, so that --digits has work to do.
    return process, [finding for finding in found if finding["code"] != "summary" and not
                     (finding["code"] == "component-blank" and "U+0031 " in finding["message"])]


def describe(finding):
    return "{severity}: {path}: {message} [{code}]".format(**finding)


class Build:
    """What one command wrote and said. `plain` is the build of the input with nothing stated."""

    def __init__(self, folder, words, plain=None):
        self.words, self.plain = words, plain or self
        out = folder / "out"
        shutil.rmtree(out, ignore_errors=True)
        process, self.findings = _run(folder, "build", "--diagnostics=json", *words)
        self.status, self.output, self.messages = process.returncode, process.stdout, process.stderr
        self.files = {str(path.relative_to(out)): path.read_bytes()
                      for path in sorted(out.rglob("*")) if path.is_file()}
        self.fonts = [Font(name, data) for name, data in self.files.items()
                      if name.endswith(FONT_EXTENSIONS)]

    def codes(self, severity):
        return {finding["code"] for finding in self.findings if finding["severity"] == severity}

    @property
    def news(self):
        return [finding for finding in self.findings if finding not in self.plain.findings]


def names_key(finding, path):
    """Whether a diagnostic names a key or flag. Unless the build is refused, a plain word such as
    "size" does so only in the diagnostic's path, in quotes or as a flag."""
    *outer, last = path.removeprefix("--").split(".")
    for step in [last, *(step for step in outer if step in GROUPS)]:
        key = re.sub(r"-(\w)", lambda dash: dash[1].upper(), step)
        flag = statements.flag_of(key)
        spellings = [flag, f'"{key}"', key if key != key.lower() else f"^{key}"]
        if finding["severity"] == "error":
            spellings.append(f"(?i:{flag[2:].replace('-', ' ?')})")
        if (key in re.findall(r"\w+", finding["path"] or "") or
                re.search(rf"({'|'.join(spellings)})(?![\w-])", finding["message"])):
            return True
    return False


def can_take(source, probe):
    keys = [key for key in probe.stated if not key.startswith("--")]
    return not source.has_any(probe.skip) and (source.takes_keys or not keys)


def must_apply(source, probe):
    return (not probe.only or source.has_any(probe.only)) and not source.has_any(probe.unless)


def holds(probe, build):
    found = probe.reader(build)
    return bool(found) and all(value == probe.expected for value in found.values())


def is_reported(probe, build):
    return any(names_key(finding, key) or finding["code"] in probe.excuse.split()
               for finding in build.news for key in probe.values)


def account(probe, build):
    """What went wrong, for a failed test."""
    return "\n".join([f"{probe}: stated {probe.stated}", f"expected {probe.expected!r}",
                      f"found {probe.reader(build)}", f"exit status {build.status}",
                      *map(describe, build.news)])


class Judge:
    def __init__(self, folder):
        self.folder = folder
        self._checked = {}
        files.save_all(folder)

    def _source_words(self, source, values, forced_formats):
        if isinstance(source.source, dict):
            name, text = "stated.json", json.dumps(statements.manifest_with(source.source, values))
        elif source.source.endswith(".json"):
            dump = json.loads((self.folder / source.source).read_text())
            name, text = "stated.json", json.dumps(
                statements.edited_dump(dump, values, forced_formats))
        elif source.source.endswith(".ttx"):
            name, text = "stated.ttx", statements.ttx_with(
                (self.folder / source.source).read_text(), statements.manifest_with({}, values))
        else:
            return source.source.split()
        (self.folder / name).write_text(text)
        return [name]

    def _build(self, source, probes, plain):
        values = {key: value for probe in probes for key, value in probe.stated.items()}
        keeps_formats = not any("format" in probe.about | probe.spoils and
                                "advance" not in probe.about for probe in probes)
        flags = {"--output": f"out/{source.output}"} | source.flags | values
        return Build(self.folder, [*self._source_words(source, values, keeps_formats),
                                   *statements.command_line(flags)], plain)

    @cache
    def plain(self, source):
        return self._build(source, [], None)

    def build(self, source, *probes):
        return self._build(source, probes, self.plain(source))

    def unannounced(self, build):
        """What `check` warns of in the fonts, and the build did not."""
        if "--quiet" in build.words or "--diagnostics=github" in build.words:
            return []
        found = []
        for font in build.fonts:
            if re.search(r"-(cbdt|sbix|svg)-\d+\.", font.name):
                continue  # A slice alone may have blanks for the characters of another.
            if font.file not in self._checked:
                (self.folder / "checked").write_bytes(font.file)
                self._checked[font.file] = _run(self.folder, "check", "checked",
                                                "--diagnostics=json")[1]
            found += [finding for finding in self._checked[font.file]
                      if finding["severity"] != "note" and
                      finding["code"] not in build.codes("warning")]
        return found

    def faults(self, build, *probes):
        """What is wrong with a build, whatever was stated."""
        if build.status not in (0, 1) or "internal" in build.codes("error"):
            return [f"exit status {build.status}: {build.messages}"]
        return [f"only check says: {describe(finding)}" for finding in self.unannounced(build)
                if not any(finding["code"] == probe.accepts for probe in probes)]

    @cache
    def holds_alone(self, source, probe):
        build = self.build(source, probe)
        return holds(probe, build) and not self.faults(build, probe)

    def faults_of_pair(self, source, first, second):
        build = self.build(source, first, second)
        faults = self.faults(build, first, second)
        # A refusal that names one of the two accounts for both.
        if build.status and (is_reported(first, build) or is_reported(second, build)):
            return faults
        return faults + [account(probe, build)
                         for probe, other in ((first, second), (second, first))
                         if not (probe.about & other.spoils or holds(probe, build) or
                                 is_reported(probe, build))]

"""Uses every name and parameter of release 1.1's Python module, beside a folder `art`.

It stands for the programs that users wrote, so it never changes.
"""
import warnings
from pathlib import Path

import bitmapc

assert bitmapc.__version__.startswith("1.")
png = Path("art/1f600.png").read_bytes()

result = bitmapc.build(Path("art"), output="font.ttf", tables=["CBDT", "sbix"], strikes=(13, 27),
                       family="F", windows=True, max_size=None, quality=90, optimize="lossy",
                       explain=True, json_map="names.json", cache=Path("cache"), jobs=1)
assert isinstance(result, bitmapc.Result) and "CBDT" in result.explanation
assert (result.data, result.files, result.strikes) == (None, 1, 4) and result.glyphs > 2
assert result.size == Path("font.ttf").stat().st_size and result.bytes_saved >= 0
assert Path("names.json").exists()

old = bitmapc.build(("1f600.png", png)).data
new = bitmapc.build("art/1f601.png", base=old).data
assert bitmapc.build(new, woff2=True).data.startswith(b"wOF2")
assert bitmapc.build({"sources": [Path("art")]}, subset=range(0x1F601, 0x1F605)).data == (
    bitmapc.build("art", subset="1F601").data)
assert bitmapc.build("art", output="kit/emoji.css", slices=2).files >= 8

assert [found for found in bitmapc.check(font=new, werror=True) if found.severity != "note"] == []
assert bitmapc.inspect(font=new)["bytes"] == len(new)
assert "1F601" in str(bitmapc.diff(old=old, new=new, output="diff.html", tolerance=3)["added"])
bitmapc.preview(font=new, output="sheet.png", text="\U0001F600")
bitmapc.dump(font="font.ttf", output=Path("dump/font.json"))
assert all(Path(name).exists() for name in ("diff.html", "sheet.png", "dump/font.json"))

with warnings.catch_warnings(record=True) as caught:
    warnings.simplefilter("always")
    keycap = bitmapc.build(("31-20e3.png", png))
assert caught[0].category is bitmapc.FontWarning and issubclass(bitmapc.FontWarning, UserWarning)
assert "warning" in [found.severity for found in keycap.diagnostics]

try:
    bitmapc.build({"glyphs": [{"text": "A", "image": "gone.png"}]})
    raise AssertionError("a missing file was accepted")
except bitmapc.Error as error:
    [found] = error.diagnostics
    assert isinstance(found, bitmapc.Diagnostic) and found.message in str(found)
    assert (found.severity, found.code, found.file, found.path) == (
        "error", "file-unreadable", "manifest.json", "glyphs[0].image") and found.line

try:
    bitmapc.build("art", quality=101)
    raise AssertionError("a bad option was accepted")
except bitmapc.OptionError as error:
    assert isinstance(error, bitmapc.Error) and isinstance(error, ValueError)

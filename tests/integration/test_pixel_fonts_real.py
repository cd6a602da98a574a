"""Debian's X fonts: FreeType must draw each glyph from our font as it does from the source."""
import subprocess
import unicodedata

import pytest

from kit import bitmapc, build
from kit.pixel import fontforge, unpacked
from kit.system import UNIFONT_HEX, X_FONTS, installed, xfonts_base

TERMINUS_SIZES = [12, 14, 16, 18, 20, 22, 24, 28, 32]
EUC_CODECS = {"jisx0208": "euc_jp", "gb2312": "gb2312", "ksc5601": "euc_kr"}
# Characters on which the vendors' tables, and so Python and iconv, disagree.
DISPUTED = {"jisx0201": {0x5C, 0x7E}, "gb2312": {0x2124, 0x212A}, "ksc5601": {0x2454}}


def character_of(code, charset):
    """By Python's codecs, where bitmapc uses iconv; None where there is no sure answer."""
    family = charset.split(".")[0]
    if charset in ("", "iso10646-1", "iso8859-1", "iso646.1991-irv"):
        return code
    if "fontspecific" in charset or charset.startswith("sunol"):
        return code + (0xF000 if code < 0x100 else 0xF0000)
    if code in DISPUTED.get(family, ()):
        return None
    try:
        if family in EUC_CODECS:
            return ord((code | 0x8080).to_bytes(2, "big").decode(EUC_CODECS[family]))
        return ord(bytes([code]).decode("shift_jis" if family == "jisx0201" else charset))
    except UnicodeDecodeError:
        return None


def assert_same(source, ours, charset="iso10646-1"):
    assert all(source.glyphs[1:])
    assert (ours.ppem, ours.ascender, ours.descender) == source[2:]
    assert set(source.glyphs[1:]) <= set(ours.glyphs)
    expected = {character_of(code, charset): digest for code, digest in source.characters.items()}
    expected.pop(None, None)
    assert len(expected) > 0.8 * len(source.characters)
    assert not [hex(code) for code in expected if ours.characters.get(code) != expected[code]]


def test_unifont_in_all_three_formats(tmp_path, digests):
    pcf = unpacked(tmp_path, X_FONTS / "unifont.pcf.gz")
    subprocess.run(["pcf2bdf", "-o", tmp_path / "unifont.bdf", pcf], check=True)
    source = digests(pcf)
    font = build(tmp_path, tmp_path / "unifont.bdf", output="bdf.otb")
    ours = digests(font)
    assert len(source.characters) > 50000
    assert_same(source, ours)
    assert ours.glyphs[0] == source.characters[0xFFFD]
    assert build(tmp_path, pcf, output="pcf.otb").read_bytes() == font.read_bytes()
    from_hex = digests(build(tmp_path, installed(UNIFONT_HEX), output="hex.otb")).characters
    moved = [code for code, digest in source.characters.items() if from_hex[code] != digest]
    assert {unicodedata.category(chr(code)) for code in moved} <= {"Mn", "Mc", "Me", "Cn"}
    assert len(moved) < 1400


def test_terminus_sizes_as_one_font(tmp_path, digests):
    paths = [installed(X_FONTS / f"ter-u{size}n_unicode.pcf.gz") for size in TERMINUS_SIZES]
    bitmapc("build", *paths, "-o", tmp_path / "terminus.otb")
    for size, path in zip(TERMINUS_SIZES, paths):
        assert_same(digests(unpacked(tmp_path, path)), digests(tmp_path / "terminus.otb", size))


@pytest.mark.slow
def test_every_font_of_xfonts_base(tmp_path, digests):
    fonts = xfonts_base()
    assert len(fonts) > 100
    failures = []
    for path, charset in fonts:
        source = unpacked(tmp_path, path)
        try:
            assert_same(digests(source), digests(build(tmp_path, path, output="x.otb")), charset)
        except AssertionError as failure:
            failures.append(f"{path.name}: {str(failure)[:300]}")
        source.unlink()
    assert not failures, "\n".join(failures)


@pytest.mark.parametrize("name", [
    "ter-u12n_unicode", "ter-u32b_unicode", "6x13-KOI8-R", "6x13O-ISO8859-2", "8x16rk", "k14",
    "12x24", "olgl10", "cursor", "micro", "clR6x12", "9x15B", "cu12",
    *(pytest.param(name, marks=pytest.mark.slow) for name in ["unifont", "gb16st", "hanglm24"])])
def test_a_font_that_fontforge_saved_draws_as_its_bdf(tmp_path, digests, name):
    source, saved = tmp_path / "font.bdf", tmp_path / "font.sfd"
    subprocess.run(["pcf2bdf", "-o", source, unpacked(tmp_path, X_FONTS / f"{name}.pcf.gz")],
                   check=True)
    fontforge("Open($1); Save($2)", source, saved)
    expected = digests(build(tmp_path, source, output="bdf.otb"))
    found = digests(build(tmp_path, saved, output="sfd.otb"))
    assert found.characters == expected.characters
    assert (found.glyphs[0], found[2:]) == (expected.glyphs[0], expected[2:])

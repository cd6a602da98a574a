"""fontTools can save, subset and convert our fonts, so they fit into a pipeline that uses it."""
import pytest
from fontTools import subset, ttx

from kit import bitmapc, build
from kit.art import picture
from kit.readers import HarfBuzz, decompile, glyph_ids
from kit.system import listed_emoji


def through_fonttools(font):
    """The font as saved, as subset to all of its text, and as compiled from both kinds of TTX."""
    saved, kept, theirs, ours = map(font.with_stem, ("saved", "kept", "theirs", "ours"))
    decompile(font).save(saved)
    subset.main([str(font), "--unicodes=*", f"--output-file={kept}"])
    ttx.main(["-q", "-o", str(theirs.with_suffix(".ttx")), str(font)])
    bitmapc("dump", font, "-o", ours.with_suffix(".ttx"))
    for compiled in (theirs, ours):
        ttx.main(["-q", "-o", str(compiled), str(compiled.with_suffix(".ttx"))])
    return saved, kept, theirs, ours


def pictures_of(font, texts):
    """Each text must give one glyph."""
    reader = HarfBuzz(font)
    return [reader.png(glyph) for [glyph] in glyph_ids(font, texts)]


def manifest_of(folder, code_points):
    for code_point in code_points:
        picture(code_point, 6).save(folder / f"{code_point:x}.png")
    return {"sources": [f"{code_point:x}.png" for code_point in code_points]}


@pytest.mark.parametrize("how", ["at once", "on a base"])
def test_long_runs_of_characters_that_take_the_selector(tmp_path, how):
    code_points = range(0xE000, 0xE000 + 514)
    if how == "at once":
        font = build(tmp_path, manifest_of(tmp_path, code_points))
    else:
        base = build(tmp_path, manifest_of(tmp_path, code_points[::2]), output="base.ttf")
        font = build(tmp_path, manifest_of(tmp_path, code_points[1::2]), "--base", base)
    wanted = pictures_of(font, map(chr, code_points))
    assert len(set(wanted)) == len(code_points)
    for result in (font, *through_fonttools(font)):
        assert pictures_of(result, [chr(c) + "\ufe0f" for c in code_points]) == wanted


@pytest.mark.slow
def test_all_of_noto(corpus, tmp_path):
    """Small pictures keep the hexadecimal of TTX short."""
    font = build(tmp_path, corpus / "noto-128", "--tables", "CBDT,sbix", "--size", 4)
    texts = [text for text in listed_emoji() if (corpus / "noto-128" / "emoji_u{}.png".format(
        "_".join(f"{ord(c):04x}" for c in text if c != "\ufe0f"))).exists()]
    wanted = pictures_of(font, texts)
    assert len(texts) > 4000 and all(wanted)
    for result in through_fonttools(font):
        assert pictures_of(result, texts) == wanted

"""Options together: every pair of values of the main options meets in some build.

What each font must draw is worked out here from the art. The art is made of blocks, so halving it
by nearest neighbour, or drawing it from SVG, has one right answer.
"""
import functools
import io
import itertools
import random
import subprocess
from collections import namedtuple
from types import SimpleNamespace

import numpy
import pytest
from PIL import Image

from kit import bases, bitmapc, build, pixel
from kit.readers import FreeType, HarfBuzz, assert_sanitizes, premultiplied, shape, text_of


def pairwise(options, seed):
    """Cases that hold every pair of values, found greedily."""
    chance = random.Random(seed)
    wanted = [frozenset({(one, a), (other, b)}) for one, other in itertools.combinations(options, 2)
              for a in options[one] for b in options[other]]
    left = set(wanted)
    cases = []
    for pair in wanted:
        if pair not in left:
            continue
        case = dict(pair)
        for name in chance.sample(list(options), len(options)):
            if name not in case:
                values = chance.sample(options[name], len(options[name]))
                case[name] = max(values, key=lambda value: sum(
                    frozenset({(name, value), chosen}) in left for chosen in case.items()))
        left -= set(map(frozenset, itertools.combinations(case.items(), 2)))
        cases.append(SimpleNamespace(**{name: case[name] for name in options}))
    return cases


def label(case):
    return "-".join(name if value is True else str(value)
                    for name, value in vars(case).items() if value)


# A picture with its left and top edge and its advance, in pixels.
Placed = namedtuple("Placed", "pixels left top advance")


def on_canvas(glyph):
    """The pixels around the origin, so that cropping and padding make no difference."""
    canvas = numpy.zeros((64, 72, *glyph.pixels.shape[2:]), numpy.int16)
    height, width = glyph.pixels.shape[:2]
    canvas[44 - glyph.top:, 4 + glyph.left:][:height, :width] = glyph.pixels
    return canvas


def unpacked(font):
    """HarfBuzz does not read WOFF2."""
    if font.suffix != ".woff2":
        return font
    subprocess.run(["woff2_decompress", font], check=True, capture_output=True)
    return font.with_suffix(".ttf")


def build_all(folder, source, case, ppems, flags):
    """Build, and return each file with the ppems that it must hold."""
    suffix = ".woff2" if case.woff2 else ".ttf"
    build(folder, source, *flags, *["--split-strikes"] * case.split, output="font" + suffix)
    if case.split:
        return [(folder / f"font-{ppem}{suffix}", [ppem]) for ppem in ppems]
    return [(folder / f"font{suffix}", ppems)]


def rebuilt(font, step, other_table):
    """The font after one more trip through bitmapc."""
    folder = font.parent / f"{font.stem}-{step}"
    if step in ("json", "ttx"):
        bitmapc("dump", font, "-o", folder / f"dump.{step}")
        return build(folder, folder / f"dump.{step}")
    return build(folder, font, *(["--tables", other_table] if step == "convert" else ["--replan"]))


# Emoji

EMOJI_OPTIONS = {
    "tables": ["CBDT", "sbix", "CBDT,sbix", "EBDT"],
    "strikes": ["one", "listed", "flag"],
    "dedupe": [None, "dupe", "merge", "none"],
    "layout": ["portable", "smallest"],
    "optimize": ["none", "lossless", "lossy"],
    "base": [None, "text", "emoji"],
    "then": ["json", "ttx", "replan", "convert"],
    **dict.fromkeys(["subset", "split", "woff2", "aliases", "unknown", "metrics", "svg"],
                    [False, True]),
}
BLOCK = 4
PPEM = bases.PPEM
LINE = {"unitsPerEm": 1000, "ascender": 900, "descender": -300}
TOP = 36
ENGLAND = "1F3F4 E0067 E0062 E0065 E006E E0067 E007F"
WALES = "1F3F4 E0067 E0062 E0077 E006C E0073 E007F"
# Each sequence's picture. A picture that stands twice is a repeat to share or merge.
ART = {"1F600": "grin", "1F601": "grin", "1F602": "grin", "1F603": "wide", "1F604": "narrow",
       "2764": "heart", "1F468": "man", "1F469": "man", "1F4BB": "laptop",
       "1F468 200D 1F4BB": "coder", "1F468 200D 1F4BB 200D 2764": "wide", "23 20E3": "keycap",
       "1F1F3 1F1F4": "norway", "1F1F8 1F1EF": "norway", "1F1FA 1F1F8": "states",
       "1F3F4": "flag", ENGLAND: "england", "1F9E0": "grin"}
WIDTHS = {"wide": 16, "narrow": 6}
ALIASES = {"1F1E7 1F1FB": "1F1F3 1F1F4", "1F605": "1F603", "1F606": "1F9E0"}
METRICS = {"1F602": {"bearingX": 4, "bearingY": 30, "advance": 56},
           "1F468 200D 1F4BB": {"bearingX": -2, "bearingY": 40}}
# The emoji base is merged, so new art replaces pictures that other text must keep.
OLD_ART = {"1F600": "old grin", "1F610": "old grin", "1F680": "rocket", "1F468": "old man",
           "1F468 200D 1F680": "astronaut", "1F468 200D 1F4BB": "old coder",
           "1F1E9 1F1EA": "old flag", "1F1F3 1F1F4": "old flag"}
SUBSET = "U+23,U+20E3,U+2764,U+1F1E6-1F1F9,U+1F1FB,U+1F3F4-1F6FF"
LEFT_OUT = ["1F9E0", "1F1FA 1F1F8"]


@functools.cache
def blocks(name):
    """A picture, one RGBA value for each block: a noisy gradient with holes."""
    chance = numpy.random.RandomState(list(name.encode()))
    size = (bases.ART // BLOCK, WIDTHS.get(name, bases.ART // BLOCK))
    colours = chance.randint(0, 200, 4) + chance.randint(0, 6, (*size, 4))
    colours += 3 * numpy.arange(size[1])[:, None]
    colours[..., 3] = chance.choice([0, 255, 255, 255] + [128] * (name == "grin"), size)
    return colours.astype(numpy.uint8)


def enlarged(name, factor):
    return blocks(name).repeat(factor, 0).repeat(factor, 1)


def svg_of(name):
    colours = blocks(name)
    squares = "".join(
        f'<rect x="{x}" y="{y}" width="1" height="1" fill="#{bytes(colours[y, x, :3]).hex()}"/>'
        for y, x in zip(*numpy.nonzero(colours[..., 3])))
    return (f'<svg xmlns="http://www.w3.org/2000/svg" '
            f'viewBox="0 0 {colours.shape[1]} {colours.shape[0]}">{squares}</svg>')


def save_art(folder, art, as_svg=()):
    folder.mkdir()
    for sequence, name in art.items():
        path = folder / sequence.replace(" ", "-")
        if name in as_svg:
            path.with_suffix(".svg").write_text(svg_of(name))
        else:
            Image.fromarray(enlarged(name, BLOCK)).save(path.with_suffix(".png"))


@pytest.fixture(scope="module", name="art")
def art_fixture(tmp_path_factory):
    folder = tmp_path_factory.mktemp("art")
    save_art(folder / "png", ART)
    save_art(folder / "svg", ART, as_svg=("wide", "norway", "heart", "coder"))
    save_art(folder / "old", OLD_ART)
    save_art(folder / "other", {"unknown": "unknown"})
    bases.saved(folder, bases.text_font(), "text.ttf")
    return folder


def emoji_project(folder, art, case):
    """The manifest, the flags and the ppems of a case."""
    ppems = [PPEM] if case.strikes == "one" else [PPEM // 2, PPEM]
    strikes = [{"ppem": ppem, **({"bitDepth": 8} if case.tables == "EBDT" else {})}
               for ppem in ppems]
    common = {"tables": case.tables.split(","), "filter": "nearest"}
    manifest = {**common, "strikes": strikes[-1:] if case.strikes == "flag" else strikes,
                "sources": [str(art / ("svg" if case.svg else "png"))]}
    flags = ["--layout", case.layout, "--optimize", case.optimize]
    if case.strikes == "flag":
        flags += ["--strikes", ",".join(map(str, ppems))]
        flags += ["--bit-depth", 8] * (case.tables == "EBDT")
    if case.dedupe:
        flags += ["--dedupe", case.dedupe]
    if case.subset:
        flags += ["--subset", SUBSET]
    if case.unknown:
        flags += ["--unknown-flag", art / "other/unknown.png"]
    if case.aliases:
        manifest["aliases"] = ALIASES
    if case.metrics:
        manifest["glyphs"] = [{"unicode": sequence, **metrics}
                              for sequence, metrics in METRICS.items()]
    if case.base == "text":
        manifest["base"] = str(art / "text.ttf")
    elif case.base == "emoji":
        old = {**common, "font": LINE, "strikes": strikes, "sources": [str(art / "old")]}
        manifest["base"] = str(build(folder, old, "--dedupe", "merge", output="old.ttf"))
    else:
        manifest["font"] = LINE
    return manifest, flags, ppems


def emoji_wanted(case):
    """The picture and the stated metrics of each sequence."""
    art = {**(OLD_ART if case.base == "emoji" else {}), **ART}
    wanted = {sequence: (name, METRICS.get(sequence, {}) if case.metrics else {})
              for sequence, name in art.items()}
    if (case.base, case.tables) == ("text", "EBDT"):
        # Only a colour picture widens a glyph of the base.
        wanted["2764"] = ("heart", {"advance": bases.ADVANCE * PPEM // LINE["unitsPerEm"]})
    if case.base == "emoji" and case.tables != "EBDT":
        wanted["1F604"] = ("narrow", {"bearingX": 12, "advance": bases.ART})
    wanted["23 FE0F 20E3"] = wanted["23 20E3"]
    wanted["2764 FE0F"] = wanted["2764"]
    if case.aliases:
        wanted.update({alias: wanted[target] for alias, target in ALIASES.items()})
    if case.subset:
        for sequence in LEFT_OUT:
            del wanted[sequence]
    if case.unknown:
        wanted["1F1E6 1F1E6"] = wanted[WALES] = ("unknown", {})
    return wanted


def emoji_placed(name, metrics, ppem, mask):
    pixels = premultiplied(Image.fromarray(enlarged(name, BLOCK * ppem // PPEM)))
    stated = {"bearingX": 0, "bearingY": TOP, "advance": blocks(name).shape[1] * BLOCK, **metrics}
    return Placed(pixels[..., 3] if mask else pixels,
                  *(value * ppem // PPEM for value in stated.values()))


def assert_same_picture(pixels, wanted, lossy, place):
    error = numpy.abs(pixels.astype(numpy.int16) - wanted).max()
    assert error <= (24 if lossy else 0), place


def assert_draws_emoji(font, ppems, case):
    wanted = emoji_wanted(case)
    lossy = case.optimize == "lossy"
    plain = unpacked(font)
    others = ["1F469 200D 1F4BB", "1F9E0", "66 69"]
    lines = dict(zip([*wanted, *others], shape(plain, map(text_of, [*wanted, *others]))))
    for ppem in ppems:
        freetype = FreeType(font, ppem)
        assert sorted(freetype.ppems) == ppems
        harfbuzz = HarfBuzz(plain).select(ppem)
        for sequence, (name, metrics) in wanted.items():
            place = f"{sequence} at {ppem} in {font.name}"
            right = emoji_placed(name, metrics, ppem, mask=case.tables == "EBDT")
            assert len(lines[sequence]) == 1, place
            shaped, = lines[sequence]
            drawn = freetype.draw(shaped["g"])
            assert drawn.advance == right.advance, place
            assert abs(shaped["ax"] * ppem / LINE["unitsPerEm"] - right.advance) < 0.1, place
            assert_same_picture(on_canvas(drawn), on_canvas(right), lossy, place)
            if case.tables != "EBDT" and case.layout == "portable":
                png = Image.open(io.BytesIO(harfbuzz.png(shaped["g"])))
                assert_same_picture(premultiplied(png), right.pixels, lossy, place)
    # She has the man's picture, which must not make her a part of his sequence.
    assert len(lines["1F469 200D 1F4BB"]) > 1
    if case.subset:
        assert [glyph["g"] for glyph in lines["1F9E0"]] == [0]
    if case.base == "text":
        assert [glyph["g"] for glyph in lines["66 69"]] == [bases.NAMES.index("f_i")]


@pytest.mark.parametrize("case", pairwise(EMOJI_OPTIONS, seed=5), ids=label)
def test_emoji(tmp_path, art, case):
    manifest, flags, ppems = emoji_project(tmp_path, art, case)
    other = {"CBDT": "sbix", "sbix": "CBDT", "CBDT,sbix": "sbix", "EBDT": "bdat"}[case.tables]
    for font, held in build_all(tmp_path, manifest, case, ppems, flags):
        assert_draws_emoji(font, held, case)
    # Of split strikes, the last file goes on.
    again = rebuilt(font, case.then, other)
    assert_draws_emoji(again, held, case)
    bitmapc("check", again)
    if case.tables != "EBDT" or case.base == "text":
        assert_sanitizes(font)
        assert_sanitizes(again)


# Pixel fonts

PIXEL_OPTIONS = {
    "tables": ["EBDT", "bdat", "CBDT", "sbix", "CBDT,EBDT"],
    "sizes": ["one", "two", "doubled"],
    "depth": [None, 1, 2, 8],
    "dedupe": [None, "merge", "none"],
    "layout": ["portable", "smallest"],
    "then": ["json", "ttx", "replan", "convert"],
    **dict.fromkeys(["base", "subset", "split", "woff2", "aliases", "metrics"], [False, True]),
}
SIZE = 10


def letters(characters, seed):
    """Random glyphs in several boxes, so that the planner uses several formats."""
    chance = numpy.random.RandomState(seed)
    boxes = [((7, 5), 0, 7, 6)] * 4 + [((3, 3), 1, 3, 6), ((9, 9), -1, 7, 8), ((2, 3), 2, 6, 6)]
    return {character: Placed(chance.randint(0, 2, size) | numpy.eye(*size, dtype=int), *place)
            for character, (size, *place) in zip(characters, itertools.cycle(boxes))}


LETTERS = letters("ABCDEFGHIJKLMNxyzé→😀", seed=1)
LETTERS.update({"А": LETTERS["A"], "В": LETTERS["B"], "O": LETTERS["N"],
                " ": Placed(numpy.zeros((0, 0), int), 0, 0, 6)})
OLD_LETTERS = letters("A0123", seed=2)


def scaled(glyph, factor):
    return Placed(glyph.pixels.repeat(factor, 0).repeat(factor, 1),
                  *(value * factor for value in glyph[1:]))


def save_bdf(folder, name, glyphs, ppem):
    records = []
    for character, glyph in glyphs.items():
        pixels, left, top, advance = scaled(glyph, ppem // SIZE)
        rows = ["".join(".#"[bit] for bit in row) for row in pixels]
        records.append(pixel.glyph(ord(character), rows, advance=advance, left=left,
                                   bottom=top - len(rows)))
    text = pixel.bdf(records, ppem, FONT_ASCENT=ppem * 8 // SIZE, FONT_DESCENT=ppem * 2 // SIZE)
    return pixel.save(folder, text, f"{name}-{ppem}.bdf").name


def pixel_project(folder, case):
    """The manifest, the flags, the ppems and the glyphs of a case."""
    ppems = [SIZE] if case.sizes == "one" else [SIZE, 2 * SIZE]
    drawn = ppems[:1] if case.sizes == "doubled" else ppems
    common = ["--tables", case.tables, *(["--bit-depth", case.depth] if case.depth else [])]
    manifest = {"strikes": [{"bdf": save_bdf(folder, "new", LETTERS, ppem)} for ppem in drawn]}
    flags = [*common, "--layout", case.layout, *(["--dedupe", case.dedupe] if case.dedupe else [])]
    if case.sizes == "doubled":
        flags += ["--strikes", ",".join(map(str, ppems)), "--filter", "nearest"]
    wanted = dict(LETTERS)
    if case.base:
        old = [folder / save_bdf(folder, "old", OLD_LETTERS, ppem) for ppem in drawn]
        flags += ["--base", build(folder, *old, *common, output="old.ttf")]
        wanted = {**OLD_LETTERS, **wanted}
    if case.metrics:
        factor = drawn[-1] // SIZE
        manifest["glyphs"] = [{"text": "O", "bearingX": 3 * factor, "advance": 9 * factor}]
        wanted["O"] = wanted["O"]._replace(left=3, advance=9)
    if case.aliases:
        manifest["aliases"] = {"A0": "20", "2D 3E": "2192", "391": "410"}
        wanted.update({"\xA0": wanted[" "], "->": wanted["→"], "Α": wanted["A"]})
    if case.subset:
        flags += ["--subset", "U+20-78,U+A0-1FFFF"]
        del wanted["y"], wanted["z"]
    return manifest, flags, ppems, wanted


def assert_draws_letters(font, ppems, wanted):
    *lines, last = shape(unpacked(font), [*wanted, "z"], "--font-size=1000")
    assert (last[0]["g"] != 0) == ("z" in wanted)
    for ppem in ppems:
        freetype = FreeType(font, ppem)
        assert sorted(freetype.ppems) == ppems
        line = (freetype.face.size.ascender / 64, freetype.face.size.descender / 64)
        assert line == pytest.approx((0.8 * ppem, -0.2 * ppem), abs=0.1)
        for (text, glyph), (shaped,) in zip(wanted.items(), lines):
            place = f"{text!r} at {ppem} in {font.name}"
            right = scaled(glyph, ppem // SIZE)
            drawn = freetype.draw(shaped["g"])
            assert drawn.advance == right.advance, place
            assert abs(shaped["ax"] / 1000 - right.advance / ppem) < 0.002, place
            coverage = drawn.pixels[..., 3] if drawn.pixels.ndim == 3 else drawn.pixels
            assert (on_canvas(drawn._replace(pixels=coverage > 0)) == on_canvas(right)).all(), place


@pytest.mark.parametrize("case", pairwise(PIXEL_OPTIONS, seed=15), ids=label)
def test_pixel_font(tmp_path, case):
    manifest, flags, ppems, wanted = pixel_project(tmp_path, case)
    other = "CBDT" if case.tables == "EBDT" else "EBDT"
    for font, held in build_all(tmp_path, manifest, case, ppems, flags):
        assert_draws_letters(font, held, wanted)
    again = rebuilt(font, case.then, other)
    assert_draws_letters(again, held, wanted)
    bitmapc("check", again)

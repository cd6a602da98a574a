"""The calls of calls.py whose results have changed on purpose.

Each call has the aspects that changed, with what was wrong before. The aspects are "status",
"warnings" (there is a new one), "files" (one is no longer written), "maps", and those of
comparison.py: "tables", "names", "metrics" and "drawing". A failing test prints them.
A change that users will notice also gets a line in docs/migrating.md.
"""

SLICES_HAVE_A_DIGEST = {"maps": "a cache could take a slice of an earlier build for a new one"}
HEIGHTS_OF_THE_INK = {"metrics": "a pixel font's heights were fractions of its em"}
PIXEL_FONTS = [
    "sheet.json", "composite.json", "examples/grey/manifest.json", "small.bdf --strikes 13,20",
    "small.bdf --strikes 13,39 --filter smooth", "small.bdf --strikes 13,52",
    "small.bdf large.bdf -o out.otb", "small.bdf large.bdf --split-strikes -o out.otb",
    "small.bdf --tables CBDT --bit-depth 1", "small.bdf --charset ISO8859-1",
    "small.bdf large.bdf --strikes 13", "glyphs.hex", "traced.json", "small.bdf -o out.css",
    "small.bdf large.bdf -o out.css", "examples/grey/manifest.json --trace=false -o out.css",
    "small.bdf --trace", "small.bdf --trace -o out.woff2", "small.bdf large.bdf --trace",
    "small.bdf large.bdf --trace-ppem 13 --trace", "glyphs.hex --trace", "pixel.otb --trace",
    "small.bdf --pixel-size 14"]
DIGITS_ARE_TEXT = {"drawing": "a kit drew the digits of running text with the art for keycaps"}
CHANGED_SINCE_1_1 = {
    **dict.fromkeys(PIXEL_FONTS, HEIGHTS_OF_THE_INK),
    **dict.fromkeys([f"{call} -o out.css" for call in (
        "art", "kit.json", "art --strikes 20,41 --apple", "art --tables CBDT,SVG",
        "art --json-map out.json --css-map out-names.css")], DIGITS_ARE_TEXT),
    **dict.fromkeys(["emoji.ttf -o out.css", "more --base emoji.ttf -o out.css"],
                    DIGITS_ARE_TEXT | {"metrics": "a kit lost the font's own usWinDescent"}),
    "own-art.json --base emoji.ttf": {"drawing": "a base's strike ignored the stated line"},
    "art --slices 3 --family Sliced -o out.css": SLICES_HAVE_A_DIGEST | DIGITS_ARE_TEXT,
    "sbix.ttf --slices 2 -o out.css": SLICES_HAVE_A_DIGEST | DIGITS_ARE_TEXT,
}

LETTERS_VANISH = {"warnings": "sbix hides a text font's letters from FreeType"}
OUT_OF_PROPORTION = {"drawing": "master art went unscaled into a ppem that the source lacks"}
ONE_ADVANCE = {"drawing": "new glyphs had another advance than all the base's pictures"}
ONE_HEIGHT = {"drawing": "a strike without a ppem gave its art one height at every ppem"}
CHANGED_IN_1_1 = {
    "one-size.json --strikes 16": ONE_HEIGHT,
    "one-size.json --strikes 20,41": ONE_HEIGHT,
    "own-art.json --strikes 41,60": ONE_HEIGHT,
    "mixed.json --strikes 60 --tables CBDT": ONE_HEIGHT,
    "lowered-sizes.json --strikes 20": {"drawing": "the art was halved, and its bearing was not"},
    "ppem-per-table.json --tables CBDT --strikes 41": {
        "drawing": "naming a strike shrank its art, to suit a table that is not built"},
    "small.ttf --base emoji.ttf": {"drawing": "a font's pictures missed the size of the base's"},
    "twin.json --base sbix.ttf": {"warnings": "Chromium draws an sbix dupe blank in a base too"},
    "display-p3 --tables sbix": {"drawing": "FreeType took a Display P3 picture for sRGB"},
    "variable": {"drawing": "a CSS variable in SVG drew black"},
    "art small": {"warnings": "a picture of half the usual size went without a word"},
    "one-size.json --base emoji.ttf": ONE_ADVANCE,
    "more --base emoji.ttf --strikes 20": ONE_ADVANCE,
    "small.bdf --strikes 13,52": {"drawing": "whole multiples of one-bit pixels were smoothed"},
    "listed.json --strikes 30": OUT_OF_PROPORTION,
    "more --base emoji.ttf --strikes 36": OUT_OF_PROPORTION,
    "sized.json --base emoji.ttf": {"drawing": "the last size went to the base's largest strike"},
    "more --base text.ttf --tables sbix": LETTERS_VANISH,
    "emoji.ttf --base text.ttf --tables sbix --font-index 0": LETTERS_VANISH,
}


def intended_aspects(version, call):
    """Those that must differ from the release's result, and those that may.

    A later change may restore what an earlier release did, so it need not differ from that.
    Metrics are derived from the pictures, so they may change with the drawing.
    """
    newest = set(CHANGED_SINCE_1_1.get(call, ()))
    earlier = set(CHANGED_IN_1_1.get(call, ())) if version == "1.0" else set()
    allowed = earlier | newest
    return (earlier - newest if version == "1.0" else newest,
            allowed | {"metrics"} if "drawing" in allowed else allowed)

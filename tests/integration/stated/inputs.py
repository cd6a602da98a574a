"""The kinds of input. Each draws files.CHARACTERS in a strike of 24 ppem."""
from dataclasses import dataclass, field

from .files import CHARACTERS, HEIGHT, PPEM, WIDTH


@dataclass(frozen=True, eq=False)
class Input:
    """`source` is a manifest, or the files to give. Keys can be stated in a manifest, and in a
    file that ends in .json or .ttx; flags can be stated for all.

    `traits` are words by which a probe says where its value must apply:
      CBDT, sbix, EBDT  the tables that are written
      art               master art is given
      sequences         it has files.SEQUENCES, and colour pictures in PNG
      bdf, hex          a pixel font's file is read; it is a hex file
      dump, ttx         the input is a JSON dump; it is a TTX file
      font              an existing font is the input, the base, or was dumped
      base              the user gave a base
      outlines          that base has outlines of its own
      traced            the pixels are traced
      sizes             there is a strike of 12 ppem too
      web, kit          the output is WOFF2; it is a kit
      subset, split     glyphs or strikes are taken out
    """
    name: str
    source: object
    traits: str
    flags: dict = field(default_factory=dict)
    output: str = "font.ttf"

    @property
    def takes_keys(self):
        return isinstance(self.source, dict) or self.source.endswith((".json", ".ttx"))

    def has_any(self, traits):
        return bool(set(traits.split()) & set(self.traits.split()))

    def __str__(self):
        return self.name


ART = {"sources": ["art"]}
BDF = {"strikes": [{"bdf": ["pixel.bdf"]}]}
CELLS = {"image": "cells.png", "cellWidth": WIDTH, "cellHeight": HEIGHT,
         "text": "".join(CHARACTERS)}
SHEET = {"tables": ["EBDT"], "strikes": [{"ppem": PPEM, "sheets": [CELLS]}]}
TWO_SIZES = {"strikes": [{"ppem": PPEM}, {"ppem": PPEM // 2}]}
TWO_BDFS = {"strikes": [{"bdf": ["pixel.bdf"]}, {"bdf": ["small.bdf"]}]}
ALL_TEXT = {"--subset": "0-10FFFF"}

# One of each kind, which every run of the tests sweeps.
MAIN_INPUTS = [
    Input("art", ART, "CBDT art sequences"),
    Input("sheet", SHEET, "EBDT"),
    Input("bdf", BDF, "EBDT bdf"),
    Input("base", {"base": "cbdt.ttf"}, "CBDT sequences font base"),
    Input("font", "sbix.ttf", "sbix sequences font"),
    Input("dump", "pixel.json", "EBDT font dump"),
    Input("ttx", "cbdt.ttx", "ttx CBDT sequences font"),
]

# Where features meet.
FURTHER_INPUTS = [
    Input("art-sbix", ART | {"tables": ["sbix"], "dedupe": "none"}, "sbix art sequences"),
    Input("art-sizes", ART | TWO_SIZES | {"tables": ["CBDT", "sbix"], "dedupe": "none"},
          "CBDT sbix art sequences sizes"),
    Input("art-kit", ART, "CBDT sbix art sequences web kit", output="font.css"),
    Input("bdf-traced", BDF | {"trace": True}, "EBDT bdf traced"),
    Input("bdf-split", TWO_BDFS | {"splitStrikes": True}, "EBDT bdf sizes split"),
    Input("base-with-art", {"base": "cbdt.ttf", "sources": ["fresh"]},
          "CBDT art sequences font base"),
    Input("base-sbix", {"base": "sbix.ttf"}, "sbix sequences font base"),
    Input("base-sbix-with-art", {"base": "sbix.ttf", "sources": ["fresh"]},
          "sbix art sequences font base"),
    Input("base-sizes", {"base": "both.ttf"}, "CBDT sbix sequences font base sizes"),
    Input("base-otb", {"base": "pixel.otb"}, "EBDT font base"),
    Input("base-text", ART | {"base": "text.ttf"}, "CBDT art sequences font base outlines"),
    Input("base-subset", {"base": "cbdt.ttf"}, "CBDT sequences font base subset", ALL_TEXT),
    Input("dump-cbdt", "cbdt.json", "CBDT sequences font dump"),
    Input("dump-sbix", "sbix.json", "sbix sequences font dump"),
    Input("dump-traced", "traced.json", "EBDT font traced dump"),
    Input("ttx-sbix", "sbix.ttx", "ttx sbix sequences font"),
    Input("ttx-otb", "pixel.ttx", "ttx EBDT font"),

    Input("xml", "short-form.xml", "CBDT art sequences"),
    Input("folder", "art", "CBDT art sequences"),
    Input("folder-woff2", "art", "CBDT art sequences web", output="font.woff2"),
    Input("folder-kit", "art", "CBDT sbix art sequences web kit", output="font.css"),
    Input("folder-lossy", "art", "CBDT art sequences", {"--optimize": "lossy"}),
    Input("folder-masks", "art", "EBDT art", {"--tables": "EBDT"}),
    Input("folder-on-base", "art", "CBDT art sequences font base", {"--base": "extra.ttf"}),
    Input("bdf-file", "pixel.bdf", "EBDT bdf"),
    Input("bdf-woff2", "pixel.bdf", "bdf traced web", {"--trace": True}, "font.woff2"),
    Input("bdf-kit", "pixel.bdf", "bdf traced web kit", output="font.css"),
    Input("hex-file", "pixel.hex", "EBDT bdf hex", {"--pixel-size": PPEM}),
    Input("font-cbdt", "cbdt.ttf", "CBDT sequences font"),
    Input("font-woff2", "cbdt.woff2", "CBDT sequences font"),
    Input("font-sizes", "both.ttf", "CBDT sbix sequences font sizes"),
    Input("font-kit", "cbdt.ttf", "CBDT sbix sequences font web kit", output="font.css"),
    Input("font-subset", "cbdt.ttf", "CBDT sequences font subset", ALL_TEXT),
    Input("font-otb", "pixel.otb", "EBDT font"),
    Input("font-split", "sizes.otb", "EBDT font sizes split", {"--split-strikes": True}),
    Input("font-traced", "traced.ttf", "EBDT font traced"),
]

INPUTS = MAIN_INPUTS + FURTHER_INPUTS

"""Random manifests with random options: exit 0 without a warning means that the font draws.

Each picture has four quarters of colours and opacities of its own, so it is known again at any
size, in a mask too. What size it must have is worked out here from the manual.
BITMAPC_SEEDS=FIRST-LAST runs other seeds.
"""
import io
import json
import os
import random
import subprocess
from collections import namedtuple
from types import SimpleNamespace

import numpy
from PIL import Image

from kit import BITMAPC, bases, diagnostics
from kit.readers import FreeType, HarfBuzz, premultiplied, shape, text_of

FIRST_SEED, LAST_SEED = map(int, os.environ.get("BITMAPC_SEEDS", "0-99").split("-"))
LINE = 2400 / 2048  # the default line, in ems
CHARACTERS = ["1F600", "1F601", "1F602", "2764", "263A", "E001", "1F468", "1F469", "1F4BB", "1F44D",
              "1F3FF", "23", "1F3F4"]
SEQUENCES = ["1F468 200D 1F4BB", "1F469 200D 1F4BB", "1F468 200D 2764 200D 1F468", "1F44D 1F3FF",
             "23 20E3", "1F1F3 1F1F4", "1F1FA 1F1F8", "1F3F4 E0067 E0062 E0065 E006E E0067 E007F"]
TABLES = ["CBDT", "sbix", "CBDT,sbix", "EBDT", "bdat", "CBDT,EBDT", "EBDT,bdat",
          "CBDT,SVG"]

# `advances` are the widths, as parts of the height, that the glyph may advance by.
Art = namedtuple("Art", "name aspect is_svg advances")


def quarters(name):
    chance = random.Random(name)
    return numpy.array([[*(chance.randrange(256) for _ in "rgb"), chance.randrange(64, 256)]
                        for _ in range(4)], numpy.uint8).reshape(2, 2, 4)


def save(path, name, width, height):
    if path.suffix == ".png":
        Image.fromarray(quarters(name)).resize((width, height), Image.NEAREST).save(path)
        return
    parts = "".join(f'<rect x="{x * width / 2}" y="{y * height / 2}" width="{width / 2}" '
                    f'height="{height / 2}" fill="#{bytes(quarters(name)[y, x]).hex()}"/>'
                    for y in (0, 1) for x in (0, 1))
    path.write_text(f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" '
                    f'viewBox="0 0 {width} {height}">{parts}</svg>')


def random_art(chance, folder, height):
    """Saves some emoji, most with the characters that they need, and gives each one's Art."""
    texts = chance.sample(CHARACTERS, chance.randint(1, 5))
    for sequence in chance.sample(SEQUENCES, chance.randint(0, 4)):
        texts += [sequence, *(part for part in sequence.split()
                              if part in CHARACTERS and chance.random() < 0.98)]
    folder.mkdir()
    art = {}
    for text in dict.fromkeys(texts):
        name, aspect = f"{folder.name} {text}", chance.choice([1, 1, 0.75, 1.25])
        if art and chance.random() < 0.15:
            name, aspect, *_ = chance.choice(list(art.values()))
        art[text] = Art(name, aspect, bool(art) and chance.random() < 0.05, {aspect})
        suffix = ".svg" if art[text].is_svg else ".png"
        save(folder / f"u{text.replace(' ', '_')}{suffix}", name, round(height * aspect), height)
    return art


def random_strikes(chance, height):
    """The manifest's strikes, and the height of the art at each ppem."""
    way = chance.choice(["absent", "ppem", "size", "both"])
    if way == "absent":
        return way, [], {round(height / LINE): height}
    sizes = [height if way == "ppem" else chance.choice([height, 36, 60, 72]),
             *chance.sample([18, 24, 30], chance.randint(0, 2))]
    heights = {round(size / LINE): size for size in sizes}
    if way == "ppem":
        heights = {ppem: height * ppem / max(heights) for ppem in heights}
    strikes = [{**({"ppem": ppem} if way != "size" else {}),
                **({"size": size} if way != "ppem" else {})} for ppem, size in heights.items()]
    return way, chance.sample(strikes, len(strikes)), heights


def run_build(folder, name, manifest, flags):
    (folder / f"{name}.json").write_text(json.dumps(manifest))
    call = [BITMAPC, "build", f"{name}.json", *map(str, flags), "--diagnostics", "json"]
    process = subprocess.run(call, cwd=folder, capture_output=True, text=True, check=False)
    assert process.returncode == 0, process.stderr
    found = map(json.loads, process.stderr.splitlines())
    # Art that must shrink to a base's advance is named in a note, and has a test of its own.
    return {finding["code"] for finding in found
            if finding["severity"] == "warning" or "base font's advance" in finding["message"]}


def table_flags(tables):
    return ["--tables", tables, *["--bit-depth", 8] * ("CBDT" not in tables and tables != "sbix")]


def add_base(chance, folder, project):
    """A font of other emoji, with the project's strikes or with its own."""
    height = chance.choice([project.height, 48])
    art = random_art(chance, folder / "old", height)
    _, strikes, heights = random_strikes(chance, height)
    project.base_warnings = run_build(
        folder, "old", {"sources": "old", **({"strikes": strikes} if strikes else {})},
        [*table_flags(project.tables), "-o", "old.ttf", "--dedupe", "merge"])
    project.manifest["base"] = "old.ttf"
    for text in art.keys() & project.art.keys():
        project.art[text].advances.add(art[text].aspect)  # a glyph of the base may keep its own
    for new in project.art.values():
        new.advances.update(max(old.aspect, new.aspect) for old in art.values())  # or share theirs
    project.art = {**art, **project.art}
    project.manifest.pop("strikes", None)
    if chance.random() < 0.5 and strikes and "size" in strikes[0]:
        project.manifest["strikes"] = strikes
    project.heights = heights
    project.way = "base"


def name_strikes(chance, project):
    heights = project.heights
    named = chance.sample([*heights, 17, 22, 80], chance.randint(1, 2))
    project.flags += ["--strikes", ",".join(map(str, named))]
    largest, height = max(heights.items())
    if project.way in ("absent", "ppem"):
        largest = max([*named, *(heights if project.way == "ppem" else [])])
        heights = {}
    elif project.way == "size" and len(heights) == 1:
        nearest = min(named, key=lambda ppem: abs(ppem - largest))
        if max(nearest, largest) <= 1.5 * min(nearest, largest):
            largest, heights = nearest, {}
    project.heights = {ppem: heights.get(ppem, height * ppem / largest) for ppem in named}


def random_project(seed, folder):
    chance = random.Random(seed)
    height = chance.choice([36, 48, 60])
    way, strikes, heights = random_strikes(chance, height)
    project = SimpleNamespace(
        height=height, way=way, heights=heights, art=random_art(chance, folder / "new", height),
        tables=chance.choice(TABLES), left_out=[], flags=[], is_split=chance.random() < 0.15,
        base_warnings=set(),
        manifest={"sources": "new", **({"strikes": strikes} if strikes else {})})
    if chance.random() < 0.2:
        target = chance.choice(list(project.art))
        project.manifest["aliases"] = {"1F9E0": target}
        project.art["1F9E0"] = project.art[target]
    base = chance.random()
    if base < 0.35:
        add_base(chance, folder, project)
    elif base < 0.4 and "sbix" in project.tables:
        project.manifest["base"] = bases.saved(folder, bases.text_font()).name
    if chance.random() < 0.3:
        name_strikes(chance, project)
    if chance.random() < 0.25:
        gone = chance.choice([text for text in project.art if " " not in text])
        if any(gone not in text.split() for text in project.art):
            point = int(gone, 16)
            project.flags += ["--subset", f"0-{point - 1:X},{point + 1:X}-10FFFF"]
            project.art = {text: art for text, art in project.art.items()
                           if gone not in text.split()}
            project.left_out = [gone]
    options = {"dedupe": ["merge", "none", "merge", "dupe"], "layout": ["portable", "smallest"],
               "optimize": ["lossless", "lossy"], "filter": ["nearest"], "windows": [True]}
    for key, values in options.items():
        value = chance.choice(values)
        if chance.random() < (0.35 if key == "dedupe" else 0.12):
            project.manifest[key] = value
        elif chance.random() < (0.6 if key == "dedupe" else 0.12):
            project.flags += [f"--{key}"] if value is True else [f"--{key}", value]
    is_colour = "CBDT" in project.tables or "sbix" in project.tables
    project.suffix = ".woff2" if is_colour and chance.random() < 0.15 else ".ttf"
    project.flags += [*table_flags(project.tables), *["--split-strikes"] * project.is_split,
                      "-o", "font" + project.suffix]
    return project


def assert_is_picture(pixels, name, width, height, place):
    coverage = pixels[..., 3] if pixels.ndim == 3 else pixels
    rows, columns = numpy.nonzero(coverage.any(1))[0], numpy.nonzero(coverage.any(0))[0]
    assert len(rows), place
    assert abs(len(rows) - height) <= 1.5 and abs(len(columns) - width) <= 2, (
        place, (len(columns), len(rows)), (width, height))
    seen = pixels[numpy.ix_(rows[[len(rows) // 4, len(rows) * 3 // 4]],
                            columns[[len(columns) // 4, len(columns) * 3 // 4]])]
    wanted = premultiplied(Image.fromarray(quarters(name))).astype(int)
    assert numpy.abs(seen - (wanted if pixels.ndim == 3 else wanted[..., 3])).max() <= 12, place


def assert_draws(project, font, ppems):
    plain = font.with_suffix(".ttf")
    if font != plain:
        subprocess.run(["woff2_decompress", font], check=True, capture_output=True)
    spellings = {**project.art, **{f"{text} FE0F": art for text, art in project.art.items()
                                   if text in ("2764", "263A")}}
    texts = [*spellings, *project.left_out]
    lines = dict(zip(texts, shape(plain, map(text_of, texts), "--font-size=10000")))
    assert all(lines[text][0]["g"] == 0 for text in project.left_out)
    is_portable = "smallest" not in [*project.flags, project.manifest.get("layout")]
    has_png = "sbix" in project.tables or ("CBDT" in project.tables and is_portable)
    for ppem in ppems:
        freetype, harfbuzz = FreeType(font, ppem), HarfBuzz(plain).select(ppem)
        assert sorted(freetype.ppems) == sorted(ppems)
        for text, (name, aspect, is_svg, advances) in spellings.items():
            place = f"{text} at {ppem} ppem"
            shaped, *rest = lines[text]
            # In a font of masks, U+FE0F stays behind as a glyph that takes no room.
            assert [glyph["ax"] for glyph in rest] in ([], [0] * text.count("FE0F")), place
            fills_line = is_svg and project.way in ("absent", "ppem")
            height = ppem * LINE if fills_line else project.heights[ppem]
            slack = max(2, height / 25)  # a small strike's rounding grows when it is enlarged
            drawn = freetype.draw(shaped["g"])
            assert_is_picture(drawn.pixels, name, height * aspect, height, place)
            assert min(abs(drawn.advance - height * part) for part in advances) <= slack, place
            assert abs(shaped["ax"] * ppem / 10000 - drawn.advance) <= 1.1, place
            assert abs(drawn.top - height / 2 - ppem * 700 / 2048) <= 1.5, place
            if has_png:
                png = premultiplied(Image.open(io.BytesIO(harfbuzz.png(shaped["g"]))))
                assert_is_picture(png, name, height * aspect, height, place)


def is_proven(seed, folder):
    """False when the build, or that of its base, warns, and so promises nothing."""
    project = random_project(seed, folder)
    warnings = project.base_warnings | run_build(folder, "new", project.manifest, project.flags)
    files = ({folder / f"font-{ppem}{project.suffix}": [ppem] for ppem in project.heights}
             if project.is_split else {folder / f"font{project.suffix}": list(project.heights)})
    if "base" not in project.manifest:
        checked = {finding["code"] for font in files for finding in diagnostics("check", font)
                   if finding["severity"] == "warning"}
        # Only a build knows what was asked for by name, and what advance sbix was to have.
        unknown_to_check = {"sbix-dupe", "unportable-index", "art-exceeds-line",
                            *["advance-mismatch"] * ("sbix" in project.tables)}
        assert checked - unknown_to_check == warnings - unknown_to_check
    for font, ppems in files.items() if not warnings else ():
        assert_draws(project, font, ppems)
    return not warnings


def test_a_build_without_a_warning_draws_its_source(tmp_path):
    seeds = range(FIRST_SEED, LAST_SEED + 1)
    proven, failures = 0, []
    for seed in seeds:
        (tmp_path / str(seed)).mkdir()
        try:
            proven += is_proven(seed, tmp_path / str(seed))
        except AssertionError as failure:
            failures.append(f"seed {seed}: {failure}")
    assert not failures, "\n".join(failures)
    assert proven >= len(seeds) // 2

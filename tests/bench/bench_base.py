"""noto-128 as new art for Debian's Noto: the size, and how many advances the emoji have."""
import tempfile
from pathlib import Path

from fontTools.ttLib import TTFont

from measure import BITMAPC, corpus, report, run

NOTO = "/usr/share/fonts/truetype/noto/NotoColorEmoji.ttf"


def main(folder):
    build = [BITMAPC, "build", corpus("noto-128"), "--optimize", "lossy", "--cache", folder]
    afresh, merged = folder / "afresh.ttf", folder / "merged.ttf"
    run([*build, "-o", afresh])
    run([*build, "--base", NOTO, "-o", merged])
    # Flags and the placeholder: what noto-128 has no art for, found without asking bitmapc.
    font = TTFont(NOTO)
    names = {path.stem.removeprefix("emoji_u") for path in corpus("noto-128").iterdir()}
    code_of = {glyph: f"{code:04x}" for code, glyph in sorted(font.getBestCmap().items())[::-1]}
    replaced = {glyph for glyph, code in code_of.items() if code in names}
    for lookup in font["GSUB"].table.LookupList.Lookup:
        for table in lookup.SubTable if lookup.LookupType == 4 else []:
            replaced |= {rule.LigGlyph for first, rules in table.ligatures.items() for rule in rules
                         if "_".join(code_of.get(g, "") for g in [first, *rule.Component]) in names}
    kept = sum({record.imageData: len(record.imageData) for glyph, record
                in font["CBDT"].strikeData[0].items() if glyph not in replaced}.values())
    report("New art for Noto, against that art afresh and the pictures kept", merged.stat().st_size,
           afresh.stat().st_size + kept, "bytes", "at most 1.1")
    advances = {advance for advance, _ in TTFont(merged)["hmtx"].metrics.values() if advance}
    report("New art for Noto: different advances", len(advances), 1, "", "1")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as directory:
        main(Path(directory))

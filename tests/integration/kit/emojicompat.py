"""Android's metadata: its list as a file, and meta's entry as flatc reads it."""
import json
import subprocess

from fontTools.ttLib import TTFont

SCHEMA = """
table Item { id: int; emojiStyle: bool; sdkAdded: short; compatAdded: short;
             width: short; height: short; codepoints: [int]; }
table List { version: int; list: [Item]; sourceSha: string; }
root_type List;
"""


def save_list(path, sequences):
    """Numbers the sequences from F0001, and gives each one's id, sdkAdded and compatAdded."""
    lines = {sequence: (0xF0001 + index, 19 + index % 7, 1 + index % 11)
             for index, sequence in enumerate(sequences)}
    path.write_text("#id sdkAdded compatAdded codepoints\n" + "".join(
        f"{code:X} {sdk} {compat} {sequence}\n" for sequence, (code, sdk, compat) in lines.items()))
    return lines


def flatc(folder, *arguments):
    (folder / "list.fbs").write_text(SCHEMA)
    subprocess.run(["flatc", "--no-warnings", "--strict-json", *arguments], cwd=folder, check=True)


def decoded(font):
    (font.parent / "emji.bin").write_bytes(TTFont(font)["meta"].data["Emji"])
    flatc(font.parent, "--json", "--raw-binary", "--defaults-json", "list.fbs", "--", "emji.bin")
    return json.loads((font.parent / "emji.json").read_text())


def encoded(folder, content):
    (folder / "emji.json").write_text(json.dumps(content))
    flatc(folder, "--binary", "list.fbs", "emji.json")
    return (folder / "emji.bin").read_bytes()


def lines_of(content):
    """A decoded list in the form that save_list gives."""
    return {" ".join(f"{point:X}" for point in item["codepoints"]):
            (item["id"], item["sdkAdded"], item["compatAdded"]) for item in content["list"]}

"""A mistake that cannot be seen on the screen gets a message that names it."""
import unicodedata

import pytest

from kit import build_diagnostics
from kit.art import save_pictures
from kit.ttx import build_text


def decomposed(text):
    return unicodedata.normalize("NFD", text)


@pytest.mark.parametrize("on_disk, written, hinted", [
    ("Small.PNG", "small.png", "Small.PNG"), ("Art/a.png", "art/a.png", "Art"),
    (decomposed("café.png"), "café.png", decomposed("café.png")),
    ("한글 が.png", decomposed("한글 が.png"), "한글 が.png"),
    ("cafe.png", "café.png", None), ("字.png", "文.png", None), ("a.png", "a.png.png", None)])
def test_a_missing_file_is_matched_with_one_that_looks_the_same(tmp_path, on_disk, written, hinted):
    path = tmp_path / on_disk
    save_pictures(path.parent, [path.name])
    if (tmp_path / written).exists():
        pytest.skip("this file system matches names loosely")
    fault, = build_diagnostics(tmp_path, {"glyphs": [{"text": "A", "image": written}]}, expect=1)
    assert (f"if {tmp_path / hinted} is meant" if hinted else "check the path") in fault["message"]


@pytest.mark.parametrize("family, remedy", [('"A & B"', "&amp;"), ('"A&B"', "&amp;"),
                                            ("“A”", "straight quotes")])
def test_xml_as_a_word_processor_writes_it(tmp_path, family, remedy):
    text = f"<ttFont><font family={family}/></ttFont>"
    assert remedy in build_text(tmp_path, text, expect=1).stderr

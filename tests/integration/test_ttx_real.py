"""Real TTX files and fonts: the corpus, Noto Color Emoji and Terminus."""
import subprocess

import pytest
from fontTools.ttLib import TTFont

from kit import CORPUS, ROOT, bitmapc, build, build_diagnostics, codes, diagnostics
from kit.bases import changed_tables
from kit.readers import shape, text_of
from kit.system import NOTO, TERMINUS, installed, listed_emoji
from kit.ttx import assert_same_meaning, compile_with_fonttools, meaning, to_ttx

FRAGMENT = "fonttools__expect_sbix.ttx"
CFF = "test-fonts__CFF-and-SBIX.ttx"
WITHOUT_HEAD = ("harfbuzz__NotoColorEmoji.cmap.ttf", "harfbuzz__NotoColorEmoji.cmap.38,AE,2049.ttf")
WRONG_METRICS = "test-fonts__CBDT.otf"
DERIVED = ("hhea", "hmtx", "OS/2", "cmap", "name", "post", "vhea", "vmtx", "glyf", "loca")


def in_corpus(*patterns):
    names = sorted(path.name for pattern in patterns for path in (CORPUS / "fonts").glob(pattern))
    return names or ["absent"]


@pytest.mark.parametrize("name",
                         [name for name in in_corpus("*.ttx") if name not in (FRAGMENT, CFF)])
def test_corpus_ttx_builds_as_with_fonttools(tmp_path, corpus, name):
    ttx = corpus / "fonts" / name
    assert_same_meaning(build(tmp_path, ttx), compile_with_fonttools(ttx), derived=DERIVED)


def test_cff_comes_from_the_base(tmp_path, corpus):
    ttx = corpus / "fonts" / CFF
    found = build_diagnostics(tmp_path, ttx, expect=1)
    assert codes(found) == ["ttx-unsupported"] * 2
    assert "'CFF '" in found[0]["message"] and "--base" in found[0]["message"]
    found = build_diagnostics(tmp_path, ttx, "--base", ttx.with_suffix(".otf"))
    assert codes(found).count("ttx-from-base") == 2
    assert_same_meaning(tmp_path / "font.ttf", compile_with_fonttools(ttx), dropped=["DSIG"])


def test_the_fragment_needs_a_base(tmp_path, corpus):
    ttx = corpus / "fonts" / FRAGMENT
    [fault] = build_diagnostics(tmp_path, ttx, expect=1)
    assert fault["code"] == "ttx-fragment" and "--base" in fault["message"]
    base = build(tmp_path, corpus / "fonts" / "fonttools__sbix.ttx", output="base.ttf")
    assert_same_meaning(build(tmp_path, ttx, "--base", base), compile_with_fonttools(ttx, base))


def test_the_schema_accepts_the_corpus(corpus):
    subprocess.run(["xmllint", "--noout", "--quiet", "--relaxng", ROOT / "schema" / "manifest.rng",
                    *(corpus / "fonts").glob("*.ttx")], check=True)


@pytest.mark.parametrize("name", in_corpus("*.ttf", "*.otf", "*.otb"))
def test_corpus_fonts_survive_a_dump(tmp_path, corpus, name):
    font, dump = corpus / "fonts" / name, tmp_path / "dump.ttx"
    if name in WITHOUT_HEAD:
        assert "table-missing" in codes(diagnostics("dump", font, "-o", dump, expect=1))
        return
    bitmapc("dump", font, "-o", dump)
    assert_same_meaning(compile_with_fonttools(dump), font)
    if name == WRONG_METRICS:
        assert "image-size-mismatch" in codes(build_diagnostics(tmp_path, dump, expect=1))
    else:
        assert_same_meaning(build(tmp_path, dump), font, derived=DERIVED, dropped=["DSIG"])


def test_terminus_survives_a_dump(tmp_path):
    font = installed(TERMINUS)
    bitmapc("dump", font, "-o", tmp_path / "dump.ttx")
    rebuilt, direct = build(tmp_path, tmp_path / "dump.ttx"), build(tmp_path, font, output="b.otb")
    # cmap is encoded anew, and OS/2 gets the first and last character that Terminus leaves at 0.
    assert changed_tables(direct, rebuilt) <= {"cmap", "OS/2"}
    assert TTFont(rebuilt).getBestCmap() == TTFont(font).getBestCmap()


@pytest.mark.slow
def test_noto_shapes_and_draws_as_before(tmp_path):
    noto = installed(NOTO)
    texts = listed_emoji()
    texts += [text_of("1F1E6 1F1E6 1F1FA 1F1F8"), text_of("1F3F4 E0075 E0073 E0063 E0061 E007F")]
    font = build(tmp_path, to_ttx(noto, tmp_path / "noto.ttx"))
    assert shape(font, texts, "--show-extents") == shape(noto, texts, "--show-extents")
    assert len(meaning(font)["CBDT"][0][3]) > 3000
    assert_same_meaning(font, noto)

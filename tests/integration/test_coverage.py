"""check --coverage holds a font against the built-in list of emoji."""
from kit import build, codes, diagnostics
from kit.art import save_pictures
from kit.system import EMOJI_TEST, installed


def test_only_when_asked(tmp_path):
    save_pictures(tmp_path / "art", ["1f600.png", "2764.png", "31-20e3.png", "e000.png"])
    font = build(tmp_path, tmp_path / "art", "--digits", "text")
    unasked = diagnostics("check", font)
    assert not {"emoji-missing", "emoji-coverage"} & set(codes(unasked))
    *missing, total = diagnostics("check", font, "--coverage")[len(unasked):]
    assert codes(missing) == ["emoji-missing"] * 3950
    assert missing[0]["message"].endswith("U+1F603 (grinning face with big eyes)")
    assert "3 of the 3953 emoji in Emoji 17.0" in total["message"]


def test_it_agrees_with_unicodes_file_on_what_both_list(tmp_path):
    save_pictures(tmp_path / "art", ["1f1f3-1f1f4.png", "1f3fd.png", "1f3f3-200d-1f308.png"])
    font = build(tmp_path, tmp_path / "art")
    built_in, from_file = ({found["message"].partition(" (")[0]
                            for found in diagnostics("check", font, *flags)
                            if found["code"] == "emoji-missing"}
                           for flags in (["--coverage"], ["--emoji-test", installed(EMOJI_TEST)]))
    assert len(from_file) > 3600 and from_file <= built_in and len(built_in) == 3950

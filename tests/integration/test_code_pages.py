"""The East Asian code pages in OS/2, against the character sets of Python's codecs."""
import itertools

import pytest
from fontTools.ttLib import TTFont

from kit import build
from kit.pixel import save

JAPANESE, SIMPLIFIED, WANSUNG, TRADITIONAL, JOHAB = range(17, 22)


def repertoire(codec):
    pairs = itertools.product(range(0x81, 0xFF), range(0x31, 0xFF))
    texts = (bytes(pair).decode(codec, "replace") for pair in pairs)
    return {ord(text) for text in texts if len(text) == 1} - {0xFFFD}


def pages_of(folder, characters):
    text = "".join(f"{code:04X}:{'18' * 16}\n" for code in sorted(characters))
    bits = TTFont(build(folder, save(folder, text, "probe.hex")))["OS/2"].ulCodePageRange1
    return {page for page in range(16, 32) if bits >> page & 1}


@pytest.mark.parametrize("codec, pages", [
    ("shift_jis", {JAPANESE}), ("gb2312", {SIMPLIFIED}), ("big5", {TRADITIONAL}),
    ("euc_kr", {WANSUNG}), ("johab", {WANSUNG, JOHAB})])
def test_a_national_set_claims_only_its_own_page(tmp_path, codec, pages):
    assert pages_of(tmp_path, repertoire(codec)) == pages


def test_kana_and_a_few_ideographs_claim_none(tmp_path):
    assert pages_of(tmp_path, {*range(0x3041, 0x3097), *map(ord, "働込駅们汉说这한")}) == set()

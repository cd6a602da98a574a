"""Every key and flag, on every kind of input: its very value is in the font, or is reported.

The package `stated` has the inputs and the probes. BITMAPC_SWEEP=N sweeps all inputs with all
probes, and tries N times as many pairs.
"""
import itertools
import os
import zlib
from functools import cache

import pytest

from stated.inputs import INPUTS, MAIN_INPUTS
from stated.judge import Judge, account, can_take, holds, is_reported, must_apply, names_key
from stated.probes import FLAGS, PROBES, flag_twin
from stated.statements import flag_of, schema_paths

LONGER = int(os.environ.get("BITMAPC_SWEEP", 0))
PAIRS_FOR_EACH_INPUT = 12 * max(LONGER, 1)
BY_NAME = {probe.name: probe for probe in PROBES}


@pytest.fixture(scope="module")
def judge(tmp_path_factory):
    return Judge(tmp_path_factory.mktemp("stated"))


def assert_none(faults):
    if faults:
        pytest.fail("\n".join(faults), pytrace=False)


def test_every_key_and_flag_has_a_probe():
    probed = {key for probe in PROBES for key in probe.values}
    # These probes state a whole list, with the keys in it.
    probed |= {f"{path}.{key}" for probe in PROBES for path, items in probe.values.items()
               if isinstance(items, list) for item in items if isinstance(item, dict)
               for key in item}
    assert {*schema_paths(), *FLAGS} - probed == set(), "add a line to stated/probes.py"
    assert len(BY_NAME) == len(PROBES), "two probes have one name"


def test_every_probe_can_fail(judge):
    assert [probe.name for probe in PROBES if probe.shows and all(
        holds(probe, judge.plain(source)) for source in INPUTS if can_take(source, probe))] == []


@pytest.mark.parametrize("source", INPUTS, ids=str)
def test_the_input_is_sound(judge, source):
    plain = judge.plain(source)
    assert plain.fonts and "setting-unused" not in plain.codes("note")
    assert plain.codes("warning") <= {"outlines-hidden"}
    assert_none(judge.faults(plain))


def _lot(*things):
    """A random number that follows from the names, so that a new probe moves no other's."""
    return zlib.crc32(" ".join(map(str, things)).encode())


def _cases():
    """Every run sweeps the main inputs. CI adds a quarter of the others, which differs by probe."""
    for probe, source in itertools.product(PROBES, INPUTS):
        is_main = source in MAIN_INPUTS
        if can_take(source, probe) and (is_main or LONGER or _lot(probe, source) % 4 == 0):
            yield pytest.param(source, probe, id=f"{probe}@{source}",
                               marks=[] if is_main else pytest.mark.slow)


@pytest.mark.parametrize("source, probe", _cases())
def test_alone(judge, source, probe):
    build = judge.build(source, probe)
    faults = judge.faults(build, probe)
    if not holds(probe, build) and (must_apply(source, probe) or not is_reported(probe, build)):
        faults.append(account(probe, build))
    if not probe.beside and build.files and build.files != build.plain.files:
        faults += [f"the files differ, and yet: {note['message']}" for note in build.news
                   if "has no effect" in note["message"] and
                   any(names_key(note, key) for key in probe.values)]
    assert_none(faults)


@cache
def _settings(probe):
    return {key if key in FLAGS else flag_of(key) for key in probe.stated}


def _can_be_paired(first, second):
    """Neither may restate the other's keys, or rightly change all that the other reads."""
    return not (_settings(first) & _settings(second) or first.about & second.about or
                "everything" in first.spoils | second.spoils)


@pytest.mark.slow
@pytest.mark.parametrize("source", INPUTS, ids=str)
def test_in_pairs(judge, source):
    """Of two values that hold alone, each holds beside the other or is reported."""
    # A base keeps its tables outside `tables` as they are, and so rightly without the other value.
    probes = [probe for probe in PROBES if can_take(source, probe) and must_apply(source, probe) and
              not (source.has_any("base") and "tables" in probe.about)]
    pairs = [pair for pair in itertools.combinations(probes, 2) if _can_be_paired(*pair)]
    faults = []
    for pair in sorted(pairs, key=lambda pair: _lot(source, *pair))[:PAIRS_FOR_EACH_INPUT]:
        if all(judge.holds_alone(source, probe) for probe in pair):
            faults += [f"\n{pair[0]} with {pair[1]}: {fault}"
                       for fault in judge.faults_of_pair(source, *pair)]
    assert_none(faults)


@pytest.mark.parametrize("source", [source for source in MAIN_INPUTS if source.takes_keys], ids=str)
@pytest.mark.parametrize("key", ["bearingX", "bearingY", "advance"])
def test_the_most_specific_metric_wins(judge, source, key):
    for general, specific in [("strikes", "glyphs"), ("strikes", "glyphs.images"),
                              ("glyphs", "glyphs.images"), ("strikes", "strikes.sheets"),
                              ("strikes", "sheets")]:
        loser, winner = BY_NAME[f"{general}.{key}"], BY_NAME[f"{specific}.{key}"]
        build = judge.build(source, loser, winner)
        assert holds(winner, build), account(winner, build)


@pytest.mark.slow
@pytest.mark.parametrize("source", [
    source for source in INPUTS if source.name in ("art-sizes", "base-with-art", "bdf")], ids=str)
def test_a_key_means_what_its_flag_means(judge, source):
    twins = [(probe, flag_twin(probe)) for probe in PROBES]
    twins = [(key, flag) for key, flag in twins if flag and can_take(source, key)]
    assert len(twins) > 20
    for key, flag in twins:
        by_key, by_flag = judge.build(source, key), judge.build(source, flag)
        assert by_key.files == by_flag.files, key
        assert ([found["code"] for found in by_key.findings] ==
                [found["code"] for found in by_flag.findings]), key

import re
from pathlib import Path

import pytest

from kit import CORPUS
from kit.pixel import Digester


def pytest_collection_modifyitems(items):
    """The tests that known_faults.txt lists are expected to fail."""
    lines = Path(__file__).with_name("known_faults.txt").read_text().splitlines()
    known = re.compile("|".join(re.escape(line).translate(str.maketrans("{,}", "(|)"))
                                .replace(r"\(", "(").replace(r"\)", ")").replace(r"\*", ".*")
                                for line in lines if line and not line.startswith("#")))
    for item in items:
        if known.fullmatch(item.name):
            item.add_marker(pytest.mark.xfail(reason="in known_faults.txt"))


@pytest.fixture(scope="session")
def corpus():
    """The folder of public fonts and art; tests that need it skip without it."""
    if not CORPUS.is_dir():
        pytest.skip(f"no corpus at {CORPUS}; set BITMAPC_CORPUS")
    return CORPUS


@pytest.fixture(scope="session")
def digests(tmp_path_factory):
    return Digester(tmp_path_factory.mktemp("digester"))

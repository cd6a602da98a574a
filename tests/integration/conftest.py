import pytest

from kit import CORPUS
from kit.pixel import Digester


@pytest.fixture(scope="session")
def corpus():
    """The folder of public fonts and art; tests that need it skip without it."""
    if not CORPUS.is_dir():
        pytest.skip(f"no corpus at {CORPUS}; set BITMAPC_CORPUS")
    return CORPUS


@pytest.fixture(scope="session")
def digests(tmp_path_factory):
    return Digester(tmp_path_factory.mktemp("digester"))

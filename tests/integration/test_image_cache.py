"""The cache saves work and never changes a font."""
import json
from concurrent.futures import ThreadPoolExecutor

import pytest

from kit import bitmapc, build, build_diagnostics, codes
from kit.art import picture, save_pictures

COUNT = 12


class Project:
    def __init__(self, folder):
        self.folder = folder
        self.art = folder / "art"
        self.cache = folder / "deep" / "cache"
        save_pictures(self.art, [f"{0x1F600 + i:x}.png" for i in range(COUNT)])

    def plain(self, *flags, output="font.ttf"):
        return build(self.folder, self.art, "--optimize", "lossless", *flags,
                     output=output).read_bytes()

    def cached(self, *flags, output="font.ttf"):
        return self.plain(*flags, "--cache", self.cache, output=output)

    def entries(self):
        """An image that is redone is saved anew, which changes its entry's stamp."""
        return {path: (path.stat().st_ino, path.stat().st_mtime_ns)
                for path in sorted(self.cache.rglob("*")) if path.is_file()}


@pytest.fixture
def project(tmp_path):
    return Project(tmp_path)


def test_only_a_changed_file_is_redone(project):
    assert project.cached() == project.plain()
    first = project.entries()
    assert len(first) == COUNT
    (project.art / "1f605.png").rename(project.art / "1f6ff.png")
    assert project.cached() == project.plain()
    assert project.entries() == first
    picture("changed").save(project.art / "1f603.png")
    assert project.cached() == project.plain()
    assert len(project.entries().items() ^ first.items()) == 1


@pytest.mark.parametrize("flags", [
    ["lossless"], ["lossy"], ["lossy", "--index-maps", "shared"]], ids=" ".join)
def test_savings_on_scaled_art_are_counted_with_a_cold_or_warm_cache(project, flags):
    def summary(*more):
        process = bitmapc("build", project.art, "--size", "48", "-o", project.folder / "font.ttf",
                          "--diagnostics", "json", *more)
        return json.loads(process.stderr.splitlines()[-1])

    plain = summary()["bytes"]
    for cache in [], ["--cache", project.cache], ["--cache", project.cache]:
        small = summary("--optimize", *flags, *cache)
        assert small["bytesSaved"] > 0
        assert small["bytesSaved"] == pytest.approx(plain - small["bytes"], abs=4 * COUNT)


def test_untouched_images_are_not_cached(project):
    project.cached("--optimize", "none", "--tables", "CBDT,sbix")
    assert project.entries() == {}


def test_equal_images_and_further_tables_share_entries(project):
    (project.art / "1f6ff.png").write_bytes((project.art / "1f600.png").read_bytes())
    project.cached("--tables", "CBDT,sbix", "--strikes", "27,14")
    assert len(project.entries()) == 2 * COUNT


def test_every_setting_has_entries_of_its_own(project):
    (project.art / "1f6ff.svg").write_text(
        '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 8 8"><circle r="7"/></svg>')
    settings = [("--size", 20), ("--size", 21), ("--size", 20, "--filter", "nearest"),
                ("--size", 20, "--optimize", "none"),
                ("--size", 20, "--optimize", "lossy", "--quality", 10),
                ("--size", 20, "--optimize", "lossy", "--quality", 90),
                ("--size", 8, "--tables", "EBDT"),
                ("--size", 8, "--tables", "EBDT", "--bit-depth", 8)]
    fonts = [project.plain(*flags) for flags in settings]
    for _ in ("cold", "warm"):
        assert [project.cached(*flags) for flags in settings] == fonts


def test_damaged_entries_are_redone(project):
    font = project.cached()
    sound = {path: path.read_bytes() for path in project.entries()}
    paths, contents = list(sound), list(sound.values())
    flipped = bytearray(contents[0])
    flipped[len(flipped) // 2] ^= 1
    for path, damaged in zip(paths, (flipped, b"", contents[2][:-1], bytes(999), contents[5])):
        path.write_bytes(damaged)
    assert project.cached() == font
    assert {path: path.read_bytes() for path in project.entries()} == sound


def test_builds_may_share_a_cache_at_the_same_time(project):
    with ThreadPoolExecutor(4) as pool:
        fonts = set(pool.map(lambda index: project.cached(output=f"{index}.ttf"), range(4)))
    assert fonts == {project.plain()}
    assert len(project.entries()) == COUNT


def test_an_unusable_folder_is_only_a_warning(project):
    project.cache.parent.write_text("a file is in the way")
    found = build_diagnostics(project.folder, project.art, "--optimize", "lossless",
                              "--cache", project.cache)
    assert codes(found) == ["cache-unusable"]
    assert (project.folder / "font.ttf").read_bytes() == project.plain()

"""The manual, the help texts and the examples say what is true."""
import json
import re
import shutil
import subprocess

import pytest

from kit import (EXAMPLES, ROOT, WITH_BITMAPC_ON_PATH, bitmapc, build, build_diagnostics,
                 diagnostics)
from kit.art import picture, save_pictures
from kit.colour_fonts import colr_font, filled
from kit.readers import FreeType
from kit.system import X_FONTS

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
WITH_TESTS_OF_THEIR_OWN = {"tutorial.md", "how-to.md"}
SOURCES = sorted((ROOT / "compiler").rglob("*.[ch]"))


def commands_in(text):
    lines = re.findall(r"^\s*(?:build/)?(bitmapc [a-z]+ .*)$", text.replace("\\\n", ""), re.M)
    return [line for line in lines if re.match(
        r"bitmapc (build|check|inspect|diff|preview|dump|init|completion) ", line)]


@pytest.fixture(scope="module")
def template(tmp_path_factory):
    """Every file that the manual's commands mention."""
    folder = tmp_path_factory.mktemp("template")
    save_pictures(folder / "art", ["1f600.png", "1f601.png"], 128)
    save_pictures(folder / "flags", ["US.png"], 128)
    shutil.copytree(folder / "art", folder / "my-emoji")
    colr_font(folder / "drawn.ttf", {"a": filled("square", 0)})
    (folder / "examples").symlink_to(EXAMPLES)
    (folder / "public").mkdir()
    (folder / "public" / "index.html").write_text("&#x1F600;")
    (folder / "aliases.txt").write_text("263a;1f600\n")
    (folder / "emoji-test.txt").write_text("1F600 ; fully-qualified # E1.0 grinning face\n")
    font = build(folder, {"sources": ["art"]})
    for name in ("old.ttf", "new.ttf"):
        shutil.copy(font, folder / name)
    for name, size in (("small.bdf", 12), ("large.bdf", 24)):
        subprocess.run(["pcf2bdf", "-o", folder / name,
                        X_FONTS / f"ter-u{size}n_unicode.pcf.gz"], check=True)
    bitmapc("dump", font, "-o", folder / "font.ttx")
    sbix = build(folder, font, "--tables", "sbix", output="sbix.ttf")
    subprocess.run(["ttx", "-q", "-t", "sbix", "-t", "GlyphOrder", sbix], check=True)
    return folder


@pytest.fixture
def workspace(template, tmp_path):
    return shutil.copytree(template, tmp_path / "work", symlinks=True)


def run_commands(text, workspace):
    for command in commands_in(text):
        process = subprocess.run(command, shell=True, cwd=workspace, capture_output=True, text=True,
                                 env=WITH_BITMAPC_ON_PATH)
        differs = command.startswith("bitmapc diff") and process.stdout and process.returncode == 1
        assert process.returncode == 0 or differs, f"{command}\n{process.stderr}"


@pytest.mark.parametrize("page", [page for page in PAGES if commands_in(page.read_text())
                                  and page.name not in WITH_TESTS_OF_THEIR_OWN],
                         ids=lambda page: page.name)
def test_commands_in_the_manual(page, workspace):
    run_commands(page.read_text(), workspace)


@pytest.mark.parametrize("command", "build check inspect diff preview dump init".split())
def test_examples_in_the_help(command, workspace):
    examples = bitmapc(command, "--help").stdout.partition("Examples:")[2]
    assert commands_in(examples)
    run_commands(examples, workspace)


def manifests():
    for page in PAGES:
        blocks = re.findall(r"^```(json|xml)\n(.*?)^```", page.read_text(), re.M | re.S)
        for index, (kind, text) in enumerate(blocks):
            if "<ttFont" in text or (kind == "json" and {"sources", "glyphs", "strikes"} & set(
                    json.loads(text)) and "file" not in json.loads(text)):
                yield pytest.param(kind, text, id=f"{page.name}-{index}")


@pytest.mark.parametrize("kind, text", manifests())
def test_manifests_in_the_manual(kind, text, workspace):
    for name in re.findall(r'"([\w/-]+\.(?:png|svg))"', text):
        (workspace / name).parent.mkdir(exist_ok=True)
        if name.endswith(".svg"):
            shutil.copy(EXAMPLES / "emoji" / "unknown-flag.svg", workspace / name)
        else:
            picture(name, 96, 48 if "sheet" in name else 96).save(workspace / name)
    picture("flag", 128).save(workspace / "art" / "1f1f3-1f1f4.png")
    (workspace / f"shown.{kind}").write_text(text)
    assert FreeType(build(workspace, workspace / f"shown.{kind}")).face.num_glyphs > 1


@pytest.mark.parametrize("manifest", sorted(EXAMPLES.glob("*/manifest.json")),
                         ids=lambda path: path.parent.name)
def test_examples_build_and_check_without_warnings(manifest, tmp_path):
    found = build_diagnostics(tmp_path, manifest) + diagnostics("check", tmp_path / "font.ttf")
    assert [finding for finding in found if finding["severity"] != "note"] == []


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    for target, anchor in re.findall(r"\]\(([^)#:]*)(?:#([^)]*))?\)", page.read_text()):
        linked = page.parent / target if target else page
        assert linked.exists(), target
        if anchor:
            headings = re.findall(r"^#+ (.*)", linked.read_text(), re.M)
            assert anchor in [re.sub(r"[^\w -]", "", h).lower().replace(" ", "-") for h in headings]


def test_every_diagnostic_code_is_in_the_manual():
    manual = "".join(page.read_text() for page in PAGES)
    logged = (r"\b(?:bmc|cli)_\w*(?:error|warn|note|log_add|fault|fault_set|refuse)"
              r'\([^;"]*"([a-z\d]+-[a-z\d-]+)",')
    used = {code for path in SOURCES for code in re.findall(logged, path.read_text())}
    assert len(used) > 100
    assert [code for code in sorted(used) if f"`{code}`" not in manual] == []


def test_every_flag_in_the_manual_exists():
    known = set(re.findall(r"--[a-z-]+", bitmapc("manual").stdout.replace("\\-", "-")))
    of_other_programs = {"migrating.md", "library.md", "benchmarks.md", "architecture.md"}
    for page in PAGES:
        if page.name not in of_other_programs:
            text = re.sub(r"^pango-view .*", "", page.read_text(), flags=re.M)
            assert set(re.findall(r"--[a-z][a-z-]+", text)) <= known | {"--help"}, page.name


def test_includes_point_the_way_that_the_architecture_draws():
    rows = re.findall(r"^\| `(\w+)/` \|[^|]*\|([^|]*)\|$",
                      (ROOT / "docs" / "architecture.md").read_text(), re.M)
    allowed = {folder: {folder, "platform", *re.findall(r"\w+", others)} for folder, others in rows}
    allowed["cli"] = set()
    for path in SOURCES:
        folder, *rest = path.relative_to(ROOT / "compiler").parts
        text = path.read_text()
        if rest and folder != "include":
            assert set(re.findall(r'#include "(\w+)/', text)) <= allowed[folder], path
        if path.suffix == ".h" and folder not in ("input", "report") and path.stem != "xml_errors":
            assert not re.search(r"#include <(jansson|libxml)", text), path


def test_only_the_platform_and_the_command_line_call_the_system():
    headers = (r"#include <(sys/\w+|linux/\w+|unistd|fcntl|dirent|ftw|glob|dlfcn|iconv|pthread"
               r"|threads|sched|signal|spawn|poll|time|locale|langinfo|malloc|pwd|windows)\.h>")
    # These come with the headers of standard C, or with that of a lock.
    calls = (r"(?<![\w.>])(getenv|setenv|fopen|freopen|tmpfile|remove|rename|realpath|mkstemp|popen"
             r"|system|exit|f?printf|f?puts|strerror\w*|s?rand|time|clock\w*|pthread_\w+)\(")
    folders = set()
    for path in SOURCES:
        folder = path.relative_to(ROOT / "compiler").parts[0]
        text = re.sub(r"(?s)/\*.*?\*/", "", path.read_text())
        found = re.search(f"{headers}|{calls}", text)
        if found:
            assert folder in ("platform", "cli"), (path, found[0])
            folders.add(folder)
    assert folders == {"platform", "cli"}


def test_input_reaches_no_header_of_the_planner():
    """Not even through tables/, whose writers may include them."""
    compiler = ROOT / "compiler"
    chains = [[path] for path in SOURCES if compiler / "input" in path.parents]
    seen = set()
    for chain in chains:
        assert compiler / "plan" not in chain[-1].parents, chain
        included = {compiler / name
                    for name in re.findall(r'#include "(\w+/.*)"', chain[-1].read_text())}
        chains += [chain + [path] for path in included - seen]
        seen |= included
    assert any(compiler / "tables" in path.parents for path in seen)


def test_no_two_types_in_headers_share_a_name():
    names = [name for path in SOURCES if path.suffix == ".h"
             for name in re.findall(r"\b(?:struct|union|enum) (\w+) \{", path.read_text())]
    assert len(names) > 100
    assert {name for name in names if names.count(name) > 1} == set()

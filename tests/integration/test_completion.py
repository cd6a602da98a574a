"""The completion scripts, run by their shells."""
import os
import pty
import subprocess

import pytest

from kit import bitmapc

# Tab puts every match on the line, and Enter records the line instead of running it.
ZSH_SETUP = """
autoload -U compinit _files _path_files _list_files _have_glob_qual
all=($fpath)
fpath=(${{fpath:#*/Completion/[^B]*}})  # Spares reading every other program's completions.
{load}
fpath+=($all)
_every_match() {{ _main_complete; compstate[insert]=all }}
record() {{ print -r -- $BUFFER >> ../lines; BUFFER= }}
zle -C every-match complete-word _every_match
zle -N record
bindkey -e '^I' every-match '^M' record '^J' record
bindkey -s '^X' 'exit^O'
"""

CASES = {
    "bitmapc b": ["build"],
    "bitmapc --v": ["--version"],
    "bitmapc build --opt": ["--optimize"],
    "bitmapc build --optimize loss": ["lossless", "lossy"],
    "bitmapc build --optimize=loss": ["lossless", "lossy"],
    "bitmapc check --emo": ["--emoji-test"],
    "bitmapc init build --f": ["--family"],
    "bitmapc completion z": ["zsh"],
}
FILE_CASES = {
    "bitmapc check fo": ["font.ttf"],
    "bitmapc dump -o fo": ["font.ttf"],
    "bitmapc build --cache ": ["art"],
}


def last_words(matches):
    return sorted(match.rstrip("=/").rpartition("=")[2] for match in matches)


@pytest.fixture
def folder(tmp_path):
    (tmp_path / "work" / "art").mkdir(parents=True)
    (tmp_path / "work" / "font.ttf").touch()
    return tmp_path / "work"


@pytest.mark.parametrize("line", CASES)
def test_bash(line):
    words = line.replace("=", " = ")
    script = bitmapc("completion", "bash").stdout + (
        f"COMP_WORDS=({words}); COMP_CWORD={words.count(' ')}; _bitmapc; echo ${{COMPREPLY[*]}}")
    assert subprocess.check_output(["bash", "-c", script], text=True).split() == CASES[line]


def test_fish(folder):
    cases = CASES | FILE_CASES
    script = bitmapc("completion", "fish").stdout + "".join(
        f"echo (complete -C '{line}' | cut -f1)\n" for line in cases)
    lines = subprocess.check_output(["fish", "--no-config", "-c", script], cwd=folder, text=True,
                                    env={"PATH": os.defpath, "HOME": str(folder.parent)})
    assert [last_words(line.split()) for line in lines.splitlines()] == list(cases.values())


@pytest.mark.parametrize("load", ["fpath=($HOME $fpath); compinit -Du",
                                  "compinit -Du; source $HOME/_bitmapc"])
def test_zsh(folder, load):
    cases = CASES | FILE_CASES
    home = folder.parent
    (home / "_bitmapc").write_text(bitmapc("completion", "zsh").stdout)
    keys = "".join(f"{line}\t\r" for line in cases) + "\x18"
    (home / ".zshrc").write_text(ZSH_SETUP.format(load=load) + f"""
        zle-line-init() {{ zle -U '{keys}' }}
        zle -N zle-line-init""")
    ours, theirs = pty.openpty()
    subprocess.run(["zsh", "--no-globalrcs", "-i"], stdin=theirs, stdout=theirs, stderr=theirs,
                   cwd=folder, env={"PATH": os.defpath, "HOME": str(home), "TERM": "dumb"},
                   start_new_session=True, timeout=60, check=True)
    os.close(ours)
    os.close(theirs)
    lines = (home / "lines").read_text().splitlines()
    assert [last_words(line.split()[typed.count(" "):])
            for line, typed in zip(lines, cases)] == list(cases.values())

"""What the benchmarks share: running a command beside its peer, and printing ratios."""
import os
import statistics
import subprocess
import sys
import tempfile
import time
from collections import namedtuple
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
BITMAPC = os.environ.get("BITMAPC", str(ROOT / "build" / "bitmapc"))
CORPUS = Path(os.environ.get("BITMAPC_CORPUS", ROOT.parent / "shared" / "corpus"))

# pngquant's idle OpenMP threads spin, which would count as its CPU time.
os.environ["OMP_NUM_THREADS"] = "1"

# Seconds, seconds and megabytes.
Cost = namedtuple("Cost", "wall cpu memory")


def corpus(name):
    if not (CORPUS / name).exists():
        sys.exit(f"{CORPUS / name} is missing; set BITMAPC_CORPUS")
    return CORPUS / name


def sample():
    """Every 36th image of noto-128, in byte order of the names."""
    return sorted(corpus("noto-128").iterdir())[35::36]


def npm_package(name, version):
    """Its folder, under build/, where it is installed on first use."""
    prefix = ROOT / "build" / "npm" / f"{name}@{version}"
    if not (prefix / "node_modules" / name).exists():
        prefix.mkdir(parents=True, exist_ok=True)
        subprocess.run(["npm", "install", "--no-save", "--no-audit", "--no-fund",
                        "--ignore-scripts", "--prefix", prefix, f"{name}@{version}"],
                       check=True, stdout=sys.stderr)
    return prefix / "node_modules" / name


def release(version):
    """Its command, built from the history."""
    sys.path.append(str(ROOT / "tests" / "integration"))
    from kit.compatibility import released_build
    return released_build(version, is_optimized=True) / "bitmapc"


def first_release():
    return release("1.0")


def run(command, stdout=os.devnull):
    """Run once. GNU time reports the memory: a child of Python would inherit Python's peak."""
    with tempfile.NamedTemporaryFile("r") as report, tempfile.TemporaryFile() as errors:
        timed = ["/usr/bin/time", "-f", "%M", "-o", report.name, *map(str, command)]
        with open(stdout, "wb") as output:
            start = time.perf_counter()
            child = subprocess.Popen(timed, stdout=output, stderr=errors)
            _, status, usage = os.wait4(child.pid, 0)
            wall = time.perf_counter() - start
        child.returncode = os.waitstatus_to_exitcode(status)
        if child.returncode != 0:
            errors.seek(0)
            sys.exit(f"{command[0]} failed:\n{errors.read().decode(errors='replace')}")
        return Cost(wall, usage.ru_utime + usage.ru_stime, int(report.read()) * 1024 / 1e6)


def side_by_side(*contenders, rounds=9):
    """Median costs of commands, or of functions that return a Cost, run in turns."""
    costs = [[] for _ in contenders]
    for _ in range(rounds):
        for contender, measured in zip(contenders, costs):
            measured.append(contender() if callable(contender) else run(contender))
    return [Cost(*map(statistics.median, zip(*measured))) for measured in costs]


def on_one_thread_each(*contenders, rounds=9):
    """Like side_by_side, against another program. Give bitmapc `-j 1`.

    A contender with more CPU time than wall time had several threads, which is refused.
    """
    costs = side_by_side(*contenders, rounds=rounds)
    for number, cost in enumerate(costs, 1):
        if cost.cpu > 1.05 * cost.wall:
            sys.exit(f"contender {number} ran on several threads: {cost}")
    return costs


def report(what, ours, peer, unit, target=""):
    """Print one row: what | ours | peer | ratio | target."""
    def figure(value):
        return f"{value:,}" if isinstance(value, int) else f"{value:.4g}"

    print(f"| {what} | {figure(ours)} {unit} | {figure(peer)} {unit} | {ours / peer:.3f} "
          f"| {target} |", flush=True)

"""Running, timing and tabulating whole processes."""

import json
import os
import statistics
import subprocess
import tempfile
import time
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
WORK = ROOT / "target" / "peers"
SNNDB = ROOT / "target" / "release" / "snndb"


@dataclass
class Run:
    seconds: float
    stdout: str
    stderr: str

    def phases(self) -> dict[str, float]:
        """The `name seconds` lines of a process that prints nothing else."""
        return {name: float(value) for name, value in map(str.split, (self.stdout + self.stderr).splitlines())}


def run(*command: object, threads: int | None = None) -> Run:
    limits = {} if threads is None else {"OMP_NUM_THREADS": str(threads), "RAYON_NUM_THREADS": str(threads)}
    start = time.perf_counter()
    done = subprocess.run(list(map(str, command)), capture_output=True, text=True, env=os.environ | limits)
    seconds = time.perf_counter() - start
    if done.returncode != 0:
        raise SystemExit(f"{command} failed:\n{done.stderr}")
    return Run(seconds, done.stdout, done.stderr)


def snndb(*arguments: object) -> Run:
    return run(SNNDB, "--quiet", *arguments)


def peak_megabytes(*arguments: object) -> float:
    """By GNU time, because a child of this process would inherit its peak."""
    with tempfile.NamedTemporaryFile("r") as report:
        run("/usr/bin/time", "-f", "%M", "-o", report.name, SNNDB, "--quiet", *arguments)
        return int(report.read()) * 1024 / 1e6


def fresh(name: str) -> Path:
    """A path in the work folder with no file at it, and no earlier write still on its way to disk."""
    path = WORK / name
    path.unlink(missing_ok=True)
    os.sync()
    return path


def info(store: Path) -> dict[str, int]:
    return dict(json.loads(snndb("info", store, "--json").stdout))


class Samples:
    """Repeated measurements by name. Indexing gives the median."""

    def __init__(self) -> None:
        self.values: dict[str, list[float]] = defaultdict(list)

    def add(self, measurements: dict[str, float], prefix: str = "") -> None:
        for name, value in measurements.items():
            self.values[prefix + name].append(value)

    def __getitem__(self, name: str) -> float:
        return statistics.median(self.values[name])

    def ratios(self, above: str, below: str) -> list[float]:
        """One for each round in which both ran."""
        return [first / second for first, second in zip(self.values[above], self.values[below], strict=False)]

    def ratio(self, above: str, below: str) -> str:
        """The median of the rounds' own ratios, and their range."""
        each = self.ratios(above, below)
        spread = f" ({digits(min(each), 2)}–{digits(max(each), 2)})" if len(each) > 1 else ""
        return f"{digits(statistics.median(each), 2)}×{spread}"


def digits(number: float, count: int = 3) -> str:
    return f"{number:,.0f}" if number >= 10 ** (count - 1) else f"{number:#.{count}g}".rstrip(".")


def print_table(header: Sequence[str], rows: Sequence[Sequence[object]]) -> None:
    """As Markdown, ready for the docs."""
    print(f"\n| {' | '.join(header)} |\n|---|{'--:|' * (len(header) - 1)}")
    for row in rows:
        print(f"| {' | '.join(digits(cell) if isinstance(cell, float) else str(cell) for cell in row)} |", flush=True)

"""Counting and importing, against NetworKit, GraphBLAS, DuckDB, the textbook merge and SQLite alone."""

import argparse
import json
import os
import statistics
import sys
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path

import graphs
import numpy as np
import pandas as pd
from harness import ROOT, WORK, Samples, fresh, info, peak_megabytes, print_table, run, snndb

# Small files get three times the rounds. On large ones, the slowest contenders run in the first round only.
LARGE_FILE = 30e6
OTHERS = ["graphblas", "duckdb", "yardsticks"]
PEER = Path(__file__).with_name("peer.py")


def build_yardsticks() -> str:
    manifest = ROOT / "Cargo.toml"
    build = run(
        "cargo", "bench", "--manifest-path", manifest, "--bench=yardsticks", "--no-run", "--message-format=json"
    )
    artifacts = [json.loads(line) for line in build.stdout.splitlines()]
    return next(str(built["executable"]) for built in artifacts if built.get("target", {}).get("name") == "yardsticks")


def require_same_weights(peer: str, theirs: np.ndarray, ours: np.ndarray) -> None:
    """Edges of weight 0 are left out on both sides, since GraphBLAS stores no entry for them."""
    theirs = theirs[theirs[:, 2] > 0]
    if not np.array_equal(theirs[np.lexsort((theirs[:, 1], theirs[:, 0]))], ours[ours[:, 2] > 0]):
        raise SystemExit(f"the weights of {peer} differ from snndb's")


def measure(graph: Path, runs: int, threads: int, others: list[str], yardsticks: str | None) -> Samples:
    samples, csv, weights = Samples(), WORK / "edges.csv", WORK / "weights.npy"

    def ours(name: str, *arguments: object, threads: int = threads) -> None:
        done = snndb(*arguments, "--timings", "--threads", threads)
        samples.add({"total": done.seconds} | done.phases(), f"{name}.")

    def theirs(peer: str, is_checked: bool) -> None:
        done = run(sys.executable, PEER, peer, graph, threads, *([weights] if is_checked else []), threads=threads)
        samples.add(done.phases(), f"{peer}.")
        if is_checked:
            require_same_weights(peer, np.load(weights), pd.read_csv(csv, usecols=[0, 1, 2]).to_numpy())

    # Every contender runs once in each round, so that a slow spell of the machine hits all alike.
    for round_number in range(runs):
        print(f"{graph.stem}, round {round_number + 1} of {runs}", file=sys.stderr)
        is_full_round = round_number == 0 or graph.stat().st_size < LARGE_FILE
        # The first run after a peer is the slowest, whichever it is. So one goes untimed, and the two take turns.
        contenders = [("single", 1), ("file", threads)][:: 1 if round_number % 2 else -1]
        for name, count in [("untimed", threads), *contenders]:
            ours(name, "clusters", graph, "--tau", 5, "-o", fresh("clusters.csv"), threads=count)
        ours("import", "import", store := fresh("store.db"), graph)
        if round_number == 0:
            snndb("export", store, "edges", "-o", fresh(csv.name))
        theirs("networkit", is_checked=round_number == 0)
        if is_full_round and yardsticks:
            samples.add(run(yardsticks, store, "floor", threads=threads).phases())
            samples.add(run(yardsticks, store, "merge", threads=threads).phases())
        for peer in ("graphblas", "duckdb"):
            if is_full_round and peer in others:
                theirs(peer, is_checked=round_number == 0)

    samples.add({"bytes": store.stat().st_size, "export.peak": peak_megabytes("export", store, "edges", "-o", csv)})
    samples.add({key: info(store)[key] for key in ("nodes", "edges")})
    for name, count in (("peak", threads), ("peak64", 64)):
        samples.add({name: peak_megabytes("import", fresh("store.db"), graph, "--threads", count)})
    return samples


def report(results: dict[str, Samples]) -> None:
    def table(title: str, rows: dict[str, str | Callable[[Samples], object]]) -> None:
        def cell(source: str | Callable[[Samples], object], samples: Samples) -> object:
            return float(samples[source]) if isinstance(source, str) else source(samples)

        cells = []
        for label, source in rows.items():
            # A peer that was left out has no samples.
            with suppress(statistics.StatisticsError):
                cells.append([label, *(cell(source, samples) for samples in results.values())])
        print_table([title, *results], cells)

    def ratio(above: str, below: str) -> Callable[[Samples], str]:
        return lambda samples: samples.ratio(above, below)

    table("Graph", {"nodes": "nodes", "edges": "edges"})
    counts = {
        "snndb `count`": "file.count",
        "snndb `count`, one thread": "single.count",
        "NetworKit `TriangleEdgeScore.run()`": "networkit.count",
        "GraphBLAS masked product": "graphblas.count",
        "merging two sorted rows an edge": "merge",
    }
    speedups = {
        "**NetworKit / snndb**": ratio("networkit.count", "file.count"),
        "**one thread / all**": ratio("single.count", "file.count"),
    }
    table("Counting, seconds", {**counts, **speedups})
    mean = statistics.geometric_mean(
        statistics.median(found.ratios("networkit.count", "file.count")) for found in results.values()
    )
    print(f"\nNetworKit / snndb, geometric mean: {mean:.2f}×")
    wholes = {
        "snndb `clusters FILE --tau 5`": "file.total",
        "snndb `import`": "import.total",
        "SQLite alone, all our rows": "floor",
        "SQLite alone, the edges' rows": "floor_edges",
        "NetworKit read, index and count": "networkit.total",
        "DuckDB load, join and store": "duckdb.total",
    }
    ratios = {
        "**NetworKit / `clusters FILE`**": ratio("networkit.total", "file.total"),
        "**import / SQLite alone, all rows**": ratio("import.total", "floor"),
        "**NetworKit / import**": ratio("networkit.total", "import.total"),
        "**DuckDB / import**": ratio("duckdb.total", "import.total"),
    }
    table("Whole jobs, seconds", {**wholes, **ratios})
    table(
        "Phases of import, seconds",
        {phase: f"import.{phase}" for phase in ("read", "build", "count", "write", "index", "sync")},
    )
    sizes: dict[str, str | Callable[[Samples], object]] = {
        "peak of `import`": "peak",
        "the same with 64 threads": "peak64",
        "40 bytes an edge + 100 a node + 50 MB": lambda found: (40 * found["edges"] + 100 * found["nodes"]) / 1e6 + 50,
        "peak of `export edges`": "export.peak",
        "the store": lambda found: found["bytes"] / 1e6,
    }
    table("Memory and disk, MB", sizes)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("files", nargs="*", type=Path, help="graph files to measure besides the two generated ones")
    parser.add_argument("--runs", type=int, default=5, help="rounds; files under 30 MB get three times as many")
    parser.add_argument("--threads", type=int, default=os.cpu_count())
    parser.add_argument("--no-generated", action="store_true", help="measure the given files only")
    parser.add_argument("--others", nargs="*", choices=OTHERS, default=OTHERS, help="what to run besides NetworKit")
    arguments = parser.parse_args()
    files = list(map(graphs.converted, arguments.files))
    files += [] if arguments.no_generated else [graphs.rmat18(), graphs.social()]
    yardsticks = build_yardsticks() if "yardsticks" in arguments.others else None
    rounds = {file: arguments.runs * (3 if file.stat().st_size < LARGE_FILE else 1) for file in files}
    report({file.stem: measure(file, rounds[file], arguments.threads, arguments.others, yardsticks) for file in files})


if __name__ == "__main__":
    main()

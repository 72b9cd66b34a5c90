"""The time of `communities` on a store beside NetworKit's PLM in memory, and three paths that were once slow."""

import argparse
import shutil
import sqlite3
import statistics
import sys
from contextlib import closing
from pathlib import Path

import graphs
import numpy as np
from harness import SNNDB, WORK, Samples, fresh, info, print_table, run, snndb

PEER = Path(__file__).with_name("peer.py")
THREADS = 2
LARGE_GRAPH = 1_000_000


def imported(graph: Path, *flags: object) -> Path:
    snndb("import", store := fresh(f"{graph.stem}.db"), graph, *flags)
    return store


def beside_plm(files: list[Path], rounds: int) -> None:
    rows: list[list[object]] = []
    of_large_graphs: dict[str, list[float]] = {"plain": [], "quiet": []}
    for graph in files:
        store, samples = imported(graph), Samples()
        for _ in range(rounds):
            command = ["communities", store, "-o", fresh("out.csv"), "--threads", THREADS]
            samples.add({"plain": run(SNNDB, *command).seconds, "quiet": snndb(*command).seconds})
            samples.add(run(sys.executable, PEER, "plm", graph, THREADS, threads=THREADS).phases())
        rows.append([graph.stem, samples["plain"], samples.ratio("plain", "plm"), samples.ratio("quiet", "plm")])
        if info(store)["edges"] >= LARGE_GRAPH:
            for name, ratios in of_large_graphs.items():
                ratios.append(statistics.median(samples.ratios(name, "plm")))
    rows.append(["geometric mean, from a million edges", "", *map(statistics.geometric_mean, of_large_graphs.values())])
    print_table(["`communities`", "seconds", "over PLM", "with `-q`"], rows)


def random_graph(edges: int) -> Path:
    """With ten edges at a node, in the mean."""
    return graphs.generated(f"random-{edges}", lambda: np.random.default_rng(1).integers(edges // 5, size=(edges, 2)))


def other_paths(graph: Path, rounds: int) -> None:
    small, large = (imported(random_graph(edges)) for edges in (40_000, 400_000))
    np.save(points := WORK / "points.npy", np.random.default_rng(1).normal(size=(6000, 10)))
    of_points = imported(points, "--points", "-k", 1000)
    # The pages of a store with a write-ahead log are left to SQLite.
    shutil.copy(store := imported(graph), logged := fresh("logged.db"))
    with closing(sqlite3.connect(logged)) as db:
        db.execute("PRAGMA journal_mode = WAL")

    samples, out = Samples(), WORK / "out.csv"
    for _ in range(rounds):
        for name, one in (("small", small), ("large", large)):
            samples.add({name: run(SNNDB, "communities", one, "-o", out).seconds})
        samples.add({"jp": snndb("clusters", of_points, "--by", "jp", "--tau", 700, "-o", out).seconds})
        samples.add(snndb("import", fresh("again.db"), points, "--points", "-k", 1000, "--timings").phases())
        for name, one in (("pages", store), ("query", logged)):
            done = snndb("clusters", one, "--by", "cosine", "--tau", 0.5, "-o", out, "--timings")
            samples.add({"total": done.seconds} | done.phases(), f"{name}.")
    rows = [
        ["`communities` on a random graph of 400,000 edges, over 40,000", samples.ratio("large", "small")],
        ["`clusters --by jp` on 6,000 points at k = 1,000, over the count", samples.ratio("jp", "count")],
        [f"loading {graph.stem} by a query, over by its pages", samples.ratio("query.load", "pages.load")],
        ["the whole of `clusters --by cosine` on it, likewise", samples.ratio("query.total", "pages.total")],
    ]
    print_table(["Path", "ratio"], rows)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("files", nargs="*", type=Path, help="graph files to measure besides the two generated ones")
    parser.add_argument("--runs", type=int, default=3)
    arguments = parser.parse_args()
    beside_plm([*map(graphs.converted, arguments.files), graphs.rmat18(), graphs.social()], arguments.runs)
    other_paths(graphs.rmat18(), arguments.runs)


if __name__ == "__main__":
    main()

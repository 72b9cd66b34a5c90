"""The Python package: from an array of edges to a frame of weights beside NetworKit, and how soon Ctrl-C is obeyed."""

import argparse
import os
import signal
import threading
import time
import warnings
from collections.abc import Callable

import graphs
import networkit as nk
import numpy as np
import pandas as pd
from harness import Samples, fresh, print_table

import snndb


def ours(edges: np.ndarray) -> pd.DataFrame:
    frame: pd.DataFrame = snndb.Graph(edges).edges()
    return frame


def networkit(edges: np.ndarray) -> "nk.sparsification.TriangleEdgeScore":
    """Its weights stay inside it, which spares it the time for a frame."""
    graph = nk.Graph(int(edges.max()) + 1)
    graph.addEdges((np.ascontiguousarray(edges[:, 0]), np.ascontiguousarray(edges[:, 1])))
    graph.indexEdges()
    score = nk.sparsification.TriangleEdgeScore(graph)
    score.run()
    return score


def measure_weighing(edges: np.ndarray, runs: int) -> None:
    samples = Samples()
    for _ in range(runs):
        start = time.perf_counter()
        frame = ours(edges)
        middle = time.perf_counter()
        score = networkit(edges)
        samples.add({"ours": middle - start, "networkit": time.perf_counter() - middle})
        if not np.array_equal(np.bincount(frame["snn"]), np.bincount(np.array(score.scores(), np.int64))):
            raise SystemExit("the weights differ from NetworKit's")
        del frame, score
    row = ["from an array to weights", samples["ours"], samples["networkit"], samples.ratio("networkit", "ours")]
    print_table(["Seconds", "snndb", "NetworKit", "NetworKit / snndb"], [row])


def threads() -> set[str]:
    return set(os.listdir("/proc/self/task"))


def interrupt(call: Callable[[], object], after: float) -> tuple[float, float] | None:
    """The seconds from the signal until the call raises, and until its threads have ended. None if it ended first."""
    before = threads()
    timer = threading.Timer(after, os.kill, [os.getpid(), signal.SIGINT])
    sent = time.perf_counter() + after
    try:
        timer.start()
        call()
        timer.cancel()
        timer.join()
        return None
    except KeyboardInterrupt:
        raised = time.perf_counter()
    while not threads() <= before:
        time.sleep(0.002)
    return raised - sent, time.perf_counter() - sent


def measure_interrupts(edges: np.ndarray) -> None:
    signal.signal(signal.SIGINT, signal.default_int_handler)
    warnings.simplefilter("ignore", snndb.SnndbWarning)
    graph = snndb.Graph(edges)
    store = graph.save(fresh("store.db"))
    points = np.random.default_rng(7).random((100_000, 50))
    calls: dict[str, tuple[Callable[[], object], float]] = {
        "`Graph(array)`": (lambda: snndb.Graph(edges), 1),
        "`read`": (lambda: snndb.read(graphs.social()), 1.5),
        "`from_points`": (lambda: snndb.Graph.from_points(points), 3),
        "`save`": (lambda: graph.save(fresh("other.db")), 3),
        "`save(replace=True)`": (lambda: graph.save(store.path, replace=True), 12),
        "`store.edges`": (store.edges, 2),
        "`store.clusters` by cosine": (lambda: store.clusters(0.3, "cosine"), 3),
        "`communities`": (graph.communities, 6),
        "`report`": (graph.report, 4),
        "`store.check`": (store.check, 12),
        "`store.index(weights=True)`": (lambda: store.index(weights=True), 4),
    }
    rows = []
    for label, (call, seconds) in calls.items():
        delays = [delay for share in (0.1, 0.3, 0.5, 0.7, 0.9) if (delay := interrupt(call, share * seconds))]
        rows.append([label, len(delays), *(max(column) for column in zip(*delays, strict=True))])
    store.check()
    print_table(["Ctrl-C, the longest delay in seconds", "signals", "until it raises", "until the work ends"], rows)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--runs", type=int, default=5)
    arguments = parser.parse_args()
    edges = np.ascontiguousarray(pd.read_csv(graphs.social(), sep="\t", header=None).to_numpy())
    measure_weighing(edges, arguments.runs)
    measure_interrupts(edges)


if __name__ == "__main__":
    main()

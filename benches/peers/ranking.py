"""`export similar` beside scipy's blocked sparse product, and how many hidden edges each score finds."""

import argparse
import io
import time
from pathlib import Path

import graphs
import numpy as np
import pandas as pd
from harness import WORK, Samples, fresh, peak_megabytes, print_table, snndb
from scipy import sparse

TOP = 10
SCORES = ("count", "jaccard", "adamic-adar", "resource-allocation")
# Of the product, so that a block fits in memory.
ENTRIES_IN_A_BLOCK = 20_000_000


def by_scipy(edges: np.ndarray, by: str) -> tuple[float, float]:
    """Return the seconds, from the edges in memory to the lists in memory, and the sum of all listed scores."""
    start, nodes = time.perf_counter(), edges.max() + 1
    matrix = sparse.csr_array((np.ones(2 * len(edges)), (edges.ravel(), edges[:, ::-1].ravel())), (nodes, nodes))
    degrees = np.diff(matrix.indptr)
    scaled = matrix if by == "count" else sparse.diags_array(1 / np.log(np.maximum(degrees, 2))) @ matrix
    blocks = np.cumsum(np.minimum(matrix @ degrees, nodes)) // ENTRIES_IN_A_BLOCK
    lists, total = [], 0.0
    for rows in np.split(np.arange(nodes), np.flatnonzero(np.diff(blocks)) + 1):
        product = matrix[rows[0] : rows[-1] + 1] @ scaled
        product.data[product.indices == np.repeat(rows, np.diff(product.indptr))] = 0
        for first, end in zip(product.indptr[:-1].tolist(), product.indptr[1:].tolist(), strict=True):
            scores = product.data[first:end]
            best = np.argpartition(-scores, TOP)[:TOP] if len(scores) > TOP else np.arange(len(scores))
            lists.append(first + best[np.argsort(-scores[best])])
        total += product.data[np.concatenate(lists[-len(rows) :])].sum()
    return time.perf_counter() - start, total


def speed(graph: Path, rounds: int) -> list[list[object]]:
    store, edges = fresh("ranking.db"), np.loadtxt(graph, np.int64)
    rows: list[list[object]] = []
    snndb("import", store, graph)
    for by in ("count", "adamic-adar"):
        command, samples = ("export", store, "similar", "--top", TOP, "--by", by, "-o", WORK / "similar.csv"), Samples()
        for _ in range(rounds):
            fresh("similar.csv")
            ours, (theirs, total) = snndb(*command).seconds, by_scipy(edges, by)
            samples.add({"snndb": ours, "scipy": theirs})
        if not np.isclose(pd.read_csv(WORK / "similar.csv", usecols=["score"])["score"].sum(), total, rtol=1e-9):
            raise SystemExit(f"snndb and scipy disagree on {graph} by {by}")
        ratio = samples.ratio("scipy", "snndb")
        rows.append([graph.stem, by, samples["snndb"], samples["scipy"], ratio, peak_megabytes(*command)])
    return rows


def recall(graph: Path) -> list[object]:
    """For each score, the share of the hidden edges' ends that have the other end among their best strangers."""
    edges = np.random.default_rng(1).permutation(np.loadtxt(graph, np.int64))
    hidden, kept = np.split(edges, [len(edges) // 10])
    np.savetxt(WORK / "kept.tsv", kept, "%d", "\t")
    wanted = pd.DataFrame(np.vstack([hidden, hidden[:, ::-1]]), columns=["node", "other"])
    shares = []
    for by in SCORES:
        text = snndb("export", WORK / "kept.tsv", "similar", "--top", TOP, "--by", by, "--not-adjacent").stdout
        shares.append(len(pd.read_csv(io.StringIO(text)).merge(wanted)) / len(wanted))
    return [graph.stem, *(f"{share:.3f}" for share in shares)]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--speed", nargs="*", type=Path, default=[], help="graph files to time")
    parser.add_argument("--social", type=int, help="also time the generated graph of so many nodes")
    parser.add_argument("--rounds", type=int, default=3)
    parser.add_argument("--recall", nargs="*", type=Path, default=[], help="graph files to hide a tenth of")
    given = parser.parse_args()
    WORK.mkdir(parents=True, exist_ok=True)

    timed = [*map(graphs.converted, given.speed), *([graphs.social(given.social)] if given.social else [])]
    if timed:
        rows = [row for graph in timed for row in speed(graph, given.rounds)]
        print_table(["Graph", "by", "snndb, s", "scipy, s", "scipy / snndb", "peak, MB"], rows)
    if given.recall:
        print_table([f"Recall at {TOP}", *SCORES], [recall(graphs.converted(file)) for file in given.recall])


if __name__ == "__main__":
    main()

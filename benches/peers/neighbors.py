"""The phase `neighbors` against the exact searches of scipy, faiss and scikit-learn, and against pynndescent."""

import argparse
import io
import sys
import time
from collections.abc import Callable
from pathlib import Path

import faiss
import numpy as np
import pandas as pd
import pynndescent
from harness import SNNDB, WORK, Samples, peak_megabytes, print_table, run
from scipy.spatial import cKDTree
from sklearn.neighbors import NearestNeighbors

K = 20
ROWS_FOR_THE_RECALL = 1000
Search = Callable[[np.ndarray], np.ndarray]


def even(count: int, dimensions: int) -> np.ndarray:
    return np.random.default_rng(1).random((count, dimensions), dtype=np.float32)


def blobs(count: int, dimensions: int, groups: int, apart: float) -> np.ndarray:
    """Round Gaussians of deviation 1, whose centres have a deviation of `apart`."""
    random = np.random.default_rng(1)
    centres = random.normal(0, apart, (groups, dimensions)).astype(np.float32)
    spread = random.standard_normal((count, dimensions), dtype=np.float32)
    return np.asarray(centres[random.integers(groups, size=count)] + spread)


def components(count: int, dimensions: int) -> np.ndarray:
    """Thirty overlapping blobs whose columns shrink, as principal components do."""
    return np.asarray(blobs(count, dimensions, 30, 1.0) / np.sqrt(np.arange(1, dimensions + 1, dtype=np.float32)))


def by_scipy(points: np.ndarray) -> np.ndarray:
    return np.asarray(cKDTree(points).query(points, K + 1, workers=-1)[1])


def by_faiss(points: np.ndarray) -> np.ndarray:
    return np.asarray(faiss.knn(points, points, K + 1)[1])


def by_scikit_learn(points: np.ndarray) -> np.ndarray:
    return np.asarray(NearestNeighbors(n_neighbors=K, n_jobs=-1).fit(points).kneighbors(return_distance=False))


def by_pynndescent(kept: int) -> Search:
    return lambda points: pynndescent.NNDescent(points, n_neighbors=kept + 1, n_jobs=-1).neighbor_graph[0][:, : K + 1]


def timed(search: Search, points: np.ndarray) -> tuple[float, np.ndarray]:
    start = time.perf_counter()
    lists = search(points)
    return time.perf_counter() - start, lists


def saved(points: np.ndarray) -> Path:
    np.save(file := WORK / "points.npy", points)
    return file


def ours(file: Path, *flags: str) -> tuple[float, pd.DataFrame]:
    """The seconds of the search, and the links."""
    done = run(SNNDB, "--quiet", "--timings", "export", file, "links", "--points", "-k", K, *flags)
    phases = dict(map(str.split, done.stderr.splitlines()))
    return float(phases["neighbors"]), pd.read_csv(io.StringIO(done.stdout))


def exact(rounds: int) -> None:
    in_many: dict[str, Search] = {"faiss": by_faiss, "scikit-learn": by_scikit_learn}
    cases: list[tuple[str, np.ndarray, dict[str, Search]]] = [
        ("500,000 × 3, even", even(500_000, 3), {"scipy": by_scipy}),
        ("200,000 × 8, 20 blobs", blobs(200_000, 8, 20, 3.0), {"scipy": by_scipy}),
        ("60,000 × 50, 20 blobs", blobs(60_000, 50, 20, 3.0), in_many),
        ("60,000 × 50, components", components(60_000, 50), in_many),
        ("60,000 × 50, even", even(60_000, 50), in_many),
        ("20,000 × 768, 20 blobs", blobs(20_000, 768, 20, 0.3), in_many),
    ]
    rows = []
    for title, points, peers in cases:
        print(title, file=sys.stderr)
        file, samples = saved(points), Samples()
        for _ in range(rounds):
            samples.add({"ours": ours(file)[0]} | {name: timed(peer, points)[0] for name, peer in peers.items()})
        fastest = min(peers, key=lambda name: samples[name])
        rows.append([title, samples["ours"], fastest, samples[fastest], samples.ratio(fastest, "ours")])
    print_table(["Exact", "snndb, s", "fastest peer", "its s", "peer / snndb"], rows)


def approximate(count: int, kept_by_peer: list[int]) -> None:
    # Compiles the peer, which is not timed.
    by_pynndescent(K)(even(5000, 50))
    rows = []
    for title, points in [("components", components(count, 50)), ("200 blobs", blobs(count, 50, 200, 3.0))]:
        print(title, file=sys.stderr)
        sample = np.random.default_rng(2).choice(count, ROWS_FOR_THE_RECALL, replace=False)
        truth = NearestNeighbors(n_neighbors=K + 1).fit(points).kneighbors(points[sample], return_distance=False)[:, 1:]

        def recall(lists: np.ndarray, sample: np.ndarray = sample, truth: np.ndarray = truth) -> str:
            return f"{np.mean([np.isin(true, found) for true, found in zip(truth, lists[sample], strict=True)]):.3f}"

        file = saved(points)
        seconds, links = ours(file, "--approximate")
        megabytes = peak_megabytes("export", file, "links", "--points", "--approximate", "-o", "/dev/null")
        # The points as 64-bit floats, and a 32-bit number for each neighbour.
        share = megabytes * 1e6 / (points.size * 8 + count * K * 4)
        lists = links.sort_values("source", kind="stable")["target"].to_numpy().reshape(count, K)
        rows.append([title, "snndb", seconds, recall(lists), f"{megabytes:,.0f} MB, {share:.1f}×"])
        for kept in kept_by_peer:
            seconds, lists = timed(by_pynndescent(kept), points)
            rows.append(["", f"pynndescent, keeping {kept}", seconds, recall(lists), ""])
    print_table([f"{count:,} × 50", "", "s", "recall", "peak, and over points and lists"], rows)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--rounds", type=int, default=3, help="of the exact searches; 0 leaves them out")
    parser.add_argument("--points", type=int, default=1_000_000, help="for the approximate ones; 0 leaves them out")
    parser.add_argument("--kept", type=int, nargs="*", default=[30], help="the lengths of pynndescent's lists")
    arguments = parser.parse_args()
    if arguments.rounds > 0:
        exact(arguments.rounds)
    if arguments.points > 0:
        approximate(arguments.points, arguments.kept)


if __name__ == "__main__":
    main()

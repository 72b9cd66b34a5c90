"""A store from night to night: groups that are carried on beside Leiden's, points that are added, and `assign`."""

import argparse
import io
import random
import shutil
from collections.abc import Iterator
from pathlib import Path

import graphs
import igraph
import numpy as np
import pandas as pd
from harness import WORK, Samples, fresh, print_table, snndb

NIGHTS = 10
SHARE_OF_A_NIGHT = 0.01
ROUNDS = 3
Batch = tuple[np.ndarray, np.ndarray]


def table(*arguments: object) -> pd.DataFrame:
    return pd.read_csv(io.StringIO(snndb(*arguments).stdout))


def saved_as(name: str, rows: np.ndarray) -> Path:
    np.savetxt(WORK / name, rows, "%d", "\t")
    return WORK / name


def nights_of(edges: np.ndarray, are_random: bool) -> tuple[np.ndarray, list[Batch]]:
    """Return the first graph, and each night's edges to remove and to add.

    The added ones are random pairs of nodes, or else real edges that were held back.
    """
    rng = np.random.default_rng(1)
    edges, count = rng.permutation(edges), max(1, round(SHARE_OF_A_NIGHT * len(edges)))
    removed = edges[: NIGHTS * count].reshape(NIGHTS, count, 2)
    if are_random:
        return edges, list(zip(removed, rng.integers(edges.max() + 1, size=removed.shape), strict=True))
    return edges[: -NIGHTS * count], list(zip(removed, edges[-NIGHTS * count :].reshape(removed.shape), strict=True))


def groups(store: Path, *flags: object) -> "pd.Series[int]":
    return table("communities", store, *flags).set_index("node")["cluster"]


def share_renumbered(before: "pd.Series[int]", after: "pd.Series[int]") -> float:
    both = pd.concat([before, after], axis=1, join="inner")
    return float((both.iloc[:, 0] != both.iloc[:, 1]).mean())


def share_outside_heirs(before: np.ndarray, after: np.ndarray) -> float:
    """For groups with arbitrary numbers, which are first matched to the earlier ones as snndb matches its own."""
    overlaps = pd.DataFrame({"before": before, "after": after}).value_counts().reset_index()
    return 1 - float(overlaps.drop_duplicates("before").drop_duplicates("after")["count"].sum()) / len(before)


def by_leiden(stores: Iterator[Path], nodes: int) -> float:
    """Return the largest share that moves in a night, when each starts from the groups of the last."""
    random.seed(1)
    labels, had_edges, worst = None, np.zeros(nodes, bool), 0.0
    for store in stores:
        graph = igraph.Graph(nodes, table("export", store, "edges")[["source", "target"]].to_numpy())
        found = graph.community_leiden("modularity", initial_membership=labels, n_iterations=2).membership
        has_edges = np.array(graph.degree()) > 0
        if labels is not None:
            both = had_edges & has_edges
            worst = max(worst, share_outside_heirs(np.array(labels)[both], np.array(found)[both]))
        labels, had_edges = found, has_edges
    return worst


def modularity(store: Path, name: str) -> float:
    return float(table("sql", store, f"SELECT modularity FROM clusterings WHERE name = '{name}'")["modularity"][0])


def ten_nights(edges: np.ndarray, are_random: bool, scale: list[str]) -> list[object]:
    first, batches = nights_of(edges, are_random)
    store, moved = fresh("nightly.db"), []

    def each_state() -> Iterator[Path]:
        snndb("import", store, saved_as("first.tsv", first))
        before = groups(store, *scale, "--save", "nightly")
        yield store
        for removed, added in batches:
            snndb("remove", store, saved_as("removed.tsv", removed), "--no-index")
            snndb("add", store, saved_as("added.tsv", added), "--no-index")
            after = groups(store, "--from", "nightly", "--save", "nightly")
            moved.append(share_renumbered(before, after))
            before = after
            yield store

    leiden = by_leiden(each_state(), int(edges.max()) + 1)
    groups(store, *scale, "--save", "fresh")
    shares = [f"{share:.1%}" for share in (np.mean(moved), max(moved), leiden)]
    return [*shares, *(f"{modularity(store, name):.3f}" for name in ("nightly", "fresh"))]


def time_of_a_night(edges: np.ndarray) -> list[object]:
    first, [(removed, added), *_] = nights_of(edges, are_random=True)
    store, samples = fresh("nightly.db"), Samples()
    snndb("import", store, saved_as("first.tsv", first))
    snndb("communities", store, "--save", "before")
    snndb("remove", store, saved_as("removed.tsv", removed), "--no-index")
    snndb("add", store, saved_as("added.tsv", added), "--no-index")
    for _ in range(ROUNDS):
        for name, start in (("fresh", ()), ("from", ("--from", "before"))):
            samples.add({name: snndb("communities", store, *start).seconds})
            copy = shutil.copy(store, fresh("copy.db"))
            samples.add({f"{name} and save": snndb("communities", copy, *start, "--save", "before").seconds})
    return [samples["from"], samples.ratio("from", "fresh"), samples.ratio("from and save", "fresh and save")]


def time_of_adding(points: np.ndarray, new: int) -> list[object]:
    np.save(WORK / "old.npy", points[:-new])
    np.save(WORK / "new.npy", points[-new:])
    samples = Samples()
    for _ in range(ROUNDS):
        store = fresh("points.db")
        samples.add({"import": snndb("import", store, WORK / "old.npy", "--points").seconds})
        copy = fresh("copy.db")
        shutil.copy(store, copy)
        fresh("nothing")
        samples.add({"add": snndb("add", copy, WORK / "new.npy", "--points").seconds})
    return [samples["import"], samples["add"], samples.ratio("add", "import")]


def point_sets(count: int) -> Iterator[tuple[str, np.ndarray]]:
    rng = np.random.default_rng(1)
    for dimensions, apart, name in (
        (3, 0, "one blob"),
        (50, 4, "20 blobs"),
        (50, 0, "one blob"),
        (384, 0.3, "20 blobs"),
    ):
        centres = rng.normal(0, apart, (20, dimensions))[rng.integers(20, size=count)]
        yield f"{dimensions} dimensions, {name}", (centres + rng.normal(size=centres.shape)).astype(np.float32)


def held_out(file: Path) -> list[object]:
    """A quarter of each label is held out. A group stands for the commonest label among its stored points."""
    points, labels = np.load(file).astype(np.float32), np.array(file.with_suffix(".labels").read_text().splitlines())
    rng = np.random.default_rng(1)
    shuffled = pd.Series(labels).sample(frac=1, random_state=1)
    is_new = shuffled.groupby(shuffled).cumcount().sort_index().to_numpy() % 4 == 0
    np.save(WORK / "old.npy", points[~is_new])
    np.save(WORK / "new.npy", points[is_new])
    np.save(WORK / "far.npy", rng.normal(size=(1000, points.shape[1])))
    store = fresh("texts.db")
    snndb("import", store, WORK / "old.npy", "--points", "--metric", "cosine")
    stored = table("communities", store, "--confidence", "--save", "topics").sort_values("node")
    new, far = (table("assign", store, WORK / name, "--saved", "topics") for name in ("new.npy", "far.npy"))
    label_of = pd.Series(labels[~is_new]).groupby(stored["cluster"].to_numpy()).agg(lambda own: own.mode()[0])
    shares = [
        (label_of[rows["cluster"]] == own).mean() for rows, own in ((stored, labels[~is_new]), (new, labels[is_new]))
    ]
    return [f"{figure:.3f}" for figure in (*shares, *(rows["confidence"].mean() for rows in (stored, new, far)))]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--graphs", nargs="*", type=Path, default=[], help="graph files to change for ten nights")
    parser.add_argument("--scale", default="", help="flags of the first night, as in --scale='--max-size 50'")
    parser.add_argument("--timed", nargs="*", type=Path, default=[], help="graph files to time one night on")
    parser.add_argument("--points", type=int, help="time the adding of 100 generated points to so many")
    parser.add_argument("--texts", nargs="*", type=Path, default=[], help="NAME.npy, with NAME.labels beside it")
    given = parser.parse_args()
    WORK.mkdir(parents=True, exist_ok=True)

    def each(files: list[Path]) -> Iterator[tuple[str, np.ndarray]]:
        for path in map(graphs.converted, files):
            yield path.stem, np.loadtxt(path, np.int64)

    for are_random, kind in ((False, "Real edges added"), (True, "Random pairs added")) if given.graphs else ():
        rows = [[name, *ten_nights(edges, are_random, given.scale.split())] for name, edges in each(given.graphs)]
        print_table([kind, "moved in a night", "at most", "Leiden, at most", "modularity", "afresh"], rows)
    if given.timed:
        rows = [[name, *time_of_a_night(edges)] for name, edges in each(given.timed)]
        print_table(["Graph", "`--from`, s", "over a fresh run", "both with `--save`"], rows)
    if given.points:
        rows = [[name, *time_of_adding(points, 100)] for name, points in point_sets(given.points + 100)]
        print_table([f"100 points to {given.points:,}", "import, s", "add, s", "add over import"], rows)
    if given.texts:
        header = ["Texts", "own label: stored", "new", "confidence: stored", "new", "random directions"]
        print_table(header, [[file.stem, *held_out(file)] for file in given.texts])


if __name__ == "__main__":
    main()

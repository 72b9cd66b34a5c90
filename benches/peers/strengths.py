"""`communities --by strength` beside weighted Leiden, and what strengths cost an import and a query."""

import argparse
import io
import random
import sqlite3
import time
from collections.abc import Callable, Iterator
from contextlib import closing
from functools import partial
from pathlib import Path

import graphs
import igraph
import numpy as np
import pandas as pd
from harness import WORK, Samples, fresh, print_table, snndb
from sklearn.metrics import adjusted_rand_score

SEEDS = (1, 2, 3)
ROUNDS = 3
RESOLUTIONS = 2.0 ** np.arange(-3, 8.1, 0.5)
SMALLEST_COMPLEX = 3
COLUMNS = ["by edges", "by strength", "weighted Leiden", "best level by edges", "by strength", "best of Leiden"]
# Takes the group of each node, by its name.
Scorer = Callable[["pd.Series[int]"], float]
Draw = Callable[[np.random.Generator, np.ndarray], np.ndarray]


def groups(*arguments: object) -> "pd.Series[int]":
    return pd.read_csv(io.StringIO(snndb(*arguments).stdout), dtype={"node": str}).set_index("node")["cluster"]


def scores_of(rows: pd.DataFrame, score: Scorer) -> list[float]:
    """The rows have a source, a target and a weight, and name each edge once."""
    rows.to_csv(file := WORK / "strengths.tsv", sep="\t", header=["source", "target", "weight"], index=False)
    snndb("import", store := fresh("strengths.db"), file, "--strength", "max")
    defaults, bests = [], []
    for by in ("edges", "strength"):
        levels = pd.read_csv(io.StringIO(snndb("communities", store, "--by", by, "--levels", "--save", by).stdout))
        scores = [score(groups("clusters", store, "--saved", f"{by}.{level}")) for level in levels["level"]]
        defaults.append(scores[levels["default"].argmax()])
        bests.append(max(scores))

    graph = igraph.Graph.TupleList(rows.astype({rows.columns[0]: str, rows.columns[1]: str}).to_numpy(), weights=True)

    def by_leiden(resolution: float, seed: int) -> float:
        random.seed(seed)
        found = graph.community_leiden("modularity", "weight", resolution, n_iterations=4)
        return score(pd.Series(found.membership, graph.vs["name"]))

    usual = float(np.mean([by_leiden(1, seed) for seed in SEEDS]))
    return [*defaults, usual, *bests, max(by_leiden(resolution, SEEDS[0]) for resolution in RESOLUTIONS)]


def agreement(known: "pd.Series[int]", found: "pd.Series[int]") -> float:
    both = pd.concat([known, found], axis=1, join="inner")
    if 2 * len(both) < len(found):
        raise SystemExit("most nodes have no known group")
    return float(adjusted_rand_score(both.iloc[:, 0], both.iloc[:, 1]))


def share_matched(complexes: list[list[str]], found: "pd.Series[int]") -> float:
    """A group matches a complex if their overlap, squared, is at least a quarter of the product of their sizes."""
    group_of, sizes, matches = found.to_dict(), np.bincount(found), []
    for members in complexes:
        own = [group_of[name] for name in members if name in group_of]
        if len(own) >= SMALLEST_COMPLEX:
            overlaps = np.bincount(own, minlength=len(sizes))
            matches.append(np.any((4 * overlaps**2 >= sizes * len(own)) & (sizes >= SMALLEST_COMPLEX)))
    return float(np.mean(matches))


def of_contacts(folder: Path) -> Iterator[tuple[str, list[float]]]:
    for file in sorted(folder.glob("*.tsv")):
        labels = pd.read_csv(file.with_suffix(".labels"), sep=r"\s+", header=None, dtype=str)
        known = pd.Series(labels[1].factorize()[0], labels[0])
        yield file.stem, scores_of(pd.read_csv(file, sep="\t"), partial(agreement, known))


def of_complexes(folder: Path) -> Iterator[tuple[str, list[float]]]:
    complexes = [line.split() for line in next(folder.glob("*.txt")).read_text().splitlines()]
    for file in sorted(folder.glob("*.tsv")):
        yield file.stem, scores_of(pd.read_csv(file, sep="\t", header=None), partial(share_matched, complexes))


# Each gives the weights of edges, from whether they lie inside a group.
DRAWS: dict[str, Draw] = {
    "10 against 1": lambda _, inside: np.where(inside, 10, 1),
    "counts of mean 6 against 2": lambda rng, inside: 1 + rng.poisson(np.where(inside, 5, 1)),
    "confidences of mean 0.7 against 0.3": lambda rng, inside: rng.beta(3 + 4 * inside, 7 - 4 * inside, len(inside)),
    "log-normal, 5 times as large": lambda rng, inside: rng.lognormal(np.log(5) * inside),
}
# The number of nodes, of groups, and of edges for a node.
SIZES = ((1000, 5, 40), (1000, 10, 60), (200, 4, 199))


def of_planted(first_seed: int) -> Iterator[tuple[str, list[float]]]:
    """The edges are random, and only their weights tell the groups."""
    for title, draw in DRAWS.items():
        for nodes, count, degree in SIZES:
            rng = np.random.default_rng([first_seed, nodes, count])
            known = rng.integers(count, size=nodes)
            pairs = np.column_stack(np.triu_indices(nodes, 1))
            sources, targets = pairs[rng.random(len(pairs)) < degree / (nodes - 1)].T
            rows = pd.DataFrame({"a": sources, "b": targets, "weight": draw(rng, known[sources] == known[targets])})
            score = partial(agreement, pd.Series(known, [str(node) for node in range(nodes)]))
            yield f"{title}; {count} groups, degree {degree}", scores_of(rows, score)


def print_with_mean(title: str, scores: dict[str, list[float]]) -> None:
    scores["**mean**"] = np.mean(list(scores.values()), axis=0).tolist()
    print_table([title, *COLUMNS], [[name, *(f"{score:z.2f}" for score in row)] for name, row in scores.items()])


def seconds_to_read(store: Path, table: str) -> float:
    with closing(sqlite3.connect(store)) as db:
        start = time.perf_counter()
        db.execute(f"SELECT sum(length(source) + length(target) + snn + strength) FROM {table}").fetchall()
        return time.perf_counter() - start


def costs(graph: Path) -> list[object]:
    """Each edge gets a weight of three decimals. The lines are in random order, which is the worst for sorting."""
    rng = np.random.default_rng(1)
    rows = pd.DataFrame(rng.permutation(pd.read_csv(graph, sep=r"\s+", header=None).to_numpy()))
    rows.assign(weight=rng.integers(1, 1000, len(rows)) / 1000).to_csv(file := WORK / "weighted.csv", index=False)
    samples = Samples()
    for _ in range(ROUNDS):
        samples.add({"plain": snndb("import", plain := fresh("plain.db"), file, "--header").seconds})
        samples.add({"kept": snndb("import", kept := fresh("kept.db"), file, "--header", "--strength", "sum").seconds})
    size = f"{kept.stat().st_size / plain.stat().st_size:.2f}×"
    snndb("sql", plain, "--write", f"ATTACH '{kept}' AS kept; CREATE TABLE copy AS SELECT * FROM kept.strengths")
    for _ in range(ROUNDS):
        samples.add({"view": seconds_to_read(kept, "strengths"), "table": seconds_to_read(plain, "copy")})
    return [graph.stem, samples.ratio("kept", "plain"), size, samples.ratio("view", "table")]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--contacts", type=Path, help="a folder of NAME.tsv and NAME.labels")
    parser.add_argument("--complexes", type=Path, help="a folder of NAME.tsv, and one .txt with a complex on each line")
    parser.add_argument("--planted", type=int, metavar="SEED", help="graphs in which only the weights tell the groups")
    parser.add_argument("--costs", nargs="*", type=Path, default=[], help="graph files to time")
    parser.add_argument("--social", type=int, help="also time the generated graph of so many nodes")
    given = parser.parse_args()
    WORK.mkdir(parents=True, exist_ok=True)

    if given.contacts:
        print_with_mean("Contacts, ARI", dict(of_contacts(given.contacts)))
    if given.complexes:
        print_with_mean("Share of the complexes", dict(of_complexes(given.complexes)))
    if given.planted is not None:
        print_with_mean("Planted, ARI", dict(of_planted(given.planted)))
    if timed := [*map(graphs.converted, given.costs), *([graphs.social(given.social)] if given.social else [])]:
        print_table(["With strengths / without", "import", "size", "view / plain table"], list(map(costs, timed)))


if __name__ == "__main__":
    main()
